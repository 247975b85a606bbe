package document

import (
	"cmp"
	"context"
	"fmt"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// A Move is a step through the history.
type Move struct {
	To      model.History
	Change  model.Change
	Undoing bool
	// Together is the selection that it toggles, if any.
	Together *scene.Marked
}

// Begin starts to fit the data as a move leaves it.
func (d *Document) Begin(runner *job.Runner, move Move) {
	snapshot := d.Scene.Snapshot
	edits := move.To.Edits()
	d.pending = &move
	d.Scene.Refitting = true
	d.toggledTogether = cmp.Or(move.Together, d.toggledTogether)
	refit := func(ctx context.Context, _ func(float64)) (*model.Snapshot, error) { return snapshot.With(ctx, edits) }
	d.refit.Want(runner, d.pending, job.NowIf(snapshot.Quick(edits)), refit)
}

// Finish shows a move once it has been fitted, and says what it did. Until then it returns nothing.
func (d *Document) Finish() (done string, err error) {
	if !d.refit.Finished() {
		return "", nil
	}
	move := *d.pending
	after := d.refit.Value
	err = d.refit.Err
	if err != nil {
		d.restart(d.history)
		return "", fmt.Errorf("nothing was changed: %w", err)
	}
	d.restart(move.To)
	d.Scene.Show(after)
	switch move.Change.Action {
	case model.Toggle, model.GiveCause, model.Omit:
		d.Scene.Select(move.Change.Row)
	}
	return move.describe(after), nil
}

func (m Move) describe(after *model.Snapshot) string {
	unit := "Unit " + after.ID(m.Change.Row)
	added := m.Change.Addition
	action := m.Change.Action
	switch {
	case action == model.Toggle, action == model.GiveCause:
		return unit + " " + presentFate(after, m.Change.Row)
	case action == model.ToggleMany:
		return "Toggled " + display.Counted(float64(m.Change.Count), "unit")
	case action == model.Omit && m.Undoing:
		return unit + " is back"
	case action == model.Omit:
		return unit + " is left out"
	case action == model.Add && m.Undoing:
		return "Removed " + display.Counted(float64(added.Count), "added unit")
	case action == model.Add:
		status := "censored"
		if added.Failed {
			status = after.All.Vocabulary().Reword("failed")
		}
		return fmt.Sprintf("Added %s %s at %s",
			display.Counted(float64(added.Count), "unit"), status, after.All.AgeFormat().Fine(added.Age, 8))
	case m.Undoing:
		return "The edits are back"
	}
	return "All edits dropped"
}

func presentFate(s *model.Snapshot, row int) string {
	j, present := s.All.Index(row)
	if !present || !s.All.Unit(j).Failed {
		return "is now censored"
	}
	cause := s.CauseName(s.All.Outcome(j))
	if cause == "" {
		return s.All.Vocabulary().Reword("is now failed")
	}
	return s.All.Vocabulary().Reword("now fails from ") + cause
}
