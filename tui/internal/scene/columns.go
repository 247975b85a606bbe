package scene

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
)

// conditionSeparator joins conditions that are typed in one line.
const conditionSeparator = " & "

// SplitConditions takes apart a typed line, and is nil for an empty one.
func SplitConditions(typed string) []string {
	if strings.TrimSpace(typed) == "" {
		return nil
	}
	return strings.Split(typed, conditionSeparator)
}

// JoinConditions writes conditions as they would be typed.
func JoinConditions(conditions []string) string {
	return display.Text(strings.Join(conditions, conditionSeparator))
}

// ColumnsIn lists the columns that some options name.
func ColumnsIn(o input.Options) []string {
	var columns []string
	for _, s := range input.Settings() {
		if s.Column && s.Get(o) != "" {
			columns = append(columns, strings.Split(s.Get(o), ",")...)
		}
	}
	return columns
}

// GroupColumns lists the source's columns that could name groups: all that the curve does not need.
func (s *Scene) GroupColumns() []string {
	reading := &s.Snapshot.Data.Reading
	ungrouped := reading.Options
	ungrouped.Group = ""
	inUse := ColumnsIn(ungrouped)
	isInUse := func(column string) bool { return slices.Contains(inUse, column) }
	return slices.DeleteFunc(slices.Clone(reading.Columns), isInUse)
}
