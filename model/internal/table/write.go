package table

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/kmscope/kmscope/model/internal/text"
)

// WriteCSV writes a header and round-trip digits. An undefined value is an empty cell.
func (t *Table) WriteCSV(w io.Writer) error {
	header := strings.Join(t.names(), ",") + "\n"
	return t.write(w, header, "", func(line []byte, _ int, row []value) []byte {
		for i, v := range row {
			if i > 0 {
				line = append(line, ',')
			}
			if t.headings[i].show == nil {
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
	keys := t.names()
	for i, name := range keys {
		keys[i] = `"` + name + `": `
	}
	return t.write(w, "[", "\n]\n", func(line []byte, index int, row []value) []byte {
		if index > 0 {
			line = append(line, ',')
		}
		line = append(line, "\n  {"...)
		for i, v := range row {
			if i > 0 {
				line = append(line, ", "...)
			}
			line = append(line, keys[i]...)
			if t.headings[i].show == nil {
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

// WriteText writes aligned columns for people, with fewer columns and digits.
func (t *Table) WriteText(w io.Writer) error {
	if t.prose != nil {
		_, err := io.WriteString(w, t.lead+t.prose())
		return err
	}
	widths := t.widths()
	header := string(t.appendAligned(nil, t.titles(), widths))
	return t.write(w, t.lead+header, t.footer, func(line []byte, _ int, row []value) []byte {
		return t.appendAligned(line, t.shown(row), widths)
	})
}

// A rowFormat appends the row with some index.
type rowFormat func(line []byte, index int, row []value) []byte

func (t *Table) write(w io.Writer, before, after string, format rowFormat) error {
	const flushAt = 1 << 16
	buffer := []byte(before)
	index := 0
	for row := range t.rows {
		buffer = format(buffer, index, row)
		index++
		if len(buffer) <= flushAt {
			continue
		}
		if _, err := w.Write(buffer); err != nil {
			return err
		}
		buffer = buffer[:0]
	}
	_, err := w.Write(append(buffer, after...))
	return err
}

func (t *Table) names() []string {
	names := make([]string, len(t.headings))
	for i, h := range t.headings {
		names[i] = h.name
	}
	return names
}

// titles are the names as the text form has them, each still one word.
func (t *Table) titles() []string {
	titles := t.names()
	for i, name := range titles {
		reworded := t.words.Reword(name)
		if reworded != name {
			titles[i] = strings.ReplaceAll(reworded, " ", "_")
		}
	}
	return titles
}

// widths measures only the first rows, so that a long table starts at once.
func (t *Table) widths() []int {
	const measuredRows = 2000
	widths := make([]int, len(t.headings))
	for i, title := range t.titles() {
		widths[i] = len(title)
	}
	measured := 0
	for row := range t.rows {
		for i, cell := range t.shown(row) {
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
		measured++
		if measured == measuredRows {
			break
		}
	}
	return widths
}

func (t *Table) appendAligned(line []byte, cells []string, widths []int) []byte {
	gap := ""
	for i, h := range t.headings {
		if h.detail {
			continue
		}
		padding := strings.Repeat(" ", max(0, widths[i]-uniseg.StringWidth(cells[i])))
		if h.show == nil {
			line = append(line, gap+cells[i]+padding...)
		} else {
			line = append(line, gap+padding+cells[i]...)
		}
		gap = "  "
	}
	return append(bytes.TrimRight(line, " "), '\n')
}

func (t *Table) shown(row []value) []string {
	cells := make([]string, len(row))
	for i, h := range t.headings {
		if h.show == nil || h.detail {
			cells[i] = row[i].text
		} else {
			cells[i] = h.show(row[i].number)
		}
	}
	return cells
}
