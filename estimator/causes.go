package estimator

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// MaxCauses is the most causes of failure that a [CauseCurve] can have.
const MaxCauses = 32

// AnyCause stands for all causes together. As a unit's cause, 0 means censored.
const AnyCause = 0

// A CauseCurve splits a Kaplan-Meier curve by the cause of failure, as Aalen and Johansen do. Causes count from 1.
type CauseCurve struct {
	all    *Curve
	causes []uint8
	count  int
	// changed lists, in order of unit, the causes that replace those given.
	changed []changedCause
	root    *causeNode
}

type changedCause struct{ unit, cause int }

// SplitCauses takes each unit's cause, from 1 to count, and 0 for just the censored. It keeps the slice.
func (c *Curve) SplitCauses(causes []uint8, count int) (*CauseCurve, error) {
	switch {
	case c.entries != nil:
		return nil, errors.New("causes are not defined here with delayed entry")
	case count < 1 || count > MaxCauses:
		return nil, fmt.Errorf("there must be from 1 to %d causes, not %d; pool the rare ones", MaxCauses, count)
	case len(causes) != c.Len():
		return nil, fmt.Errorf("%d units need as many causes, not %d", c.Len(), len(causes))
	}
	for j, cause := range causes {
		if int(cause) > count || cause > 0 != c.failed(j) {
			return nil, fmt.Errorf("unit %d: cause %d must be at most %d, and 0 just where the unit is censored", j, cause, count)
		}
	}
	split := &CauseCurve{all: c, causes: causes, count: count}
	split.root = split.build(c.root)
	return split, nil
}

// All is the curve of failure from any cause.
func (c *CauseCurve) All() *Curve { return c.all }

// NumCauses is the number of causes.
func (c *CauseCurve) NumCauses() int { return c.count }

func (c *CauseCurve) findChanged(j int) (at int, found bool) {
	return slices.BinarySearchFunc(c.changed, j, func(change changedCause, j int) int { return change.unit - j })
}

// Cause is that of unit j, or 0 if it is censored.
func (c *CauseCurve) Cause(j int) int {
	if c.changed != nil {
		if at, found := c.findChanged(j); found {
			return c.changed[at].cause
		}
	}
	return int(c.causes[j])
}

// Change returns the curve in which unit j has another cause, or with 0 is censored; c is unchanged.
// No risk set moves, so it replaces one factor, in O(log n). It panics on a cause that the curve does not have.
func (c *CauseCurve) Change(j, cause int) *CauseCurve {
	if cause < 0 || cause > c.count {
		panic(fmt.Sprintf("estimator: cause %d of %d", cause, c.count))
	}
	next, before := *c, c.Cause(j)
	at, found := c.findChanged(j)
	if next.changed = slices.Clone(c.changed); found {
		next.changed[at].cause = cause
	} else {
		next.changed = slices.Insert(next.changed, at, changedCause{j, cause})
	}
	if before > 0 != (cause > 0) {
		// Only delayed entry could make a toggle fail.
		next.all, _ = c.all.Toggle(j)
	}
	i := c.all.cluster(c.all.sample.Ages[j])
	old, from, to := c.failuresAt(i)
	failures := slices.Clone(old[:from])
	if weights := c.weightsAt(i); c.all.whole {
		weights[before] -= c.all.weights.of(j)
		weights[cause] += c.all.weights.of(j)
		failures = next.appendWeights(failures, i, &weights)
	} else {
		// Subtracting fractions could leave a phantom failure.
		failures = next.appendFailures(failures, i)
	}
	next.root = next.replace(next.all.root, c.root, i, append(failures, old[to:]...))
	return &next
}

// An Incidence is one cause's share of the curve at an age.
type Incidence struct {
	// CDF is the chance of having failed from the cause. The next two add up to it.
	CDF, FromFailed, FromCensored float64
	StdErr                        float64
	// FailedSoFar is the weight seen to fail from the cause.
	FailedSoFar float64
	// Net is 1 − Kaplan-Meier with the other causes censored: the chance, were they removed and independent.
	Net float64
}

func (c *CauseCurve) incidence(s *causeSpan, defined bool) Incidence {
	if nan := math.NaN(); !defined {
		return Incidence{nan, nan, nan, nan, s.failed, nan}
	}
	in := Incidence{FromFailed: s.failed / c.all.population, FromCensored: s.imputed / c.all.population, FailedSoFar: s.failed, Net: s.netFail}
	in.CDF, in.StdErr = min(1, in.FromFailed+in.FromCensored), math.Sqrt(max(0, s.variance))
	// The variance is a difference, which rounding leaves just off 0 where the cause is certain.
	if s.variance < 1e-13*s.fail*s.fail/c.all.population {
		in.StdErr = 0
	}
	return in
}

// At returns the incidence of each cause at an age, that of cause 1 first.
func (c *CauseCurve) At(age float64) []Incidence {
	r := c.runOf(AnyCause, 0, c.all.AgesUpTo(age))
	incidences := make([]Incidence, c.count)
	for k := range incidences {
		incidences[k] = c.incidence(&r.shares[k], c.all.definedAt(age))
	}
	return incidences
}

// G returns unit j's own curve at an age for each cause, that of cause 1 first. A failed unit
// has a step for its own cause. A censored one has the incidences of those that outlast it.
func (c *CauseCurve) G(j int, age float64) []float64 { return c.g(j, age, AnyCause) }

func (c *CauseCurve) g(j int, age float64, cause int) []float64 {
	own, upTo := c.all.cluster(c.all.sample.Ages[j]), c.all.AgesUpTo(age)
	r := c.runOf(cause, own+1, upTo)
	g := make([]float64, len(r.shares))
	for k := range g {
		switch {
		case upTo <= own:
		case c.Cause(j) == r.first+k:
			g[k] = 1
		case c.Cause(j) > 0:
		case c.all.definedAt(age):
			g[k] = min(1, r.shares[k].fail)
		default:
			g[k] = math.NaN()
		}
	}
	return g
}

// Specific fits the cause-specific curve, in which the other causes are censored.
func (c *CauseCurve) Specific(cause int) (*Curve, error) {
	sample := c.all.sample
	sample.Failed = make([]bool, c.all.Len())
	for j := range sample.Failed {
		sample.Failed[j] = c.Cause(j) == cause
	}
	return Fit(sample)
}
