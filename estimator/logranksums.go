package estimator

import (
	"context"
	"math"
)

// logRankSums adds up what each failure age gives to the test.
//
// An age adds −spread·n_g·n_h to the covariance of groups g and h. While neither risk set
// changes, only the spreads need summing, so an age and a change each cost k, not k².
type logRankSums struct {
	// excess is observed less expected, with each age's weight, and failing what fails at the present age.
	observed, expected, excess, failing []float64
	// shared[g][h] + shared[h][g] is Σ spread·n_g·n_h, but for what is pending.
	shared [][]float64
	atRisk []float64
	// pending[g] is the spread since atRisk[g] changed. A difference of two
	// running totals would lose the small spreads that follow large ones.
	pending []float64
	// occupied counts the groups with units at risk.
	occupied int
	// compared counts the failures that tell groups apart, and withoutVariance those with at most 1 at risk.
	compared, withoutVariance float64
}

func newLogRankSums(k int) *logRankSums {
	return &logRankSums{
		observed: make([]float64, k), expected: make([]float64, k), shared: square(k),
		excess: make([]float64, k), failing: make([]float64, k),
		atRisk: make([]float64, k), pending: make([]float64, k),
	}
}

// add walks through the ages of one curve for each group, and leaves nothing pending or at risk.
func (s *logRankSums) add(ctx context.Context, groups []*Curve, test RankTest) error {
	walkers := make([]walker, len(groups))
	// next[g] is a group's next age. Before due[g] its risk set cannot have changed.
	next, due := make([]float64, len(groups)), make([]float64, len(groups))
	age, survival := math.Inf(1), 1.0
	for g, curve := range groups {
		if curve == nil {
			next[g], due[g] = math.Inf(1), math.Inf(1)
			continue
		}
		walkers[g] = newWalker(curve)
		next[g] = walkers[g].nextAge()
		age = min(age, next[g])
		s.observed[g] += curve.root.failed
	}
	for step := 0; !math.IsInf(age, 1); step++ {
		if step%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		failed, total, following := 0.0, 0.0, math.Inf(1)
		for g := range due {
			if atMost(due[g], age) {
				w := &walkers[g]
				n, d := w.pass(age)
				s.setAtRisk(g, n)
				s.failing[g], failed = d, failed+d
				if atMost(next[g], age) {
					next[g], due[g] = w.nextAge(), age
				} else {
					due[g] = min(next[g], w.nextEntry(age))
				}
			}
			total += s.atRisk[g]
			if next[g] < following {
				following = next[g]
			}
		}
		if failed > 0 {
			s.addFailures(failed, total, test.weight(total, survival))
			survival *= max(0, 1-failed/total)
		}
		age = following
	}
	for g := range groups {
		s.setAtRisk(g, 0)
	}
	return nil
}

// addFailures adds one age.
func (s *logRankSums) addFailures(failed, total, weight float64) {
	hazard, spread := failed/total, 0.0
	if total > 1 {
		spread = weight * weight * failed * (total - failed) / (total * total * (total - 1))
	}
	expected, pending := s.expected[:len(s.atRisk)], s.pending[:len(s.atRisk)]
	for g, n := range s.atRisk {
		expected[g] += hazard * n
		pending[g] += spread
		s.excess[g] += weight * (s.failing[g] - hazard*n)
		s.failing[g] = 0
	}
	if failed < total && s.occupied > 1 {
		if s.compared += failed; total <= 1 {
			s.withoutVariance += failed
		}
	}
}

// setAtRisk first settles the group with each other one, back to the later of their last changes.
func (s *logRankSums) setAtRisk(g int, atRisk float64) {
	before, own := s.atRisk[g], s.pending[g]
	if atRisk == before {
		return
	}
	if before != 0 && own != 0 {
		row, pending := s.shared[g][:len(s.atRisk)], s.pending[:len(s.atRisk)]
		for h, n := range s.atRisk {
			row[h] += before * n * min(own, pending[h])
		}
	}
	if before == 0 {
		s.occupied++
	} else if atRisk == 0 {
		s.occupied--
	}
	s.atRisk[g], s.pending[g] = atRisk, 0
}

// covariance returns that of observed − expected in an upper triangle, and uses up the sums.
func (s *logRankSums) covariance() [][]float64 {
	matrix := s.shared
	for g := range matrix {
		matrix[g][g] = 0
	}
	for g, row := range matrix {
		for h := g + 1; h < len(row); h++ {
			both := row[h] + matrix[h][g]
			// Each row adds up to 0.
			row[h], row[g], matrix[h][h] = -both, row[g]+both, matrix[h][h]+both
		}
	}
	return matrix
}
