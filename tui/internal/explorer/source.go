package explorer

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// These commands read the source again, for the columns that are not kept in memory.

func (e *explorer) readingTitle() string {
	return "Reading " + e.scene().Snapshot.Data.Reading.Source.Name()
}

func (e *explorer) showRow() {
	snapshot := e.scene().Snapshot
	row := e.scene().Selected
	read := func(ctx context.Context, _ func(float64)) (input.Record, error) { return snapshot.Record(ctx, row) }
	await(e, e.readingTitle(), read, func(record input.Record) {
		file := filepath.Base(snapshot.Data.Reading.Source.Name())
		title := "Unit " + snapshot.ID(row) + ": " + record.Place + " of " + file
		ask(e, &dialog.Row{Title: title, Cells: record.Cells, Toggled: snapshot.Edits.Toggled(row)}, e.useCell)
	})
}

func (e *explorer) useCell(use dialog.CellUse) {
	listed := e.scene().Column
	switch {
	case use.Select:
		e.mark([]string{use.Column + "=" + use.Value})
	case listed != nil && listed.Name() == use.Column:
		e.listColumn("")
	default:
		e.listColumn(use.Column)
	}
}

func (e *explorer) askListColumn() {
	ask(e, e.columnMenu("Show in the list", "no column", 1), e.listColumn)
}

// listColumn takes an empty name for none.
func (e *explorer) listColumn(name string) {
	s := e.scene()
	if name == "" {
		s.Column = nil
		return
	}
	snapshot := s.Snapshot
	read := func(ctx context.Context, report func(float64)) (*input.Column, error) {
		return snapshot.Column(ctx, name, document.ProgressOf(report))
	}
	await(e, e.readingTitle(), read, func(column *input.Column) { s.Column = column })
}

// conditionsForm answers with none for an empty line.
func (e *explorer) conditionsForm(title, verb string, current []string) *dialog.Form[[]string] {
	const longestHint = 150
	where := dialog.EditField("Where", scene.JoinConditions(current))
	columns := strings.Join(e.scene().Snapshot.Data.Reading.Columns, ", ")
	return &dialog.Form[[]string]{
		Title:  title,
		Verb:   verb,
		Hint:   screen.Clip("Columns: "+columns, longestHint),
		Fields: []*dialog.Field{where},
		Read:   func() ([]string, error) { return scene.SplitConditions(where.Value()), nil },
	}
}

func (e *explorer) askSelection() {
	ask(e, e.conditionsForm("Select units, as in reason = lost & site != 3", "select", nil), e.mark)
}

func (e *explorer) mark(conditions []string) {
	s := e.scene()
	if conditions == nil {
		s.Mark(nil)
		return
	}
	snapshot := s.Snapshot
	match := func(ctx context.Context, report func(float64)) ([]int, error) {
		return snapshot.Matching(ctx, conditions, document.ProgressOf(report))
	}
	await(e, e.readingTitle(), match, func(rows []int) {
		s.Mark(&scene.Marked{Conditions: conditions, Rows: rows})
		count := display.Counted(float64(len(rows)), "unit")
		e.Tell("Selected " + count + ". Space toggles them all, and esc lets them go.")
	})
}
