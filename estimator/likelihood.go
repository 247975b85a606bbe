package estimator

import (
	"context"
	"errors"
	"math"
)

var errDelayedEntry = errors.New("it is defined here only for units observed from new, not for delayed entry")

// FitDistribution finds the member of a family with the greatest likelihood
// under right censoring, as R's survreg does. The error says why there is none.
func (c *Curve) FitDistribution(ctx context.Context, family Family) (Distribution, error) {
	switch {
	case c.entries != nil:
		return Distribution{}, errDelayedEntry
	case c.root.failed == 0:
		return Distribution{}, errors.New("there are no failures to fit it to")
	case c.ages[0] == 0 && c.tallyAt(0).failed > 0:
		return Distribution{}, errors.New("a unit failed at age 0, and the fit works with the logarithm of age")
	case family == Exponential:
		exposure := 0.0
		for i, t := range c.tallies() {
			exposure += c.ages[i] * (t.failed + t.censored)
		}
		return Distribution{Family: Exponential, Shape: 1, Scale: exposure / c.root.failed}, nil
	case c.spanOf(0, len(c.ages)-1).failed == 0:
		return Distribution{}, errors.New("it does not converge, because every failure is at the last age and the spread shrinks to 0")
	}
	l := newLikelihood(c, family)
	offset, slope, err := l.maximise(ctx)
	if err != nil {
		return Distribution{}, err
	}
	sigma := l.spread / slope
	d := Distribution{Family: family, Shape: sigma, Scale: math.Exp(l.centre + offset*sigma)}
	if family == Weibull {
		d.Shape = 1 / sigma
	}
	if d.Scale == 0 || math.IsInf(d.Scale, 1) {
		return Distribution{}, errNoConvergence
	}
	return d, nil
}

var errNoConvergence = errors.New("the search for the greatest likelihood does not converge")

// likelihood is written in z = slope·x − offset, with x the standardised log
// age. It is concave in those two, so Newton's method needs no good start.
type likelihood struct {
	curve          *Curve
	family         Family
	x              []float64
	centre, spread float64
}

func newLikelihood(c *Curve, family Family) *likelihood {
	l := &likelihood{curve: c, family: family, x: make([]float64, len(c.ages))}
	youngest := c.ages[0]
	if youngest == 0 {
		youngest = c.ages[1]
	}
	l.centre = math.Log(c.LastAge())
	l.spread = l.centre - math.Log(youngest)
	for i, age := range c.ages {
		l.x[i] = (math.Log(age) - l.centre) / l.spread
	}
	return l
}

// quadratic is the log-likelihood at a point, with its gradient and its negated
// second derivatives by offset (o) and slope (s).
type quadratic struct{ value, o, s, oo, os, ss float64 }

func (l *likelihood) at(offset, slope float64) quadratic {
	failed := l.curve.root.failed
	q := quadratic{value: failed * math.Log(slope), s: failed / slope, ss: failed / (slope * slope)}
	for i, t := range l.curve.tallies() {
		if x := l.x[i]; !math.IsInf(x, -1) {
			value, first, second := l.term(slope*x-offset, t)
			q.value += value
			q.o -= first
			q.s += first * x
			q.oo -= second
			q.os += second * x
			q.ss -= second * x * x
		}
	}
	return q
}

// term is one age's log-likelihood and its two derivatives by z.
func (l *likelihood) term(z float64, t tally) (value, first, second float64) {
	if l.family == Weibull {
		hazard := (t.failed + t.censored) * math.Exp(z)
		return t.failed*z - hazard, t.failed - hazard, -hazard
	}
	value, first, second = -t.failed*z*z/2, -t.failed*z, -t.failed
	if t.censored > 0 {
		tail := logNormalTail(z)
		rate := math.Exp(logNormalDensity(z) - tail)
		value += t.censored * tail
		first -= t.censored * rate
		second -= t.censored * rate * (rate - z)
	}
	return value, first, second
}

func (l *likelihood) maximise(ctx context.Context) (offset, slope float64, err error) {
	slope = 1
	q := l.at(offset, slope)
	for range 200 {
		if err := ctx.Err(); err != nil {
			return 0, 0, err
		}
		determinant := q.oo*q.ss - q.os*q.os
		dOffset, dSlope := (q.ss*q.o-q.os*q.s)/determinant, (q.oo*q.s-q.os*q.o)/determinant
		if math.Abs(dOffset) < 1e-9*(1+math.Abs(offset)) && math.Abs(dSlope) < 1e-9*slope {
			return offset + dOffset, slope + dSlope, nil
		}
		step := 1.0
		for ; step > 1e-12; step /= 2 {
			// The slack lets the last steps through, where rounding hides the gain.
			if next := l.at(offset+step*dOffset, slope+step*dSlope); next.value >= q.value-1e-10*math.Abs(q.value) {
				q = next
				break
			}
		}
		if step <= 1e-12 {
			break
		}
		offset, slope = offset+step*dOffset, slope+step*dSlope
	}
	return 0, 0, errNoConvergence
}
