package estimator

import (
	"context"
	"errors"
	"iter"
	"math"
	"sort"
)

// An IncidenceCurve is the cumulative incidence of one cause, with the methods of a [Curve].
// In its points CDF and the parts are the cause's, and the counts those of all causes.
type IncidenceCurve struct {
	*timeline
	causes *CauseCurve
	cause  int
}

// Of returns one cause's curve.
func (c *CauseCurve) Of(cause int) *IncidenceCurve { return &IncidenceCurve{&c.all.timeline, c, cause} }

// Unit returns unit j, which has failed whatever its cause.
func (c *IncidenceCurve) Unit(j int) Unit { return c.causes.all.Unit(j) }

// Specific is [CauseCurve.Specific] for this cause.
func (c *IncidenceCurve) Specific() (*Curve, error) { return c.causes.Specific(c.cause) }

// Rank is the inverse of ByAge.
func (c *IncidenceCurve) Rank(j int) int { return c.causes.all.Rank(j) }

// Population is the weight of all units.
func (c *IncidenceCurve) Population() float64 { return c.causes.all.population }

// Incidence returns the cause's figures at an age.
func (c *IncidenceCurve) Incidence(age float64) Incidence {
	return c.causes.incidence(&c.causes.runOf(c.cause, 0, c.AgesUpTo(age)).shares[0], c.causes.all.definedAt(age))
}

// At returns the curve at any age.
func (c *IncidenceCurve) At(age float64) Point {
	p, in := c.causes.all.At(age), c.Incidence(age)
	p.CDF, p.Survival, p.FromFailed, p.FromCensored, p.StdErr = in.CDF, 1-in.CDF, in.FromFailed, in.FromCensored, in.StdErr
	p.Ceiling = in.FromFailed + p.CensoredSoFar/c.Population()
	p.CensoringVarianceShare, p.Hazard, p.carried, p.ofOneCause = math.NaN(), math.NaN(), math.NaN(), true
	return p
}

// Points yields the curve at each distinct age.
func (c *IncidenceCurve) Points() iter.Seq[Point] {
	return func(yield func(Point) bool) {
		for _, age := range c.ages {
			if !yield(c.At(age)) {
				return
			}
		}
	}
}

// G is unit j's own chance of having failed from the cause.
func (c *IncidenceCurve) G(j int, age float64) float64 { return c.causes.g(j, age, c.cause)[0] }

// ToggleEffect is the exact change in the incidence at age, had unit j been censored if it failed, or else failed from the cause.
func (c *IncidenceCurve) ToggleEffect(j int, age float64) float64 {
	all := c.causes.all
	own, upTo := all.cluster(all.sample.Ages[j]), c.AgesUpTo(age)
	if upTo <= own {
		return 0
	}
	if math.IsNaN(all.ToggleEffect(j, age)) {
		return math.NaN()
	}
	t := all.tallyAt(own)
	return c.effect(j, all.spanOf(0, own).survive/(t.failed+t.censored+all.later[own]), c.causes.runOf(c.cause, own+1, upTo).shares[0].fail)
}

// effect takes the mass of a unit at unit j's age, and the incidence among those that outlast it.
func (c *IncidenceCurve) effect(j int, mass, later float64) float64 {
	switch mass *= c.causes.all.weights.of(j); c.causes.Cause(j) {
	case 0:
		return mass * (1 - later)
	case c.cause:
		return mass * (later - 1)
	}
	return mass * later
}

// ByG lists the units by G at age, greatest first.
func (c *IncidenceCurve) ByG(age float64) []int32 {
	return c.sortedBy(age, func(j int, _, later float64) float64 {
		switch c.causes.Cause(j) {
		case 0:
			return later
		case c.cause:
			return 1
		}
		return 0
	})
}

// ByToggleEffect lists the units by the size of their ToggleEffect at age, greatest first.
func (c *IncidenceCurve) ByToggleEffect(age float64) []int32 {
	return c.sortedBy(age, func(j int, mass, later float64) float64 { return math.Abs(c.effect(j, mass, later)) })
}

func (c *IncidenceCurve) sortedBy(age float64, size func(j int, mass, later float64) float64) []int32 {
	all, upTo := c.causes.all, c.AgesUpTo(age)
	masses, sizes, survival := make([]float64, upTo), make([]float64, c.Len()), 1.0
	for i, t := range all.tallies() {
		if i < upTo {
			masses[i] = survival / (t.failed + t.censored + all.later[i])
			survival = masses[i] * (t.censored + all.later[i])
		}
	}
	for i, later := upTo-1, 0.0; i >= 0; i-- {
		own := 0.0
		for rank := c.first[i]; rank < c.first[i+1]; rank++ {
			j := c.ByAge(int(rank))
			if sizes[rank] = size(j, masses[i], later); c.causes.Cause(j) == c.cause {
				own += all.weights.of(j)
			}
		}
		t := all.tallyAt(i)
		later = (own + later*(t.censored+all.later[i])) / (t.failed + t.censored + all.later[i])
	}
	return c.greatestFirst(sizes)
}

// firstAge is the first age at which the incidence passes a test that stays true, and undefined if none.
func (c *IncidenceCurve) firstAge(passes func(Incidence) bool) float64 {
	if i := sort.Search(len(c.ages), func(i int) bool { return passes(c.Incidence(c.ages[i])) }); i < len(c.ages) {
		return c.ages[i]
	}
	return math.NaN()
}

// Quantile is the first age at which the incidence reaches p, and undefined if it never does.
func (c *IncidenceCurve) Quantile(p float64) float64 {
	return c.firstAge(func(in Incidence) bool { return in.CDF >= p-quantileTolerance })
}

// LastFailure is the greatest age at which a unit failed from the cause, and undefined if none did.
func (c *IncidenceCurve) LastFailure() float64 {
	total := c.Incidence(c.LastAge()).FailedSoFar
	return c.firstAge(func(in Incidence) bool { return total > 0 && in.FailedSoFar >= total*(1-1e-14) })
}

// Bootstrap is declined.
func (*IncidenceCurve) Bootstrap(context.Context, Bootstrap, []float64) ([]PartLimits, error) {
	return nil, errors.New("the bootstrap is not defined here for one cause of several; its confidence band is")
}
