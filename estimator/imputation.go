package estimator

import (
	"errors"
	"math"
)

// An Imputation is the mean of the G_j when censored units follow a lifetime
// model. It is no longer the Kaplan-Meier estimate.
type Imputation struct {
	curve *Curve
	model Distribution
	// tilted says that gamma and the curve itself take the place of the model.
	tilted bool
	gamma  float64
	// Both are censored weight just after each distinct age, as in a span.
	imputed, carried []float64
}

// Impute completes the censored units with a model, in O(n).
func (c *Curve) Impute(model Distribution) (*Imputation, error) {
	if c.entries != nil {
		return nil, errDelayedEntry
	}
	if !(model.Shape > 0 && model.Scale > 0) || math.IsInf(model.Shape+model.Scale, 1) {
		return nil, errors.New("its shape and scale must be positive and finite")
	}
	n := len(c.ages)
	m := &Imputation{curve: c, model: model, imputed: make([]float64, n), carried: make([]float64, n)}
	for i, t := range c.tallies() {
		m.imputed[i], m.carried[i] = m.after(i, c.ages[i])
		m.carried[i] += t.censored
	}
	return m, nil
}

// after carries the state at the last of the first upTo distinct ages on to age.
func (m *Imputation) after(upTo int, age float64) (imputed, carried float64) {
	if upTo == 0 {
		return 0, 0
	}
	i := upTo - 1
	if m.tilted {
		return m.imputed[i], m.carried[i]
	}
	moved := m.carried[i] * m.model.failBetween(m.curve.ages[i], age)
	return m.imputed[i] + moved, m.carried[i] - moved
}

// Model returns the imputation function. It is the zero value after [Curve.Tilt].
func (m *Imputation) Model() Distribution { return m.model }

// At returns the observed failures plus the censored units' contributions under
// the model. Unless it is a tilt, it is defined past the last observed age.
func (m *Imputation) At(age float64) Point {
	c := m.curve
	imputed, carried := m.after(c.AgesUpTo(age), age)
	p := c.At(age)
	if m.tilted {
		if p.carried, p.survivalHazard = carried/c.population, m.gamma*min(p.survivalHazard, math.MaxFloat32); !c.definedAt(age) {
			return p
		}
		return p.withImputed(imputed / c.population)
	}
	p.FromFailed, p.FromUnseen = p.FailedSoFar/c.population, 0
	p.carried, p.survivalHazard = carried/c.population, m.model.hazard(age)
	return p.withImputed(imputed / c.population)
}

// G is [Curve.G] with the model's survival in place of Kaplan-Meier's.
func (m *Imputation) G(j int, age float64) float64 {
	if u := m.curve.Unit(j); !u.Failed && m.tilted {
		return tiltedFail(-math.Log1p(-m.curve.G(j, age)), m.gamma)
	} else if !u.Failed {
		return m.model.failBetween(u.Age, age)
	}
	return m.curve.G(j, age)
}
