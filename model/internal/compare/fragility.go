package compare

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/cohort"
)

// A Fragility is some toggles that carry the log-rank test of two groups across its level, or towards it.
type Fragility struct {
	// Rows are those of the Flips, in turn.
	Rows    []int
	Flips   []estimator.Flip
	Crossed bool
	level   float64
}

// CanFlip says why the effect of a toggle on the test is not defined, or returns nil.
func (p Plan) CanFlip() error {
	if err := p.Check(); err != nil {
		return err
	}
	switch {
	case len(p.Compared()) > 2:
		return fmt.Errorf("toggles are weighed for two groups, and there are %d; choose two with --where",
			len(p.Compared()))
	case p.Data.Cause != nil:
		return errors.New("toggles are weighed only for data without causes; " +
			"drop --cause, and name the failures with --event-value")
	case p.Data.Reading.Options.Pool:
		return errors.New("toggles are weighed for single units, and --pool keeps only their counts; drop --pool")
	case p.Data.Weights != nil:
		return errors.New("toggles are weighed only for rows that are one unit each, and these have weights")
	case p.Strata != nil || !p.Test.isPlain():
		return errors.New("toggles are weighed only for the plain log-rank test; drop --test and --strata")
	}
	return nil
}

// Fragility takes 1 less the confidence level for the level of the test.
func (p Plan) Fragility(ctx context.Context, a cohort.Analysis) (f Fragility, err error) {
	if err := p.CanFlip(); err != nil {
		return f, err
	}
	f.level = 1 - a.Confidence.Level
	f.Flips, f.Crossed, err = estimator.Fragility(ctx, p.Groups[0].Curve, p.Groups[1].Curve, f.level)
	for _, flip := range f.Flips {
		f.Rows = append(f.Rows, p.Groups[flip.Group].Row(flip.Unit))
	}
	return f, err
}

// Sentence says what the toggles do.
func (f Fragility) Sentence() string {
	count := display.Counted(float64(len(f.Flips)), "toggle")
	level := display.Rounded(f.level, 6)
	if !f.Crossed {
		return fmt.Sprintf("The search stopped after %s, which do not carry p across %s.", count, level)
	}
	verb := "suffice"
	if len(f.Flips) == 1 {
		verb = "suffices"
	}
	last := f.Flips[len(f.Flips)-1]
	if math.IsNaN(last.P) {
		return fmt.Sprintf("%s %s to leave nothing to test.", count, verb)
	}
	return fmt.Sprintf("%s %s to carry the test across %s, to p %s.", count, verb, level, display.P(last.P))
}

// TestEffects gives for each row what toggling it alone would add to the log-rank chi-square.
func (p Plan) TestEffects(ctx context.Context) ([]float64, error) {
	if err := p.CanFlip(); err != nil {
		return nil, err
	}
	byGroup, err := estimator.LogRankEffects(ctx, p.Groups[0].Curve, p.Groups[1].Curve)
	effects := make([]float64, p.Rows())
	for g, own := range byGroup {
		for j, effect := range own {
			effects[p.Groups[g].Row(j)] = effect
		}
	}
	return effects, err
}
