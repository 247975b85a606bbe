package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/parallel"
)

// A Contrast sets one group against a reference. It uses the units of those two alone.
type Contrast struct {
	Group, Reference *cohort.Cohort
	HazardRatio      cohort.Limited
	Test             estimator.LogRankTest
	// MeanDifference is that of the means restricted to Horizon.
	MeanDifference cohort.Limited
	Horizon        float64
	// Tipping is the tilt on the censored units of Longer, the group with the longer mean, at which the two means meet.
	Tipping float64
	Longer  *cohort.Cohort
	// Crossing says that each curve lies above the other somewhere, by more than a standard error
	// and a twentieth of their height.
	Crossing bool
	// Caveats are sentences that belong wherever the figures are shown. They begin with the Remarks.
	Caveats []string

	level        float64
	isStratified bool
	// lacksCurve says why there are no two curves to take differences of, or is empty.
	lacksCurve string
	// staysLonger says that Longer would be so even if each of its censored units failed when it was last seen.
	staysLonger bool
}

// A Pair indexes the groups.
type Pair struct{ Group, Reference int }

// Contrasts has one for each pair. With a cause chosen, the others count as censored.
func (p Plan) Contrasts(ctx context.Context, a cohort.Analysis, pairs ...Pair) ([]*Contrast, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	groups, err := causeSpecific(ctx, p.Groups)
	if err != nil {
		return nil, err
	}
	shared := p.contrastCaveats()
	var contrasts []*Contrast
	for _, pair := range pairs {
		c := &Contrast{Group: groups[pair.Group], Reference: groups[pair.Reference], level: a.Confidence.Level}
		c.isStratified = p.Strata != nil
		c.Horizon = p.Horizon(c.Group, a)
		if err := p.estimate(ctx, c); err != nil {
			return nil, err
		}
		c.Caveats = append(c.Remarks(), shared...)
		contrasts = append(contrasts, c)
	}
	return contrasts, nil
}

func (p Plan) contrastCaveats() []string {
	caveats := p.strataCaveats()
	if p.Cause != edit.Censored {
		cause := p.CauseName(p.Cause)
		caveats = append(caveats, "Cause-specific figures count causes other than "+cause+" as censored.")
	}
	if p.Strata != nil {
		caveats = append(caveats, "Only the tests and the hazard ratio are stratified.")
	}
	return caveats
}

func (p Plan) estimate(ctx context.Context, c *Contrast) error {
	strata, err := p.curves(ctx, []*cohort.Cohort{c.Reference, c.Group})
	if err != nil {
		return err
	}
	c.lacksCurve = cmp.Or(cohort.LacksCurve(c.Group), cohort.LacksCurve(c.Reference))
	test, _, _ := p.Test.parse()
	var work parallel.Group
	work.Go(func() error { return c.fitHazardRatio(ctx, strata) })
	work.Go(func() error { return c.compareMeans(ctx) })
	work.Go(func() (err error) {
		c.Test, err = run(ctx, test, strata)
		return err
	})
	c.Crossing = c.curvesCross()
	return work.Wait()
}

// SurvivalDifference is that of S at an age. Its limits stay within −1 and 1.
func (c *Contrast) SurvivalDifference(age float64) cohort.Limited {
	difference := cohort.Wald(c.survivalGap(age), c.level)
	difference.Lower = max(difference.Lower, -1)
	difference.Upper = min(difference.Upper, 1)
	return difference
}

func (c *Contrast) survivalGap(age float64) estimator.Difference {
	if c.lacksCurve != "" {
		return estimator.Difference{Value: math.NaN(), StdErr: math.NaN()}
	}
	own := c.Group.At(age)
	other := c.Reference.At(age)
	return estimator.Difference{Value: own.Survival - other.Survival, StdErr: math.Hypot(own.StdErr, other.StdErr)}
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
		c.HazardRatio = cohort.Undefined()
		return nil
	}
	c.HazardRatio = cohort.WaldOfLog(logRatio, c.level)
	return err
}

