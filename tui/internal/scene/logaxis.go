package scene

import (
	"cmp"
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
)

// logAxis has a margin at both ends, since it cannot start where the curve does.
// If some units have the age 0, that margin is wider, and its left end stands for 0.
func (s *Scene) logAxis() chart.Range {
	const roomForZero = 0.17
	all := s.Snapshot.All
	original := s.Snapshot.Original.All
	end := cmp.Or(s.end(), 1)
	first := min(firstAboveZero(all), firstAboveZero(original), end)
	// Ages that lie close together still get the room of a factor of e.
	span := max(1, math.Log(end)-math.Log(first))
	before := func(share float64) float64 { return max(first/math.Exp(share*span), math.SmallestNonzeroFloat64) }
	axis := chart.Range{Log: true, To: min(end*math.Exp(MarginShare*span), math.MaxFloat64)}
	switch {
	case all.Age(0) == 0, original.Age(0) == 0:
		axis.Floor = before(roomForZero)
	case s.Full().From > 0:
		axis.From = s.start
	default:
		axis.From = before(MarginShare)
	}
	return axis
}

// firstAboveZero is infinite where no age is.
func firstAboveZero(c *model.Cohort) float64 {
	i := c.AgesUpTo(0)
	if i == c.NumAges() {
		return math.Inf(1)
	}
	return c.Age(i)
}
