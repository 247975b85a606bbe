package scan

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
)

// settleDurations gives all the durations among some columns of ages in one unit:
// that of a column's name, or else days, or hours where all are written as on a clock.
func (rows *Rows) settleDurations(columns [][]*Numbers) error {
	var seen [cell.StyleCount]bool
	named := 0.0
	for _, column := range columns {
		if named == 0 {
			named = column[0].Column.Name.TimeUnit()
		}
		for _, n := range column {
			for style, found := range n.durations {
				seen[style] = seen[style] || len(found) > 0
			}
		}
	}
	unit := named
	switch {
	case !slices.Contains(seen[:], true):
		return nil
	case unit == 0 && seen[cell.Worded]:
		unit = cell.Day
	case unit == 0:
		unit = cell.Hour
	}
	rows.DurationUnit = cell.UnitName(unit)
	divisors := [cell.StyleCount]float64{cell.Worded: unit, cell.Clock: unit, cell.ShortClock: unit}
	note := "durations are given in " + rows.DurationUnit
	if seen[cell.ShortClock] && unit <= cell.Minute {
		divisors[cell.ShortClock] *= cell.Minute
		note += "; a value such as 12:30 is read as minutes and seconds"
	} else if seen[cell.ShortClock] {
		note += "; a value such as 12:30 is read as hours and minutes"
	}
	rows.Note(note)
	for _, column := range columns {
		if bare := bareNumber(column); bare.seen() && named == 0 {
			return fmt.Errorf("%s has no unit, though other ages have; write the unit with every age, or put it in the column's name",
				rows.cite(bare))
		}
		for _, n := range column {
			for style, found := range n.durations {
				for _, row := range found {
					n.Values[row] /= divisors[style]
				}
			}
		}
	}
	return nil
}

func bareNumber(column []*Numbers) (first witness) {
	seen := marksSeen(column)
	for _, w := range seen[cell.NoMark:] {
		first.merge(w)
	}
	return first
}
