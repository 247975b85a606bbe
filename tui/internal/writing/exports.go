// Package writing makes files of what is on show: data, tables and figures.
package writing

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/forecast"
)

// A writer runs in the background, so it holds only what never changes. Its notes are shown once the file is written.
type writer func(context.Context, io.Writer) (notes []string, err error)

// An Export is something that can be written.
type Export struct {
	label, detail, suffix string
	// write is nil for a figure, which depends on what its form is given.
	write writer
	// keepsEdits says that the file holds the edited data.
	keepsEdits bool
}

func tableWriter(build func(context.Context) (*model.Table, error)) writer {
	return func(ctx context.Context, w io.Writer) ([]string, error) {
		t, err := build(ctx)
		if err != nil {
			return nil, err
		}
		return t.Notes, t.WriteCSV(w)
	}
}

// Menu offers all that can be written of a scene.
func Menu(s *scene.Scene) *dialog.Menu[Export] {
	var items []dialog.Item[Export]
	for _, e := range slices.Concat(figureExports(s), riskExports(s), dataExports(s.Snapshot), tableExports(s)) {
		items = append(items, dialog.Item[Export]{Label: e.label, Detail: e.detail, Answer: e})
	}
	return dialog.NewMenu("Write", items, 0)
}

func dataExports(snapshot *model.Snapshot) []Export {
	data := func(context.Context) (*model.Table, error) { return snapshot.DataTable(), nil }
	allColumns := func(ctx context.Context, w io.Writer) ([]string, error) {
		return nil, snapshot.WriteWithColumns(ctx, w)
	}
	return []Export{{
		label:      "Data",
		detail:     "the units with your edits, as CSV",
		suffix:     "-edited.csv",
		write:      tableWriter(data),
		keepsEdits: true,
	}, {
		label:      "Data, all columns",
		detail:     "the same with the rest of the file's columns",
		suffix:     "-edited.csv",
		write:      allColumns,
		keepsEdits: true,
	}}
}

func tableExports(s *scene.Scene) []Export {
	snapshot := s.Snapshot
	analysis := s.Analysis
	cursor := s.Cursor
	lifeTable := func(ctx context.Context) (*model.Table, error) { return snapshot.LifeTable(ctx, analysis, nil) }
	contributions := func(ctx context.Context) (*model.Table, error) {
		return snapshot.UnitTable(ctx, analysis, []float64{cursor}, nil)
	}
	return []Export{{
		label:  "Life table",
		detail: "a row for each age, as CSV",
		suffix: "-table.csv",
		write:  tableWriter(lifeTable),
	}, {
		label:  "Contributions",
		detail: "each unit's G at age " + s.AgeFormat().Readable(cursor) + ", as CSV",
		suffix: "-units.csv",
		write:  tableWriter(contributions),
	}}
}

func riskExports(s *scene.Scene) []Export {
	snapshot := s.Snapshot
	risks := forecast.Risks(s)
	if risks.Forecast == nil {
		return nil
	}
	table := func(ctx context.Context) (*model.Table, error) {
		return snapshot.RiskTableWithColumns(ctx, risks.Forecast, risks.Forecast.Predictions[risks.Model]), nil
	}
	return []Export{{
		label:  "Risks",
		detail: s.Reword("the running units, the likeliest to fail first, as CSV"),
		suffix: "-risks.csv",
		write:  tableWriter(table),
	}}
}

func figureExports(s *scene.Scene) []Export {
	if view.Of(s).IsText() {
		return nil
	}
	var exports []Export
	for _, format := range figureFormats {
		exports = append(exports, Export{
			label:  strings.ToUpper(format),
			detail: "this view as a figure",
			suffix: "-" + view.Named(s).Name + "." + format,
		})
	}
	return exports
}

// Stem starts the name of a file that is made from some data.
func Stem(snapshot *model.Snapshot) string {
	stem, _, _ := strings.Cut(filepath.Base(snapshot.Data.Reading.Source.Name()), ".")
	if stem == "" || strings.Contains(stem, ":") {
		return "data"
	}
	return strings.ReplaceAll(stem, " ", "-")
}
