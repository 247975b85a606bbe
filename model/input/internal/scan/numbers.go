package scan

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Numbers is one column of ages, counts or dates in a part.
type Numbers struct {
	Column *profile.Column
	// Values holds NaN where a cell is missing and -Inf where it is invalid. Dates are seconds since 1970.
	Values []float64
	// Marked lists the rows of a count that hold a mark such as NA, and are not just empty.
	Marked []int32

	role request.Setting
	// openEnds are dates that stand for no end.
	openEnds []float64
	// plus marks the ages written like 12+. It ends with the last of them.
	plus []bool
	// faults explains the first invalid cells.
	faults []fault

	// Whether 1.234 is more than a thousand depends on the whole column, so such rows are listed for later.
	witnesses [cell.MarkCount]witness
	doubtful  [cell.MarkCount][]int32
	// durations lists the rows that hold seconds, until their unit is settled.
	durations [cell.StyleCount][]int32
	// dayClockElsewhere says that a row which --where has dropped holds a duration such as 1-02:00:00.
	dayClockElsewhere bool
	dateEvidence
}

type fault struct {
	row int
	// cell is the text that could not be read, and why the end of the sentence that says so.
	cell, why string
}

// longestFault bounds what is kept of an unreadable cell. A message shows less.
const longestFault = 256

var invalid = math.Inf(-1)

func (n *Numbers) holdsDates() bool { return request.All[n.role].Holds == request.Dates }

// missingNumbers is a column like another, with no values yet.
func missingNumbers(like *Numbers, rows int) *Numbers {
	return &Numbers{Column: like.Column, role: like.role, Values: slices.Repeat([]float64{math.NaN()}, rows)}
}

// Has reports whether a row has a usable value.
func (n *Numbers) Has(row int) bool { return n.Values[row] > invalid }

// IsMissing tells a missing value from an invalid one.
func (n *Numbers) IsMissing(row int) bool { return math.IsNaN(n.Values[row]) }

// IsMarked reports whether a row is among the Marked.
func (n *Numbers) IsMarked(row int) bool {
	_, found := slices.BinarySearch(n.Marked, int32(row))
	return found
}

// Plus reports whether an age is written like 12+.
func (n *Numbers) Plus(row int) bool { return row < len(n.plus) && n.plus[row] }

// AnyPlus reports whether any is.
func (n *Numbers) AnyPlus() bool { return len(n.plus) > 0 }

func (n *Numbers) setPlus(row int) {
	n.plus = append(n.plus, make([]bool, max(0, row+1-len(n.plus)))...)
	n.plus[row] = true
}

// Problem says why a row has no usable value.
func (n *Numbers) Problem(row int) Problem {
	if n.IsMissing(row) {
		return Lack(n.Column)
	}
	f, found := n.faultIn(row)
	if !found {
		return Fault(n.Column, "its value cannot be read")
	}
	problem := Fault(n.Column, text.Quote(f.cell)+" "+f.why)
	if n.role == request.End && !strings.ContainsAny(f.cell, "0123456789,") && !coding.MentionsFailure(f.cell) {
		problem.openEnd = text.Clean(f.cell)
	}
	problem.ofSurvivor = problem.openEnd != "" || cell.StillRunning(f.cell) || coding.MentionsCensoring(f.cell)
	return problem
}

func (n *Numbers) faultIn(row int) (fault, bool) {
	at, found := slices.BinarySearchFunc(n.faults, row, func(f fault, row int) int { return f.row - row })
	if !found {
		return fault{}, false
	}
	return n.faults[at], true
}

// scanNumber appends a cell of the current line, and reports whether it is usable.
func (p *Part) scanNumber(n *Numbers, value []byte) bool {
	if n.Column.IsUnknown(value) {
		return n.addUnusable(nil, "")
	}
	if n.holdsDates() {
		return p.scanDate(n, value)
	}
	plus := false
	if n.role == request.Time && n.Column.Ranges {
		value, _ = cell.UpperEnd(value)
	}
	if n.role == request.Time {
		value, plus = cell.CutCensoringMark(value)
	}
	x, mark := cell.Number(value)
	style := cell.NotDuration
	if mark == cell.NotNumber && request.All[n.role].Holds == request.Ages {
		x, style = cell.Duration(value)
	}
	switch {
	case mark == cell.NotNumber && style == cell.NotDuration:
		return n.addUnusable(value, "is not a number")
	case x < 0:
		return n.addUnusable(value, "is negative")
	case p.Table.Grows && x > 0 && n.isUnlikeSample(mark):
		return n.addUnusable(value, "is not written as the other rows are")
	case x > math.MaxFloat64 && n.role == request.Upper:
		return n.addUnusable(nil, "")
	case x > math.MaxFloat64:
		return n.addUnusable(value, "is infinite")
	}
	row := len(n.Values)
	switch {
	case style != cell.NotDuration:
		n.durations[style] = append(n.durations[style], int32(row))
	case mark >= cell.MaybePoint && !n.witnesses[mark-cell.MaybePoint+cell.Point].seen():
		// Once the mark is known to be decimal, a value that uses it needs no second look.
		n.doubtful[mark] = append(n.doubtful[mark], int32(row))
	}
	if x > 0 {
		n.witnesses[mark].record(p.line, value)
	}
	if plus {
		n.setPlus(row)
	}
	n.Values = append(n.Values, x)
	return true
}

