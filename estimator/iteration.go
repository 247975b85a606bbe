package estimator

import "math"

// An Iteration is one round of the paper's fixed-point scheme. It starts from
// H_j = δ_j[τ ≥ t_j], with H the weighted mean of the H_j, and then gives each
// censored unit
//
//	H_j(τ) = [τ ≥ t_j]·(H(τ) − H(t_j))/(1 − H(t_j)).
//
// The paper prints this without the factor [τ ≥ t_j], which it needs in order
// to stay positive and to converge to G_j.
type Iteration struct {
	curve *Curve
	round int
	// imputing is H of the round before and mean is H of this one, both
	// indexed by the number of distinct ages passed.
	imputing, mean []float64
	gap            float64
}

// Iterate returns round 0, in which no censored unit ever fails.
func (c *Curve) Iterate() (*Iteration, error) {
	if c.entries != nil {
		return nil, errDelayedEntry
	}
	return c.iterate(0, make([]float64, len(c.ages)+1)), nil
}

// Next returns the following round, in O(n).
func (it *Iteration) Next() *Iteration { return it.curve.iterate(it.round+1, it.mean) }

func (c *Curve) iterate(round int, imputing []float64) *Iteration {
	it := &Iteration{curve: c, round: round, imputing: imputing, mean: make([]float64, len(imputing))}
	exact := emptySpan()
	// leverage is Σ w/(1 − H(t_j)) over the units censored so far.
	leverage, imputed := 0.0, 0.0
	for i, t := range c.tallies() {
		exact.step(t, c.later[i])
		imputed += leverage * (imputing[i+1] - imputing[i])
		it.mean[i+1] = (exact.failed + imputed) / c.population
		it.gap = max(it.gap, math.Abs(it.mean[i+1]-exact.fail))
		if t.censored > 0 {
			leverage += t.censored / (1 - imputing[i+1])
		}
	}
	return it
}

// Round counts from 0.
func (it *Iteration) Round() int { return it.round }

// Gap is the greatest distance between H and the Kaplan-Meier curve.
func (it *Iteration) Gap() float64 { return it.gap }

// At returns H and its parts.
func (it *Iteration) At(age float64) Point {
	p := it.curve.At(age)
	p.carried = math.NaN()
	return p.withImputed(max(0, it.mean[it.curve.AgesUpTo(age)]-p.FromFailed))
}

// G returns H_j.
func (it *Iteration) G(j int, age float64) float64 {
	c := it.curve
	own, upTo := c.cluster(c.sample.Ages[j]), c.AgesUpTo(age)
	if c.failed(j) || upTo <= own || !c.definedAt(age) {
		return c.G(j, age)
	}
	return (it.imputing[upTo] - it.imputing[own+1]) / (1 - it.imputing[own+1])
}
