package edit

import (
	"errors"
	"slices"

	"github.com/kmscope/kmscope/model/input"
)

// An Outcome is how a unit's observation ended. Each way of failing has its own value, from Failed on.
type Outcome int

// The outcomes of data with one way of failing.
const (
	Censored Outcome = iota
	Failed
)

// ErrNoCause is the error of failing a censored unit where there are several causes, and none is chosen.
var ErrNoCause = errors.New("a censored unit can fail from several causes; choose one with --only-cause")

// A causeEdit gives a row the cause from which it fails, in place of the one that it was read with.
type causeEdit struct {
	row   int
	cause Outcome
}

func (e Edits) findCause(row int) (at int, found bool) {
	return slices.BinarySearchFunc(e.causes, row, func(edit causeEdit, row int) int { return edit.row - row })
}

// causesWithout returns a new list, without some ascending rows.
func (e Edits) causesWithout(rows []int) []causeEdit {
	return slices.DeleteFunc(slices.Clone(e.causes), func(edit causeEdit) bool { return contains(rows, edit.row) })
}

// CauseName is empty for a censored unit, and for data without causes.
func (u Units) CauseName(cause Outcome) string {
	if cause == Censored || u.Data.Cause == nil {
		return ""
	}
	return u.Data.CauseNames[cause-Failed]
}

// CauseCell is the CauseName of a row.
func (u Units) CauseCell(row int) string {
	if u.Data.Cause == nil {
		return ""
	}
	return u.CauseName(u.Outcome(row))
}

func (u Units) outcomeAsRead(row int) Outcome {
	if !u.IsAdded(row) {
		return Outcome(u.Data.Cause[row])
	}
	if added := u.addition(row); added.Failed {
		return max(Failed, added.Cause)
	}
	return Censored
}

// Outcome is for data with causes. A row that was toggled to failed without one has the first.
func (u Units) Outcome(row int) Outcome {
	if at, found := u.Edits.findCause(row); found {
		return u.Edits.causes[at].cause
	}
	read := u.outcomeAsRead(row)
	switch {
	case !u.Edits.Toggled(row):
		return read
	case read == Censored:
		return Failed
	}
	return Censored
}

// ToggleRows toggles those of some ascending rows that are present, as one change. With causes, a unit that
// was read as failed gets its own back, and any other the one given.
func ToggleRows(data *input.Data, history History, rows []int, cause Outcome) (History, error) {
	before := Units{data, history.Edits()}
	rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return !before.Has(row) })
	var next History
	if len(rows) == 1 {
		next = history.Do(Change{Action: Toggle, Row: rows[0]})
	} else {
		next = history.ToggleAll(rows)
	}
	if data.Cause == nil || len(rows) == 0 {
		return next, nil
	}
	if len(data.CauseNames) == 1 {
		cause = Failed
	}
	// The step is new, and so is its list of causes, which no longer has these rows.
	edits := &next.done.edits
	for _, row := range rows {
		if !edits.Toggled(row) || before.outcomeAsRead(row) != Censored {
			continue
		}
		if cause == Censored {
			return history, ErrNoCause
		}
		edits.causes = append(edits.causes, causeEdit{row, cause})
	}
	slices.SortFunc(edits.causes, func(a, b causeEdit) int { return a.row - b.row })
	return next, nil
}

// FailFrom is the change by which a row fails from a cause, whatever became of it before.
func FailFrom(data *input.Data, history History, row int, cause Outcome) History {
	edits := history.Edits()
	units := Units{data, edits}
	if !units.Has(row) {
		return history
	}
	read := units.outcomeAsRead(row)
	if edits.Toggled(row) != (read == Censored) {
		edits.toggled = edits.toggled.flip(row)
	}
	edits.causes = edits.causesWithout([]int{row})
	if cause != read {
		at, _ := edits.findCause(row)
		edits.causes = slices.Insert(edits.causes, at, causeEdit{row, cause})
	}
	return History{done: &step{Change{Action: GiveCause, Row: row}, edits, history.done}}
}

// Recaused counts the rows that were given a cause which toggling them under a chosen one would not give.
func (u Units) Recaused(chosen Outcome) int {
	n := 0
	for _, e := range u.Edits.causes {
		if !u.Edits.Toggled(e.row) || e.cause != chosen && len(u.Data.CauseNames) > 1 {
			n++
		}
	}
	return n
}

// recausedRows lists the rows whose cause is edited in just one of two sets of edits, or differently in each.
func recausedRows(a, b []causeEdit) []int {
	var rows []int
	for len(a) > 0 || len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].row < b[0].row:
			rows, a = append(rows, a[0].row), a[1:]
		case len(a) == 0 || b[0].row < a[0].row:
			rows, b = append(rows, b[0].row), b[1:]
		default:
			if a[0] != b[0] {
				rows = append(rows, a[0].row)
			}
			a, b = a[1:], b[1:]
		}
	}
	return rows
}
