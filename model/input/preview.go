package input

import (
	"context"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/choose"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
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
	// Times and Statuses list every column for those roles, the likeliest first. Statuses also has [None].
	Times, Statuses []Candidate
}

// A Candidate is a column that could play a role.
type Candidate struct {
	Column string
	// Glimpse sums up its first values.
	Glimpse string
	// Likely says that some reading gives it the role.
	Likely, HoldsDates bool
}

// earliestSerial is 1970 among a spreadsheet's days. Ages that are all above it are rather dates.
const earliestSerial = 25569

func candidatesOf(ranking choose.Ranking) []Candidate {
	candidates := make([]Candidate, len(ranking.Columns))
	for i, column := range ranking.Columns {
		candidates[i] = Candidate{Column: None, Likely: i < ranking.Likely}
		if column != nil {
			candidates[i].Column = column.Reference
			candidates[i].Glimpse = column.Glimpse()
			candidates[i].HoldsDates = column.HoldsDates() || column.HoldsSerialDates() && column.Min > earliestSerial
		}
	}
	return candidates
}

// Inspect reads the start of a source. It fails only where no choice of columns could help.
func Inspect(ctx context.Context, source *Source, options Options) (*Preview, error) {
	var preview *Preview
	err := source.withSteadyTable(ctx, options, func(file *format.Table) error {
		preview = &Preview{}
		table, err := profileOf(file, options.request())
		if err != nil {
			return err
		}
		preview.show(table)
		preview.guess(table, withKnownColumns(options, file).request())
		preview.Times = candidatesOf(choose.RankTimes(table))
		preview.Statuses = candidatesOf(choose.RankStatuses(table, options.request()))
		if len(file.Sheets) > 1 {
			preview.Guess.Sheet = text.Clean(file.Sheet)
			for _, sheet := range file.Sheets {
				preview.Sheets = append(preview.Sheets, text.Clean(sheet))
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return preview, nil
}

func (p *Preview) show(table *profile.Table) {
	p.Rows = make([][]string, min(table.Rows, previewRows))
	for _, column := range table.Columns {
		p.Columns = append(p.Columns, column.Reference)
		for row := range p.Rows {
			p.Rows[row] = append(p.Rows[row], column.Cells[row])
		}
	}
}

func (p *Preview) guess(table *profile.Table, given request.Request) {
	// A flag that is wrong is for Read to report.
	likeliest, contenders, _ := choose.Contenders(table, given)
	if len(contenders) > 0 && contenders[0].Level == guess.Plain {
		likeliest = contenders[0].Reading
	}
	p.Guess = optionsOf(likeliest.Request())
	if status := likeliest.Status(); status != nil {
		p.Status = status.Reference
		if len(contenders) > 1 && contenders[1].Status() == status && contenders[1].Sense != likeliest.Sense {
			// The choice between the two is the user's to make.
			p.Guess.Event, p.Guess.Censor = "", ""
		}
	}
	if endpoint := likeliest.Endpoint; endpoint != nil {
		for _, value := range slices.Sorted(slices.Values(endpoint.Values)) {
			p.Endpoints = append(p.Endpoints, endpoint.Reference+"="+value)
		}
	}
}
