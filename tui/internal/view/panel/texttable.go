package panel

import (
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A TextTable has a name in the first cell of each row, and its titles in the first row.
type TextTable struct {
	Rows   [][]string
	styles []theme.Style
	// ranks says which of the other columns stay longest on a narrow screen.
	Ranks []int
}

func (t *TextTable) Add(style theme.Style, cells ...string) {
	t.Rows, t.styles = append(t.Rows, cells), append(t.styles, style)
}

// CutFrom draws the table at the foot of an area, if that leaves room for a chart.
func (t *TextTable) CutFrom(area *screen.Area) {
	const leastChart = 6
	if area.Height < len(t.Rows)+leastChart {
		return
	}
	table, widths := area.CutBottom(len(t.Rows)), make([]int, len(t.Ranks)+1)
	for _, row := range t.Rows {
		for c, cell := range row {
			widths[c] = max(widths[c], screen.Width(cell))
		}
	}
	widths[0] = min(widths[0], table.Width/4)
	kept, gap := FitColumns(t.Ranks, widths[1:], table.Width-widths[0])
	for y, row := range t.Rows {
		table.Text(0, y, t.styles[y], screen.Clip(row[0], widths[0]))
		end, style := widths[0], theme.Normal
		if y == 0 {
			style = theme.Muted
		}
		for _, c := range kept {
			end += gap + widths[c+1]
			table.Right(end, y, style, row[c+1])
		}
	}
}

// Sentences gives the rows as notes for a figure.
func (t *TextTable) Sentences() []string {
	var notes []string
	for _, row := range t.Rows[1:] {
		var parts []string
		for c, cell := range row[1:] {
			if cell != display.Undefined && cell != "" {
				parts = append(parts, t.Rows[0][c+1]+": "+cell)
			}
		}
		notes = append(notes, row[0]+" – "+strings.Join(parts, "; "))
	}
	return notes
}
