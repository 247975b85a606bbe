package turnbull

import "math"

// A solver alternates Turnbull's self-consistency (EM) step with a step of the
// iterative convex minorant algorithm. EM alone stalls; the second step is what
// moves masses to exactly 0 and back.
type solver struct {
	observations []Observation
	// cdf[k] is the mass before the k-th candidate slot; it runs from 0 to 1.
	cdf []float64
	// gradient and curvature are the log-likelihood's derivatives by each cdf[k].
	gradient, curvature []float64
	target              []float64
	pools               []pool
}

// A pool is a run of cdf values that the isotonic regression has merged.
type pool struct {
	value, weight float64
	end           int
}

func newSolver(observations []Observation, candidates int) *solver {
	n := candidates + 1
	s := &solver{
		observations: observations, cdf: make([]float64, n),
		gradient: make([]float64, n), curvature: make([]float64, n), target: make([]float64, n),
	}
	for k := range s.cdf {
		s.cdf[k] = float64(k) / float64(candidates)
	}
	return s
}

func (s *solver) differentiate() {
	clear(s.gradient)
	clear(s.curvature)
	for _, o := range s.observations {
		inverse := 1 / (s.cdf[o.To] - s.cdf[o.From])
		pull := o.Weight * inverse
		s.gradient[o.To] += pull
		s.gradient[o.From] -= pull
		s.curvature[o.To] += pull * inverse
		s.curvature[o.From] += pull * inverse
	}
}

// optimal checks the Karush-Kuhn-Tucker conditions: the derivative by each mass
// is at most 1, and is 1 where the mass is positive. It leaves gradient current.
func (s *solver) optimal() bool {
	s.differentiate()
	derivative := 0.0
	for k := range len(s.cdf) - 1 {
		derivative -= s.gradient[k]
		// A mass is a difference of cdf values, so a tiny one has few digits.
		slack := tolerance + 1e-15*max(s.curvature[k]*s.cdf[k], s.curvature[k+1]*s.cdf[k+1])
		if derivative > 1+slack || derivative < 1-slack && s.cdf[k+1]-s.cdf[k] > 1e-15 {
			return false
		}
	}
	return true
}

func (s *solver) selfConsistencyStep() {
	derivative, previous := 0.0, 0.0
	last := len(s.cdf) - 1
	for k := range last {
		derivative -= s.gradient[k]
		mass := s.cdf[k+1] - previous
		previous, s.cdf[k+1] = s.cdf[k+1], s.cdf[k]+mass*max(0, derivative)
	}
	for k := range s.cdf {
		s.cdf[k] /= s.cdf[last]
	}
}

func (s *solver) convexMinorantStep() {
	s.differentiate()
	s.projectNewtonStep()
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

// projectNewtonStep sets target to the distribution function nearest to a
// diagonal Newton step, by pooling adjacent violators.
func (s *solver) projectNewtonStep() {
	last := len(s.cdf) - 1
	s.pools = s.pools[:0]
	for k := 1; k < last; k++ {
		p := pool{value: s.cdf[k] + s.gradient[k]/s.curvature[k], weight: s.curvature[k], end: k + 1}
		for len(s.pools) > 0 && s.pools[len(s.pools)-1].value >= p.value {
			top := s.pools[len(s.pools)-1]
			s.pools = s.pools[:len(s.pools)-1]
			p.weight += top.weight
			p.value += (top.value - p.value) * top.weight / p.weight
		}
		s.pools = append(s.pools, p)
	}
	k := 1
	for _, p := range s.pools {
		for ; k < p.end; k++ {
			s.target[k] = min(1, max(0, p.value))
		}
	}
	s.target[last] = 1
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
