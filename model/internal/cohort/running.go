package cohort

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
)

// Running are the rows that some conditions say are still in use.
type Running struct {
	Conditions []string
	Rows       []int
	// Warnings are on labels that resemble those of the conditions.
	Warnings []string
}

func (f *Forecast) longest() float64 { return slices.Max(f.Ahead) }

// reaches allows for rounding, as the estimator does in tying ages.
func (c *Cohort) reaches(age float64) bool { return age <= c.LastAge()*(1+1e-10) }

// IsRunning reports whether the cohort's unit j counts.
func (f *Forecast) IsRunning(j int) bool {
	if f.Cohort.Unit(j).Failed {
		return false
	}
	_, listed := slices.BinarySearch(f.inUse, f.Cohort.Row(j))
	return listed || f.inUse == nil
}

func (f *Forecast) batches() []estimator.Batch {
	var batches []estimator.Batch
	for rank := range f.Cohort.Len() {
		j := f.Cohort.ByAge(rank)
		u := f.Cohort.Unit(j)
		if u.Failed || f.inUse != nil && !f.IsRunning(j) {
			continue
		}
		if len(batches) == 0 || batches[len(batches)-1].Age != u.Age {
			batches = append(batches, estimator.Batch{Age: u.Age})
		}
		batches[len(batches)-1].Weight += u.Weight
	}
	return batches
}

// Risk is a censored unit's own G some time after its age.
// It is NaN for a failed unit, and where the curve does not reach.
func Risk(c *Cohort, j int, ahead float64) float64 {
	u := c.Unit(j)
	if u.Failed || !c.reaches(u.Age+ahead) || math.IsNaN(c.Population()) {
		return math.NaN()
	}
	return c.G(j, u.Age+ahead)
}

// Risk is unit j's chance of failing within the longest time under a model.
// It is NaN for a unit that is not running, or not covered.
func (f *Forecast) Risk(under Prediction, j int) float64 {
	switch {
	case !f.IsRunning(j) || under.Forecasts == nil:
		return math.NaN()
	case under.Fit == nil:
		return Risk(f.Cohort, j, f.longest())
	case under.causes == nil:
		// A caller has made the prediction.
		return under.Fit.Risk(f.Cohort.Unit(j).Age, f.longest())
	}
	return under.causes.Risk(int(f.Cohort.cause), f.Cohort.Unit(j).Age, f.longest())
}

// Riskiest lists the cohort's units, those with the greatest Risk first, and gives that for each row.
// Running units that are not covered come before all others, the oldest first, since they are not known to be safe.
func (f *Forecast) Riskiest(under Prediction) (units []int32, byRow []float64) {
	c := f.Cohort
	byRow = make([]float64, c.Row(c.Len()-1)+1)
	urgency := slices.Clone(byRow)
	for j := range c.Len() {
		row := c.Row(j)
		byRow[row] = f.Risk(under, j)
		urgency[row] = byRow[row]
		if math.IsNaN(byRow[row]) && f.IsRunning(j) {
			urgency[row] = 2 + float64(c.Rank(j))
		}
	}
	return c.BySize(urgency), byRow
}

// Likeliest finds the unit with the greatest Risk. None stands out if all have the same, or if some have none.
func (f *Forecast) Likeliest(under Prediction) (j int, risk float64, standsOut bool) {
	if under.Forecasts == nil || under.last().NotCovered > 0 {
		return 0, 0, false
	}
	least := 1.0
	for unit := range f.Cohort.Len() {
		own := f.Risk(under, unit)
		if own < least {
			least = own
		}
		if own > risk {
			j, risk = unit, own
		}
	}
	return j, risk, risk > least*(1+1e-6)
}
