package model

import (
	"bufio"
	"encoding/json"
	"io"
	"iter"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Table is a result, computed row by row as it is written.
type Table struct {
	// Notes are for the reader, apart from the rows.
	Notes []string

	columns []column
	rows    iter.Seq[[]value]
	// prose, where set, is the text form.
	prose func(*bufio.Writer)
}

type column struct {
	name string
	// show is nil for text.
	show func(float64) string
	// detail columns are left out of the text form, which should fit a screen.
	detail bool
}

type value struct {
	text   string
	number float64
}

// A field is a column with the way to get it from a row of type R.
type field[R any] struct {
	column
	get func(*R) value
}

func textField[R any](name string, get func(*R) string) field[R] {
	return field[R]{column{name: name}, func(r *R) value { return value{text: get(r)} }}
}

func numberField[R any](name string, show func(float64) string, get func(*R) float64) field[R] {
	return field[R]{column{name: name, show: show}, func(r *R) value { return value{number: get(r)} }}
}

func (f field[R]) detailIf(detail bool) field[R] {
	f.detail = detail
	return f
}

func newTable[R any](fields []field[R], rows iter.Seq[*R]) *Table {
	t := &Table{}
	for _, f := range fields {
		t.columns = append(t.columns, f.column)
	}
	t.rows = func(yield func([]value) bool) {
		values := make([]value, len(fields))
		for row := range rows {
			for i, f := range fields {
				values[i] = f.get(row)
			}
			if !yield(values) {
				return
			}
		}
	}
	return t
}

// WriteCSV writes a header and round-trip digits. An undefined value is an empty cell.
func (t *Table) WriteCSV(w io.Writer) error {
	var header []byte
	for i, c := range t.columns {
		header = append(append(header, ","[:min(i, 1)]...), c.name...)
	}
	return t.write(w, string(header)+"\n", "", func(line []byte, _ int, row []value) []byte {
		for i, v := range row {
			if i > 0 {
				line = append(line, ',')
			}
			if t.columns[i].show == nil {
				line = text.AppendCSV(line, v.text)
			} else {
				line = text.AppendExact(line, v.number, "")
			}
		}
		return append(line, '\n')
	})
}

// WriteJSON writes an array of objects. An undefined value is null.
func (t *Table) WriteJSON(w io.Writer) error {
	return t.write(w, "[", "\n]\n", func(line []byte, index int, row []value) []byte {
		line = append(append(line, ","[:min(index, 1)]...), "\n  {"...)
		for i, v := range row {
			line = append(append(append(append(line, ", "[:2*min(i, 1)]...), '"'), t.columns[i].name...), `": `...)
			if t.columns[i].show == nil {
				// A string always marshals.
				quoted, _ := json.Marshal(v.text)
				line = append(line, quoted...)
			} else {
				line = text.AppendExact(line, v.number, "null")
			}
		}
		return append(line, '}')
	})
}

func (t *Table) write(w io.Writer, before, after string, format func(line []byte, index int, row []value) []byte) error {
	const flushAt = 1 << 16
	buffer, index := []byte(before), 0
	for row := range t.rows {
		if buffer, index = format(buffer, index, row), index+1; len(buffer) > flushAt {
			if _, err := w.Write(buffer); err != nil {
				return err
			}
			buffer = buffer[:0]
		}
	}
	_, err := w.Write(append(buffer, after...))
	return err
}

// WriteText writes aligned columns for people, with fewer columns and digits.
func (t *Table) WriteText(w io.Writer) error {
	if t.prose != nil {
		out := bufio.NewWriter(w)
		t.prose(out)
		return out.Flush()
	}
	return t.writeAligned(w)
}

func (t *Table) writeAligned(w io.Writer) error {
	const measuredRows = 2000
	header, widths := make([]string, len(t.columns)), make([]int, len(t.columns))
	for i, c := range t.columns {
		header[i], widths[i] = c.name, len(c.name)
	}
	measured := 0
	for row := range t.rows {
		for i, cell := range t.shown(row) {
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
		if measured++; measured == measuredRows {
			break
		}
	}
	align := func(line []byte, cells []string) []byte {
		gap := ""
		for i, c := range t.columns {
			padding := strings.Repeat(" ", max(0, widths[i]-uniseg.StringWidth(cells[i])))
			switch {
			case c.detail:
				continue
			case c.show == nil:
				line = append(line, gap+cells[i]+padding...)
			default:
				line = append(line, gap+padding+cells[i]...)
			}
			gap = "  "
		}
		return append(line, '\n')
	}
	return t.write(w, string(align(nil, header)), "", func(line []byte, _ int, row []value) []byte { return align(line, t.shown(row)) })
}

func (t *Table) shown(row []value) []string {
	cells := make([]string, len(row))
	for i, c := range t.columns {
		if cells[i] = row[i].text; c.show != nil && !c.detail {
			cells[i] = c.show(row[i].number)
		}
	}
	return cells
}

func plainCount(n float64) string { return display.Rounded(n, 6) }

func probabilityField[R any](name string, get func(*R) float64) field[R] {
	return numberField(name, display.Probability, get)
}

// endWith has the text form end in a paragraph.
func (t *Table) endWith(paragraph string) {
	t.prose = func(out *bufio.Writer) {
		// A bufio.Writer keeps its error for Flush.
		_ = t.writeAligned(out)
		_, _ = out.WriteString("\n" + paragraph + "\n")
	}
}
