// Package cohort fits the estimate of all units or of one group, and holds what is computed from one such
// estimate: its parts, summary, lifetime models and forecasts.
package cohort

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/edit"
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
	// cause is that of Incidence, or 0. causeNames are those of the data.
	cause      edit.Outcome
	causeNames []string
	// from is the age before which no unit was seen.
	from float64
	wording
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
	if c.Len() != other.Len() || len(c.rows) != len(other.rows) {
		return false
	}
	return c.rows == nil || &c.rows[0] == &other.rows[0]
}

// ObservedFrom is the age of --from, or the earliest entry. The curve is that of the units which outlive it.
func (c *Cohort) ObservedFrom() float64 { return c.from }

// ModelCDF is a model's F at an age as it compares with the curve, which is for the units that outlive ObservedFrom.
func (c *Cohort) ModelCDF(model estimator.Distribution, age float64) float64 {
	return model.Risk(c.from, age-c.from)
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
