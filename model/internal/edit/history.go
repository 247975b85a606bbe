package edit

import "slices"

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
	edits.causes = edits.causesWithout(rows)
	return History{done: &step{Change{Action: ToggleMany, Count: len(rows)}, edits, h.done}}
}

// Undo steps back over a change, if there is one.
func (h History) Undo() (next History, undone Change, ok bool) {
	if h.done == nil {
		return h, Change{}, false
	}
	next = History{done: h.done.below, undone: &step{h.done.change, h.done.edits, h.undone}}
	return next, h.done.change, true
}

// Redo repeats the change last undone, if there is one.
func (h History) Redo() (next History, redone Change, ok bool) {
	if h.undone == nil {
		return h, Change{}, false
	}
	next = History{done: &step{h.undone.change, h.undone.edits, h.done}, undone: h.undone.below}
	return next, h.undone.change, true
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

// ConvertAges returns a history with other ages for its added units.
func ConvertAges(h History, convert func(float64) float64) History {
	return History{done: h.done.converted(convert), undone: h.undone.converted(convert)}
}

func (s *step) converted(convert func(float64) float64) *step {
	top, _ := s.above(func(*step) bool { return false })
	for s := top; s != nil; s = s.below {
		s.change.Addition.Age = convert(s.change.Addition.Age)
		s.edits.added = slices.Clone(s.edits.added)
		for i, a := range s.edits.added {
			s.edits.added[i].Age = convert(a.Age)
		}
	}
	return top
}
