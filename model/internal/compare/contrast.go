package compare

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/parallel"
)

// A Contrast sets one group against a reference. It uses the units of those two alone.
type Contrast struct {
	Group, Reference *cohort.Cohort
	HazardRatio      cohort.Limited
	// Hazards checks that the ratio is the same at all ages. Its P is NaN where there is no check.
	Hazards estimator.HazardsCheck
	Test    estimator.LogRankTest
	// MeanDifference is that of the means restricted to Horizon.
	MeanDifference cohort.Limited
	Horizon        float64
	// ShortHorizon is a caveat on MeanDifference alone, and empty unless a small group has set the Horizon.
	ShortHorizon string
	// Tipping is the tilt on the censored units of Longer, the group with the longer mean, at which the two means meet.
	Tipping float64
	Longer  *cohort.Cohort
	// Crossing says that the hazards are not proportional, and that each curve lies above the other somewhere,
	// by more than a standard error and a twentieth of their height.
	Crossing bool
	// Caveats are sentences that belong wherever the figures are shown. They begin with the Remarks.
	Caveats []string

	// incidences are the two cohorts as they were before the other causes were censored.
	incidences   [2]*cohort.Cohort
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
	shortHorizon := p.ShortHorizon(a)
	var contrasts []*Contrast
	for _, pair := range pairs {
		c := &Contrast{Group: groups[pair.Group], Reference: groups[pair.Reference], level: a.Confidence.Level}
		c.isStratified = p.Strata != nil
		c.incidences = [2]*cohort.Cohort{p.Groups[pair.Group], p.Groups[pair.Reference]}
		c.Horizon = p.Horizon(c.Group, a)
		c.ShortHorizon = shortHorizon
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
	err = work.Wait()
	c.Crossing = c.ratioChanges() && c.curvesCross()
	return err
}

// SurvivalDifference is that of S at an age. Its limits stay within −1 and 1.
// With a cause chosen it is of the net curves; see [Contrast.IncidenceDifference].
func (c *Contrast) SurvivalDifference(age float64) cohort.Limited {
	return c.ofShares(c.survivalGap(age))
}

// IncidenceDifference is that of the shares that have failed by an age, from the chosen cause or else from any.
// Its limits stay within −1 and 1.
func (c *Contrast) IncidenceDifference(age float64) cohort.Limited {
	if c.lacksCurve != "" {
		return cohort.Undefined()
	}
	own := c.incidences[0].At(age)
	other := c.incidences[1].At(age)
	return c.ofShares(estimator.Difference{Value: own.CDF - other.CDF, StdErr: math.Hypot(own.StdErr, other.StdErr)})
}

func (c *Contrast) ofShares(gap estimator.Difference) cohort.Limited {
	difference := cohort.Wald(gap, c.level)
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
		pairs = append(pairs, [2]*estimator.Curve(pair))
	}
	logRatio, err := estimator.LogHazardRatio(ctx, pairs)
	if errors.Is(err, estimator.ErrNoHazardRatio) {
		c.HazardRatio = cohort.Undefined()
		c.Hazards = estimator.HazardsCheck{ChiSquare: math.NaN(), P: math.NaN()}
		return nil
	}
	if err != nil {
		return err
	}
	c.HazardRatio = cohort.WaldOfLog(logRatio, c.level)
	c.Hazards, err = estimator.CheckHazards(ctx, pairs, logRatio.Value)
	return err
}

// ratioChanges has a level of its own, so that a wish for wider or narrower limits brings or hides no warning.
func (c *Contrast) ratioChanges() bool { return c.Hazards.P < 0.05 }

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
