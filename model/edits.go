package model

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
	return e.toggled.count == other.toggled.count && len(e.toggled.differing(other.toggled)) == 0 &&
		slices.Equal(e.omitted, other.omitted) && slices.Equal(e.added, other.added) && slices.Equal(e.causes, other.causes)
}

// Toggled reports whether a row's marker is flipped.
func (e Edits) Toggled(row int) bool { return e.toggled.has(row) }

func (e Edits) omits(row int) bool { return contains(e.omitted, row) }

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
		if n -= a.Count; n < 0 {
			return a
		}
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
	// GiveCause is the action of [Snapshot.GiveCause], which alone can make it.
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
		e.causes = slices.DeleteFunc(slices.Clone(e.causes), func(edit causeEdit) bool { return edit.row == change.Row })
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

// A History is a log of changes with a place in it. Its methods return a new
// History, so one can be kept until a slow change is known to have worked.
type History struct{ done, undone *step }

type step struct {
	change Change
	// edits is the state after the change.
	edits Edits
	below *step
}

// Edits returns the state at the history's place.
func (h History) Edits() Edits {
	if h.done == nil {
		return Edits{}
	}
	return h.done.edits
}

// Do adds a change, and forgets what could have been redone.
func (h History) Do(change Change) History {
	return History{done: &step{change, h.Edits().with(change), h.done}}
}

// ToggleAll toggles some rows as one change. A row counts once, and no rows are no change.
func (h History) ToggleAll(rows []int) History {
	if len(rows) == 0 {
		return h
	}
	rows = slices.Clone(rows)
	slices.Sort(rows)
	rows = slices.Compact(rows)
	edits := h.Edits()
	edits.toggled = edits.toggled.flipAll(rows)
	edits.causes = slices.DeleteFunc(slices.Clone(edits.causes), func(edit causeEdit) bool { return contains(rows, edit.row) })
	return History{done: &step{Change{Action: ToggleMany, Count: len(rows)}, edits, h.done}}
}

// Undo steps back over a change, if there is one.
func (h History) Undo() (next History, undone Change, ok bool) {
	if h.done == nil {
		return h, Change{}, false
	}
	return History{done: h.done.below, undone: &step{h.done.change, h.done.edits, h.undone}}, h.done.change, true
}

// Redo repeats the change last undone, if there is one.
func (h History) Redo() (next History, redone Change, ok bool) {
	if h.undone == nil {
		return h, Change{}, false
	}
	return History{done: &step{h.undone.change, h.undone.edits, h.done}, undone: h.undone.below}, h.undone.change, true
}

// WithoutAdditions forgets the steps that lead to added units, and reports whether
// there were any. Those units belong to groups that a new grouping does not have.
func (h History) WithoutAdditions() (next History, forgot bool) {
	done, forgotDone := h.done.above(func(s *step) bool { return s.below != nil && s.below.edits.Added() > 0 })
	undone, forgotUndone := h.undone.above(func(s *step) bool { return s.edits.Added() > 0 })
	return History{done, undone}, forgotDone || forgotUndone
}

// above copies the steps down to the first that ends the list.
func (s *step) above(ends func(*step) bool) (top *step, cut bool) {
	link := &top
	for ; s != nil && !ends(s); s = s.below {
		*link = &step{change: s.change, edits: s.edits}
		link = &(*link).below
	}
	return top, s != nil
}
