package choose

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

const (
	// A digit chooses among at most maxOffers readings.
	maxOffers = 9
	maxTrials = 80
	// A reading is no sensible one if it finds more than one row in mostInvalid to be wrong.
	mostInvalid = 5
)

// A Question is a doubt with the whole readings that would settle it.
type Question struct {
	request.Doubt
	Offers []Offer
}

// An Offer is a reading that has been tried.
type Offer struct {
	Request          request.Request
	Description      string
	Failed, Censored float64
	// Rows is how many rows the counts are of, where that is not all.
	Rows int

	fingerprint uint64
	cost        int
	// poor marks a reading that is offered only where there is no other.
	poor bool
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
	for i, c := range contenders {
		if len(sensible(offers)) == maxOffers || ch.trials > maxTrials {
			break
		}
		more, err := ch.offersFor(ctx, spelledOut(c, contenders), nil)
		for i := range more {
			more[i].cost = c.Cost
		}
		if slices.ContainsFunc(more, func(o Offer) bool { return !o.poor }) {
			offered = append(offered, c)
		}
		if offers = append(offers, more...); len(offers) == 0 && i == 0 && trouble == nil {
			trouble = err
		}
	}
	if len(offers) == 0 && trouble != nil {
		return ch.Ask(ctx, trouble)
	}
	if offered == nil || len(offered) == 1 && contenders[0].Level == guess.Plain {
		offered = contenders
	}
	if contenders[0].Level == guess.Plain {
		// A plain reading is not the likelier for passing over a column that its rival explains.
		slices.SortStableFunc(offers, func(a, b Offer) int { return a.cost - b.cost })
	}
	q := &Question{Doubt: doubtAmong(ch.Table, offered), Offers: sensible(offers)}
	if doubt := asDoubt(trouble); doubt != nil && contenders[0].Level == guess.Plain && q.About != request.Time {
		q.Doubt = *doubt
	}
	return q
}

// spelledOut is a candidate's request with "none" for what only its rivals have, so that it asks nothing further.
func spelledOut(c layout.Candidate, rivals []layout.Candidate) request.Request {
	anyRival := func(has func(rival *layout.Candidate) bool) bool {
		return slices.ContainsFunc(rivals, func(rival layout.Candidate) bool { return rival.Level > guess.Possible && has(&rival) })
	}
	for _, role := range []request.Setting{request.Entry, request.Weight, request.ID} {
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
	offer := Offer{Request: c.Request(), fingerprint: fingerprint(result)}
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
	if result.LeftOut > 0 {
		words = append(words, text.Count(result.LeftOut, "row")+" left out")
	}
	if !ch.Whole {
		offer.Rows = result.RowsSeen
	}
	offer.Description = strings.Join(words, "; ")
	offer.poor = result.Biased || len(c.Warnings) > 0 || offer.Failed == 0 && ch.Whole || result.LeftOut > result.Len() && c.Given.Values[request.Blank] != "missing"
	return []Offer{offer}, nil
}

func (ch *Chooser) answersTo(ctx context.Context, doubt *request.Doubt, meanings []string) []Offer {
	// Each answer sets one more flag, so this bound is only for an answer that fails to.
	const deepest = 6
	var offers []Offer
	for _, answer := range doubt.Answers {
		if len(meanings) < deepest && ch.trials <= maxTrials && len(offers) < maxOffers {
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
		if (!o.poor || !anyGood) && len(kept) < maxOffers && !slices.ContainsFunc(kept, func(k Offer) bool { return k.fingerprint == o.fingerprint }) {
			kept = append(kept, o)
		}
	}
	return kept
}
