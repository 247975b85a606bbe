package guess

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// withUnions adds the readings of a column that marks the status's failures and those of other columns, as
// "left" may mark the dead and the retired. The status may then be one cause among several.
func withUnions(c Candidate) []Candidate {
	const leastRows = 8
	all := []Candidate{c}
	status := c.Column(request.Event)
	if status == nil || !isFlags(status) || c.Table.Rows < leastRows || c.Given.Has(request.Cause, request.EventValue) {
		return all
	}
	flags := c.Free(isFlags)
	for _, union := range flags {
		parts := partsOf(union, status, flags)
		if parts == nil {
			continue
		}
		doubt := fmt.Sprintf("%s marks the units of %s together, so either may be the status",
			union.Label(), profile.Labels(parts))
		whole := c.With(request.Event, union).AtMost(Plausible, request.Event, doubt)
		all = append(all, whole.Costing(-3), whole.With(request.Cause, parts...).Costing(-2.5))
	}
	return all
}

func isFlags(c *profile.Column) bool { return len(c.Values) == 2 && c.All(coding.IsFlag) }

// marks lists whether each row of the sample is set.
func marks(c *profile.Column) []bool {
	isSet := map[string]bool{}
	for _, value := range c.Values {
		isSet[value] = coding.IsTrue(value)
	}
	set := make([]bool, len(c.Cells))
	for row, value := range c.Cells {
		set[row] = isSet[value]
	}
	return set
}

// partsOf finds the status and other columns that share a union's rows out between them. It is nil if there are none.
func partsOf(union, status *profile.Column, flags []*profile.Column) []*profile.Column {
	open := marks(union)
	if !takeOut(open, status) {
		return nil
	}
	parts := []*profile.Column{status}
	for _, other := range flags {
		if other != union && takeOut(open, other) {
			parts = append(parts, other)
		}
	}
	if len(parts) < 2 || slices.Contains(open, true) {
		return nil
	}
	return parts
}

// takeOut clears a column's rows, if all of them are still open.
func takeOut(open []bool, part *profile.Column) bool {
	set := marks(part)
	for row := range set {
		if set[row] && !open[row] {
			return false
		}
	}
	for row := range set {
		open[row] = open[row] && !set[row]
	}
	return true
}
