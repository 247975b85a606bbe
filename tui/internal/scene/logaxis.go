package scene

import (
	"cmp"
	"math"
	"sort"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
)

// logAxis has a margin at both ends, since it cannot start where the curve does.
// For jobs, or if some units have the age 0, that margin is wider, and its left end stands for 0.
func (s *Scene) logAxis() chart.Range {
	const roomForZero = 0.17
	all := s.Snapshot.All
	original := s.Snapshot.Original.All
	end := cmp.Or(s.end(), 1)
	first := min(firstToShow(all), firstToShow(original), end)
	// Ages that lie close together still get the room of a factor of e.
	span := max(1, math.Log(end)-math.Log(first))
	before := func(share float64) float64 { return max(first/math.Exp(share*span), math.SmallestNonzeroFloat64) }
	axis := chart.Range{Log: true, To: min(end*math.Exp(MarginShare*span), math.MaxFloat64)}
	switch {
	case all.Age(0) == 0, original.Age(0) == 0:
		axis.Floor = before(roomForZero)
	case s.Full().From > 0:
		axis.From = s.start
	case all.Vocabulary().Ending:
		axis.Floor = before(roomForZero)
	default:
		axis.From = before(MarginShare)
	}
	return axis
}

// firstToShow is the least age above 0, or infinite where none is. For jobs it is that of the first ending:
// one that has only just started would add empty decades, and move the axis with each line of a followed log.
func firstToShow(c *model.Cohort) float64 {
	first := c.AgesUpTo(0)
	if first == c.NumAges() {
		return math.Inf(1)
	}
	if !c.Vocabulary().Ending {
		return c.Age(first)
	}
	atZero := c.At(0).CDF
	firstEnding := sort.Search(c.NumAges(), func(i int) bool { return c.At(c.Age(i)).CDF > atZero })
	if firstEnding == c.NumAges() {
		return c.Age(first)
	}
	return c.Age(firstEnding)
}
