package model

import (
	"bufio"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// SummaryTable has a row for each group, and with causes for each of them.
func (s *Snapshot) SummaryTable(a Analysis) *Table {
	if s.Data.Cause != nil {
		return s.causeSummaryTable(a)
	}
	var summaries []*Summary
	for _, cohort := range s.cohorts() {
		summaries = append(summaries, new(s.Summarize(cohort, a)))
	}
	number := func(name string, get func(*Summary) float64) field[Summary] {
		return numberField(name, display.Age, get)
	}
	quantile := func(name string, get func(*Summary) Quantile) []field[Summary] {
		return []field[Summary]{
			number(name, func(r *Summary) float64 { return get(r).Age }),
			number(name+"_lower", func(r *Summary) float64 { return get(r).Lower }),
			number(name+"_upper", func(r *Summary) float64 { return get(r).Upper }),
		}
	}
	table := newTable(slices.Concat(
		[]field[Summary]{
			textField("group", func(r *Summary) string { return r.cohort.Name }),
			number("units", func(r *Summary) float64 { return r.Failed + r.Censored }),
			number("failed", func(r *Summary) float64 { return r.Failed }),
			number("censored", func(r *Summary) float64 { return r.Censored }),
			number("last_time", func(r *Summary) float64 { return r.LastAge }),
			number("imputation_fraction", func(r *Summary) float64 { return r.ImputationFraction }),
		},
		quantile("median", func(r *Summary) Quantile { return r.Median }),
		[]field[Summary]{
			number("rmst_horizon", func(r *Summary) float64 { return r.Horizon }),
			number("rmst", func(r *Summary) float64 { return r.Mean }),
			number("rmst_std_err", func(r *Summary) float64 { return r.MeanStdErr }),
			number("median_follow_up", func(r *Summary) float64 { return r.FollowUp }),
		},
		quantile("b10", func(r *Summary) Quantile { return r.B10 }),
		quantile("q25", func(r *Summary) Quantile { return r.LowerQuartile }),
		quantile("q75", func(r *Summary) Quantile { return r.UpperQuartile }),
	), slices.Values(summaries))
	table.prose = func(out *bufio.Writer) {
		var lines []string
		for _, summary := range summaries {
			if s.Groups != nil {
				lines = append(lines, s.Data.Reading.Options.Group+": "+summary.cohort.Name)
			}
			for _, fact := range summary.Facts() {
				lines = append(lines, strings.TrimRight(fmt.Sprintf("%-17s %-12s %s", fact.Label, fact.Value, fact.Detail), " "))
			}
			lines = append(lines, summary.Sentence(), "")
		}
		// A bufio.Writer keeps its error for Flush.
		_, _ = out.WriteString(strings.Join(lines, "\n"))
	}
	return table
}

// CompareTable has a row for each group in the log-rank test.
func (s *Snapshot) CompareTable(ctx context.Context) (*Table, error) {
	test, err := s.LogRank(ctx)
	if err != nil {
		return nil, err
	}
	groups, verdict := s.compared(), s.Test.Describe(test)
	fields := []field[int]{
		textField("group", func(g *int) string { return groups[*g].Name }),
		numberField("units", plainCount, func(g *int) float64 {
			failed, censored := groups[*g].Counts()
			return failed + censored
		}),
		numberField("observed", plainCount, func(g *int) float64 { return test.Observed[*g] }),
		numberField("expected", plainCount, func(g *int) float64 { return test.Expected[*g] }),
		numberField("chi_square", plainCount, func(*int) float64 { return test.ChiSquare }).detailIf(true),
		numberField("df", plainCount, func(*int) float64 { return float64(test.DF) }).detailIf(true),
		numberField("p", plainCount, func(*int) float64 { return test.P }).detailIf(true),
	}
	if s.Cause != Censored {
		gray, err := s.Gray(ctx)
		if err != nil {
			return nil, err
		}
		fields = append(fields,
			numberField("gray_chi_square", plainCount, func(*int) float64 { return gray.ChiSquare }).detailIf(true),
			numberField("gray_p", plainCount, func(*int) float64 { return gray.P }).detailIf(true))
		verdict = "Cause " + s.CauseName(s.Cause) + "\nCause-specific hazard, with the other causes censored. " + verdict + "\nCumulative incidence. " + DescribeGray(gray)
	} else if s.Data.Cause != nil {
		verdict += "\nThis is for any cause; --only-cause chooses one, and adds Gray's test."
	}
	table := newTable(fields, func(yield func(*int) bool) {
		for g := range groups {
			if !yield(&g) {
				return
			}
		}
	})
	table.Notes = s.strataNotes()
	table.endWith(verdict)
	return table, nil
}

// DescribeLogRank gives a test's result in one line.
func DescribeLogRank(test estimator.LogRankTest) string { return Test{}.Describe(test) }
