package tui

import (
	"context"
	"path/filepath"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// reread runs work that reads the source again, and then what it returns.
func (a *app) reread(work func(context.Context, input.Progress) (func(), error)) {
	a.attempt("Reading "+a.scene.Snapshot.Data.Reading.Source.Name(), func(ctx context.Context, report func(float64)) (func(), error) {
		return work(ctx, progressOf(report))
	})
}

func (a *app) showRow() {
	snapshot, row := a.scene.Snapshot, a.scene.Selected
	a.reread(func(ctx context.Context, _ input.Progress) (func(), error) {
		record, err := snapshot.Record(ctx, row)
		title := "Unit " + snapshot.ID(row) + ": " + record.Place + " of " + filepath.Base(snapshot.Data.Reading.Source.Name())
		return func() { a.push(&rowDialog{title: title, cells: record.Cells, toggled: snapshot.Edits.Toggled(row)}) }, err
	})
}

func (a *app) askListColumn() {
	items := []item{{label: "no column", action: func() { a.scene.Column = nil }}}
	for _, column := range a.scene.Snapshot.Data.Reading.Columns {
		items = append(items, item{label: column, action: func() { a.listColumn(column) }})
	}
	a.push(fixedMenu("Show in the list", items, 1))
}

func (a *app) listColumn(name string) {
	snapshot := a.scene.Snapshot
	a.reread(func(ctx context.Context, progress input.Progress) (func(), error) {
		column, err := snapshot.Column(ctx, name, progress)
		return func() { a.scene.Column = column }, err
	})
}

// A rowDialog shows a unit's row of the source, and acts on one of its cells.
type rowDialog struct {
	title    string
	cells    []input.Cell
	toggled  bool
	at, rows int
}

func (r *rowDialog) hints() []hint {
	return []hint{{"↑↓", "column"}, {"c", "show it in the list"}, {"f", "select all with this value"}, {"esc", "close"}}
}

func (r *rowDialog) key(a *app, msg tea.KeyMsg) {
	if by, moves := listStep(msg.String(), r.rows); moves {
		r.at = max(0, min(r.at+by, len(r.cells)-1))
		return
	}
	a.close(r)
	switch cell := r.cells[r.at]; {
	case msg.String() == "f":
		a.mark([]string{cell.Column + "=" + cell.Value})
	case msg.String() != "c":
	case a.scene.Column != nil && a.scene.Column.Name() == cell.Column:
		a.scene.Column = nil
	default:
		a.listColumn(cell.Column)
	}
}

func (r *rowDialog) draw(_ *app, area screen.Area) {
	const edited = "The file's row; your toggle is not in it."
	nameWidth, valueWidth := 0, 0
	for _, cell := range r.cells {
		nameWidth, valueWidth = max(nameWidth, screen.Width(cell.Column)), max(valueWidth, screen.Width(cell.Value))
	}
	nameWidth = min(nameWidth, area.Width/3)
	lines := len(r.cells)
	if r.toggled {
		lines++
	}
	inside := area.Box(r.title, max(len(edited), screen.Width(r.title), nameWidth+valueWidth+4), lines)
	if r.toggled {
		inside.CutBottom(1).Text(0, 0, theme.SelectedText.Plain(), edited)
	}
	first := max(0, min(r.at-inside.Height/2, len(r.cells)-inside.Height))
	for y, cell := range r.cells[first:min(len(r.cells), first+inside.Height)] {
		row, name, value := inside.Sub(0, y, inside.Width, 1), theme.Dim.Plain(), theme.Style{}
		if first+y == r.at {
			name, value = area.Theme().Highlight(), area.Theme().Highlight()
			row.Fill(' ', name)
			row.Set(0, 0, '>', name)
		}
		row.Print(2, 0, screen.Styled(name, pad(screen.Clip(cell.Column, nameWidth), nameWidth+2)).Add(value, cell.Value))
	}
	if r.rows = inside.Height; first+inside.Height < len(r.cells) {
		inside.Right(inside.Width, inside.Height-1, theme.SelectedText.Plain(), " ↓ more")
	}
}
