package model

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/kmscope/kmscope/model/input"
)

// Record reads a unit's own row from the source. It fails for an added unit, and where the source cannot be read again.
func (s *Snapshot) Record(ctx context.Context, row int) (input.Record, error) {
	if row >= s.Data.Len() {
		return input.Record{}, errors.New("this unit was added here, so it has no row in the file")
	}
	return s.Data.Record(ctx, row)
}

// Column reads one column from the source, for every row. progress may be nil.
func (s *Snapshot) Column(ctx context.Context, name string, progress input.Progress) (*input.Column, error) {
	return s.Data.Column(ctx, name, progress)
}

// Matching lists in order the rows present whose cells in the source meet all of some conditions,
// written as for --where. It is an error if none does. progress may be nil.
func (s *Snapshot) Matching(ctx context.Context, conditions []string, progress input.Progress) ([]int, error) {
	return s.matching(ctx, s.Edits, conditions, progress)
}

// ToggleWhere toggles the rows that [Snapshot.Matching] finds, as one more change of a history. No conditions are no change.
func (s *Snapshot) ToggleWhere(ctx context.Context, history History, conditions []string) (*Snapshot, History, error) {
	next := history
	if len(conditions) > 0 {
		rows, err := s.matching(ctx, history.Edits(), conditions, nil)
		if err != nil {
			return nil, history, err
		}
		if next, err = s.ToggleRows(history, rows, s.Cause); err != nil {
			return nil, history, err
		}
	}
	toggled, err := s.With(ctx, next.Edits())
	if err != nil {
		return nil, history, err
	}
	return toggled, next, nil
}

func (s *Snapshot) matching(ctx context.Context, edits Edits, conditions []string, progress input.Progress) ([]int, error) {
	rows, err := s.Data.Matching(ctx, conditions, progress)
	if err != nil {
		return nil, err
	}
	if rows = slices.DeleteFunc(rows, edits.omits); len(rows) == 0 {
		return nil, errors.New("every unit that meets the condition has been left out; undo that first")
	}
	return rows, nil
}

// WriteWithColumns writes the edited units as CSV, each followed by its row of the source, which it reads again.
// The result reads back to the same curve without any flag.
func (s *Snapshot) WriteWithColumns(ctx context.Context, w io.Writer) error {
	named := s.compared()
	return s.Data.WriteEdited(ctx, w, s.rows(), func(row int) input.EditedUnit {
		toggled := s.Edits.Toggled(row)
		u := input.EditedUnit{Unit: s.unitIf(row, toggled), ID: s.ID(row), Toggled: toggled, Omitted: s.Edits.omits(row)}
		if g := s.GroupOf(row); g < len(named) {
			u.Group = named[g].Name
		}
		u.Cause = s.causeOf(row)
		return u
	})
}
