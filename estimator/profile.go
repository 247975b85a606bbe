package estimator

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// The profile likelihood of a figure is the greatest likelihood among the models that have that figure. Its limits
// are where twice the logarithm has fallen from the peak by the quantile of chi-square with one degree of freedom.
// In offset and slope, the models with one shape, or with one point on probability paper, form a straight line.

// A limit is open if the likelihood has not fallen far enough at these distances, on the scale of logarithms.
const (
	farthestAge   = 700
	farthestShape = 11.5
)

// ShapeLimits are likelihood-ratio limits. They are undefined for an exponential. An open one is 0 or +Inf.
func (m ModelFit) ShapeLimits(level float64) (lower, upper float64) {
	if m.Family == Exponential || m.data == nil {
		return math.NaN(), math.NaN()
	}
	p := m.profile()
	less, more := profileLimits(level, m.LogShape().StdErr, farthestShape, func(change float64) float64 {
		value, _ := p.withSlope(m.peak.slope * math.Exp(change))
		return value
	})
	if m.Family == LogNormal {
		// Its shape is σ, which falls as the slope rises.
		less, more = -more, -less
	}
	return m.Shape * math.Exp(less), m.Shape * math.Exp(more)
}

// ScaleLimits are likelihood-ratio limits. An open one is 0 or +Inf.
func (m ModelFit) ScaleLimits(level float64) (lower, upper float64) { return m.ageLimits(0, level) }

// QuantileLimits are the likelihood-ratio limits of the age by which a share has failed. An open one is 0 or +Inf.
func (m ModelFit) QuantileLimits(share, level float64) (lower, upper float64) {
	return m.ageLimits(m.Family.Paper(share), level)
}

func (m ModelFit) ageLimits(z, level float64) (lower, upper float64) {
	if m.data == nil {
		return math.NaN(), math.NaN()
	}
	p := m.profile()
	logAge := m.logAgeAt(z)
	less, more := profileLimits(level, logAge.StdErr, farthestAge, func(change float64) float64 {
		return p.through((logAge.Value+change-m.scale.centre)/m.scale.spread, z)
	})
	return math.Exp(logAge.Value + less), math.Exp(logAge.Value + more)
}

// PaperLimits are the likelihood-ratio limits of [ModelFit.OnPaper]. An open one is infinite.
func (m ModelFit) PaperLimits(age, level float64) (lower, upper float64) {
	if m.data == nil {
		return math.NaN(), math.NaN()
	}
	p := m.profile()
	z := m.OnPaper(age)
	less, more := profileLimits(level, z.StdErr, farthestAge, func(change float64) float64 {
		return p.through(m.scale.x(age), z.Value+change)
	})
	return z.Value + less, z.Value + more
}

// A profile finds the greatest likelihood along lines, as its logarithm less that at the peak.
type profile struct {
	data *likelihood
	peak peak
	// atPeak is the condensed likelihood there. Its gradient is due to the pooling alone, and is taken away.
	atPeak quadratic
	// pivot is the x at which the fitted line is best known.
	pivot float64
}

func (m ModelFit) profile() profile {
	return profile{
		data:   m.data,
		peak:   m.peak,
		atPeak: m.data.at(m.peak.offset, m.peak.slope),
		pivot:  m.peak.os / -m.peak.oo,
	}
}

func (p profile) at(offset, slope float64) quadratic {
	q := p.data.at(offset, slope)
	q.value -= p.atPeak.value + p.atPeak.o*(offset-p.peak.offset) + p.atPeak.s*(slope-p.peak.slope)
	q.o -= p.atPeak.o
	q.s -= p.atPeak.s
	if math.IsNaN(q.value) {
		q.value = math.Inf(-1)
	}
	return q
}

