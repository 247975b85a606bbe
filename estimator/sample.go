package estimator

import (
	"errors"
	"fmt"
	"math"
)

// A Sample holds units as parallel slices; unit j is the j-th element of each.
// A curve keeps the slices, so they must not change after [Fit].
type Sample struct {
	// Ages are finite and not negative.
	Ages []float64
	// Failed is false for a censored unit.
	Failed []bool
	// Weights are positive frequencies. Nil means 1 for every unit.
	Weights []float64
	// Entries are the ages at which observation began, each below its unit's
	// age. Nil means that every unit was observed from new.
	Entries []float64
}

// A Unit is one unit as an estimate sees it.
type Unit struct {
	// Age is the age of failure or censoring; for a failure known only within
	// an interval, the interval's upper end.
	Age float64
	// IntactUntil is the interval's lower end. It equals Age for any other unit.
	IntactUntil float64
	// Entry is the age at which observation began.
	Entry  float64
	Weight float64
	Failed bool
}

// ErrNoUnits is returned for a sample without units.
var ErrNoUnits = errors.New("there are no units")

func (s Sample) validate() error {
	n := len(s.Ages)
	if len(s.Failed) != n || s.Entries != nil && len(s.Entries) != n {
		return fmt.Errorf("%d ages need as many markers and entries", n)
	}
	if err := validateAges(s.Ages); err != nil {
		return err
	}
	for j, entry := range s.Entries {
		if !(entry >= 0) || atMost(s.Ages[j], entry) {
			return fmt.Errorf("unit %d: entry %v is not from 0 to below its age %v", j, entry, s.Ages[j])
		}
	}
	return weights(s.Weights).validate(n)
}

func validateAges(ages []float64) error {
	if len(ages) == 0 {
		return ErrNoUnits
	}
	if len(ages) > math.MaxInt32 {
		return fmt.Errorf("%d units are more than %d; pool equal units with weights", len(ages), math.MaxInt32)
	}
	for j, age := range ages {
		if !(age >= 0 && age <= math.MaxFloat64) {
			return fmt.Errorf("unit %d: age %v is not a finite number from 0", j, age)
		}
	}
	return nil
}

// weights is nil where every unit counts once.
type weights []float64

func (w weights) of(j int) float64 {
	if w == nil {
		return 1
	}
	return w[j]
}

func (w weights) validate(n int) error {
	if w != nil && len(w) != n {
		return fmt.Errorf("%d ages need as many weights, not %d", n, len(w))
	}
	total := 0.0
	for j, weight := range w {
		if total += weight; !(weight > 0 && total <= math.MaxFloat64) {
			return fmt.Errorf("unit %d: weight %v is not positive, or makes the total infinite", j, weight)
		}
	}
	return nil
}

// whole reports whether the weights are integers that add up without rounding.
func (w weights) whole() bool {
	total := 0.0
	for _, weight := range w {
		if total += weight; weight != math.Trunc(weight) || total > 1<<53 {
			return false
		}
	}
	return true
}
