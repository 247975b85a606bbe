package tui

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
)

const maxAddition = 10_000_000

// editor holds the history of the open data set. A change joins the history
// only once it has been fitted, so one that fails leaves no trace.
type editor struct {
	history model.History
	pending *move
	refit   job.Slot[*move, *model.Snapshot]
	// written is the state that the user last wrote to a file.
	written model.Edits
	// toggledTogether is the last selection that was toggled, so that the command on quitting can be short.
	toggledTogether *scene.Marked
}

// A move is a step through the history.
type move struct {
	to      model.History
	change  model.Change
	undoing bool
}

// latest includes a change that is still being fitted.
func (e *editor) latest() model.History {
	if e.pending != nil {
		return e.pending.to
	}
	return e.history
}

// unwritten is for asking before edits go, which those of built-in data are not worth.
func (a *app) unwritten() bool {
	return a.hasUnwrittenEdits() && !a.scene.Snapshot.Data.Reading.Source.BuiltIn()
}

func (a *app) hasUnwrittenEdits() bool {
	edits := a.latest().Edits()
	return a.scene != nil && !edits.None() && !edits.Equal(a.written)
}

func (a *app) makeMove(m move) {
	snapshot, edits := a.scene.Snapshot, m.to.Edits()
	a.pending, a.scene.Refitting = &m, true
	a.refit.Want(a.runner, &m, job.NowIf(snapshot.Quick(edits)), func(ctx context.Context, _ func(float64)) (*model.Snapshot, error) {
		return snapshot.With(ctx, edits)
	})
}

func (a *app) finishEdit() {
	if !a.refit.Finished() {
		return
	}
	s, m, after, err := a.scene, a.pending, a.refit.Value, a.refit.Err
	a.refit.Drop()
	if a.pending, s.Refitting = nil, false; err != nil {
		a.complain(fmt.Errorf("nothing was changed: %w", err))
		return
	}
	before := s.Snapshot
	a.history = m.to
	s.Show(after)
	if m.change.Action == model.Toggle || m.change.Action == model.GiveCause || m.change.Action == model.Omit {
		s.Select(m.change.Row)
	}
	a.note = nil
	if v := view.Of(s); !v.OwnsNote || !v.Suits(s) {
		a.tell(describe(m, after) + ": " + a.movement(before))
	}
}

func describe(m *move, after *model.Snapshot) string {
	unit, added := "Unit "+after.ID(m.change.Row), m.change.Addition
	switch action := m.change.Action; {
	case action == model.Toggle, action == model.GiveCause:
		if j, present := after.All.Index(m.change.Row); present && after.All.Unit(j).Failed {
			if cause := after.CauseName(after.All.Outcome(j)); cause != "" {
				return unit + " now fails from " + cause
			}
			return unit + " is now failed"
		}
		return unit + " is now censored"
	case action == model.ToggleMany:
		return "Toggled " + display.Counted(float64(m.change.Count), "unit")
	case action == model.Omit && m.undoing:
		return unit + " is back"
	case action == model.Omit:
		return unit + " is left out"
	case action == model.Add && m.undoing:
		return "Removed " + display.Counted(float64(added.Count), "added unit")
	case action == model.Add:
		return fmt.Sprintf("Added %s %s at %s", display.Counted(float64(added.Count), "unit"), statuses[added.Failed], display.Age(added.Age))
	case m.undoing:
		return "The edits are back"
	}
	return "All edits dropped"
}

var statuses = map[bool]string{false: "censored", true: "failed"}

