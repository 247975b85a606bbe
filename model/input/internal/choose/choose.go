// Package choose takes one reading of a table, or asks. The rule is that a
// reading must account for every column that could change the curve: a plain
// reading is taken only if no plausible one gives other units.
package choose

import (
	"context"
	"errors"
	"hash/maphash"
	"io"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// A Chooser tries readings on the leading rows of one table.
type Chooser struct {
	Table   *profile.Table
	Excerpt []format.Batch
	// Whole says that the excerpt is all of the table.
	Whole bool

	trials int
}

// Contenders lists the readings of a request that are worth weighing, the likeliest
// first. With an error it still returns what the request itself settles.
func Contenders(table *profile.Table, given request.Request) (reading.Reading, []layout.Candidate, error) {
	bound, err := reading.Bind(table, given)
	if err != nil {
		return bound, nil, err
	}
	all := layout.Candidates(guess.Candidate{Reading: bound, Level: guess.Plain})
	var contenders []layout.Candidate
	anyNamedAge := slices.ContainsFunc(all, func(c layout.Candidate) bool {
		return !c.AgeInDoubt && c.Level > guess.Unfit
	})
	for _, c := range all {
		isOutranked := c.Level == guess.Possible && all[0].Level == guess.Plain
		ignored := c.Level > guess.Unfit && c.AgeInDoubt && anyNamedAge || isOutranked
		same := func(other layout.Candidate) bool { return other.Request().Values == c.Request().Values }
		superseding := func(other layout.Candidate) bool { return supersedes(&other, &c) }
		if !ignored && !slices.ContainsFunc(contenders, same) && !slices.ContainsFunc(all, superseding) {
			contenders = append(contenders, c)
		}
	}
	if len(contenders) > 0 && contenders[0].Level > guess.Unfit {
		contenders = slices.DeleteFunc(contenders, func(c layout.Candidate) bool { return c.Level == guess.Unfit })
	}
	return bound, contenders, nil
}

// supersedes is true of a plain reading that accounts for all the columns of another, and for more.
func supersedes(plain, other *layout.Candidate) bool {
	if plain.Level != guess.Plain && !plain.WasPlain {
		return false
	}
	if other.Declined(request.Weight) && plain.Column(request.Weight) != nil {
		return false
	}
	return len(leftOver(other, plain)) > 0 && len(leftOver(plain, other)) == 0
}

// leftOver lists the columns that a rival uses and a reading does not.
func leftOver(c, rival *layout.Candidate) []*profile.Column {
	used := c.Shaping()
	return profile.Keep(rival.Shaping(), func(column *profile.Column) bool { return !slices.Contains(used, column) })
}

// Choose returns the reading to take, with warnings where the table speaks against
// the flags given. Its error is a [Question] where another request would do.
func (ch *Chooser) Choose(ctx context.Context, given request.Request) (*layout.Candidate, []string, error) {
	_, contenders, err := Contenders(ch.Table, given)
	switch {
	case err != nil:
		return nil, nil, ch.Ask(ctx, err)
	case len(contenders) == 0 || contenders[0].Level == guess.Unfit:
		return nil, nil, &Question{Doubt: doubtAmong(ch.Table, contenders)}
	case contenders[0].Level < guess.Plain:
		return nil, nil, ch.askAmong(ctx, contenders, nil)
	}
	best := &contenders[0]
	rivals, trouble := ch.realRivals(ctx, best, contenders[1:])
	var warnings []string
	for _, rival := range rivals {
		if rival.Level == guess.Plain || !given.IsSpelledOut() {
			return nil, nil, ch.askAmong(ctx, append([]layout.Candidate{*best}, rivals...), trouble)
		}
		warnings = append(warnings, unused(best, &rival)...)
	}
	if warnings == nil {
		warnings = objections(best)
	}
	return best, slices.Concat(best.Warnings, warnings[:min(len(warnings), 1)]), ctx.Err()
}

// realRivals drops the readings that cannot be made, and those whose columns can be read to give the
// same units as the best. trouble is why the best cannot be read as it stands, if that is so.
func (ch *Chooser) realRivals(
	ctx context.Context, best *layout.Candidate, rivals []layout.Candidate,
) (remaining []layout.Candidate, trouble error) {
	if len(rivals) == 0 {
		return nil, nil
	}
	own, trouble := ch.offersOf(ctx, best, nil)
	var agreeing [][]*profile.Column
	for _, rival := range rivals {
		if ch.trials > maxTrials {
			remaining = append(remaining, rival)
			continue
		}
		offers, _ := ch.offersOf(ctx, &rival, nil)
		agrees := func(o Offer) bool { return len(own) == 1 && o.fingerprint == own[0].fingerprint }
		switch {
		case slices.ContainsFunc(offers, agrees) && (len(offers) == 1 || leftOver(best, &rival) != nil):
			agreeing = append(agreeing, rival.Shaping())
		case len(offers) > 0:
			remaining = append(remaining, rival)
		}
	}
	return slices.DeleteFunc(remaining, func(rival layout.Candidate) bool {
		sameColumns := func(columns []*profile.Column) bool { return slices.Equal(columns, rival.Shaping()) }
		return len(leftOver(best, &rival)) > 0 && slices.ContainsFunc(agreeing, sameColumns)
	}), trouble
}

func (ch *Chooser) try(ctx context.Context, c *layout.Candidate) (*layout.Result, error) {
	ch.trials++
	rest := ch.Excerpt
	return c.Try(ctx, func() (format.Batch, error) {
		if len(rest) == 0 {
			return nil, io.EOF
		}
		batch := rest[0]
		rest = rest[1:]
		return batch, nil
	})
}

// fingerprint is the same for the same units in any order, and however they are pooled.
func fingerprint(r *layout.Result) (sum uint64) {
	const weightSteps = 1 << 20
	for j, age := range r.Ages {
		upper, entry, weight := math.Inf(1), 0.0, 1.0
		if r.Failed[j] {
			upper = age
		}
		if r.Upper != nil {
			upper = r.Upper[j]
		}
		if r.Entries != nil {
			entry = r.Entries[j]
		}
		if r.Weights != nil {
			weight = r.Weights[j]
		}
		cause := 0.0
		if len(r.CauseNames) > 1 {
			cause = float64(r.Cause[j])
		}
		sum += maphash.Comparable(fingerprintSeed, [...]float64{age, upper, entry, cause}) * uint64(weight*weightSteps)
	}
	return sum
}

var fingerprintSeed = maphash.MakeSeed()

func asDoubt(err error) *request.Doubt {
	doubt, _ := errors.AsType[*request.Doubt](err)
	return doubt
}
