// Package edit holds a user's changes to the units, their history, and the units as those changes leave them.
package edit

import "slices"

// Edits is the net effect of a user's changes. The zero value changes nothing.
type Edits struct {
	toggled toggles
	// omitted holds rows in order.
	omitted []int
	added   []Addition
	// causes is in order of row.
	causes []causeEdit
}

// An Addition is some new units of one age and status.
type Addition struct {
	Count  int
	Age    float64
	Failed bool
	// Group indexes Snapshot.Groups.
	Group int
	// Cause matters to failed units of data with causes.
	Cause Outcome
}

// None reports whether the data is as it was read.
func (e Edits) None() bool { return e.toggled.count+len(e.omitted)+len(e.added)+len(e.causes) == 0 }

// Equal reports whether two sets of edits have the same effect.
func (e Edits) Equal(other Edits) bool {
	_, same := Differing(e, other, 0)
	return same
}

// Toggled reports whether a row's marker is flipped.
func (e Edits) Toggled(row int) bool { return e.toggled.has(row) }

// ToggledRows lists the rows whose marker is flipped.
func (e Edits) ToggledRows() []int { return e.toggled.rows() }

// Omitted counts the rows that are left out.
func (e Edits) Omitted() int { return len(e.omitted) }

// Added counts the added units.
func (e Edits) Added() int {
	n := 0
	for _, a := range e.added {
		n += a.Count
	}
	return n
}

// Count is the number of toggles, other changes of cause, omissions and additions in effect.
func (e Edits) Count() int {
	n := e.toggled.count + len(e.omitted) + len(e.added)
	for _, edit := range e.causes {
		if !e.Toggled(edit.row) {
			n++
		}
	}
	return n
}

// addition returns the edit that added the n-th of the added units.
func (e Edits) addition(n int) Addition {
	for _, a := range e.added {
		if n < a.Count {
			return a
		}
		n -= a.Count
	}
	return Addition{}
}

// An Action is a kind of change.
type Action int

// The actions.
const (
	Toggle Action = iota
	Omit
	Add
	Reset
	// ToggleMany is the action of [History.ToggleAll], which alone can make it.
	ToggleMany
	// GiveCause is the action of Snapshot.GiveCause, which alone can make it.
	GiveCause
)

// A Change is one step that can be undone.
type Change struct {
	Action Action
	// Row is the unit to toggle or to leave out.
	Row      int
	Addition Addition
	// Count is the number of units of a ToggleMany.
	Count int
}

func (e Edits) with(change Change) Edits {
	switch change.Action {
	case Toggle:
		e.toggled = e.toggled.flip(change.Row)
		e.causes = e.causesWithout([]int{change.Row})
	case Omit:
		if at, found := slices.BinarySearch(e.omitted, change.Row); !found {
			e.omitted = slices.Insert(slices.Clone(e.omitted), at, change.Row)
		}
	case Add:
		e.added = append(slices.Clip(e.added), change.Addition)
	case Reset:
		return Edits{}
	}
	return e
}

// SameUnits reports whether two sets of edits differ by toggles and causes alone.
func SameUnits(a, b Edits) bool {
	return slices.Equal(a.omitted, b.omitted) && slices.Equal(a.added, b.added)
}

// Differing lists the rows whose outcome differs between two sets of edits.
// It reports false if there are more than so many, or if the units differ too.
func Differing(a, b Edits, most int) (rows []int, few bool) {
	fewest := max(a.toggled.count-b.toggled.count, b.toggled.count-a.toggled.count)
	if fewest > most || !SameUnits(a, b) {
		return nil, false
	}
	rows = append(a.toggled.differing(b.toggled), recausedRows(a.causes, b.causes)...)
	return rows, len(rows) <= most
}
