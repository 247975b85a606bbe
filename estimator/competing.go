package estimator

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// CompetingFits holds a model for each cause of failure, that of cause 1 first. Each is fitted with the other causes
// censored, as to [CauseCurve.Specific]. The zero ModelFit stands for a cause from which nothing fails.
//
// With f_k the density of cause k, and S the product of all causes' survival, a unit of age t fails from cause k
// by the age τ with the chance ∫ f_k(u) Π S_other(u) du / S(t), from t to τ.
type CompetingFits []ModelFit

// Risk is the chance that a unit intact at an age fails from a cause, or from [AnyCause], within some time ahead.
func (c CompetingFits) Risk(cause int, age, ahead float64) float64 {
	return c.hazards(cause, ModelFit.line).risk(math.Log(age), math.Log(age+ahead), exactly)
}

func (c CompetingFits) hazards(cause int, line func(ModelFit) paperLine) hazards {
	var h hazards
	for k, fit := range c {
		switch {
		case fit.Scale == 0:
		case cause == AnyCause || cause == k+1:
			h.counted = append(h.counted, line(fit))
		default:
			h.others = append(h.others, line(fit))
		}
	}
	return h
}

// hazards are those of the causes that a risk counts, and of those that only take units away.
type hazards struct{ counted, others []paperLine }

// A level is the cumulative hazard at a log age, of the counted causes and of all.
type level struct{ logAge, counted, all float64 }

func (h hazards) at(logAge float64) level {
	l := level{logAge: logAge}
	for _, line := range h.counted {
		l.counted += line.hazard(logAge)
	}
	l.all = l.counted
	for _, line := range h.others {
		l.all += line.hazard(logAge)
	}
	return l
}

// failBy is the chance of failing from any cause by a later level.
func (l level) failBy(later level) float64 {
	if math.IsInf(later.all, 1) {
		return 1
	}
	return max(0, -math.Expm1(l.all-later.all))
}

// An accuracy says how closely a risk is to be divided among the causes.
type accuracy bool

const (
	exactly accuracy = true
	// roughly is within a few percent, which is enough for the spread of random draws.
	roughly accuracy = false
)

func (h hazards) risk(logAge, laterLogAge float64, how accuracy) float64 {
	if !(laterLogAge > logAge) {
		return 0
	}
	from := h.at(logAge)
	to := h.at(laterLogAge)
	total := from.failBy(to)
	if h.others == nil {
		return total
	}
	// Age 0 has no logarithm, and nothing fails so long before.
	const ancient = 1e4
	from.logAge = max(from.logAge, to.logAge-ancient)
	d := division{hazards: h, start: from, how: how, tolerance: 1e-3 * total}
	if how == exactly {
		// The second term is the rounding in a difference of hazards.
		d.tolerance = 1e-9*total + 1e-12*min(from.all, 1e6)
	}
	return d.between(from, to)
}

// A division finds the counted causes' part of one unit's risk, by halving its ages until the parts are plain.
type division struct {
	hazards
	start     level
	how       accuracy
	tolerance float64
}

func (d division) between(from, to level) float64 {
	const narrowest, plainHazard = 1e-7, 0.5
	reached := math.Exp(d.start.all - from.all)
	failing := reached * from.failBy(to)
	if !(failing > 0) {
		return 0
	}
	hazard := to.all - from.all
	isSmall := failing < d.tolerance || to.logAge-from.logAge < narrowest
	if isSmall && math.IsInf(hazard, 1) {
		return 0
	}
	if isSmall || d.how == roughly && hazard < plainHazard {
		return failing * (to.counted - from.counted) / hazard
	}
	if d.how == exactly {
		// The integral over all causes is known, which shows the rule's error.
		counted, all := d.integrate(from, to)
		if all > 0 && math.Abs(reached*all-failing) <= d.tolerance {
			return failing * counted / all
		}
	}
	middle := d.at((from.logAge + to.logAge) / 2)
	return d.between(from, middle) + d.between(middle, to)
}

// legendre is Gauss's rule on [0, 1].
var legendre = func() (rule struct{ nodes, weights [5]float64 }) {
	quad.Legendre{}.FixedLocations(rule.nodes[:], rule.weights[:], 0, 1)
	return rule
}()

// integrate gives the chances of failing between two levels, for a unit intact at the first.
func (h hazards) integrate(from, to level) (counted, all float64) {
	width := to.logAge - from.logAge
	for i, node := range legendre.nodes {
		logAge := from.logAge + node*width
		ownHazard, ownRate := sumRates(h.counted, logAge)
		otherHazard, otherRate := sumRates(h.others, logAge)
		weight := legendre.weights[i] * width * math.Exp(from.all-ownHazard-otherHazard)
		counted += weight * ownRate
		all += weight * (ownRate + otherRate)
	}
	return counted, all
}

func sumRates(lines []paperLine, logAge float64) (hazard, rate float64) {
	for _, line := range lines {
		own := line.hazard(logAge)
		hazard += own
		rate += line.rate(logAge, own)
	}
	return hazard, rate
}
