package choose

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/units"
	"github.com/kmscope/kmscope/model/internal/text"
)

const (
	// More readings than maxOffers are harder to compare than the columns are to choose.
	maxOffers = 3
	maxTrials = 80
	// A reading that costs so much more than the first is not worth a look.
	farBehind = 7
	// A reading is no sensible one if it finds more than one row in mostInvalid to be wrong.
	mostInvalid = 5
)

// A Question is a doubt with the whole readings that would settle it.
type Question struct {
	request.Doubt
	Offers []Offer
	// Times and Statuses are the likeliest columns for those roles, where the doubt is about them.
	Times, Statuses []*profile.Column
	IsAboutRoles    bool
}

// An Offer is a reading that has been tried.
type Offer struct {
	Request          request.Request
	Description      string
	Failed, Censored float64
	// Rows is how many rows the counts are of, where that is not all.
	Rows int

	// Units are those that the counts are of.
	Units *units.Units

	fingerprint uint64
	// poor marks a reading that is offered only where there is no other.
	poor bool
	// misleads marks one that is never offered: it drops the survivors, or the table speaks against it.
	misleads bool
}

// Ask turns a doubt into a question. It returns any other error as it is.
func (ch *Chooser) Ask(ctx context.Context, err error) error {
	doubt := asDoubt(err)
	if doubt == nil {
		return err
	}
	ch.trials = 0
	return &Question{Doubt: *doubt, Offers: sensible(ch.answersTo(ctx, doubt, nil))}
}

// Try reads a request that names the age and the status. It has several offers only if something else is in doubt.
func (ch *Chooser) Try(ctx context.Context, given request.Request) (*Question, error) {
	_, contenders, err := Contenders(ch.Table, given)
	if err != nil {
		return nil, err
	}
	if len(contenders) == 0 {
		return nil, new(doubtAmong(ch.Table, nil))
	}
	asked, _ := errors.AsType[*Question](ch.askAmong(ctx, contenders, nil))
	if asked != nil && len(asked.Offers) > 1 {
		return asked, nil
	}
	// What the user has chosen is shown even where it would not be offered.
	contenders[0].OnTrial = true
	own, err := ch.offersOf(ctx, &contenders[0], nil)
	hasOther := asked != nil && len(asked.Offers) == 1
	switch {
	case err == nil && len(own) == 1 && hasOther && asked.Offers[0].fingerprint != own[0].fingerprint:
		asked.Offers = append(asked.Offers, own[0])
		return asked, nil
	case err == nil && len(own) == 1:
		return &Question{Offers: own}, nil
	case hasOther && asDoubt(err) != nil:
		return &Question{Doubt: *asDoubt(err), Offers: asked.Offers}, nil
	}
	return nil, cmp.Or(err, errors.New("many of its rows cannot be read so; check the choice of columns"))
}

// askAmong offers some readings. trouble is what the likeliest has run into, if that is known.
func (ch *Chooser) askAmong(ctx context.Context, contenders []layout.Candidate, trouble error) error {
	ch.trials = 0
	var offers []Offer
	var offered []layout.Candidate
	ranked := byEvidence(contenders)
	for i, c := range ranked {
		if countGood(offers) >= maxOffers || ch.trials > maxTrials {
			break
		}
		if offered != nil && c.Cost > offered[0].Cost+farBehind {
			continue
		}
		if slices.ContainsFunc(contenders, func(other layout.Candidate) bool { return countsMore(&other, &c) }) {
			continue
		}
		more, err := ch.offersFor(ctx, spelledOut(c, contenders), nil)
		if slices.ContainsFunc(more, func(o Offer) bool { return !o.poor }) {
			offered = append(offered, c)
		}
		offers = append(offers, more...)
		if len(sensible(offers)) == 0 && i == 0 && trouble == nil {
			trouble = err
		}
	}
	if len(sensible(offers)) == 0 && trouble != nil {
		return ch.Ask(ctx, trouble)
	}
	if offered == nil || contenders[0].Level == guess.Plain {
		offered = contenders
	}
	q := &Question{Doubt: doubtAmong(ch.Table, offered), Offers: sensible(offers)}
	if doubt := asDoubt(trouble); doubt != nil && contenders[0].Level == guess.Plain && q.About != request.Time {
		q.Doubt = *doubt
	}
	return q
}

