package tabulate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

var summaryCommand = Command{Uses: []use{
	honours(setting.OnlyCause),
	honours(setting.Order),
	honoursUnless(setting.ConfLevel, hasIntervals),
	honoursUnless(setting.ConfType, hasIntervals),
	honoursUnless(setting.Horizon, hasIntervals),
}}

type summaryRow struct {
	cohort.Summary
	group string
}

// Summary has a row for each group, and with causes for each of them.
func Summary(s Subject) *table.Table {
	if s.Data.Cause != nil {
		return causeSummary(s)
	}
	var rows []summaryRow
	for _, c := range s.Listed() {
		rows = append(rows, summaryRow{s.Summarize(c, s.Analysis), c.Name})
	}
	t := table.New(summaryColumns(), slices.Values(rows))
	for _, r := range rows {
		addNotes(t, r.Caveats...)
	}
	if s.All.Has(cohort.Means) {
		addNotes(t, s.ShortHorizon(s.Analysis))
	}
	s.leadWith(t, s.GroupsAnswer(s.Analysis))
	table.SetProse(t, func() string { return s.describeSummaries(rows) })
	return t
}

func summaryColumns() []table.Column[summaryRow] {
	quantile := func(name string, get func(summaryRow) cohort.Quantile) []table.Column[summaryRow] {
		return limitedColumns(name, func(r summaryRow) cohort.Limited {
			q := get(r)
			return cohort.Limited{Value: q.Age, Lower: q.Lower, Upper: q.Upper}
		})
	}
	return slices.Concat(
		[]table.Column[summaryRow]{
			table.Text("group", func(r summaryRow) string { return r.group }),
			table.Number("units", func(r summaryRow) float64 { return r.Failed + r.Censored }),
			table.Number("failed", func(r summaryRow) float64 { return r.Failed }),
			table.Number("censored", func(r summaryRow) float64 { return r.Censored }),
			table.Number("last_time", func(r summaryRow) float64 { return r.LastAge }),
			table.Number("imputation_fraction", func(r summaryRow) float64 { return r.ImputationFraction }),
		},
		quantile("median", func(r summaryRow) cohort.Quantile { return r.Median }),
		[]table.Column[summaryRow]{
			table.Number("rmst_horizon", func(r summaryRow) float64 { return r.Horizon }),
			table.Number("rmst", func(r summaryRow) float64 { return r.Mean }),
			table.Number("rmst_std_err", func(r summaryRow) float64 { return r.MeanStdErr }),
			table.Number("median_follow_up", func(r summaryRow) float64 { return r.FollowUp }),
		},
		quantile("b10", func(r summaryRow) cohort.Quantile { return r.B10 }),
		quantile("q25", func(r summaryRow) cohort.Quantile { return r.LowerQuartile }),
		quantile("q75", func(r summaryRow) cohort.Quantile { return r.UpperQuartile }),
	)
}

func (s Subject) describeSummaries(rows []summaryRow) string {
	var lines []string
	for _, r := range rows {
		if s.Groups != nil {
			lines = append(lines, s.groupColumn()+": "+r.group)
		}
		for _, fact := range r.Facts() {
			line := fmt.Sprintf("%-17s %-12s %s", fact.Label, fact.Value, fact.Detail)
			lines = append(lines, strings.TrimRight(line, " "))
		}
		lines = append(lines, r.Sentence(), "")
	}
	return strings.Join(lines, "\n")
}

func (s Subject) groupColumn() string {
	return display.Text(cmp.Or(s.Data.Reading.Options.Group, "group"))
}
