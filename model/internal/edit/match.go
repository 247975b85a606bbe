package edit

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input"
)

// A Match says what has become of the units of one reading in a later reading of the same source.
type Match struct {
	before, after *input.Data
	rows          []int32
}

// NewMatch takes a pass over the units of both.
func NewMatch(before, after *input.Data) Match {
	return Match{before, after, after.Counterparts(before)}
}

// Row returns a unit's later row, unless it is gone. Added units follow the rows of the data, as ever.
func (m Match) Row(row int) (later int, found bool) {
	if row >= m.before.Len() {
		return m.after.Len() + row - m.before.Len(), true
	}
	return int(m.rows[row]), m.rows[row] != input.Gone
}

// Rows is Row for several. It leaves out those that are gone, and sorts the rest.
func (m Match) Rows(rows []int) []int { return laterRows(rows, m.Row) }

func laterRows(rows []int, laterRow func(int) (int, bool)) []int {
	var all []int
	for _, row := range rows {
		if later, found := laterRow(row); found {
			all = append(all, later)
		}
	}
	slices.Sort(all)
	return all
}

// isOvertaken is true of a unit whose fate is no longer the one that was toggled. A censored one may have aged.
func (m Match) isOvertaken(row, later int) bool {
	before := Units{Data: m.before}
	after := Units{Data: m.after}
	was := before.asRead(row)
	is := after.asRead(later)
	if !was.Failed || !is.Failed {
		return was.Failed != is.Failed
	}
	const tied = 1e-10
	return math.Abs(is.Age-was.Age) > tied*was.Age || before.CauseCell(row) != after.CauseCell(later)
}

// History takes edits along to the later units, with all that can be undone and redone.
// Those of units that are gone are dropped, as are toggles of units whose fate has changed since.
func (m Match) History(h History) History {
	var steps []*step
	for s := h.done; s != nil; s = s.below {
		steps = append(steps, s)
	}
	slices.Reverse(steps)
	done := len(steps)
	for s := h.undone; s != nil; s = s.below {
		steps = append(steps, s)
	}
	c := carrier{Match: m, together: map[*int][]int{}}
	c.keepsAdded = !slices.ContainsFunc(steps, func(s *step) bool { return !c.hasPlaceFor(s.edits.added) })
	var later History
	redoable := 0
	for i, s := range steps {
		edits := c.edits(s.edits)
		if edits.Equal(later.Edits()) {
			continue
		}
		later.done = &step{c.change(s.change, edits, later.Edits()), edits, later.done}
		if i >= done {
			redoable++
		}
	}
	for range redoable {
		later, _, _ = later.Undo()
	}
	return later
}

// A carrier is the work of Match.History.
type carrier struct {
	Match
	// keepsAdded is false if the group or the cause of any added unit is gone.
	keepsAdded bool
	// together has the later rows of each list of rows that were toggled together, which many steps may share.
	together map[*int][]int
}

func (c carrier) row(row int) (int, bool) {
	later, found := c.Row(row)
	return later, found && (c.keepsAdded || row < c.before.Len())
}

func (c carrier) toggledRow(row int) (int, bool) {
	later, found := c.row(row)
	return later, found && (row >= c.before.Len() || !c.isOvertaken(row, later))
}

func (c carrier) change(change Change, edits, below Edits) Change {
	switch change.Action {
	case Toggle, Omit, GiveCause:
		change.Row, _ = c.Row(change.Row)
	case Add:
		change.Addition, _ = c.addition(change.Addition)
	case ToggleMany:
		change.Count = len(edits.toggled.differing(below.toggled))
	}
	return change
}

func (c carrier) edits(e Edits) Edits {
	later := Edits{toggled: c.toggles(e.toggled), omitted: laterRows(e.omitted, c.row)}
	for _, added := range e.added {
		if c.keepsAdded {
			added, _ = c.addition(added)
			later.added = append(later.added, added)
		}
	}
	for _, edit := range e.causes {
		row, found := c.toggledRow(edit.row)
		cause, isKnown := c.cause(edit.cause)
		if found && isKnown {
			later.causes = append(later.causes, causeEdit{row, cause})
		} else if found && later.Toggled(row) {
			later.toggled = later.toggled.flip(row)
		}
	}
	slices.SortFunc(later.causes, func(a, b causeEdit) int { return a.row - b.row })
	return later
}

func (c carrier) toggles(t toggles) toggles {
	later := toggles{singly: laterRows(t.singly, c.toggledRow)}
	if len(t.together) > 0 {
		shared := &t.together[0]
		if _, known := c.together[shared]; !known {
			c.together[shared] = laterRows(t.together, c.toggledRow)
		}
		later.together = c.together[shared]
	}
	later.count = len(later.together) + len(later.singly)
	for _, row := range later.singly {
		if contains(later.together, row) {
			later.count -= 2
		}
	}
	return later
}

func (c carrier) hasPlaceFor(added []Addition) bool {
	return !slices.ContainsFunc(added, func(a Addition) bool {
		_, fits := c.addition(a)
		return !fits
	})
}

// addition finds the group and the cause by their names.
func (c carrier) addition(a Addition) (later Addition, fits bool) {
	if c.before.GroupNames != nil {
		a.Group = slices.Index(c.after.GroupNames, c.before.GroupNames[a.Group])
	}
	a.Cause, fits = c.cause(a.Cause)
	return a, fits && a.Group >= 0
}

func (c carrier) cause(cause Outcome) (later Outcome, isKnown bool) {
	name := Units{Data: c.before}.CauseName(cause)
	if name == "" {
		return cause, true
	}
	at := slices.Index(c.after.CauseNames, name)
	return Failed + Outcome(at), at >= 0
}