// movement says what an edit did to Kaplan-Meier at the cursor.
func (a *app) movement(before *model.Snapshot) string {
	s := a.scene
	old, now := s.CohortOf(before).At(s.Cursor).CDF, s.Cohort().At(s.Cursor).CDF
	name, from := view.Shown(s, s.Cursor, old)
	_, to := view.Shown(s, s.Cursor, now)
	if s.Round != scene.Off || s.Analysis.Imputer.IsModel() {
		name = "Kaplan-Meier at " + s.AgeText(s.Cursor)
	}
	switch change := math.Abs(now - old); {
	case math.IsNaN(now):
		return name + " is not defined."
	case math.IsNaN(old):
		return name + " is now " + to + "."
	case from != to:
		return fmt.Sprintf("%s moves from %s to %s.", name, from, to)
	case change > 1e-13*now:
		if now > old == s.Survival {
			return fmt.Sprintf("%s falls by %s.", name, display.Rounded(change, 3))
		}
		return fmt.Sprintf("%s rises by %s.", name, display.Rounded(change, 3))
	}
	return name + " stays at " + to + "."
}

func (a *app) change(c model.Change) {
	if to := a.latest().Do(c); !to.Edits().Equal(a.latest().Edits()) {
		a.makeMove(move{to: to, change: c})
	} else if c.Action == model.Reset {
		a.tell("There are no edits to drop.")
	}
}

func (a *app) toggle() { a.toggleRows(a.scene.Marked, a.scene.Snapshot.Cause) }
func (a *app) reset()  { a.change(model.Change{Action: model.Reset}) }

// omit passes over an added unit that an edit still being fitted has removed.
func (a *app) omit() {
	if a.scene.Selected < a.scene.Snapshot.Data.Len()+a.latest().Edits().Added() {
		a.change(model.Change{Action: model.Omit, Row: a.scene.Selected})
	}
}

func (a *app) undoOrRedo(pressed string) {
	next, verb := a.latest().Redo, "redo"
	if pressed == "u" {
		next, verb = a.latest().Undo, "undo"
	}
	if to, change, ok := next(); ok {
		a.makeMove(move{to: to, change: change, undoing: pressed == "u"})
	} else {
		a.tell("There is nothing to " + verb + ".")
	}
}

func (a *app) askAddition() {
	s := a.scene
	count, age := textField("Number", "1"), textField("Age", exact(s.Cursor))
	if a.lesson != nil {
		age = textField("Age", "0")
	}
	status := &field{label: "Status", choices: []string{statuses[false], statuses[true]}}
	if names := s.Snapshot.Data.CauseNames; names != nil {
		status.choices = status.choices[:1]
		for _, name := range names {
			status.choices = append(status.choices, "failed from "+name)
		}
	}
	group := &field{label: "Group", choices: s.Snapshot.Data.GroupNames, choice: s.Snapshot.GroupOf(s.Selected)}
	fields := []*field{count, age, status}
	if group.choices != nil {
		fields = append(fields, group)
	}
	a.push(&form{title: "Add units", verb: "add", fields: fields, submit: func() error {
		n, countErr := view.ParseWhole(count.label, count.value(), maxAddition)
		at, ageErr := s.Snapshot.ParseAge(age.value())
		for _, err := range []error{countErr, ageErr, s.Snapshot.CanAdd(at)} {
			if err != nil {
				return err
			}
		}
		if a.latest().Edits().Added()+n > maxAddition {
			return errors.New("at most " + display.Count(maxAddition) + " units can be added in all")
		}
		a.change(model.Change{Action: model.Add, Addition: model.Addition{Count: n, Age: at, Failed: status.choice > 0, Group: group.choice, Cause: model.Outcome(status.choice)}})
		return nil
	}})
}

// ifEditsMayGo asks first where going on would lose edits to a user's data.
func (a *app) ifEditsMayGo(goOn func()) {
	if !a.unwritten() {
		goOn()
		return
	}
	a.push(&question{title: "Unwritten edits", text: "Opening other data drops your edits. Go on?", offersWrite: true, word: "go on", yes: goOn})
}

func (a *app) askQuit() {
	if !a.unwritten() {
		a.quit()
		return
	}
	a.push(&question{title: "Unwritten edits", text: "Your edits have not been written to a file. Quit all the same?", offersWrite: true, agree: "q", word: "quit", yes: a.quit})
}
