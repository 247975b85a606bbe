package estimator

import (
	"context"
	"errors"
	"math"
)

// Tilt imputes as if a censored unit failed gamma times as fast as those that stay: G_j = 1 − (S/S(t_j))^gamma.
// At 0 none fails, and 1 gives Kaplan-Meier. It takes O(n).
func (c *Curve) Tilt(gamma float64) (*Imputation, error) {
	if c.entries != nil {
		return nil, errDelayedEntry
	}
	if !(gamma >= 0) || math.IsInf(gamma, 1) {
		return nil, errors.New("the tilt must be a finite number from 0")
	}
	n := len(c.ages)
	m := &Imputation{curve: c, tilted: true, gamma: gamma, imputed: make([]float64, n), carried: make([]float64, n)}
	imputed, carried := 0.0, 0.0
	for i, t := range c.tallies() {
		moved := carried * tiltedFail(c.hazardAt(i, t), gamma)
		imputed, carried = imputed+moved, carried-moved+t.censored
		m.imputed[i], m.carried[i] = imputed, carried
	}
	return m, nil
}

// hazardAt is −log of the i-th factor of S.
func (c *Curve) hazardAt(i int, t tally) float64 {
	if t.failed == 0 {
		return 0
	}
	return math.Log1p(t.failed / (t.censored + c.later[i]))
}

// tiltedFail is 1 − exp(−gamma · hazard).
func tiltedFail(hazard, gamma float64) float64 {
	const small = 1e-4
	switch x := gamma * hazard; {
	case gamma == 0:
		return 0
	case x < small:
		// The series is exact to rounding here, and much quicker.
		return x * (1 - x*(0.5-x*(1./6-x/24)))
	default:
		return -math.Expm1(-x)
	}
}

// Tilted returns the gamma of [Curve.Tilt], and false for an imputation with a lifetime model.
func (m *Imputation) Tilted() (gamma float64, is bool) { return m.gamma, m.tilted }

// A tiltStep is a failure age, with the weight censored since the last one and the time from it to the horizon.
type tiltStep struct{ censored, hazard, remaining float64 }

// TippingHazard is the gamma above 1 at which [Curve.Tilt] brings the restricted mean down to a target. It is undefined if none does.
func (c *Curve) TippingHazard(ctx context.Context, horizon, target float64) (float64, error) {
	own, _ := c.RestrictedMean(horizon)
	if c.entries != nil || !(own >= target) {
		return math.NaN(), nil
	}
	// surplus is the mean's lead over the target, if no censored unit failed.
	var steps []tiltStep
	surplus, censored := horizon-target, 0.0
	for i, t := range c.tallies() {
		if remaining := horizon - c.ages[i]; t.failed > 0 && remaining > 0 {
			steps, censored = append(steps, tiltStep{censored / c.population, c.hazardAt(i, t), remaining}), 0
			surplus -= t.failed / c.population * remaining
		}
		censored += t.censored
	}
	gap := func(logGamma float64) float64 {
		gamma, gap, carried := math.Exp(logGamma), surplus, 0.0
		for _, s := range steps {
			moved := (carried + s.censored) * tiltedFail(s.hazard, gamma)
			gap, carried = gap-moved*s.remaining, carried+s.censored-moved
		}
		return gap
	}
	// The bracket widens from 1, since passes with a small gamma are the quick ones.
	const greatest = 1e9
	low, atLow := 0.0, own-target
	for high := 1.0; atLow > 0 && ctx.Err() == nil; high = min(2*high, math.Log(greatest)) {
		atHigh := gap(high)
		if atHigh <= 0 {
			return math.Exp(fallingRoot(ctx, gap, low, atLow, high, atHigh)), ctx.Err()
		}
		if low, atLow = high, atHigh; high == math.Log(greatest) {
			return math.NaN(), nil
		}
	}
	return 1, ctx.Err()
}

// fallingRoot uses the Illinois form of false position.
func fallingRoot(ctx context.Context, f func(float64) float64, low, atLow, high, atHigh float64) float64 {
	const tolerance = 1e-11
	x, side := low, 0
	for range 200 {
		before := x
		if x = low + (high-low)*atLow/(atLow-atHigh); math.Abs(x-before) < tolerance || ctx.Err() != nil {
			break
		}
		if at := f(x); at > 0 {
			if low, atLow = x, at; side > 0 {
				atHigh /= 2
			}
			side = 1
		} else {
			if high, atHigh = x, at; side < 0 {
				atLow /= 2
			}
			side = -1
		}
	}
	return x
}
