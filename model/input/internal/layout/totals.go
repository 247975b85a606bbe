package layout

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// namedTotal finds the one column that is named like a total and stays the same within each series, or is nil.
func namedTotal(c guess.Candidate, all [][]census) *profile.Column {
	totals := c.Free(func(column *profile.Column) bool { return isTotal(column) && couldBeTotal(column, all) })
	if c.Given.Has(request.Total) || len(totals) != 1 {
		return nil
	}
	return totals[0]
}

func couldBeTotal(column *profile.Column, all [][]census) bool {
	for _, series := range all {
		filled := slices.IndexFunc(series, func(row census) bool { return column.Cells[row.place] != "" })
		if filled < 0 {
			return false
		}
		first := column.Numbers[series[filled].place]
		differs := func(row census) bool { return column.Cells[row.place] != "" && column.Numbers[row.place] != first }
		if first < series[0].alive || slices.ContainsFunc(series, differs) {
			return false
		}
	}
	return true
}

var seedWords = profile.Words("seeds semillas sementes graines samen")

var totalNames = profile.Words("n tested seeds nseeds samplesize nstart startn number noofseeds numberofseeds")

func isTotal(column *profile.Column) bool {
	name := column.Name
	saysTotal := name.Has(totalWords) && name.AgeRank() == profile.NoAge && !name.Has(guess.MeasurementWords)
	saysSeeds := name.Has(seedWords) && !name.Has(aliveWords)
	isNamed := saysTotal || saysSeeds || name.Is(totalNames)
	return isNamed && !name.Has(failureNouns) && column.IsCount() && column.Min > 1
}

// unnamedTotals proposes a column under any name that would leave some units over, as a Start of 50 may.
func unnamedTotals(s sampled) []guess.Candidate {
	// A number far above the units is rather a dose, or a year.
	const mostTimes = 4
	if s.Column(request.Total) != nil || s.Given.Has(request.Total) || s.ledger == nil || s.ledger.atStart {
		return nil
	}
	// Where the alive were counted at age 0, that is the number at the start.
	if slices.ContainsFunc(s.series, func(series []census) bool { return series[0].age == 0 && series[0].alive > 0 }) {
		return nil
	}
	var all []guess.Candidate
	for _, column := range s.Free((*profile.Column).IsCount) {
		if guess.DescribesUnit(column.Name) || column.Name.Identifies() || !couldBeTotal(column, s.series) {
			continue
		}
		c := s.With(request.Total, column)
		l := balance(&c.Reading, sampledSeries(c))
		if len(l.misfits) <= len(s.ledger.misfits) && l.units > s.ledger.units && l.units <= mostTimes*s.ledger.units {
			all = append(all, mayBeTotal(c))
		}
	}
	return all
}

func mayBeTotal(c guess.Candidate) guess.Candidate {
	doubt := c.Column(request.Total).Label() + " may be the number of units at the start"
	return c.AtMost(guess.Plausible, request.Total, doubt).Costing(-3.5)
}