// isUnlikeSample is true of a number that would put its whole column in doubt, which one line of a log must not do.
func (n *Numbers) isUnlikeSample(mark cell.Mark) bool {
	isDuration := mark == cell.NotNumber
	otherKind := profile.Durations
	if isDuration {
		otherKind = profile.Numbers
	}
	isOtherKind := n.Column.Kind == otherKind && n.Column.Name.TimeUnit() == 0
	isOtherMark := !isDuration && mark == n.Column.RareMark
	return isOtherKind || isOtherMark
}

// addUnusable appends a cell that is missing, or else has the given fault. It returns false.
func (n *Numbers) addUnusable(value []byte, why string) bool {
	if cell.MissingNumber(value) {
		// A dash among counts means none.
		if request.All[n.role].Holds == request.Counts && len(bytes.Trim(value, "-–—.")) > 0 {
			n.Marked = append(n.Marked, int32(len(n.Values)))
		}
		n.Values = append(n.Values, math.NaN())
		return false
	}
	return n.addInvalid(value, why)
}

func (n *Numbers) addInvalid(value []byte, why string) bool {
	if len(n.faults) < MaxOmissions {
		n.faults = append(n.faults, fault{len(n.Values), string(value[:min(len(value), longestFault)]), why})
	}
	n.Values = append(n.Values, invalid)
	return false
}

// dropLast takes back an unusable cell.
func (n *Numbers) dropLast() {
	n.Values = n.Values[:len(n.Values)-1]
	if n.IsMarked(len(n.Values)) {
		n.Marked = n.Marked[:len(n.Marked)-1]
	}
	if last := len(n.faults) - 1; last >= 0 && n.faults[last].row == len(n.Values) {
		n.faults = n.faults[:last]
	}
}

// across returns one column of numbers from every part.
func (rows *Rows) across(index int) []*Numbers {
	column := make([]*Numbers, len(rows.Parts))
	for i, p := range rows.Parts {
		column[i] = p.numbers[index]
	}
	return column
}

func (rows *Rows) settleNumbers() error {
	var ages [][]*Numbers
	for index, n := range rows.Parts[0].numbers {
		holds := request.All[n.role].Holds
		if holds == request.Ages {
			ages = append(ages, rows.across(index))
		}
		if n.role == request.Time && n.Column.Ranges {
			rows.Notef("%s holds ranges, and each is taken at its upper end", n.Column.Label())
		}
		if err := rows.checkOddCodes(n); err != nil {
			return err
		}
		if holds == request.Dates {
			continue
		}
		if err := rows.settleMarks(rows.across(index)); err != nil {
			return err
		}
	}
	return rows.settleDurations(ages)
}

// checkOddCodes asks about an age such as 999 that has a label, and so may stand for no age at all.
func (rows *Rows) checkOddCodes(n *Numbers) error {
	codes := n.Column.OddCodes()
	if len(codes) == 0 || rows.FiltersOn(n.Column) {
		return nil
	}
	without := rows.Request()
	for _, code := range codes {
		without.Where = append(slices.Clip(without.Where), n.Column.Reference+"!="+code)
	}
	cause := fmt.Sprintf("%s in %s is labelled %s, so it may stand for no value",
		codes[0], n.Column.Label(), text.Quote(n.Column.Labels[codes[0]]))
	cure := "leave such rows out with " + display.Command([]string{"--where", without.Where[len(rows.Given.Where)]})
	if rows.Given.Has(n.role) && !rows.OnTrial {
		rows.Warnf("%s; %s", cause, cure)
		return nil
	}
	return &request.Doubt{
		Cause: cause, Cure: cure + ", or keep them with " + n.role.Flag() + " " + n.Column.Quoted(),
		About: request.AboutWhere, Answers: []request.Answer{{Request: without, Meaning: "without " + text.List(codes)}},
	}
}
