package layout

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
)

// groupColumns has a column of statuses for each group, as Prism does. Each filled cell is a unit.
var groupColumns = Layout{
	Name:     "a status column a group",
	Needs:    []request.Setting{request.Time, request.GroupColumns},
	Takes:    []request.Setting{request.EventValue, request.From},
	propose:  proposeGroupColumns,
	describe: func(c *guess.Candidate) string { return ages.describe(c) + ", a column for each group" },
	recipe: func(rows *scan.Rows) units.Recipe {
		return units.Recipe{
			Read: readGroupColumns, Sources: rows.Columns(request.GroupColumns), SourcesAreGroups: true,
			Explain: func([]*units.Sink) (string, error) { return explainStatus(rows) },
		}
	},
}

func proposeGroupColumns(c guess.Candidate) []guess.Candidate {
	if c.Column(request.GroupColumns) != nil {
		return guess.Ages(c)
	}
	sparse := c.Free(func(column *profile.Column) bool {
		holdsStatuses := guess.MayHold(c.Table, column, (*profile.Column).IsMarker)
		isBlank := column.Header == "" && column.Filled == 0
		return holdsStatuses && column.Gaps() > 0 && !column.Name.IsStatus() && !isBlank
	})
	if len(sparse) < 2 || len(sparse) > scan.MaxGroups || guess.HasStatus(c) {
		return nil
	}
	const doubt = "the columns with gaps could each hold the statuses of one group"
	overlapping := c.With(request.GroupColumns, sparse...).AtMost(guess.Possible, request.GroupColumns, doubt)
	all := []guess.Candidate{overlapping.Costing(guess.NoStatusCost)}
	if apart := exclusive(sparse); apart != nil {
		next := c.With(request.GroupColumns, apart...)
		// Columns that only ever hold 1 could as well be causes of failure.
		if !slices.ContainsFunc(apart, func(column *profile.Column) bool { return len(column.Values) > 1 }) {
			next = next.AtMost(guess.Plausible, request.GroupColumns, doubt)
		}
		all = append(all, next)
	}
	return guess.Each(guess.Each(all, guess.Ages), guess.Weights)
}

// exclusive finds columns of which nearly every row fills exactly one.
func exclusive(columns []*profile.Column) []*profile.Column {
	byFilled := func(a, b *profile.Column) int { return a.Filled - b.Filled }
	sparsest := slices.SortedStableFunc(slices.Values(columns), byFilled)
	var apart []*profile.Column
	filled := 0
	for _, column := range sparsest {
		overlaps := func(other *profile.Column) bool { return profile.OverlapOf(column, other).Both > 0 }
		if !slices.ContainsFunc(apart, overlaps) {
			apart = append(apart, column)
			filled += column.Filled
		}
	}
	if len(apart) < 2 || 5*filled < 4*len(columns[0].Cells) {
		return nil
	}
	return profile.Keep(columns, func(column *profile.Column) bool { return slices.Contains(apart, column) })
}

func readGroupColumns(s *units.Sink) {
	times, groups := s.Numbers(request.Time), s.Labels(request.GroupColumns)
	for row := range s.EachRow() {
		age := times[firstPresent(times, row)]
		for source, statuses := range groups {
			switch fate := statuses.Fate(row); {
			case fate == coding.Missing:
			case !age.Has(row):
				s.Reject(row, age.Problem(row), fate)
			case fate != coding.Failed && fate != coding.Censored:
				s.Reject(row, statuses.Problem(row), coding.Unknown)
			default:
				s.Add(row, units.Unit{Age: age.Values[row], Failed: fate == coding.Failed, Source: source})
			}
		}
	}
}
