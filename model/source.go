package model

import (
	"context"
	"errors"
	"slices"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/edit"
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
	rows, _, err := s.matching(ctx, s.Edits, conditions, progress)
	return rows, err
}

func (s *Snapshot) matching(
	ctx context.Context, edits Edits, conditions []string, progress input.Progress,
) (rows []int, warnings []string, err error) {
	rows, warnings, err = s.Data.MatchingWithWarnings(ctx, conditions, progress)
	if err != nil {
		return nil, nil, err
	}
	units := edit.Units{Data: s.Data, Edits: edits}
	rows = slices.DeleteFunc(rows, func(row int) bool { return !units.Has(row) })
	if len(rows) == 0 {
		return nil, nil, errors.New("every unit that meets the condition has been left out; undo that first")
	}
	return rows, warnings, nil
}