// countsMore is true of a reading that has all the columns of another, and the number alive that they add up to.
func countsMore(c, other *layout.Candidate) bool {
	addsAlive := c.Column(request.Alive) != nil && c.Column(request.FailedCount) != nil && other.Column(request.Alive) == nil
	return addsAlive && c.Level >= min(other.Level, guess.Plausible) && leftOver(c, other) == nil
}

func countGood(offers []Offer) int {
	return len(slices.DeleteFunc(sensible(offers), func(o Offer) bool { return o.poor }))
}

// spelledOut is a candidate's request with "none" for what only its rivals have, so that it asks nothing further.
func spelledOut(c layout.Candidate, rivals []layout.Candidate) request.Request {
	anyRival := func(has func(rival *layout.Candidate) bool) bool {
		return slices.ContainsFunc(rivals, func(rival layout.Candidate) bool { return rival.Level > guess.Possible && has(&rival) })
	}
	for _, role := range []request.Setting{request.Entry, request.Weight, request.ID, request.Total} {
		usedByRival := anyRival(func(rival *layout.Candidate) bool { return rival.Column(role) != nil && len(leftOver(rival, &c)) == 0 })
		if c.Column(role) == nil && usedByRival {
			c.Decline(role)
		}
	}
	if c.Status() == nil && c.Layout.Has(request.Event) && c.Column(request.Time) == nil &&
		anyRival(func(rival *layout.Candidate) bool { return rival.Status() != nil }) {
		c.Decline(request.Event)
	}
	return c.Request()
}

// offersFor reads a request as the user would get it.
func (ch *Chooser) offersFor(ctx context.Context, r request.Request, meanings []string) ([]Offer, error) {
	if err := cmp.Or(r.Validate(), layout.Check(r)); err != nil {
		return nil, err
	}
	_, contenders, err := Contenders(ch.Table, r)
	if err != nil || len(contenders) == 0 {
		return nil, err
	}
	contenders[0].OnTrial = true
	return ch.offersOf(ctx, &contenders[0], meanings)
}

// offersOf tries a reading, and follows up any doubt that it runs into. The error is that of the first try.
func (ch *Chooser) offersOf(ctx context.Context, c *layout.Candidate, meanings []string) ([]Offer, error) {
	result, err := ch.try(ctx, c)
	if doubt := asDoubt(err); doubt != nil {
		return ch.answersTo(ctx, doubt, meanings), err
	}
	if err != nil || result.Invalid > 1 && mostInvalid*result.Invalid > result.Len()+result.Invalid {
		return nil, err
	}
	offer := Offer{Request: c.Request(), Units: result.Units, fingerprint: fingerprint(result)}
	for j, failed := range result.Failed {
		weight := 1.0
		if result.Weights != nil {
			weight = result.Weights[j]
		}
		if failed {
			offer.Failed += weight
		} else {
			offer.Censored += weight
		}
	}
	words := slices.DeleteFunc(append([]string{result.Description}, meanings...), func(w string) bool { return w == "" })
	if result.LeftOut > result.Idle {
		words = append(words, text.Count(result.LeftOut-result.Idle, "row")+" left out")
	}
	if !ch.Whole {
		offer.Rows = result.RowsSeen
	}
	offer.Description = strings.Join(words, "; ")
	offer.misleads = result.DropsSurvivors || result.Survivors > 0 || len(c.Warnings) > 0
	offer.poor = offer.misleads || result.Biased || offer.Failed == 0 && ch.Whole || result.LeftOut-result.Idle > result.Len()
	return []Offer{offer}, nil
}

func (ch *Chooser) answersTo(ctx context.Context, doubt *request.Doubt, meanings []string) []Offer {
	// Each answer sets one more flag, so this bound is only for an answer that fails to.
	const deepest = 6
	var offers []Offer
	for _, answer := range doubt.Answers {
		if len(meanings) < deepest && ch.trials <= maxTrials && countGood(offers) < maxOffers {
			more, _ := ch.offersFor(ctx, answer.Request, append(slices.Clip(meanings), answer.Meaning))
			offers = append(offers, more...)
		}
	}
	return offers
}

// sensible keeps the first offer of each set of units, and the poor ones only if all are.
func sensible(offers []Offer) []Offer {
	anyGood := slices.ContainsFunc(offers, func(o Offer) bool { return !o.poor })
	var kept []Offer
	for _, o := range offers {
		isRepeat := slices.ContainsFunc(kept, func(k Offer) bool { return k.fingerprint == o.fingerprint })
		if (!o.poor || !anyGood) && !o.misleads && !isRepeat && len(kept) < maxOffers {
			kept = append(kept, o)
		}
	}
	return kept
}
