package input

import (
	"bufio"
	"context"
	"io"
	"math"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/text"
)

// An EditedUnit is a unit as [Data.WriteEdited] is to write it.
type EditedUnit struct {
	estimator.Unit
	// Group and Cause are empty for a unit without one.
	ID, Group, Cause string
	Toggled, Omitted bool
}

// WriteEdited writes so many units as CSV, each with its row of the source. Those past Len are added, and have none.
// [Read] takes the result without options.
func (d *Data) WriteEdited(ctx context.Context, w io.Writer, units int, unit func(row int) EditedUnit) error {
	out := editedWriter{out: bufio.NewWriterSize(w, 1<<16), unit: unit}
	err := d.reread(ctx, nil, func(p *pass) error {
		out.editedColumns = p.editedColumns()
		if err := out.writeHeader(); err != nil {
			return err
		}
		return p.eachRow(ctx, d.everyUnit(), p.Table.Columns, func(row *sourceRow) error {
			for at := row.from; row.own && at < row.to; at++ {
				if err := out.write(at, row.cells); err != nil {
					return err
				}
			}
			return nil
		})
	})
	for row := d.Len(); err == nil && row < units; row++ {
		err = out.write(row, nil)
	}
	if out.err != nil {
		// That is no fault of the source's, whose name err would bear.
		return out.err
	}
	if err != nil {
		return err
	}
	return out.out.Flush()
}

type editedWriter struct {
	editedColumns
	out  *bufio.Writer
	unit func(row int) EditedUnit
	err  error
}

// endLine takes cells that each end with a comma.
func (w *editedWriter) endLine(line []byte) error {
	line[len(line)-1] = '\n'
	_, w.err = w.out.Write(line)
	return w.err
}

func (w *editedWriter) writeHeader() error {
	var line []byte
	for _, name := range w.names {
		line = append(text.AppendCSV(line, name), ',')
	}
	return w.endLine(line)
}

// write takes nil cells for an added unit.
func (w *editedWriter) write(row int, cells scan.Cells) error {
	u := w.unit(row)
	if u.Omitted {
		return nil
	}
	line := w.out.AvailableBuffer()
	for _, role := range w.roles {
		line = append(u.appendCell(line, role), ',')
	}
	line = append(append(line, w.mark(u, cells)...), ',')
	for _, column := range w.carried {
		line = append(w.appendCarried(line, column, u, cells), ',')
	}
	return w.endLine(line)
}

func (w *editedWriter) appendCarried(line []byte, column *profile.Column, u EditedUnit, cells scan.Cells) []byte {
	switch value := column.Shown(cells.Of(column)); {
	case cells == nil && column == w.group:
		return text.AppendCSV(line, u.Group)
	case len(value) == 1 && cell.Missing(value):
		// A lone minus is no formula, and guarded as one it would no longer be missing.
		return append(line, value...)
	default:
		return text.AppendCSV(line, text.Clean(string(value)))
	}
}

// mark says how a unit differs from the source's columns, also by the edits of an earlier writing.
func (w *editedWriter) mark(u EditedUnit, cells scan.Cells) string {
	const added, toggled = "added", "toggled"
	earlier := ""
	if w.earlierMark != nil {
		earlier = string(cells.Of(w.earlierMark))
	}
	switch {
	case cells == nil, earlier == added:
		return added
	case u.Toggled != (earlier == toggled):
		return toggled
	}
	return ""
}

func (u EditedUnit) appendCell(line []byte, role request.Setting) []byte {
	number := math.NaN()
	switch role {
	case request.ID:
		return text.AppendCSV(line, u.ID)
	case request.Group:
		return text.AppendCSV(line, u.Group)
	case request.Cause:
		return text.AppendCSV(line, u.Cause)
	case request.Time:
		number = u.Age
	case request.Event:
		if number = 0; u.Failed {
			number = 1
		}
	case request.Lower:
		number = u.IntactUntil
	case request.Upper:
		if u.Failed {
			number = u.Age
		}
	case request.Entry:
		number = u.Entry
	case request.Weight:
		number = u.Weight
	}
	return text.AppendExact(line, number, "")
}
