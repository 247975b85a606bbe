package document

import (
	"context"

	"github.com/kmscope/kmscope/model"
)

// counterparts finds some rows of one reading in another by their ids. It leaves out those that are not there,
// and those whose id does not tell them from others.
func counterparts(ctx context.Context, from, to *model.Snapshot, rows []int) []int {
	var ids []string
	for _, row := range rows {
		if row < from.Data.Len() {
			ids = append(ids, from.ID(row))
		}
	}
	// An id that is missing is no error here, and the caller sees a cancellation in the context.
	before, _ := from.Original.Rows(ctx, ids)
	after, _ := to.Rows(ctx, ids)
	var found []int
	for i := range ids {
		if len(before[i]) == 1 && len(after[i]) == 1 {
			found = append(found, after[i][0])
		}
	}
	return found
}

// withTogglesOf takes along those of the units that are still there, and notes whether any edit is left behind.
func (f Filtered) withTogglesOf(ctx context.Context, old *model.Snapshot) Filtered {
	edits := old.Edits
	f.DropsEdits = !edits.None()
	// A toggle cannot bring back a cause that was given by hand.
	if edits.None() || old.Recaused() > 0 {
		return f
	}
	toggled := edits.ToggledRows()
	rows := counterparts(ctx, old, f.Snapshot, toggled)
	if rows == nil {
		return f
	}
	history, err := f.Snapshot.ToggleRows(model.History{}, rows, f.Snapshot.Cause)
	if err != nil {
		return f
	}
	edited, err := f.Snapshot.With(ctx, history.Edits())
	if err != nil {
		return f
	}
	f.History = history
	f.Snapshot = edited
	f.DropsEdits = len(rows) < len(toggled) || edits.Added()+edits.Omitted() > 0
	return f
}
