package estimator

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"
	"sort"

	"github.com/kmscope/kmscope/estimator/internal/turnbull"
)

// Intervals holds units known to have failed in (Lower, Upper]. Equal ends are
// an exact age, a Lower of 0 is left censoring, and an infinite Upper is right
// censoring. The slices must not change after [FitIntervals].
type Intervals struct {
	Lower, Upper []float64
	// Weights are positive frequencies. Nil means 1 for every unit.
	Weights []float64
}

// An IntervalCurve is Turnbull's estimate. Its distinct ages are all the finite
// ends of the intervals. Numbers at risk, Greenwood's error and the hazard are
// not defined for it.
type IntervalCurve struct {
	timeline
	// units orders the units by the age at which they were last seen.
	units   timeline
	data    Intervals
	weights weights
	total   float64
	tallies []tally
	soFar   []tally
	// A slot is a place for mass: slot 2i lies strictly between the distinct ages
	// i−1 and i, and slot 2i+1 is the age i. cumulative[s] is the mass before slot s.
	cumulative []float64
}

// FitIntervals maximises the likelihood until its optimality conditions hold to 1e-10.
func FitIntervals(ctx context.Context, data Intervals) (*IntervalCurve, error) {
	if err := data.validate(); err != nil {
		return nil, err
	}
	n := len(data.Lower)
	// ends has each unit's lower end, and then the age at which each was last seen. A lower end of 0 is no age.
	ends := make([]float64, 2*n)
	lastSeen := ends[n:]
	for j, lower := range data.Lower {
		lastSeen[j] = data.lastSeen(j)
		ends[j] = cmp.Or(lower, lastSeen[j])
	}
	c := &IntervalCurve{data: data, weights: data.Weights, units: newTimeline(lastSeen, nil)}
	allEnds := newTimeline(ends, nil)
	c.timeline = timeline{ages: allEnds.ages, order: c.units.order}
	c.tallies = make([]tally, len(c.ages))
	clusters := allEnds.clusters()
	clusterOfZero := c.cluster(0)
	observations := make([]turnbull.Observation, n)
	for j := range n {
		lower := int(clusters[j])
		if data.Lower[j] == 0 {
			lower = clusterOfZero
		}
		last := int(clusters[n+j])
		from, to := c.slotsBetween(lower, last, data.bounded(j))
		weight := c.weights.of(j)
		observations[j] = turnbull.Observation{From: from, To: to, Weight: weight}
		if data.bounded(j) {
			c.tallies[last].failed += weight
		} else {
			c.tallies[last].censored += weight
		}
		c.total += weight
	}
	c.soFar = make([]tally, len(c.ages)+1)
	for i, t := range c.tallies {
		c.soFar[i+1] = tally{c.soFar[i].failed + t.failed, c.soFar[i].censored + t.censored}
	}
	var err error
	if c.cumulative, err = turnbull.Solve(ctx, observations, 2*len(c.ages)+1); err != nil {
		return nil, err
	}
	return c, nil
}

func (d Intervals) bounded(j int) bool { return !math.IsInf(d.Upper[j], 1) }

func (d Intervals) lastSeen(j int) float64 {
	if d.bounded(j) {
		return d.Upper[j]
	}
	return d.Lower[j]
}

func (d Intervals) validate() error {
	if len(d.Upper) != len(d.Lower) {
		return fmt.Errorf("%d lower ends need as many upper ends, not %d", len(d.Lower), len(d.Upper))
	}
	if err := validateAges(d.Lower); err != nil {
		return err
	}
	for j, upper := range d.Upper {
		if !(upper >= d.Lower[j]) {
			return fmt.Errorf("unit %d: upper end %v is not at or above its lower end %v", j, upper, d.Lower[j])
		}
	}
	return weights(d.Weights).validate(len(d.Lower))
}

// slots returns the half-open range of slots in unit j's interval.
func (c *IntervalCurve) slots(j int) (from, to int) {
	return c.slotsBetween(c.cluster(c.data.Lower[j]), c.cluster(c.data.lastSeen(j)), c.data.bounded(j))
}

// slotsBetween takes the indexes of an interval's ends among the distinct ages.
func (c *IntervalCurve) slotsBetween(lower, upper int, bounded bool) (from, to int) {
	from = 2 * (lower + 1)
	to = 2*len(c.ages) + 1
	if bounded {
		to = 2 * (upper + 1)
	}
	return min(from, to-1), to
}

// passed returns how many slots lie surely and how many possibly at or before age.
func (c *IntervalCurve) passed(age float64) (surely, possibly int) {
	upTo := c.AgesUpTo(age)
	if age <= 0 || c.agesBefore(age) < upTo {
		return 2 * upTo, 2 * upTo
	}
	return 2 * upTo, 2*upTo + 1
}

