package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A TextTable has a name in the first cell of each row.
type TextTable struct {
	Titles []string
	// Ranks says which of the columns after the first stay longest on a narrow screen: those of the lowest.
	Ranks []int
	Rows  []TextRow
}

// A TextRow has the Style of its name. A Current one has a pointer before it.
type TextRow struct {
	Cells   []string
	Style   theme.Style
	Current bool
}

// Add appends a row.
func (t *TextTable) Add(style theme.Style, cells ...string) {
	t.Rows = append(t.Rows, TextRow{Cells: cells, Style: style})
}

// MarkScrolled says in the first title which of some rows the table has, from the one at top on.
func (t *TextTable) MarkScrolled(top, total int) {
	t.Titles[0] = fmt.Sprintf("%s %d-%d of %d", screen.Clip(t.Titles[0], 12), top+1, top+len(t.Rows), total)
}

// CutFrom draws the table at the foot of an area, if that leaves room for a chart.
func (t *TextTable) CutFrom(area *screen.Area) {
	const leastChart = 7
	if area.Height >= 1+len(t.Rows)+leastChart {
		t.Draw(area.CutBottom(1 + len(t.Rows)))
	}
}

// Draw leaves out the columns that do not fit.
func (t *TextTable) Draw(area screen.Area) {
	const indent = 2
	rows := append([]TextRow{{Cells: t.Titles, Style: theme.Muted}}, t.Rows...)
	widths := make([]int, len(t.Titles))
	var names []string
	for _, row := range rows {
		names = append(names, row.Cells[0])
		for c, cell := range row.Cells {
			widths[c] = max(widths[c], screen.Width(cell))
		}
	}
	nameWidth := min(widths[0], area.Width*2/5)
	kept, gap := FitColumns(t.Ranks, widths[1:], area.Width-indent-nameWidth)
	for y, row := range rows {
		if row.Current {
			area.Set(0, y, '>', theme.Accent)
		}
		area.Text(indent, y, row.Style, screen.ClipAmong(row.Cells[0], nameWidth, names))
		style := theme.Normal
		if y == 0 {
			style = theme.Muted
		}
		end := indent + nameWidth
		for _, c := range kept {
			end += gap + widths[c+1]
			area.Right(end, y, style, row.Cells[c+1])
		}
	}
}

// ForPage is the table with all its columns.
func (t *TextTable) ForPage() report.Table {
	table := report.Table{Titles: t.Titles}
	for _, row := range t.Rows {
		table.Rows = append(table.Rows, report.Row{Cells: row.Cells, Color: row.Style.FG})
	}
	return table
}

// Sentences gives the rows as notes for a figure.
func (t *TextTable) Sentences() []string {
	var notes []string
	for _, row := range t.Rows {
		var parts []string
		for c, cell := range row.Cells[1:] {
			title := t.Titles[c+1]
			switch {
			case cell == display.Undefined || cell == "":
			case title == "":
				parts = append(parts, cell)
			default:
				parts = append(parts, title+": "+cell)
			}
		}
		notes = append(notes, row.Cells[0]+" – "+strings.Join(parts, "; "))
	}
	return notes
}

// FitColumns keeps the columns of the lowest rank that fit, and spreads them out.
func FitColumns(ranks, widths []int, room int) (kept []int, gap int) {
	const leastGap, mostGap = 2, 5
	byRank := make([]int, len(ranks))
	for c := range byRank {
		byRank[c] = c
	}
	slices.SortStableFunc(byRank, func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
	for _, c := range byRank {
		if room < widths[c]+leastGap {
			break
		}
		kept = append(kept, c)
		room -= widths[c] + leastGap
	}
	slices.Sort(kept)
	return kept, min(mostGap, leastGap+room/max(1, len(kept)))
}
