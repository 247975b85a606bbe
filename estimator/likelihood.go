package estimator

import (
	"cmp"
	"context"
	"errors"
	"math"
)

var errNoConvergence = errors.New("the search for the greatest likelihood does not converge")

// likelihood is written in z = slope·x − offset, with x the standardised log age. Without
// delayed entry it is concave in those two, so Newton's method needs no good start.
type likelihood struct {
	family         Family
	centre, spread float64
	points         []likelyPoint
	stretches      []likelyStretch
}

// A likelyPoint is the weight that fails or is censored at an age. Weight that enters there counts as negative censoring.
type likelyPoint struct {
	x float64
	tally
}

// A likelyStretch is weight that fails between two ages, of which the first may be 0.
type likelyStretch struct{ from, to, weight float64 }

// newLikelihood has x run from −1 at the least age above 0 to 0 at the last.
func newLikelihood(family Family, ages *timeline) *likelihood {
	l := &likelihood{family: family, spread: 1}
	if ages.LastAge() == 0 {
		return l
	}
	l.centre = math.Log(ages.LastAge())
	youngest := ages.Age(ages.AgesUpTo(0))
	l.spread = cmp.Or(l.centre-math.Log(youngest), 1)
	return l
}

func (l *likelihood) x(age float64) float64 { return (math.Log(age) - l.centre) / l.spread }

func (l *likelihood) age(x float64) float64 { return math.Exp(l.centre + l.spread*x) }

// add passes over age 0, at which every model has S = 1.
func (l *likelihood) add(age float64, t tally) {
	if age > 0 {
		l.points = append(l.points, likelyPoint{l.x(age), t})
	}
}

// quadratic is the log-likelihood at a point, with its gradient and its negated
// second derivatives by offset (o) and slope (s).
type quadratic struct{ value, o, s, oo, os, ss float64 }

// add takes a term's derivatives by the z of an age.
func (q *quadratic) add(x, first, second float64) {
	q.o -= first
	q.s += first * x
	q.oo -= second
	q.os += second * x
	q.ss -= second * x * x
}

func (l *likelihood) at(offset, slope float64) (q quadratic) {
	failed := 0.0
	for _, p := range l.points {
		value, first, second := l.term(slope*p.x-offset, p.tally)
		q.value, failed = q.value+value, failed+p.failed
		q.add(p.x, first, second)
	}
	q.value += failed * math.Log(slope)
	q.s += failed / slope
	q.ss += failed / (slope * slope)
	for _, s := range l.stretches {
		l.addStretch(&q, s, slope*s.from-offset, slope*s.to-offset)
	}
	return q
}

// term is one age's log-likelihood and its two derivatives by z.
func (l *likelihood) term(z float64, t tally) (value, first, second float64) {
	if l.family != LogNormal {
		hazard := (t.failed + t.censored) * math.Exp(z)
		return t.failed*z - hazard, t.failed - hazard, -hazard
	}
	value, first, second = t.failed*logNormalDensity(z), -t.failed*z, -t.failed
	if t.censored != 0 {
		tail := logNormalTail(z)
		rate, excess := normalHazard(z, tail)
		value += t.censored * tail
		first -= t.censored * rate
		second -= t.censored * rate * excess
	}
	return value, first, second
}

func (l *likelihood) addStretch(q *quadratic, s likelyStretch, from, to float64) {
	failure, survival := tally{failed: 1}, tally{censored: 1}
	entering, _, _ := l.term(from, survival)
	if math.IsInf(from, -1) {
		entering = 0
	}
	leaving, _, _ := l.term(to, survival)
	logMass := entering + math.Log(-math.Expm1(leaving-entering))
	q.value += s.weight * logMass
	density, trend, _ := l.term(to, failure)
	atEnd := math.Exp(density - logMass)
	if atEnd > 0 {
		q.add(s.to, s.weight*atEnd, s.weight*atEnd*(trend-atEnd))
	}
	if math.IsInf(from, -1) {
		return
	}
	density, trend, _ = l.term(from, failure)
	atStart := math.Exp(density - logMass)
	q.add(s.from, -s.weight*atStart, -s.weight*atStart*(trend+atStart))
	mixed := s.weight * atStart * atEnd
	q.oo -= 2 * mixed
	q.os += mixed * (s.from + s.to)
	q.ss -= 2 * mixed * s.from * s.to
}

// step is Newton's, and says so, where the likelihood curves downwards. Elsewhere it goes uphill.
func (l *likelihood) step(q quadratic) (dOffset, dSlope float64, isNewton bool) {
	if l.family == Exponential {
		return max(-4, min(q.o/math.Abs(q.oo), 4)), 0, q.oo > 0
	}
	if isNewton = q.oo > 0 && q.oo*q.ss > q.os*q.os; !isNewton {
		least := (q.oo+q.ss)/2 - math.Hypot((q.oo-q.ss)/2, q.os)
		lift := 1e-6*math.Abs(q.oo) - 2*least
		q.oo, q.ss = q.oo+lift, q.ss+lift
	}
	determinant := q.oo*q.ss - q.os*q.os
	return (q.ss*q.o - q.os*q.s) / determinant, (q.oo*q.s - q.os*q.o) / determinant, isNewton
}

// A peak is where a likelihood is greatest.
type peak struct {
	offset, slope float64
	quadratic
}

func (l *likelihood) maximise(ctx context.Context, offset, slope float64) (peak, error) {
	q := l.at(offset, slope)
	for range 200 {
		if err := ctx.Err(); err != nil {
			return peak{}, err
		}
		dOffset, dSlope, isNewton := l.step(q)
		if isNewton && math.Abs(dOffset) < 1e-9*(1+math.Abs(offset)) && math.Abs(dSlope) < 1e-9*slope {
			return peak{offset + dOffset, slope + dSlope, q}, nil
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
	return peak{}, errNoConvergence
}

func (l *likelihood) distribution(offset, slope float64) Distribution {
	sigma := l.spread / slope
	d := Distribution{Family: l.family, Shape: sigma, Scale: math.Exp(l.centre + offset*sigma)}
	if l.family != LogNormal {
		d.Shape = 1 / sigma
	}
	return d
}
