package scene

import "github.com/kmscope/kmscope/model"

// A Ranking is an order that a view gives the list, with a risk for each row.
type Ranking struct {
	Cohort *model.Cohort
	Units  []int32
	Risks  []float64
}

// Rank orders the list until the next Refresh.
func (s *Scene) Rank(r *Ranking) {
	if s.ranking = r; s.SelectRanked {
		s.SelectAt(0)
	}
	s.SelectRanked = false
}

// Ranking is nil while the list has the user's own order.
func (s *Scene) Ranking() *Ranking {
	if s.ranking == nil || s.ranking.Cohort != s.Cohort() {
		return nil
	}
	return s.ranking
}
