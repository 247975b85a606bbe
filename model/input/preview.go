package input

import (
	"context"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/internal/text"
)

const previewRows = 50

// A Preview shows the start of a table, for choosing its columns.
type Preview struct {
	// Columns holds the text that names each column in [Options], and Rows its first values.
	Columns []string
	Rows    [][]string
	Sheets  []string
	// Endpoints holds a condition for each endpoint seen, where a trial's table has several.
	Endpoints []string
	// Guess holds the options with as much written in as the first rows settle.
	Guess Options
	// Status is the status column, even where its coding is in doubt.
	Status string
}

// Inspect reads the start of a source. It fails only where no choice of columns could help.
func Inspect(ctx context.Context, source *Source, options Options) (*Preview, error) {
	preview := &Preview{}
	err := source.withTable(ctx, options.Sheet, nil, func(table *format.Table) error {
		p, err := newPlan(table, options)
		if p == nil {
			return err
		}
		if len(p.sample) == 0 {
			return errNoRows
		}
		if preview.Guess = p.resolved(); p.sense == unclearSense || p.sense == censoredSense && !p.mostly(p.status, isStatusWord) {
			// The choice between the two is the user's to make.
			preview.Guess.Censor = ""
		}
		if len(table.Sheets) > 1 {
			preview.Guess.Sheet = text.Clean(table.Sheet)
			for _, sheet := range table.Sheets {
				preview.Sheets = append(preview.Sheets, text.Clean(sheet))
			}
		}
		for column := range p.headers {
			preview.Columns = append(preview.Columns, p.reference(column))
		}
		preview.Status = p.reference(p.status)
		if p.endpoint != absent {
			for _, value := range slices.Compact(slices.Sorted(slices.Values(p.values(p.endpoint)))) {
				preview.Endpoints = append(preview.Endpoints, p.reference(p.endpoint)+"="+value)
			}
		}
		for _, row := range p.sample[:min(len(p.sample), previewRows)] {
			cells := make([]string, len(p.headers))
			for column := range min(len(cells), len(row.Cells)) {
				cells[column] = text.Clean(row.Cells[column])
			}
			preview.Rows = append(preview.Rows, cells)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return preview, nil
}
