package scan

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Databases write 9999-12-31, or some such date past the year 2900, for "not yet".
// Go and .NET write 0001-01-01.
const (
	neverAfter  = 930 * cell.Year
	neverBefore = -1968 * cell.Year
)

// dateEvidence is what a column shows of its order. Its dates are read day
// first, until all the columns have had their say.
type dateEvidence struct {
	// monthFirst holds the rows whose date differs in that order.
	monthFirst []otherDate
	// only holds, for each order, a date that no other order can read, and twoWays one that both can.
	only    [2]witness
	twoWays witness
	// yearFirst is a date that could be YY-MM-DD, and yearLast one of that shape that cannot.
	yearFirst, yearLast witness
}

// merge takes in the witnesses of other rows.
func (e *dateEvidence) merge(other dateEvidence) {
	e.only[cell.DayFirst].merge(other.only[cell.DayFirst])
	e.only[cell.MonthFirst].merge(other.only[cell.MonthFirst])
	e.twoWays.merge(other.twoWays)
	e.yearFirst.merge(other.yearFirst)
	e.yearLast.merge(other.yearLast)
}

type otherDate struct {
	row     int
	seconds float64
}

// findDateTick tells by their size what dates written as numbers count: nanoseconds
// to seconds since 1970, or days since an origin that each program has its own of.
func (rows *Rows) findDateTick() {
	largest, anyDates := math.Inf(-1), false
	for _, c := range rows.DateColumns() {
		if c.HoldsDates() {
			anyDates = true
		} else if c.Kind == profile.Numbers {
			largest = max(largest, c.Max, -c.Min)
		}
	}
	for tick := 1.0; largest*tick >= profile.LeastEpochSeconds && tick >= 1e-10; tick /= 1000 {
		rows.dateTick = tick
	}
	switch {
	case rows.dateTick != 0 || largest < 0:
	case rows.hasSerialDates(anyDates):
		rows.dateTick = cell.Day
		rows.dateOrigin = spreadsheetOrigin
	case !anyDates:
		rows.dateTick = cell.Day
		rows.DayNumbers = true
	}
}

// spreadsheetOrigin is day 0 of Excel and LibreOffice, 1899-12-30, in seconds since 1970.
const spreadsheetOrigin = -25569 * cell.Day

// hasSerialDates wants more than the size of the numbers, which could as well be readings of an odometer.
func (rows *Rows) hasSerialDates(anyDates bool) bool {
	columns := rows.DateColumns()
	numbered := profile.Keep(columns, func(c *profile.Column) bool {
		return c.Kind == profile.Numbers && !c.HoldsDates()
	})
	if !slices.ContainsFunc(numbered, (*profile.Column).HoldsSerialDates) {
		return false
	}
	isNamed := func(c *profile.Column) bool { return c.Name.MentionsDate() }
	// A plain number cannot end a unit that still runs.
	hasOpenEnds := len(rows.Columns(request.End)) == 1 && rows.Column(request.End).Gaps() > 0
	return anyDates || hasOpenEnds || !math.IsNaN(rows.Until) || slices.ContainsFunc(numbered, isNamed)
}

func (p *Part) scanDate(n *Numbers, value []byte) bool {
	if len(value) == 0 {
		return n.addUnusable(nil, "")
	}
	date := p.parseDate(n, value)
	order, given := p.DateOrder()
	switch {
	case !date.Valid() && n.role == request.End && p.isOpenEnd(value):
		return n.addUnusable(nil, "")
	case n.role == request.Start && string(value) == "None":
		// So Slurm writes the start of a job that was cancelled in the queue.
		return n.addUnusable(nil, "")
	case !date.Valid() && n.role == request.End && saysUnknown(value) && len(p.Columns(request.End)) == 1:
		return n.addInvalid(value, "does not say whether the unit still runs")
	case !date.Valid():
		if _, mark := cell.Number(value); mark != cell.NotNumber {
			return n.addUnusable(value, "is a number and not a date; format the column as dates, or for ages use --entry and --time")
		}
		return n.addUnusable(value, "is not a date; write it as YYYY-MM-DD")
	case date[cell.DayFirst] == date[cell.MonthFirst]:
	case given && (math.IsNaN(date[order]) || p.Given.Values[request.DateOrder] == "ymd"):
		return n.addUnusable(value, "is not a date in the order "+p.Given.Values[request.DateOrder])
	case given:
	case p.Table.Grows && n.Column.StartsWithYears():
		return n.addUnusable(value, "is not written as the other rows are")
	case math.IsNaN(date[cell.MonthFirst]):
		n.only[cell.DayFirst].record(p.line, value)
	case math.IsNaN(date[cell.DayFirst]):
		n.only[cell.MonthFirst].record(p.line, value)
		order = cell.MonthFirst
	default:
		n.twoWays.record(p.line, value)
		n.monthFirst = append(n.monthFirst, otherDate{len(n.Values), date[cell.MonthFirst]})
	}
	n.addDate(date[order])
	return true
}

func saysUnknown(value []byte) bool {
	return string(value) == "?" || bytes.EqualFold(value, []byte("unknown"))
}

