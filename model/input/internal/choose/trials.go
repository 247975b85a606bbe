package choose

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Try reads a request that names the age and the status. It has several offers only if something else is in doubt.
func (ch *Chooser) Try(ctx context.Context, given request.Request) (*Question, error) {
	_, contenders, err := Contenders(ch.Table, given)
	if err != nil {
		return nil, err
	}
	if len(contenders) == 0 {
		return nil, new(doubtAmong(ch.Table, nil))
	}
	if len(contenders) == 1 {
		for _, further := range guess.Further(contenders[0].Candidate) {
			rival := layout.Candidate{Candidate: further.Costing(0.5), Layout: contenders[0].Layout}
			contenders = append(contenders, rival)
		}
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
	if id := guess.JobID(c.Candidate); id != nil && result.Ending {
		// Its id lets a job be found, and followed from row to row.
		return ch.offersFor(ctx, c.Request().With(request.ID, id.Reference), meanings)
	}
	offer := Offer{Request: c.Request(), Units: result.Units, fingerprint: fingerprint(result)}
	offer.Unit = result.Clock.Unit
	offer.Ending = result.Ending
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
	words := append([]string{result.Description}, meanings...)
	words = slices.DeleteFunc(words, func(w string) bool { return w == "" })
	lostRows := result.LeftOut - result.Idle
	if lostRows > 0 {
		words = append(words, text.Count(lostRows, "row")+" left out")
	}
	if !ch.Whole {
		offer.Rows = result.RowsSeen
	}
	offer.Description = strings.Join(words, "; ")
	offer.misleads = result.DropsSurvivors || result.Survivors > 0 || len(c.Warnings) > 0
	noneFailed := offer.Failed == 0 && ch.Whole
	offer.poor = offer.misleads || result.Biased || noneFailed || lostRows > result.Len()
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
