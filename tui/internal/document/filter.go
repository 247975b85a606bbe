package document

import (
	"context"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// Filtered is the open data under other conditions.
type Filtered struct {
	Loaded
	// DropsEdits says that it has none of them, since not all could go along.
	DropsEdits bool
	// selected is the row of the unit that was selected, or scene.Off.
	selected int
}

// IsFiltered reports whether the conditions are others than those that the data was opened with.
func (d *Document) IsFiltered() bool {
	return !slices.Equal(d.Scene.Snapshot.Data.Reading.Options.Where, d.Unfiltered)
}

// Filtering returns the work of reading the source under other conditions.
func (d *Document) Filtering(conditions []string) job.Work[Filtered] {
	old := d.Scene.Snapshot
	selected := d.Scene.Selected
	// What was guessed from all rows holds for the few that are left, where a new guess might differ.
	r := Request{Source: old.Data.Reading.Source, Settings: model.Settings{Input: old.Data.Reading.Options}}
	r.Settings.Input.Where = conditions
	return func(ctx context.Context, report func(float64)) (Filtered, error) {
		if r.Source.Changed() {
			return Filtered{}, ErrSourceChanged
		}
		loaded, err := r.Load(ctx, report)
		if err != nil {
			return Filtered{}, err
		}
		loaded.Snapshot, err = chooseAlike(ctx, loaded.Snapshot, old.Choices())
		if err != nil {
			return Filtered{}, err
		}
		f := Filtered{Loaded: loaded, selected: scene.Off}
		if rows := counterparts(ctx, old, loaded.Snapshot, []int{selected}); rows != nil {
			f.selected = rows[0]
		}
		return f.withEditsOf(ctx, old), ctx.Err()
	}
}

// chooseAlike lets go of a reference or a cause that the filter has left no unit of.
func chooseAlike(ctx context.Context, s *model.Snapshot, choices model.Choices) (*model.Snapshot, error) {
	if _, err := s.GroupNamed(choices.Reference); err != nil {
		choices.Reference = ""
	}
	if !slices.Contains(s.Data.CauseNames, choices.Cause) {
		choices.Cause = ""
	}
	return s.Choose(ctx, choices)
}

// counterparts finds some rows of one reading in another by their ids. It is nil unless each has just one.
func counterparts(ctx context.Context, from, to *model.Snapshot, rows []int) []int {
	var ids []string
	for _, row := range rows {
		if row >= from.Data.Len() {
			return nil
		}
		ids = append(ids, from.ID(row))
	}
	var found []int
	for _, snapshot := range []*model.Snapshot{from.Original, to} {
		sharing, err := snapshot.Rows(ctx, ids)
		found = slices.Concat(sharing...)
		if err != nil || len(found) != len(ids) {
			return nil
		}
	}
	return found
}

// withEditsOf takes the edits along if they are all toggles of units that are still there.
func (f Filtered) withEditsOf(ctx context.Context, old *model.Snapshot) Filtered {
	edits := old.Edits
	if edits.None() {
		return f
	}
	dropped := f
	dropped.DropsEdits = true
	rows := counterparts(ctx, old, f.Snapshot, edits.ToggledRows())
	if rows == nil || edits.Added()+edits.Omitted()+old.Recaused() > 0 {
		return dropped
	}
	history, err := f.Snapshot.ToggleRows(model.History{}, rows, f.Snapshot.Cause)
	if err != nil {
		return dropped
	}
	f.History = history
	f.Snapshot, err = f.Snapshot.With(ctx, history.Edits())
	if err != nil {
		return dropped
	}
	return f
}

// Refiltered closes the document, and returns one of the filtered data on the same screen.
func (d *Document) Refiltered(f Filtered) *Document {
	next := New(f.Loaded, d.Scene.Alike(f.Snapshot))
	next.Unfiltered = d.Unfiltered
	next.Opened = d.Opened
	next.Opened.Where = f.Request.Settings.Input.Where
	if !f.Snapshot.Data.Reading.Source.BuiltIn() && next.IsFiltered() {
		next.Opened = f.Request.Settings.Input
	}
	if d.HasUnwrittenEdits() {
		next.Written = model.Edits{}
	}
	if f.selected != scene.Off {
		next.Scene.Select(f.selected)
	}
	d.Close()
	return next
}
