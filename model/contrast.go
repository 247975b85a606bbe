package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// A Limited is an estimate with its confidence limits. What is undefined is NaN.
type Limited struct{ Value, Lower, Upper float64 }

func limited(d estimator.Difference, level float64, scale func(float64) float64) Limited {
	lower, upper := d.Limits(level)
	return Limited{scale(d.Value), scale(lower), scale(upper)}
}

// Show writes the three numbers with some significant digits.
func (l Limited) Show(digits int) string {
	show := func(x float64) string {
		// Zeros that are significant stay.
		if size := math.Abs(x); size >= 1e-5 && size < 1e15 {
			return strconv.FormatFloat(x, 'f', max(0, digits-1-int(math.Floor(math.Log10(size)))), 64)
		}
		return display.Rounded(x, digits)
	}
	if math.IsNaN(l.Lower) {
		return show(l.Value)
	}
	return fmt.Sprintf("%s (%s to %s)", show(l.Value), show(l.Lower), show(l.Upper))
}

// A Contrast sets one group against a reference. It uses the units of those two alone.
type Contrast struct {
	Group, Reference *Cohort
	HazardRatio      Limited
	Test             estimator.LogRankTest
	// MeanDifference is that of the means restricted to Horizon.
	MeanDifference Limited
	Horizon        float64
	// Tipping is the tilt on the censored units of Longer, the group with the longer mean, at which the two means meet.
	Tipping float64
	Longer  *Cohort
	// Crossing says that each curve lies above the other somewhere, by more than a standard error and a twentieth of their height.
	Crossing bool

	level float64
}

// SurvivalDifference is that of S at an age.
func (c *Contrast) SurvivalDifference(age float64) Limited {
	return limited(c.survivalGap(age), c.level, func(x float64) float64 { return x })
}

func (c *Contrast) survivalGap(age float64) estimator.Difference {
	own, reference := c.Group.At(age), c.Reference.At(age)
	return estimator.Difference{Value: own.Survival - reference.Survival, StdErr: math.Hypot(own.StdErr, reference.StdErr)}
}

// Contrast compares two of Groups. With a cause chosen, the others count as censored.
func (s *Snapshot) Contrast(ctx context.Context, a Analysis, group, reference int) (*Contrast, error) {
	if err := s.canCompare(); err != nil {
		return nil, err
	}
	s, err := s.specific(ctx)
	if err != nil {
		return nil, err
	}
	c := &Contrast{Group: s.Groups[group], Reference: s.Groups[reference], Horizon: s.Horizon(s.Groups[group], a), level: a.Confidence.Level}
	strata, err := s.stratify(ctx, []*Cohort{c.Reference, c.Group})
	if err != nil {
		return nil, err
	}
	var work errgroup.Group
	work.Go(func() error { return c.fitHazardRatio(ctx, strata) })
	work.Go(func() error { return c.compareMeans(ctx) })
	work.Go(func() (err error) {
		test, _, _ := s.Test.parse()
		if c.Test, err = test.Run(ctx, strata); c.Test.DF == 0 {
			c.Test.ChiSquare, c.Test.P = math.NaN(), math.NaN()
		}
		return err
	})
	c.findCrossing()
	return c, work.Wait()
}

func (c *Contrast) fitHazardRatio(ctx context.Context, strata [][]*estimator.Curve) error {
	var pairs [][2]*estimator.Curve
	for _, pair := range strata {
		if !slices.Contains(pair, nil) {
			pairs = append(pairs, [2]*estimator.Curve(pair))
		}
	}
	logRatio, err := estimator.LogHazardRatio(ctx, pairs)
	if errors.Is(err, estimator.ErrNoHazardRatio) {
		logRatio, err = estimator.Difference{Value: math.NaN(), StdErr: math.NaN()}, nil
	}
	c.HazardRatio = limited(logRatio, c.level, math.Exp)
	return err
}

func (c *Contrast) compareMeans(ctx context.Context) (err error) {
	own, ownErr := c.Group.Curve.RestrictedMean(c.Horizon)
	other, otherErr := c.Reference.Curve.RestrictedMean(c.Horizon)
	c.MeanDifference = limited(estimator.Difference{Value: own - other, StdErr: math.Hypot(ownErr, otherErr)}, c.level, func(x float64) float64 { return x })
	if c.Longer = c.Reference; own > other {
		c.Longer = c.Group
	}
	c.Tipping, err = c.Longer.Curve.TippingHazard(ctx, c.Horizon, min(own, other))
	return err
}

func (c *Contrast) findCrossing() {
	const looks = 200
	// A first failure, or any gap among millions, is one standard error and still nothing to see.
	visible := max(c.Group.At(c.Group.LastAge()).CDF, c.Reference.At(c.Reference.LastAge()).CDF) / 20
	above, below := false, false
	for _, cohort := range []*Cohort{c.Group, c.Reference} {
		for k := range min(looks, cohort.NumAges()) {
			gap := c.survivalGap(cohort.Age(k * cohort.NumAges() / min(looks, cohort.NumAges())))
			margin := max(gap.StdErr, visible)
			above, below = above || gap.Value > margin, below || gap.Value < -margin
		}
	}
	c.Crossing = above && below
}

// Remarks says in sentences what is undefined or misleading, the most important first.
func (c *Contrast) Remarks() []string {
	var remarks []string
	if math.IsNaN(c.HazardRatio.Value) {
		remarks = append(remarks, "No hazard ratio: one group has no failure while the other is at risk.")
	} else if c.Crossing {
		remarks = append(remarks, "The curves cross, so one hazard ratio describes them poorly.")
	}
	if math.IsNaN(c.MeanDifference.Value) {
		remarks = append(remarks, "No difference of means: the horizon is past a group's last age.")
	}
	return remarks
}

// TippingSentence is empty where the means are undefined.
func (c *Contrast) TippingSentence() string {
	switch {
	case math.IsNaN(c.MeanDifference.Value):
		return ""
	case !c.Longer.Has(Models):
		return "With delayed entry, no tipping hazard is defined here."
	case math.IsNaN(c.Tipping):
		return "The mean of " + c.Longer.Name + " stays longer however fast its censored units fail."
	}
	return fmt.Sprintf("The means meet if censored units of %s fail %s times as fast as the rest.", c.Longer.Name, display.Rounded(c.Tipping, 3))
}
