package scene

import (
	"slices"
	"sort"

	"github.com/kmscope/kmscope/model"
)

// list is the one owner of the order of the units. It keeps the last order while the next is computed,
// and remembers where the selected unit is, which would take a pass over all units to find.
type list struct {
	sorting
	position int
	// selectFirst waits for the next order.
	selectFirst bool
	// risks is set from one Refresh to the next by a view that lists by risk. It is nil in any other view.
	risks *Risks
}

// Risks are those of one model in a forecast. The forecast is nil while it is being computed.
type Risks struct {
	Forecast *model.CohortForecast
	// Model indexes its Predictions.
	Model int
}

// ByRisk is the order that a view asks for with ListByRisk. It is no order of the model's, so it lies outside them.
const ByRisk model.Order = -1

// ListByRisk sets the user's order aside until the next Refresh.
func (s *Scene) ListByRisk(risks Risks) { s.list.risks = &risks }

// ListOrder is the order in effect. Marked units stand first in any.
func (s *Scene) ListOrder() model.Order {
	if s.list.risks != nil {
		return ByRisk
	}
	return s.Order
}

// ListsByAge reports whether the list is in the estimate's own order.
func (s *Scene) ListsByAge() bool { return s.ListOrder() == model.ByAge && s.Marked == nil }

func (s *Scene) sortedUnits() []int32 {
	if s.list.units == nil || s.ListsByAge() || !s.list.cohort.SameUnits(s.Cohort()) {
		return nil
	}
	return s.list.units
}

// SortedBy is a row's risk, or what its toggle would add to chi-square, once the list is in that order.
func (s *Scene) SortedBy(row int) (figure float64, known bool) {
	if !s.Sorting.OK() || s.Sorting.Value.figures == nil {
		return 0, false
	}
	return s.Sorting.Value.figures[row], true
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

// SelectAge selects the first unit at an observed age.
func (s *Scene) SelectAge(age float64) {
	c := s.Cohort()
	rank := sort.Search(c.Len()-1, func(rank int) bool { return c.Unit(c.ByAge(rank)).Age >= age })
	s.Selected = c.Row(c.ByAge(rank))
}

// SortBy changes the order, and may select its first unit once that is known.
func (s *Scene) SortBy(order model.Order, selectFirst bool) {
	s.Order = order
	s.list.selectFirst = selectFirst && order != model.ByAge
}

// SelectFirst says whether to select the first unit of the next order, once that is known.
func (s *Scene) SelectFirst(wanted bool) { s.list.selectFirst = wanted }
