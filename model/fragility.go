package model

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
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
func (s *Snapshot) CanFlip() error {
	switch _, name, _ := s.Test.parse(); {
	case s.canCompare() != nil:
		return s.canCompare()
	case len(s.compared()) > 2:
		return fmt.Errorf("toggles are weighed for two groups, and there are %d; choose two with --where", len(s.compared()))
	case s.Data.Cause != nil:
		return errors.New("toggles are weighed only for data without causes; drop --cause, and name the failures with --event-value")
	case s.Data.Weights != nil:
		return errors.New("toggles are weighed only for rows that are one unit each, and these have weights")
	case s.strata != nil || name != Test{}.Name():
		return errors.New("toggles are weighed only for the plain log-rank test; drop --test and --strata")
	}
	return nil
}

// Fragility takes 1 less the confidence level for the level of the test.
func (s *Snapshot) Fragility(ctx context.Context, a Analysis) (f Fragility, err error) {
	if err := s.CanFlip(); err != nil {
		return f, err
	}
	f.level = 1 - a.Confidence.Level
	f.Flips, f.Crossed, err = estimator.Fragility(ctx, s.Groups[0].Curve, s.Groups[1].Curve, f.level)
	for _, flip := range f.Flips {
		f.Rows = append(f.Rows, s.Groups[flip.Group].Row(flip.Unit))
	}
	return f, err
}

// Sentence says what the toggles do.
func (f Fragility) Sentence() string {
	count, verb, level := display.Counted(float64(len(f.Flips)), "toggle"), "suffice", display.Rounded(f.level, 6)
	if !f.Crossed {
		return fmt.Sprintf("The search stopped after %s, which do not carry p across %s.", count, level)
	}
	if len(f.Flips) == 1 {
		verb += "s"
	}
	return fmt.Sprintf("%s %s to carry the test across %s, to p %s.", count, verb, level, display.P(f.Flips[len(f.Flips)-1].P))
}

// FragilityTable has a row for each toggle, in turn.
func (s *Snapshot) FragilityTable(ctx context.Context, a Analysis) (*Table, error) {
	f, err := s.Fragility(ctx, a)
	if err != nil {
		return nil, err
	}
	unit := func(step *int) *unitRow { return &unitRow{Unit: s.unit(f.Rows[*step])} }
	table := newTable([]field[int]{
		numberField("step", plainCount, func(step *int) float64 { return float64(*step + 1) }),
		textField("id", func(step *int) string { return s.ID(f.Rows[*step]) }),
		textField("group", func(step *int) string { return s.Groups[f.Flips[*step].Group].Name }),
		numberField("time", display.Age, func(step *int) float64 { return unit(step).Age }),
		numberField("failed", plainCount, func(step *int) float64 { return unit(step).marker() }),
		numberField("chi_square", plainCount, func(step *int) float64 { return f.Flips[*step].ChiSquare }),
		numberField("p", display.Probability, func(step *int) float64 { return f.Flips[*step].P }),
	}, func(yield func(*int) bool) {
		for step := 0; step < len(f.Flips) && yield(&step); {
			step++
		}
	})
	if !f.Crossed {
		table.Notes = []string{f.Sentence()}
	}
	table.endWith(f.Sentence() + "\nThis describes the data, and is no test.")
	return table, nil
}

// TestEffects gives for each row what toggling it alone would add to the log-rank chi-square.
func (s *Snapshot) TestEffects(ctx context.Context) ([]float64, error) {
	if err := s.CanFlip(); err != nil {
		return nil, err
	}
	byGroup, err := estimator.LogRankEffects(ctx, s.Groups[0].Curve, s.Groups[1].Curve)
	effects := make([]float64, s.rows())
	for g, own := range byGroup {
		for j, effect := range own {
			effects[s.Groups[g].Row(j)] = effect
		}
	}
	return effects, err
}

// BySize lists a cohort's units by the size of a figure for each row, greatest first.
func (c *Cohort) BySize(figures []float64) []int32 {
	units := make([]int32, c.Len())
	for j := range units {
		units[j] = int32(j)
	}
	size := func(j int32) float64 { return math.Abs(figures[c.Row(int(j))]) }
	slices.SortFunc(units, func(a, b int32) int { return cmp.Or(cmp.Compare(size(b), size(a)), cmp.Compare(a, b)) })
	return units
}
