package estimator

import (
	"context"
	"math"
	"slices"
)

// checkLeniently allows for ages that were rounded up, down or to the nearest step.
func (c checker) checkLeniently() ModelCheck {
	// With a greater p, no level in use would reject the model.
	const plausible = 0.1
	best := c.check()
	step := c.roundingStep()
	for _, earlier := range []float64{step, step / 2, 0} {
		if step == 0 || !(best.P < plausible) {
			break
		}
		rounded := c
		rounded.likelihood = c.spreadFailures(earlier, step)
		if c.isFitted {
			top, err := rounded.maximise(context.Background(), c.offset, c.slope)
			if err != nil {
				continue
			}
			rounded.offset = top.offset
			rounded.slope = top.slope
		}
		if check := rounded.check(); check.P > best.P {
			best = check
		}
	}
	best.Step = step
	return best
}

// roundingStep is the least gap between the ages of exact failures, if all are multiples of it and most are tied.
// Otherwise it is 0.
func (l *likelihood) roundingStep() float64 {
	const fewestAges, tolerance = 3, 1e-6
	var ages []float64
	failed := 0.0
	step := math.Inf(1)
	for _, p := range l.points {
		age := l.age(p.x)
		failed += p.failed
		if p.failed == 0 || ages != nil && age == ages[len(ages)-1] {
			continue
		}
		if ages != nil {
			step = min(step, age-ages[len(ages)-1])
		}
		ages = append(ages, age)
	}
	if len(ages) < fewestAges || failed < 2*float64(len(ages)) {
		return 0
	}
	for _, age := range ages {
		if math.Abs(math.Remainder(age, step)) > tolerance*age {
			return 0
		}
	}
	return step
}

// spreadFailures gives each exact failure an interval of a step's length, which starts some time earlier.
func (l *likelihood) spreadFailures(earlier, step float64) *likelihood {
	spread := *l
	spread.points = nil
	spread.stretches = slices.Clone(l.stretches)
	for _, p := range l.points {
		if p.censored != 0 {
			spread.points = append(spread.points, likelyPoint{p.x, tally{censored: p.censored}})
		}
		if p.failed == 0 {
			continue
		}
		from := l.age(p.x) - earlier
		to := from + step
		// No failure is on record at 0, so the first step has those that would round to it.
		if l.age(p.x) < 1.5*step {
			from = 0
		}
		spread.stretches = append(spread.stretches, likelyStretch{l.x(from), l.x(to), p.failed})
	}
	return &spread
}
