package cohort

import "github.com/kmscope/kmscope/estimator"

// A Stretch is a run of distinct ages, both ends included.
type Stretch struct{ From, To float64 }

// MostlyImputed returns the stretches in which censored units bear more than half
// of F. Among many ages, a stretch of less than 1/256 of them may be missed.
func (c *Cohort) MostlyImputed() []Stretch {
	var stretches []Stretch
	last := -2
	add := func(from, to int) {
		if from > last+1 {
			stretches = append(stretches, Stretch{From: c.Age(from)})
		}
		stretches[len(stretches)-1].To, last = c.Age(to), to
	}
	exceeds := func(imputed, rest estimator.Point) bool {
		return imputed.FromCensored > (rest.FromFailed+rest.FromUnseen)*(1+1e-12)
	}
	// Both parts only grow with age, so their values at the ends often settle a whole range.
	var visit func(from, to int, a, b estimator.Point)
	visit = func(from, to int, a, b estimator.Point) {
		narrow := to-from <= c.NumAges()/256 && exceeds(a, a) == exceeds(b, b)
		switch {
		case exceeds(a, b) && c.kind().partsOnlyGrow, narrow && exceeds(a, a):
			add(from, to)
		case !exceeds(b, a) && c.kind().partsOnlyGrow, narrow:
		default:
			middle := (from + to) / 2
			visit(from, middle, a, c.At(c.Age(middle)))
			visit(middle+1, to, c.At(c.Age(middle+1)), b)
		}
	}
	visit(0, c.NumAges()-1, c.At(c.Age(0)), c.At(c.LastAge()))
	return stretches
}