// Unit returns unit j.
func (c *IntervalCurve) Unit(j int) Unit {
	u := Unit{Age: c.ages[c.cluster(c.data.lastSeen(j))], Weight: c.weights.of(j), Failed: c.data.bounded(j)}
	if i := c.cluster(c.data.Lower[j]); i >= 0 {
		u.IntactUntil = c.ages[i]
	}
	return u
}

// Rank is the inverse of ByAge.
func (c *IntervalCurve) Rank(j int) int { return c.units.rank(j, c.data.lastSeen(j)) }

// Population is the weight of all units.
func (c *IntervalCurve) Population() float64 { return c.total }

// Range returns the least and the greatest F at age. They differ inside an
// interval that carries mass, where the data do not say when it falls.
func (c *IntervalCurve) Range(age float64) (least, greatest float64) {
	surely, possibly := c.passed(age)
	return c.cumulative[surely], c.cumulative[possibly]
}

// At returns the estimate at age. FromFailed counts the units whose interval
// has ended; F and FromCensored are undefined where [IntervalCurve.Range] is wide.
func (c *IntervalCurve) At(age float64) Point {
	upTo := c.AgesUpTo(age)
	p := Point{Age: age, FailedSoFar: c.soFar[upTo].failed, CensoredSoFar: c.soFar[upTo].censored}.countsOnly()
	if c.agesBefore(age) < upTo {
		p.Failed, p.Censored = c.tallies[upTo-1].failed, c.tallies[upTo-1].censored
	}
	p.AtRisk, p.carried = math.NaN(), math.NaN()
	p.FromFailed, p.FromUnseen = p.FailedSoFar/c.total, 0
	if least, greatest := c.Range(age); least == greatest {
		p.CDF = least
		p.Survival = 1 - least
		p.FromCensored = imputedPart(least, p.FromFailed)
	}
	return p
}

// imputedPart is 0 below the solver's accuracy, where the difference is rounding.
func imputedPart(cdf, fromFailed float64) float64 {
	if cdf-fromFailed < 1e-9*cdf {
		return 0
	}
	return cdf - fromFailed
}

// Points yields the estimate at each distinct age.
func (c *IntervalCurve) Points() iter.Seq[Point] {
	return func(yield func(Point) bool) {
		for _, age := range c.ages {
			if !yield(c.At(age)) {
				return
			}
		}
	}
}

// GRange returns the least and the greatest G_j at age: F conditioned on the unit's interval.
func (c *IntervalCurve) GRange(j int, age float64) (least, greatest float64) {
	from, to := c.slots(j)
	conditioned := func(slot int) float64 {
		return (c.cumulative[min(max(slot, from), to)] - c.cumulative[from]) / (c.cumulative[to] - c.cumulative[from])
	}
	surely, possibly := c.passed(age)
	return conditioned(surely), conditioned(possibly)
}

// G is undefined where [IntervalCurve.GRange] is wide.
func (c *IntervalCurve) G(j int, age float64) float64 {
	if least, greatest := c.GRange(j, age); least == greatest {
		return least
	}
	return math.NaN()
}

// ByG lists the units by their least G at age, greatest first.
func (c *IntervalCurve) ByG(age float64) []int32 {
	sizes := make([]float64, c.Len())
	for rank := range sizes {
		sizes[rank], _ = c.GRange(c.ByAge(rank), age)
	}
	return c.greatestFirst(sizes)
}

// Quantile returns the first distinct age by which F has surely reached p, with
// the midpoint rule of [Curve.Quantile] where F sits at p between exact ages.
func (c *IntervalCurve) Quantile(p float64) float64 {
	reaching := func(level float64) int {
		return sort.Search(len(c.ages), func(i int) bool { return c.cumulative[2*i+2] > level })
	}
	at := reaching(p - quantileTolerance)
	if at == len(c.ages) {
		return math.NaN()
	}
	exact := func(i int) bool { return c.cumulative[2*i] == c.cumulative[2*i+1] }
	if next := reaching(p + quantileTolerance); next < len(c.ages) && exact(at) && exact(next) {
		return (c.ages[at] + c.ages[next]) / 2
	}
	return c.ages[at]
}

// LastFailure is the greatest finite upper end, and undefined if there is none.
func (c *IntervalCurve) LastFailure() float64 {
	for i, t := range slices.Backward(c.tallies) {
		if t.failed > 0 {
			return c.ages[i]
		}
	}
	return math.NaN()
}
