package input

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model/input/internal/cell"
)

const (
	secondsPerDay = 86400
	// Databases write 9999-12-31, or some such date past the year 2900, for "not yet".
	neverAfter = 930 * 365.25 * secondsPerDay
)

// spans is what a part knows of its dates. Its ages are read day first, until
// the whole column has had its say.
type spans struct {
	monthFirst []float64
	// only holds, for each order, a date that no other order can read.
	only [2]witness
	// twoWays is a row whose age depends on the order; late an end after --as-of.
	twoWays, late witness
	// yearFirst is a date that could be YY-MM-DD, and yearLast one of that shape that cannot.
	yearFirst, yearLast witness
}

func (t *part) date(column int) (cell.Date, *problem) {
	value := t.cell(column)
	date := cell.ParseDate(value)
	switch other, shaped := cell.ShortYearFirst(value); {
	case !shaped:
	case t.options.DateOrder == "ymd":
		date = other
	case other.Valid():
		t.spans.yearFirst.record(t.line, value)
	default:
		t.spans.yearLast.record(t.line, value)
	}
	if !date.Valid() {
		if _, mark := cell.Number(value); mark != cell.NotNumber {
			return date, t.unusable(column, "is a number and not a date; format the column as dates, or for ages use --entry and --time")
		}
		return date, t.unusable(column, "is not a date; write it as YYYY-MM-DD")
	}
	order, given := givenOrder(t.options)
	if given && math.IsNaN(date[order]) || t.options.DateOrder == "ymd" && date[cell.DayFirst] != date[cell.MonthFirst] {
		return date, t.unusable(column, "is not a date in the order "+t.options.DateOrder)
	}
	for order := range date {
		if math.IsNaN(date[1-order]) {
			t.spans.only[order].record(t.line, value)
		}
	}
	return date, nil
}

func (t *part) readDates(u *unit) *problem {
	start, trouble := t.date(t.start)
	if trouble != nil {
		return trouble
	}
	end, trouble := t.date(t.end)
	if u.open = trouble != nil || end[cell.DayFirst] > neverAfter; u.open {
		if trouble != nil && trouble.invalid {
			return trouble
		}
		end = t.asOf
	} else if min(end[cell.DayFirst], end[cell.MonthFirst]) > t.asOf[cell.DayFirst]+secondsPerDay {
		t.spans.late.record(t.line, t.cell(t.end))
	}
	u.age.value = (end[cell.DayFirst] - start[cell.DayFirst]) / secondsPerDay
	u.monthFirst = (end[cell.MonthFirst] - start[cell.MonthFirst]) / secondsPerDay
	if math.Abs(u.age.value-u.monthFirst) > 0 {
		doubtful := t.start
		if start[cell.DayFirst] == start[cell.MonthFirst] {
			doubtful = t.end
		}
		t.spans.twoWays.record(t.line, t.cell(doubtful))
	}
	return nil
}

func (p *plan) settleDateOrder(parts []*part) error {
	var all spans
	for _, part := range parts {
		all.only[cell.DayFirst].merge(part.spans.only[cell.DayFirst])
		all.only[cell.MonthFirst].merge(part.spans.only[cell.MonthFirst])
		all.twoWays.merge(part.spans.twoWays)
		all.late.merge(part.spans.late)
		all.yearFirst.merge(part.spans.yearFirst)
		all.yearLast.merge(part.spans.yearLast)
	}
	order, given := givenOrder(p.options)
	switch dayFirst, monthFirst := all.only[cell.DayFirst], all.only[cell.MonthFirst]; {
	case given:
	case all.yearFirst.seen() && !all.yearLast.seen():
		return fmt.Errorf("dates such as %s could start or end with the year; give --date-order ymd, dmy or mdy", p.cite(all.yearFirst))
	case dayFirst.seen() && monthFirst.seen():
		return fmt.Errorf("the dates mix day first (%s) and month first (%s); write them all as YYYY-MM-DD", p.cite(dayFirst), p.cite(monthFirst))
	case dayFirst.seen():
		p.notef("read the dates day first, because of %s", p.cite(dayFirst))
	case monthFirst.seen():
		order = cell.MonthFirst
		p.notef("read the dates month first, because of %s", p.cite(monthFirst))
	case all.twoWays.seen():
		return fmt.Errorf("dates such as %s could be day first or month first; give --date-order dmy or --date-order mdy", p.cite(all.twoWays))
	}
	if all.late.seen() {
		p.notef("%s is after --as-of and is used as it stands", p.cite(all.late))
	}
	for _, part := range parts {
		if order == cell.MonthFirst {
			part.ages.values = part.spans.monthFirst
		}
		part.spans.monthFirst = nil
	}
	return nil
}