func (c *Contrast) compareMeans(ctx context.Context) (err error) {
	c.Longer = c.Reference
	if c.lacksCurve != "" {
		c.MeanDifference = cohort.Undefined()
		c.Tipping = math.NaN()
		return nil
	}
	own, ownErr := c.Group.Curve.RestrictedMean(c.Horizon)
	other, otherErr := c.Reference.Curve.RestrictedMean(c.Horizon)
	difference := estimator.Difference{Value: own - other, StdErr: math.Hypot(ownErr, otherErr)}
	c.MeanDifference = cohort.Wald(difference, c.level)
	if own > other {
		c.Longer = c.Group
	}
	shorter := min(own, other)
	c.Tipping, err = c.Longer.Curve.TippingHazard(ctx, c.Horizon, shorter)
	// A tilt fails nobody where the curve is flat, so that no tilt tips the means proves less than this.
	c.staysLonger = math.IsNaN(c.Tipping) && meanSeenIntact(c.Longer, c.Horizon) > shorter*(1+1e-12)
	return err
}

// meanSeenIntact is the restricted mean, had each censored unit failed when it was last seen.
func meanSeenIntact(c *cohort.Cohort, horizon float64) float64 {
	total := 0.0
	for p := range c.Points() {
		total += (p.Failed + p.Censored) * min(p.Age, horizon)
	}
	return total / c.Population()
}

func (c *Contrast) curvesCross() bool {
	const mostLooks = 200
	height := max(c.Group.At(c.Group.LastAge()).CDF, c.Reference.At(c.Reference.LastAge()).CDF)
	above, below := false, false
	for _, group := range []*cohort.Cohort{c.Group, c.Reference} {
		looks := min(mostLooks, group.NumAges())
		for k := range looks {
			gap := c.survivalGap(group.Age(k * group.NumAges() / looks))
			// A first failure, or any gap among millions, is one standard error and still nothing to see.
			margin := max(gap.StdErr, height/20)
			above = above || gap.Value > margin
			below = below || gap.Value < -margin
		}
	}
	return above && below
}

// Remarks says in sentences what is undefined or misleading for this pair, the most important first.
func (c *Contrast) Remarks() []string {
	pair := c.Group.Name + " and " + c.Reference.Name
	var remarks []string
	if math.IsNaN(c.HazardRatio.Value) {
		why := "one has no failure while the other is at risk"
		if c.isStratified {
			why += " in the same stratum"
		}
		remarks = append(remarks, "No hazard ratio for "+pair+": "+why+".")
	} else if c.Crossing {
		remarks = append(remarks, "The curves of "+pair+" cross, so one hazard ratio describes them poorly.")
	}
	if c.lacksCurve != "" {
		remarks = append(remarks, "No differences in mean or survival: "+c.lacksCurve+".")
	} else if math.IsNaN(c.MeanDifference.Value) {
		remarks = append(remarks, "No difference of means for "+pair+": the horizon is past a last age.")
	}
	return remarks
}

// TippingSentence is empty where the means are undefined or equal.
func (c *Contrast) TippingSentence() string {
	name := c.Longer.Name
	switch {
	case math.IsNaN(c.MeanDifference.Value), c.MeanDifference.Value == 0:
		return ""
	case !c.Longer.Has(cohort.Models):
		return "With delayed entry, no tipping hazard is defined here."
	case c.staysLonger:
		return "The mean of " + name + " stays longer however fast its censored units fail."
	case math.IsNaN(c.Tipping):
		return "No tipping hazard, but " + name + " loses its lead if its censored units fail at once."
	}
	return fmt.Sprintf("The means meet if censored units of %s fail %s times as fast as the rest.",
		name, display.Rounded(c.Tipping, 3))
}

// Holm corrects the p-values of some contrasts for their number. One with nothing to test does not count, and gets NaN.
func Holm(contrasts []*Contrast) []float64 {
	corrected := make([]float64, len(contrasts))
	var tested []int
	for i, c := range contrasts {
		corrected[i] = c.Test.P
		if !math.IsNaN(c.Test.P) {
			tested = append(tested, i)
		}
	}
	slices.SortFunc(tested, func(a, b int) int { return cmp.Compare(corrected[a], corrected[b]) })
	least := 0.0
	for rank, i := range tested {
		least = max(least, min(1, float64(len(tested)-rank)*corrected[i]))
		corrected[i] = least
	}
	return corrected
}
