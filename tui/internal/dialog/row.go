package dialog

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Row shows a unit's row of the source.
type Row struct {
	Title string
	Cells []input.Cell
	// Toggled says that the unit no longer is as its row has it.
	Toggled bool

	at, rows int
}

// A CellUse is the answer of a Row.
type CellUse struct {
	input.Cell
	// Select asks for all units with this value. Otherwise the column is wanted in the list.
	Select bool
}

// Hints implements Dialog.
func (r *Row) Hints() []Hint {
	return []Hint{{"↑↓", "column"}, {"c", "show it in the list"}, {"f", "select all with this value"}, {"esc", "close"}}
}

// Key implements Dialog.
func (r *Row) Key(msg tea.KeyMsg) (CellUse, Status) {
	by, moves := ListStep(msg.String(), r.rows)
	switch {
	case moves:
		r.at = max(0, min(r.at+by, len(r.Cells)-1))
		return CellUse{}, Open
	case msg.String() == "f":
		return CellUse{Cell: r.Cells[r.at], Select: true}, Answered
	case msg.String() == "c":
		return CellUse{Cell: r.Cells[r.at]}, Answered
	}
	return CellUse{}, Cancelled
}

// Draw implements Dialog.
func (r *Row) Draw(whole screen.Area) {
	const edited = "The file's row; your toggle is not in it."
	var nameWidth, valueWidth int
	for _, cell := range r.Cells {
		nameWidth = max(nameWidth, screen.Width(cell.Column))
		valueWidth = max(valueWidth, screen.Width(cell.Value))
	}
	nameWidth = min(nameWidth, whole.Width/3)
	lines := len(r.Cells)
	if r.Toggled {
		lines++
	}
	inside := AboveHints(whole).Box(r.Title, max(len(edited), screen.Width(r.Title), nameWidth+valueWidth+4), lines)
	if r.Toggled {
		inside.CutBottom(1).Text(0, 0, theme.SelectedText.Plain(), edited)
	}
	r.rows = inside.Height
	first, end := window(r.at, inside.Height, len(r.Cells))
	for y, cell := range r.Cells[first:end] {
		row := inside.Row(y)
		main, lesser := ListRow(row, first+y == r.at)
		name := screen.Pad(screen.Clip(cell.Column, nameWidth), nameWidth+2)
		row.Print(2, 0, screen.Styled(lesser, name).Add(main, cell.Value))
	}
	if end < len(r.Cells) {
		inside.Right(inside.Width, inside.Height-1, theme.Accent, " "+whole.Theme().NameKeys("↓")+" for more")
	}
}
