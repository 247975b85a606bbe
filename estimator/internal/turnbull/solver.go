package turnbull

import (
	"math"
	"slices"
)

// A solver alternates Turnbull's self-consistency (EM) step with one of Newton's kind.
// EM alone stalls; the second step is what moves masses to exactly 0 and back.
type solver struct {
	observations []Observation
	// cdf[k] is the mass before the k-th candidate slot; it runs from 0 to 1.
	cdf []float64
	// censored[k] is the weight of the range from slot k to the end.
	censored []float64
	// gradient is the log-likelihood's derivative by each cdf[k].
	gradient []float64
	// spring[k] is the curvature due to the range that is slot k alone.
	// anchor[k] is that of all longer ones at cdf[k].
	spring, anchor []float64
	target         []float64
	blocks         []block
}

func newSolver(observations []Observation, candidates int) *solver {
	n := candidates + 1
	s := &solver{
		observations: observations,
		cdf:          make([]float64, n),
		censored:     make([]float64, n),
		gradient:     make([]float64, n),
		spring:       make([]float64, n),
		anchor:       make([]float64, n),
		target:       make([]float64, n),
		blocks:       make([]block, 0, n),
	}
	for _, o := range observations {
		if o.To == candidates {
			s.censored[o.From] = o.Weight
		}
	}
	for k := range s.cdf {
		s.cdf[k] = float64(k) / float64(candidates)
	}
	return s
}

func (s *solver) differentiate() {
	clear(s.gradient)
	clear(s.anchor)
	for _, o := range s.observations {
		inverse := 1 / (s.cdf[o.To] - s.cdf[o.From])
		pull := o.Weight * inverse
		s.gradient[o.To] += pull
		s.gradient[o.From] -= pull
		if o.To == o.From+1 {
			s.spring[o.From] = pull * inverse
		} else {
			s.anchor[o.To] += pull * inverse
			s.anchor[o.From] += pull * inverse
		}
	}
}

// curvature is the log-likelihood's negated second derivative by cdf[k].
func (s *solver) curvature(k int) float64 {
	if k == 0 {
		return s.anchor[k] + s.spring[k]
	}
	return s.anchor[k] + s.spring[k] + s.spring[k-1]
}

// optimal checks the Karush-Kuhn-Tucker conditions: the derivative by each mass
// is at most 1, and is 1 where the mass is positive. It leaves gradient current.
func (s *solver) optimal() bool {
	s.differentiate()
	derivative := 0.0
	for k := range len(s.cdf) - 1 {
		derivative -= s.gradient[k]
		// A mass is a difference of cdf values, so a tiny one has few digits.
		slack := tolerance + 1e-15*max(s.curvature(k)*s.cdf[k], s.curvature(k+1)*s.cdf[k+1])
		if derivative > 1+slack || derivative < 1-slack && s.cdf[k+1]-s.cdf[k] > 1e-15 {
			return false
		}
	}
	return true
}

// selfConsistencyStep spreads each bounded range over its slots, and takes Kaplan-Meier's estimate from those
// failures and the censored. Spreading the censored too would crawl where they are most of the units.
func (s *solver) selfConsistencyStep() {
	last := len(s.cdf) - 1
	// Newton's step has no use for target between rounds.
	failing := s.target[:last]
	derivative := 0.0
	for k := range failing {
		derivative -= s.gradient[k]
		if s.censored[k] > 0 {
			derivative -= s.censored[k] / (1 - s.cdf[k])
		}
		failing[k] = (s.cdf[k+1] - s.cdf[k]) * max(0, derivative)
	}
	// The hazards take the place of the failures.
	hazards := failing
	atRisk := 0.0
	for k, failed := range slices.Backward(failing) {
		atRisk += failed
		hazards[k] = failed / atRisk
		atRisk += s.censored[k]
	}
	for k, hazard := range hazards[:last-1] {
		s.cdf[k+1] = s.cdf[k] + (1-s.cdf[k])*hazard
	}
}

func (s *solver) newtonStep() {
	s.differentiate()
	s.aimNewtonStep()
	rise := s.slope(0)
	for step := 1.0; rise > 0 && step > 1e-6; step /= 2 {
		// The slope keeps its digits near the optimum, where the likelihood has none left.
		if s.slope(step) >= -rise/2 {
			for k, target := range s.target {
				s.cdf[k] = (1-step)*s.cdf[k] + step*target
			}
			return
		}
	}
}

// slope is the log-likelihood's derivative at a fraction of the way to target.
func (s *solver) slope(step float64) float64 {
	total := 0.0
	for _, o := range s.observations {
		change := (s.target[o.To] - s.cdf[o.To]) - (s.target[o.From] - s.cdf[o.From])
		mass := s.cdf[o.To] - s.cdf[o.From] + step*change
		if mass <= 0 {
			return math.Inf(-1)
		}
		total += o.Weight * change / mass
	}
	return total
}

// dropDust removes masses too small for the stopping rule to tell from 0, which
// would mark their slots as undetermined. A range's only mass is never that small.
func (s *solver) dropDust() {
	dust := 100 * tolerance
	for _, o := range s.observations {
		dust = min(dust, o.Weight/float64(2*(o.To-o.From)))
	}
	last := len(s.cdf) - 1
	previous := 0.0
	for k := range last {
		mass := s.cdf[k+1] - previous
		if mass < dust {
			mass = 0
		}
		previous, s.cdf[k+1] = s.cdf[k+1], s.cdf[k]+mass
	}
	for k := range s.cdf {
		s.cdf[k] /= s.cdf[last]
	}
}
