package input

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
)

// Data keeps no cells. Whatever needs the other columns reads the source again, and finds each unit by its spot.

// provenance is what it takes to find the same rows again.
type provenance struct {
	// given shaped the profile, which the options with their guesses written in might not repeat.
	given request.Request
	table *profile.Table
	// stamp is the file before it was read, and nil for other sources.
	stamp fs.FileInfo
	// extent is what was read of a file or a followed pipe, and otherwise nil.
	extent *extent
	joined scan.Joining
}

var (
	errChanged = errors.New("it has changed since it was read; read it again to use its other columns")
	errEnough  = errors.New("no more rows are needed")
)

func (s *Source) stamp() fs.FileInfo {
	if info, err := stat(s.path); err == nil && (info.Mode().IsRegular() || info.IsDir()) {
		return info
	}
	return nil
}

func (d *Data) checkSource() error {
	source, before := d.Reading.Source, d.origin.stamp
	switch now := source.stamp(); {
	case d.Reading.Options.Pool:
		return errors.New("--pool keeps neither its rows nor its other columns; drop that flag to use them")
	case source.extent != nil && source.Changed():
		return errChanged
	case source.extent != nil:
		return nil
	case source.stream != nil:
		return errors.New("it could be read only once; save it as a file and open that to use its other columns")
	case before == nil:
		return nil
	case now == nil:
		return errors.New("it is no longer there; put it back to use its other columns")
	case !unchanged(before, now):
		return errChanged
	}
	return nil
}

// A pass is the source, open once more and bound as it was. Its rows can be walked once.
type pass struct {
	reading.Reading
	data *Data
	file *format.Table
}

func (d *Data) reread(ctx context.Context, progress Progress, use func(*pass) error) error {
	if err := d.checkSource(); err != nil {
		return &sourceError{d.Reading.Source.Name(), err}
	}
	return d.Reading.Source.withTable(ctx, d.Reading.Options, progress, func(file *format.Table) error {
		table, err := profileOf(file, d.origin.given)
		if err != nil {
			return err
		}
		bound, err := reading.Bind(table, d.Reading.Options.request())
		if err != nil {
			return err
		}
		if err := use(&pass{bound, d, file}); err != nil {
			return err
		}
		return d.checkSource()
	})
}

// A span is some units in a row, such as those that one row of the file gives.
type span struct{ from, to int }

func (d *Data) everyUnit() span { return span{0, d.Len()} }

// A sourceRow is a row of the file that belongs to some units. It is their own, or was merged into that.
type sourceRow struct {
	span
	line  int
	own   bool
	cells scan.Cells
}

// eachRow visits the rows of some units, with at least some columns filled. Where a unit
// has several rows, a cell that one lacks is taken from the others, which needs a pass more.
func (p *pass) eachRow(ctx context.Context, units span, columns []*profile.Column, visit func(*sourceRow) error) error {
	if p.data.origin.joined == scan.Apart {
		return p.walk(units, columns, nil, visit)
	}
	owners := p.data.owners(units)
	known := make([][]byte, (units.to-units.from)*len(columns))
	knownOf := func(row *sourceRow) [][]byte { return known[(row.from-units.from)*len(columns):] }
	err := p.data.reread(ctx, nil, func(first *pass) error {
		return first.walk(units, columns, owners, func(row *sourceRow) error {
			for i, column := range columns {
				if value := row.cells.Of(column); knownOf(row)[i] == nil && !cell.Missing(value) {
					knownOf(row)[i] = slices.Clone(value)
				}
			}
			return nil
		})
	})
	if err != nil {
		// The pass around this one names the source.
		return cmp.Or(errors.Unwrap(err), err)
	}
	filled := make(scan.Cells, len(p.Table.Columns))
	return p.walk(units, columns, owners, func(row *sourceRow) error {
		for i, column := range columns {
			if filled[column.Index] = row.cells.Of(column); knownOf(row)[i] != nil && cell.Missing(filled[column.Index]) {
				filled[column.Index] = knownOf(row)[i]
			}
		}
		row.cells = filled
		return visit(row)
	})
}

// owners finds units by their cell of the id column.
func (d *Data) owners(units span) map[string]span {
	owners := map[string]span{}
	for unit := units.from; unit < units.to; unit++ {
		if id := d.origins().IDCell(unit); !cell.Missing(id) {
			owner, seen := owners[string(id)]
			if !seen {
				owner.from = unit
			}
			owners[string(id)] = span{owner.from, unit + 1}
		}
	}
	return owners
}

// walk visits the units' own rows, and stops after the last. With owners it visits their other rows too.
func (p *pass) walk(units span, columns []*profile.Column, owners map[string]span, visit func(*sourceRow) error) error {
	if owners != nil {
		columns = slices.Concat(columns, p.Columns(request.ID), filtered(p.Filters))
	}
	origins, next := p.data.origins(), units.from
	due := origins.Spot(next)
	var row sourceRow
	err := scan.Walk(p.Table, p.file.Next, columns, func(spot scan.Spot, cells scan.Cells) error {
		row = sourceRow{span{next, next}, spot.Line, true, cells}
		for next < units.to && spot == due {
			if next++; next < units.to {
				due = origins.Spot(next)
			}
		}
		if row.to = next; row.to == row.from {
			if owners == nil || p.passesOver(cells) {
				return nil
			}
			if row.span, row.own = owners[string(cells.Of(p.Column(request.ID)))], false; row.to == row.from {
				return nil
			}
		}
		if err := visit(&row); err != nil || owners != nil || next < units.to {
			return err
		}
		return errEnough
	})
	switch {
	case errors.Is(err, errEnough):
		return nil
	case err == nil && next < units.to:
		return errChanged
	}
	return err
}

// passesOver reports whether --where kept a row from being merged into its unit.
func (p *pass) passesOver(cells scan.Cells) bool {
	return slices.ContainsFunc(p.Filters, func(f reading.Filter) bool {
		keep, _ := f.Keeps(cells.Of(f.Column))
		return !keep && !cell.Missing(cells.Of(f.Column))
	})
}

func filtered(filters []reading.Filter) []*profile.Column {
	columns := make([]*profile.Column, len(filters))
	for i, f := range filters {
		columns[i] = f.Column
	}
	return columns
}
