package choose

import (
	"context"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/units"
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
	// Unit is that of their ages, if the table says it. Ending says that the event is the end of a job.
	Unit   string
	Ending bool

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
	hasBothCounts := c.Column(request.Alive) != nil && c.Column(request.FailedCount) != nil
	addsAlive := hasBothCounts && other.Column(request.Alive) == nil
	return addsAlive && c.Level >= min(other.Level, guess.Plausible) && leftOver(c, other) == nil
}

func countGood(offers []Offer) int {
	return len(slices.DeleteFunc(sensible(offers), func(o Offer) bool { return o.poor }))
}

// spelledOut is a candidate's request with "none" for what only its rivals have, so that it asks nothing further.
func spelledOut(c layout.Candidate, rivals []layout.Candidate) request.Request {
	anyRival := func(has func(rival *layout.Candidate) bool) bool {
		return slices.ContainsFunc(rivals, func(rival layout.Candidate) bool {
			return rival.Level > guess.Possible && has(&rival)
		})
	}
	for _, role := range []request.Setting{request.Entry, request.Weight, request.ID, request.Total} {
		usedByRival := anyRival(func(rival *layout.Candidate) bool {
			return rival.Column(role) != nil && len(leftOver(rival, &c)) == 0
		})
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
