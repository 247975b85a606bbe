package model

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
)

// AllUnits is the name of the cohort that holds every unit.
const AllUnits = "all"

// A Split is a curve that is a sum over units.
type Split interface {
	At(age float64) estimator.Point
	G(j int, age float64) float64
}

// An Estimate is what [estimator.Curve] and [estimator.IntervalCurve] have in common.
type Estimate interface {
	Split
	Points() iter.Seq[estimator.Point]
	Len() int
	Unit(j int) estimator.Unit
	ByAge(rank int) int
	Rank(j int) int
	ByG(age float64) []int32
	Population() float64
	NumAges() int
	Age(i int) float64
	AgesUpTo(age float64) int
	LastAge() float64
	LastFailure() float64
	Quantile(p float64) float64
	Bootstrap(ctx context.Context, plan estimator.Bootstrap, ages []float64) ([]estimator.PartLimits, error)
}

// A Cohort is all units, or one group, with its estimate.
type Cohort struct {
	Estimate
	Name string
	// One of Curve and Intervals is the Estimate, and the other nil. To learn what it
	// defines, ask [Cohort.Has].
	Curve     *estimator.Curve
	Intervals *estimator.IntervalCurve
	// Causes is nil for data without them. Incidence is set, and is the Estimate,
	// where one cause is chosen; Curve is then still that of any cause.
	Causes    *estimator.CauseCurve
	Incidence *estimator.IncidenceCurve
	// Delayed is set for data with entry ages.
	Delayed bool
	// rows is nil where unit j is row j.
	rows []int32
}

// Row returns the row of the estimate's unit j.
func (c *Cohort) Row(j int) int {
	if c.rows == nil {
		return j
	}
	return int(c.rows[j])
}

// Index is the inverse of Row.
func (c *Cohort) Index(row int) (j int, present bool) {
	if c.rows == nil {
		return row, row >= 0 && row < c.Len()
	}
	return slices.BinarySearch(c.rows, int32(row))
}

// SameUnits reports whether two cohorts number the same units, as they do across toggles.
//
// Deprecated: it serves the explorer's list, and compares memory rather than units.
func (c *Cohort) SameUnits(other *Cohort) bool {
	return c.Len() == other.Len() && (c.rows == nil) == (other.rows == nil) && (c.rows == nil || &c.rows[0] == &other.rows[0])
}

// Counts returns the weight that failed and the weight that was censored.
func (c *Cohort) Counts() (failed, censored float64) {
	p := c.At(c.LastAge())
	return p.FailedSoFar, p.CensoredSoFar
}

// ToggleEffect is undefined for intervals, where a toggle needs a new fit.
func (c *Cohort) ToggleEffect(j int, age float64) float64 {
	if !c.Has(ToggleEffects) {
		return math.NaN()
	}
	if c.Incidence != nil {
		return c.Incidence.ToggleEffect(j, age)
	}
	return c.Curve.ToggleEffect(j, age)
}

func (c *Cohort) toggle(rows []int) (*Cohort, error) {
	var units []int
	for _, row := range rows {
		if j, present := c.Index(row); present {
			units = append(units, j)
		}
	}
	if units == nil {
		return c, nil
	}
	next := *c
	var err error
	next.Curve, err = c.Curve.Toggle(units...)
	next.Estimate = next.Curve
	return &next, err
}

// Iterate starts the paper's fixed-point iteration.
func (c *Cohort) Iterate() (*estimator.Iteration, error) {
	if err := c.Declines(Iteration); err != nil {
		return nil, err
	}
	return c.Curve.Iterate()
}

// SplitHazard divides the Nelson-Aalen hazard.
func (c *Cohort) SplitHazard() (*estimator.HazardSplit, error) {
	if err := c.Declines(Hazard); err != nil {
		return nil, err
	}
	return c.Curve.SplitHazard(), nil
}

// A Stretch is a run of distinct ages, both ends included.
type Stretch struct{ From, To float64 }

// MostlyImputed returns the stretches in which censored units bear more than half
// of F. Among many ages, a stretch of less than 1/256 of them may be missed.
func (c *Cohort) MostlyImputed() []Stretch {
	var stretches []Stretch
	last := -2
	add := func(from, to int) {
		if from > last+1 {
			stretches = append(stretches, Stretch{From: c.Age(from)})
		}
		stretches[len(stretches)-1].To, last = c.Age(to), to
	}
	exceeds := func(imputed, rest estimator.Point) bool {
		return imputed.FromCensored > (rest.FromFailed+rest.FromUnseen)*(1+1e-12)
	}
	// Both parts only grow with age, so their values at the ends often settle a whole range.
	var visit func(from, to int, a, b estimator.Point)
	visit = func(from, to int, a, b estimator.Point) {
		narrow := to-from <= c.NumAges()/256 && exceeds(a, a) == exceeds(b, b)
		switch {
		case exceeds(a, b) && c.kind().partsOnlyGrow, narrow && exceeds(a, a):
			add(from, to)
		case !exceeds(b, a) && c.kind().partsOnlyGrow, narrow:
		default:
			middle := (from + to) / 2
			visit(from, middle, a, c.At(c.Age(middle)))
			visit(middle+1, to, c.At(c.Age(middle+1)), b)
		}
	}
	visit(0, c.NumAges()-1, c.At(c.Age(0)), c.At(c.LastAge()))
	return stretches
}
