package scene

import (
	"slices"
	"sort"

	"github.com/kmscope/kmscope/model"
)

// A sorting is a cohort's units in some order other than by age.
type sorting struct {
	cohort *model.Cohort
	units  []int32
	// testEffects, by row, is set in the order by them.
	testEffects []float64
}

// list keeps the last order while the next is computed, and remembers where
// the selected unit is, which would take a pass over all units to find.
type list struct {
	sorting
	position int
}

// ListsByAge reports whether the list is in the estimate's own order.
func (s *Scene) ListsByAge() bool { return s.Order == model.ByAge && s.Marked == nil }

func (s *Scene) sortedUnits() []int32 {
	if r := s.Ranking(); r != nil {
		return r.Units
	}
	if s.list.units == nil || s.ListsByAge() || !s.list.cohort.SameUnits(s.Cohort()) {
		return nil
	}
	return s.list.units
}

// TestEffect is what toggling a row would add to chi-square. It is known only while the list is in that order.
func (s *Scene) TestEffect(row int) (effect float64, known bool) {
	if !s.Sorting.OK() || s.Sorting.Value.testEffects == nil {
		return 0, false
	}
	return s.Sorting.Value.testEffects[row], true
}

// UnitAt returns the index in Cohort of the unit at a position of the list.
func (s *Scene) UnitAt(position int) int {
	if units := s.sortedUnits(); units != nil {
		return int(units[position])
	}
	return s.Cohort().ByAge(position)
}

// Position is where the selected unit stands in the list.
func (s *Scene) Position() int {
	j, units := s.Index(), s.sortedUnits()
	if units == nil {
		return s.Cohort().Rank(j)
	}
	if s.list.position >= len(units) || int(units[s.list.position]) != j {
		s.list.position = slices.Index(units, int32(j))
	}
	return s.list.position
}

// SelectAt selects the unit at a position of the list, or at its nearer end.
func (s *Scene) SelectAt(position int) {
	s.list.position = max(0, min(position, s.Cohort().Len()-1))
	s.Selected = s.Cohort().Row(s.UnitAt(s.list.position))
}

// SelectAge selects the first or the last unit at the greatest observed age up to the given one. The list must be by age.
func (s *Scene) SelectAge(age float64, last bool) {
	c := s.Cohort()
	age = c.Age(max(0, c.AgesUpTo(age)-1))
	position := sort.Search(c.Len(), func(rank int) bool {
		own := c.Unit(c.ByAge(rank)).Age
		return own > age || own == age && !last
	})
	if last {
		position--
	}
	s.SelectAt(position)
}

// SortBy changes the order, and may select its first unit once that is known.
func (s *Scene) SortBy(order model.Order, selectFirst bool) {
	s.Order, s.selectFirst = order, selectFirst && order != model.ByAge
}
