package estimator

import (
	"iter"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator/internal/parallel"
)

// A Curve is a Kaplan-Meier fit. Its methods name a unit by its index in the
// [Sample], and panic on an index outside it.
type Curve struct {
	timeline
	sample  Sample
	weights weights
	whole   bool
	// later[i] is the weight at risk at the i-th age that is still at risk after it.
	later []float64
	root  *node
	// toggled lists, in order, the units whose marker differs from the sample's.
	toggled []int
	// population is W, or with delayed entry N, which includes the unseen.
	population float64
	entries    *entries
	unseen     *unseen
	// riskSetsOnly accepts units that enter after S has reached 0.
	riskSetsOnly bool
}

// Fit estimates the curve. With delayed entry the error may be an [*ExtinctError].
func Fit(sample Sample) (*Curve, error) { return fit(sample, false) }

// FitRiskSets is [Fit] for tests, which need only the numbers at risk. Where Fit would
// return an [*ExtinctError], S stays at 0, and the population and the parts are undefined.
func FitRiskSets(sample Sample) (*Curve, error) { return fit(sample, true) }

func fit(sample Sample, riskSetsOnly bool) (*Curve, error) {
	if err := sample.validate(); err != nil {
		return nil, err
	}
	c := &Curve{timeline: newTimeline(sample.Ages, sample.Failed), sample: sample, weights: sample.Weights, riskSetsOnly: riskSetsOnly}
	c.whole = c.weights.whole()
	n := len(c.ages)
	tallies, parts := make([]tally, n), parallel.Parts(n)
	parallel.Each(parts, func(part int) {
		from, to := parallel.Bounds(n, parts, part)
		for i := from; i < to; i++ {
			tallies[i] = c.count(i)
		}
	})
	c.later = make([]float64, n)
	for i := n - 1; i >= 0; i-- {
		c.later[i] = c.population
		c.population += tallies[i].failed + tallies[i].censored
	}
	if sample.Entries != nil {
		c.admitEntries()
	}
	c.root = c.build(tallies, 0, n)
	if err := c.weighUnseen(); err != nil {
		return nil, err
	}
	return c, nil
}

// count adds up the units at the i-th distinct age.
func (c *Curve) count(i int) tally {
	if c.weights == nil && c.toggled == nil {
		failed := 0
		for _, tag := range c.tied(i) {
			failed += tag.Count()
		}
		return tally{failed: float64(failed), censored: float64(len(c.tied(i)) - failed)}
	}
	// Indexing by the marker avoids a branch that the processor cannot predict.
	var sums [2]float64
	for _, tag := range c.tied(i) {
		marker := 0
		if tag.Flag() != (c.toggled != nil && c.isToggled(tag.Index())) {
			marker = 1
		}
		sums[marker] += c.weights.of(tag.Index())
	}
	return tally{failed: sums[1], censored: sums[0]}
}

func (c *Curve) isToggled(j int) bool {
	_, found := slices.BinarySearch(c.toggled, j)
	return found
}

func (c *Curve) failed(j int) bool { return c.sample.Failed[j] != c.isToggled(j) }

// Unit returns unit j with any toggle applied, at the age that it is tied to.
func (c *Curve) Unit(j int) Unit {
	age := c.ages[c.cluster(c.sample.Ages[j])]
	u := Unit{Age: age, IntactUntil: age, Weight: c.weights.of(j), Failed: c.failed(j)}
	if c.entries != nil {
		u.Entry = c.sample.Entries[j]
	}
	return u
}

// Rank is the inverse of ByAge.
func (c *Curve) Rank(j int) int { return c.rank(j, c.sample.Ages[j]) }

// Population is the weight that the contributions are shares of: that of all
// units, and with delayed entry also of those that failed unseen.
func (c *Curve) Population() float64 { return c.population }

// definedAt reports whether the data say anything about S at age.
func (c *Curve) definedAt(age float64) bool {
	return atMost(age, c.LastAge()) || c.root.survive == 0
}

// At returns the curve at any age. Past the last observed age only the counts
// are defined, unless S has reached 0.
func (c *Curve) At(age float64) Point {
	upTo := c.AgesUpTo(age)
	s := c.spanOf(0, upTo)
	if upTo > 0 && atMost(age, c.ages[upTo-1]) {
		return c.pointAt(upTo-1, &s, c.tallyAt(upTo-1))
	}
	p := c.point(age, &s, upTo)
	p.AtRisk = c.atRiskBetween(upTo, age)
	if !c.definedAt(age) {
		return p.countsOnly()
	}
	return p
}

// Points yields the curve at each distinct age, in O(n) time overall.
func (c *Curve) Points() iter.Seq[Point] {
	return func(yield func(Point) bool) {
		var s span
		for i, t := range c.tallies() {
			if i%leafAges == 0 {
				// Starting each leaf from the tree keeps rounding from piling up.
				s = c.spanOf(0, i)
			}
			c.advance(&s, i, t)
			if !yield(c.pointAt(i, &s, t)) {
				return
			}
		}
	}
}

func (c *Curve) pointAt(i int, s *span, t tally) Point {
	p := c.point(c.ages[i], s, i+1)
	p.AtRisk, p.Failed, p.Censored = t.failed+t.censored+c.later[i], t.failed, t.censored
	return p
}

// point reads off s, the span of the first upTo distinct ages.
func (c *Curve) point(age float64, s *span, upTo int) Point {
	p := Point{
		Age: age, FailedSoFar: s.failed, CensoredSoFar: s.censored, Survival: s.survive,
		FromFailed: s.failed / c.population, FromCensored: s.imputed / c.population,
		Hazard: s.hazard, carried: s.carried / c.population, survivalHazard: -math.Log(s.survive),
	}
	if c.unseen != nil {
		p.FromUnseen = c.unseen.failedBy(upTo, s.fail) / c.population
	}
	p.CDF = min(1, p.FromFailed+p.FromCensored+p.FromUnseen)
	if s.survive == 0 || math.IsNaN(c.population) {
		p.CDF = 1 - s.survive
	}
	c.addUncertainty(&p, s)
	return p
}

// atRiskBetween is the weight at risk at an age that lies after upTo distinct ages and before the next.
func (c *Curve) atRiskBetween(upTo int, age float64) float64 {
	if upTo == len(c.ages) {
		return 0
	}
	t := c.tallyAt(upTo)
	atRisk := t.failed + t.censored + c.later[upTo]
	if c.entries != nil {
		atRisk = max(0, atRisk-(c.entries.waitingAt(age)-c.entries.waitingAt(c.ages[upTo])))
	}
	return atRisk
}

// G returns unit j's own failure probability at age: 0 before its age t_j, then
// 1 if it failed and 1 − S(age)/S(t_j) if it was censored. The unit contributes
// Weight·G/Population to F.
func (c *Curve) G(j int, age float64) float64 {
	own, upTo := c.cluster(c.sample.Ages[j]), c.AgesUpTo(age)
	switch {
	case upTo <= own:
		return 0
	case c.failed(j):
		return 1
	case !c.definedAt(age):
		return math.NaN()
	}
	return c.spanOf(own+1, upTo).certainFail()
}

// certainFail is fail without the rounding that could leave it just off 1.
func (s span) certainFail() float64 {
	if s.survive < 0.5 {
		return 1 - s.survive
	}
	return s.fail
}