// withSlope also gives the offset at which the likelihood is greatest.
func (p profile) withSlope(slope float64) (value, bestOffset float64) {
	start := p.peak.offset + (slope-p.peak.slope)*p.pivot
	return climb(start, func(offset float64) (value, step, gain float64) {
		q := p.at(offset, slope)
		// Steps may double the way gone so far, since with delayed entry the best offset can be far off.
		longestStep := 4 + math.Abs(offset-start)
		step = min(max(q.o/math.Abs(q.oo), -longestStep), longestStep)
		return q.value, step, q.o * step / 2
	})
}

// through is for the models whose line on paper has the height z at x.
func (p profile) through(x, z float64) float64 {
	at := func(slope float64) quadratic { return p.at(slope*x-z, slope) }
	if p.data.family == Exponential {
		return at(p.peak.slope).value
	}
	// The line is likely to stay near the fitted one at the pivot, unless that turns it over.
	start := (z - (p.peak.slope*p.pivot - p.peak.offset)) / (x - p.pivot)
	if !(start > 0) || at(start).value < at(p.peak.slope).value {
		start = p.peak.slope
	}
	// Far from the data, a steep line leaves them no chance that a number can hold, and Newton's steps crawl.
	const hopeless, mostHalvings = -20, 60
	value := at(start).value
	for i := 0; i < mostHalvings && value < hopeless; i++ {
		flatter := at(start / 2).value
		if flatter < value {
			break
		}
		start /= 2
		value = flatter
	}
	greatest, _ := climb(start, func(slope float64) (value, step, gain float64) {
		q := at(slope)
		rise := q.o*x + q.s
		step = rise / math.Abs(q.oo*x*x+2*q.os*x+q.ss)
		step = min(max(step, -0.75*slope), 3*slope)
		return q.value, step, rise * step / 2
	})
	return greatest
}

// climb returns the greatest value of a function of one number, and its place. The function gives with each value
// Newton's step and what that should gain.
func climb(place float64, function func(place float64) (value, step, gain float64)) (greatest, at float64) {
	const mostSteps, smallestGain = 400, 1e-9
	value, step, gain := function(place)
	for range mostSteps {
		if !(gain > smallestGain) {
			break
		}
		nextValue, nextStep, nextGain := function(place + step)
		if nextValue < value {
			step /= 2
			gain /= 2
			continue
		}
		place += step
		value, step, gain = nextValue, nextStep, nextGain
	}
	return value, place
}

// profileLimits returns the two changes of a figure at which its profile reaches a level. Wald's are the first guess.
func profileLimits(level, stdErr, farthest float64, after func(change float64) float64) (less, more float64) {
	critical := mathext.NormalQuantile(0.5 + level/2)
	side := func(sign float64) float64 {
		// This root grows nearly in proportion to the distance.
		root := func(distance float64) float64 { return math.Sqrt(max(0, -2*after(sign*distance))) }
		return sign * distanceTo(critical, root, min(critical*stdErr, farthest), farthest)
	}
	return side(-1), side(1)
}

// distanceTo finds where a function that rises from 0 at 0 reaches a height, or returns +Inf if it does not by
// the farthest distance. It uses false position in its Illinois form.
func distanceTo(height float64, function func(float64) float64, guess, farthest float64) float64 {
	const mostSteps, tolerance = 100, 1e-7
	// The cap keeps a wall, where the likelihood vanishes, from holding the search at the near end.
	excess := func(distance float64) float64 { return min(function(distance), 4*height) - height }
	near, nearExcess := 0.0, -height
	far, farExcess := guess, excess(guess)
	for farExcess < 0 {
		if far >= farthest {
			return math.Inf(1)
		}
		near, nearExcess = far, farExcess
		far = min(1.5*far, farthest)
		farExcess = excess(far)
	}
	// From here on far is the latest guess, and near the other end of the bracket.
	for range mostSteps {
		if math.Abs(farExcess) < tolerance*height || math.Abs(far-near) < tolerance*far {
			break
		}
		next := far - farExcess*(far-near)/(farExcess-nearExcess)
		nextExcess := excess(next)
		if nextExcess*farExcess < 0 {
			near, nearExcess = far, farExcess
		} else {
			nearExcess /= 2
		}
		far, farExcess = next, nextExcess
	}
	return far
}
