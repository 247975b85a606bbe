package model

import (
	"context"
	"io"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/safefile"
	"github.com/kmscope/kmscope/model/internal/tabulate"
)

// DataTable holds the edited units in the file's order. As CSV it reads back to
// the same curve without any flag.
func (s *Snapshot) DataTable() *Table { return tabulate.Data(s.units()) }

// WriteWithColumns writes the edited units as CSV, each followed by its row of the source, which it reads again.
// The result reads back to the same curve without any flag.
func (s *Snapshot) WriteWithColumns(ctx context.Context, w io.Writer) error {
	units := s.units()
	return s.Data.WriteEdited(ctx, w, units.Rows(), func(row int) input.EditedUnit {
		return input.EditedUnit{
			Unit:    units.Unit(row),
			ID:      units.ID(row),
			Group:   units.GroupCell(row),
			Cause:   units.CauseCell(row),
			Toggled: s.Edits.Toggled(row),
			Omitted: !units.Has(row),
		}
	})
}

// CheckTarget says why path must not be written, and otherwise whether a file is there.
func (s *Snapshot) CheckTarget(path string) (exists bool, err error) {
	return safefile.Check(s.Data.Reading.Source, path)
}

// Save writes a file whole or not at all, and never over the source. Unless
// replace is set, an existing file is an error that wraps [io/fs.ErrExist].
func (s *Snapshot) Save(ctx context.Context, path string, replace bool, write func(io.Writer) error) error {
	return safefile.Write(ctx, s.Data.Reading.Source, path, replace, write)
}