func (rows *Rows) isOpenEnd(value []byte) bool {
	word := text.Clean(string(value))
	isWord := func(given string) bool { return strings.EqualFold(text.Clean(given), word) }
	return cell.StillRunning(word) || slices.ContainsFunc(strings.Split(rows.Given.Values[request.OpenEnd], ","), isWord)
}

func (n *Numbers) addDate(seconds float64) {
	if n.isNever(seconds) {
		seconds = math.NaN()
	}
	n.Values = append(n.Values, seconds)
}

// isNever is true of a date that stands for none.
func (n *Numbers) isNever(seconds float64) bool {
	isOpenEnd := n.role == request.End && (seconds > neverAfter || slices.Contains(n.openEnds, seconds))
	return isOpenEnd || seconds < neverBefore
}

func (rows *Rows) openEndDates() []float64 {
	var dates []float64
	for value := range strings.SplitSeq(rows.Given.Values[request.OpenEnd], ",") {
		date := cell.ParseDate([]byte(value))
		if date[cell.DayFirst] == date[cell.MonthFirst] {
			dates = append(dates, date[cell.DayFirst])
		}
	}
	return dates
}

func (p *Part) parseDate(n *Numbers, value []byte) cell.Date {
	if p.dateTick != 0 && !n.Column.HoldsDates() {
		if x, mark := cell.Number(value); mark != cell.NotNumber && !math.IsInf(x, 0) {
			seconds := x*p.dateTick + p.dateOrigin
			if p.dateTick < 1 {
				// A thousandth has no exact binary form, so dividing keeps whole seconds whole.
				seconds = x / math.Round(1/p.dateTick)
			}
			return cell.Date{seconds, seconds}
		}
	}
	switch other, shaped := cell.ShortYearFirst(value); {
	case !shaped:
	case p.Given.Values[request.DateOrder] == "ymd":
		return other
	case other.Valid():
		n.yearFirst.record(p.line, value)
	default:
		n.yearLast.record(p.line, value)
	}
	return cell.ParseDate(value)
}

func (rows *Rows) settleDates() error {
	if rows.DayNumbers && !math.IsNaN(rows.Until) && rows.Given.Present() != request.Latest {
		start := rows.DateColumns()[0]
		return fmt.Errorf("%s holds numbers such as %s, which no date can be compared with; format the column as dates",
			start.Label(), append(start.Values, "1")[0])
	}
	switch {
	case rows.DayNumbers:
		rows.Note("the start and the end are numbers and not dates, so the age is their difference")
	case rows.dateOrigin != 0:
		rows.Note("dates written as numbers are read as a spreadsheet's, in which 45292 is 2024-01-01")
	case rows.dateTick != 0:
		rows.Note("dates written as numbers count from 1970")
	}
	var all dateEvidence
	for _, p := range rows.Parts {
		for _, n := range p.numbers {
			all.merge(n.dateEvidence)
		}
	}
	order, err := rows.dateOrder(all)
	for _, p := range rows.Parts {
		for _, n := range p.numbers {
			if order == cell.MonthFirst {
				n.takeMonthFirst()
			}
			n.monthFirst = nil
		}
	}
	rows.order = order
	if given, isGiven := rows.DateOrder(); isGiven {
		rows.order = given
	}
	return err
}

func (n *Numbers) takeMonthFirst() {
	for _, other := range n.monthFirst {
		if !n.IsMissing(other.row) {
			n.Values[other.row] = other.seconds
		}
	}
}

func (rows *Rows) dateOrder(all dateEvidence) (cell.Order, error) {
	orders := []request.Answer{
		rows.Answer(request.DateOrder, "ymd", "dates year first"),
		rows.Answer(request.DateOrder, "dmy", "dates day first"),
		rows.Answer(request.DateOrder, "mdy", "dates month first"),
	}
	switch dayFirst, monthFirst := all.only[cell.DayFirst], all.only[cell.MonthFirst]; {
	case rows.Given.Has(request.DateOrder):
	case all.yearFirst.seen() && !all.yearLast.seen():
		return 0, &request.Doubt{
			Cause: fmt.Sprintf("dates such as %s could start or end with the year", rows.cite(all.yearFirst)),
			Cure:  "give --date-order ymd, dmy or mdy", About: request.DateOrder, Answers: orders,
		}
	case dayFirst.seen() && monthFirst.seen():
		return 0, fmt.Errorf("the dates mix day first (%s) and month first (%s); write them all as YYYY-MM-DD",
			rows.cite(dayFirst), rows.cite(monthFirst))
	case dayFirst.seen():
		rows.Notef("read the dates day first, because of %s", rows.cite(dayFirst))
	case monthFirst.seen():
		rows.Notef("read the dates month first, because of %s", rows.cite(monthFirst))
		return cell.MonthFirst, nil
	case all.twoWays.seen():
		return 0, &request.Doubt{
			Cause: fmt.Sprintf("dates such as %s could be day first or month first", rows.cite(all.twoWays)),
			Cure:  "give --date-order dmy or --date-order mdy", About: request.DateOrder, Answers: orders[1:],
		}
	}
	return cell.DayFirst, nil
}
