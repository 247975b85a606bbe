package estimator

import (
	"math"
)

// A ModelCheck sets the failures that were seen against those that a model expects, in stretches of age.
//
// A stretch expects the model's cumulative hazard over the time that units spent in it. With O seen and E expected,
// ChiSquare is 2 Σ O log(O/E) − (O − E): the likelihood ratio against a model with its own multiple of the hazard
// in each stretch. Fitting takes away only one degree of freedom, so with a fitted shape P errs on the high side.
type ModelCheck struct {
	ChiSquare float64
	DF        int
	// P is NaN where there are too few failures for a check.
	P float64
	// From the age From to the age To, the model departs most. For intervals, Observed is an estimate.
	From, To           float64
	Observed, Expected float64
	// Step is that to which the ages of the failures seem rounded, or 0. Rounding alone can make a true model fail,
	// so one that seems to is checked again with the ages as rounded in each way, and the greatest P counts.
	Step float64
}

// Check sets the fit against the units that it was made from.
func (m ModelFit) Check() ModelCheck {
	if m.data == nil {
		return ModelCheck{P: math.NaN()}
	}
	return checker{m.data, m.peak.offset, m.peak.slope, true}.checkLeniently()
}

// CheckModel is [ModelFit.Check] for a model that was not fitted to these units.
// from is that of [Curve.FitModelFrom], and usually 0.
func (c *Curve) CheckModel(model Distribution, from float64) ModelCheck {
	l, _ := c.likelihood(model.Family, from)
	return l.checkGiven(model)
}

// CheckModel is [Curve.CheckModel] for intervals.
func (c *IntervalCurve) CheckModel(model Distribution) ModelCheck {
	l, _ := c.likelihood(model.Family)
	return l.checkGiven(model)
}

func (l *likelihood) checkGiven(model Distribution) ModelCheck {
	line := model.line()
	slope := line.slope * l.spread
	return checker{l.condensed(slope), line.offset - line.slope*l.centre, slope, false}.checkLeniently()
}

// A cell is a stretch of age, up to the x end. from and to are the model's cumulative hazard at its two ends.
type cell struct {
	end, from, to float64
	// seen and expected leave out the intervals with a failure in them.
	seen, expected float64
	// multiple is the estimate of how many times the model's hazard the units have there.
	multiple float64
}

// overlap is how much of the cumulative hazard between two values lies in the cell.
func (c cell) overlap(from, to float64) float64 { return max(0, min(to, c.to)-max(from, c.from)) }

// A checker holds a model and the condensed data.
type checker struct {
	*likelihood
	offset, slope float64
	isFitted      bool
}

func (c checker) hazard(x float64) float64 { return c.family.hazardAt(c.slope*x - c.offset) }

func (c checker) check() ModelCheck {
	cells := c.cut()
	result := ModelCheck{DF: len(cells)}
	if c.isFitted {
		result.DF--
	}
	if result.DF < 1 {
		return ModelCheck{P: math.NaN()}
	}
	c.fill(cells)
	seen, expected, gain := c.fitMultiples(cells)
	if math.IsNaN(gain) {
		// The model leaves some interval no chance that a number can hold.
		return ModelCheck{P: math.NaN()}
	}
	result.ChiSquare = max(0, 2*gain)
	if result.ChiSquare < math.Inf(1) {
		result.P = chiSquareTail(result.DF, result.ChiSquare)
	}
	worst := 0
	for i := range cells {
		if deviance(seen[i], expected[i]) > deviance(seen[worst], expected[worst]) {
			worst = i
		}
	}
	if worst > 0 {
		result.From = c.age(cells[worst-1].end)
	}
	result.To = c.age(cells[worst].end)
	result.Observed = seen[worst]
	result.Expected = expected[worst]
	return result
}

func deviance(seen, expected float64) float64 {
	if seen == 0 {
		return expected
	}
	return seen*math.Log(seen/expected) - (seen - expected)
}

func (c checker) fill(cells []cell) {
	expose := func(x, weight float64) {
		hazard := c.hazard(x)
		for i := range cells {
			cells[i].expected += weight * cells[i].overlap(0, hazard)
		}
	}
	own := 0
	for _, p := range c.points {
		for own < len(cells)-1 && p.x > cells[own].end {
			own++
		}
		cells[own].seen += p.failed
		expose(p.x, p.failed+p.censored)
	}
	for _, s := range c.stretches {
		expose(s.from, s.weight)
	}
}

// fitMultiples returns each cell's failures and what the log-likelihood gains by its multiple. Intervals take
// rounds of EM. Stopping those early only makes the gain smaller, and so the check more lenient.
func (c checker) fitMultiples(cells []cell) (seen, expected []float64, gain float64) {
	const mostRounds, smallestGain = 100, 0.001
	seen, expected, first := c.share(cells)
	for range mostRounds {
		for i := range cells {
			cells[i].multiple = ratio(seen[i], expected[i])
		}
		before := gain
		var value float64
		seen, expected, value = c.share(cells)
		gain = value - first
		if !(gain > before+smallestGain) {
			break
		}
	}
	return seen, expected, gain
}

// share divides the intervals' failures, and the time up to them, among the cells under their present multiples.
func (c checker) share(cells []cell) (seen, expected []float64, logLikelihood float64) {
	seen = make([]float64, len(cells))
	expected = make([]float64, len(cells))
	for i, cell := range cells {
		seen[i] = cell.seen
		expected[i] = max(0, cell.expected)
		logLikelihood -= cell.multiple * expected[i]
		if cell.seen > 0 {
			logLikelihood += cell.seen * math.Log(cell.multiple)
		}
	}
	for _, s := range c.stretches {
		from := c.hazard(s.from)
		to := c.hazard(s.to)
		whole := 0.0
		for _, cell := range cells {
			whole += cell.multiple * cell.overlap(from, to)
		}
		mass := -math.Expm1(-whole)
		logLikelihood += s.weight * math.Log(mass)
		// Of the units that begin the interval, the share mass fails in it. Together they all spend the hazard
		// ∫ survival in a cell, of which the length times 1 − mass is due to those that outlast the interval.
		survival := 1.0
		for i, cell := range cells {
			length := cell.overlap(from, to)
			if length == 0 {
				continue
			}
			failing := -survival * math.Expm1(-cell.multiple*length)
			spent := survival * length
			if cell.multiple > 0 {
				spent = failing / cell.multiple
			}
			seen[i] += s.weight * failing / mass
			expected[i] += s.weight * max(0, spent-(1-mass)*length) / mass
			survival -= failing
		}
	}
	return seen, expected, logLikelihood
}
