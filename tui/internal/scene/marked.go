package scene

import (
	"slices"

	"github.com/kmscope/kmscope/model"
)

// Marked are units that were selected together by a condition. They stand first in the list.
type Marked struct {
	// Conditions is nil for units that were found another way, which Label then names.
	Conditions []string
	Label      string
	// Rows ascend.
	Rows []int
}

// Has is false for every row of a nil Marked.
func (m *Marked) Has(row int) bool {
	if m == nil {
		return false
	}
	_, found := slices.BinarySearch(m.Rows, row)
	return found
}

// Mark selects units together, or none, and goes to the first of them.
func (s *Scene) Mark(m *Marked) {
	s.Marked = m
	s.list.selectFirst = m != nil
}

// among returns those that a cohort still has, or nil for none.
func (m *Marked) among(c *model.Cohort) *Marked {
	if m == nil {
		return nil
	}
	rows := slices.DeleteFunc(slices.Clone(m.Rows), func(row int) bool {
		_, present := c.Index(row)
		return !present
	})
	switch len(rows) {
	case 0:
		return nil
	case len(m.Rows):
		return m
	}
	// What was said of them all no longer holds.
	return &Marked{Label: plainLabel, Rows: rows}
}

const plainLabel = "selected"

// withoutClaim is for a new snapshot, in which units that tipped a test need not do so. A condition still holds.
func (m *Marked) withoutClaim() *Marked {
	if m == nil || m.Conditions != nil || m.Label == plainLabel {
		return m
	}
	return &Marked{Label: plainLabel, Rows: m.Rows}
}

// first moves the marked units to the front of an order, which is nil for that by age.
func (m *Marked) first(c *model.Cohort, order []int32) []int32 {
	if m == nil {
		return order
	}
	isMarked := make([]bool, c.Len())
	for _, row := range m.Rows {
		if j, present := c.Index(row); present {
			isMarked[j] = true
		}
	}
	units := make([]int32, 0, c.Len())
	for _, wanted := range []bool{true, false} {
		for position := range c.Len() {
			j := int32(c.ByAge(position))
			if order != nil {
				j = order[position]
			}
			if isMarked[j] == wanted {
				units = append(units, j)
			}
		}
	}
	return units
}
