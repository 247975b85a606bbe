package view

import (
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A textTable has a name in the first cell of each row, and its titles in the first row.
type textTable struct {
	rows   [][]string
	styles []theme.Style
	// ranks says which of the other columns stay longest on a narrow screen.
	ranks []int
}

func (t *textTable) add(style theme.Style, cells ...string) {
	t.rows, t.styles = append(t.rows, cells), append(t.styles, style)
}

// cutFrom draws the table at the foot of an area, if that leaves room for a chart.
func (t *textTable) cutFrom(area *screen.Area) {
	const leastChart = 6
	if area.Height < len(t.rows)+leastChart {
		return
	}
	table, widths := area.CutBottom(len(t.rows)), make([]int, len(t.ranks)+1)
	for _, row := range t.rows {
		for c, cell := range row {
			widths[c] = max(widths[c], screen.Width(cell))
		}
	}
	widths[0] = min(widths[0], table.Width/4)
	kept, gap := fitColumns(t.ranks, widths[1:], table.Width-widths[0])
	for y, row := range t.rows {
		table.Text(0, y, t.styles[y], screen.Clip(row[0], widths[0]))
		end, style := widths[0], plain
		if y == 0 {
			style = dim
		}
		for _, c := range kept {
			end += gap + widths[c+1]
			table.Right(end, y, style, row[c+1])
		}
	}
}

// sentences gives the rows as notes for a figure.
func (t *textTable) sentences() []string {
	var notes []string
	for _, row := range t.rows[1:] {
		var parts []string
		for c, cell := range row[1:] {
			if cell != display.Undefined && cell != "" {
				parts = append(parts, t.rows[0][c+1]+": "+cell)
			}
		}
		notes = append(notes, row[0]+" – "+strings.Join(parts, "; "))
	}
	return notes
}
