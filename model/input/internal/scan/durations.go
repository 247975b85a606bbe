package scan

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/profile"
)

// settleDurations gives all the durations among some columns of ages in one unit:
// that of a column's name, or else days, or hours where all are written as on a clock.
func (rows *Rows) settleDurations(columns [][]*Numbers) error {
	var seen [cell.StyleCount]bool
	named := 0.0
	dayClockElsewhere := false
	for _, column := range columns {
		named = cmp.Or(named, column[0].Column.Name.TimeUnit())
		for _, n := range column {
			dayClockElsewhere = dayClockElsewhere || n.dayClockElsewhere
			for style, found := range n.durations {
				seen[style] = seen[style] || len(found) > 0
			}
		}
	}
	unit := named
	switch {
	case !slices.Contains(seen[:], true):
		return nil
	case unit == 0 && (seen[cell.Worded] || seen[cell.LoneM]):
		unit = cell.Day
	case unit == 0:
		unit = cell.Hour
	}
	rows.DurationUnit = cell.UnitName(unit)
	var divisors [cell.StyleCount]float64
	for style := range divisors {
		divisors[style] = unit
	}
	if seen[cell.ShortClock] && (unit <= cell.Minute || seen[cell.DayClock] || dayClockElsewhere) {
		divisors[cell.ShortClock] *= cell.Minute
		rows.Note("a duration such as 12:30 is read as minutes and seconds")
	} else if seen[cell.ShortClock] {
		rows.Note("a duration such as 12:30 is read as hours and minutes")
	}
	for _, column := range columns {
		if err := cmp.Or(rows.checkBareNumbers(column, named), rows.checkLoneM(column, named)); err != nil {
			return err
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

// passOverDurations looks at a row that --where drops, so that a condition cannot change what 12:30 means.
func (p *Part) passOverDurations() {
	for _, n := range p.numbers {
		value := p.cell(n.Column)
		if n.Column.Kind == profile.Durations && !n.dayClockElsewhere && bytes.IndexByte(value, '-') > 0 {
			_, style := cell.Duration(value)
			n.dayClockElsewhere = style == cell.DayClock
		}
	}
}

// checkBareNumbers wants a unit for each age. named is that of the column's name, or 0.
func (rows *Rows) checkBareNumbers(column []*Numbers, named float64) error {
	var bare witness
	seen := marksSeen(column)
	for _, w := range seen[cell.NoMark:] {
		bare.merge(w)
	}
	if !bare.seen() || named != 0 {
		return nil
	}
	return fmt.Errorf("%s has no unit, though other ages have; "+
		"write the unit with every age, or put it in the column's name", rows.cite(bare))
}

// checkLoneM lets 6m be minutes, unless the column speaks of weeks or more.
func (rows *Rows) checkLoneM(column []*Numbers, named float64) error {
	anyLone := false
	anyShort := named > 0 && named <= cell.Hour
	anyLong := named >= cell.Week
	for _, n := range column {
		anyLone = anyLone || len(n.durations[cell.LoneM]) > 0
		for _, row := range n.durations[cell.Worded] {
			anyShort = anyShort || n.Values[row] < cell.Day
			anyLong = anyLong || n.Values[row] >= cell.Week
		}
	}
	label := column[0].Column.Label()
	switch {
	case !anyLone, anyShort && named < cell.Week:
	case anyLong:
		return fmt.Errorf("in %s, an age such as 6m could be minutes or months; write 6min or 6mo", label)
	default:
		rows.Warnf("in %s, an age such as 6m is read as minutes; for months, write 6mo", label)
	}
	return nil
}
