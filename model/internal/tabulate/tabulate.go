// Package tabulate has a file for each batch command, with the settings that it honours, its columns and its text.
package tabulate

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/compare"
	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

// A Subject is what a table is about: the fitted units, and every setting that has come with them.
type Subject struct {
	compare.Plan
	// Reference names the group that the others are set against. Empty means the first.
	Reference string
	// Running is nil where every censored unit is running.
	Running  *cohort.Running
	Analysis cohort.Analysis
}

// A Command declares what a batch command needs and honours.
type Command struct {
	Uses []use
	// WithoutCurve says that it can give something where S reaches 0 before some units enter.
	WithoutCurve bool
}

// Commands holds the declarations by name.
var Commands = map[string]Command{
	"summary":   summaryCommand,
	"table":     lifeTableCommand,
	"units":     unitsCommand,
	"compare":   compareCommand,
	"contrast":  contrastCommand,
	"fragility": fragilityCommand,
	"fit":       fitCommand,
	"forecast":  forecastCommand,
}

type use = setting.Use[Subject]

func honours(flag setting.Flag) use { return use{Flag: flag} }

func honoursUnless(flag setting.Flag, obstacles ...func(Subject) string) use {
	return use{Flag: flag, Unless: obstacles}
}

func hasIntervals(s Subject) string {
	if s.All.IsRanged() {
		return "intervals"
	}
	return ""
}

func hasCauses(s Subject) string {
	if s.Data.Cause != nil {
		return "a table of causes"
	}
	return ""
}

// addNotes passes over empty notes, and those that a table has already.
func addNotes(t *table.Table, notes ...string) {
	for _, note := range notes {
		if note != "" && !slices.Contains(t.Notes, note) {
			t.Notes = append(t.Notes, note)
		}
	}
}

func ascending(ages []float64) []float64 { return slices.Compact(slices.Sorted(slices.Values(ages))) }

// indexes yields 0 to n − 1, for a table whose columns look their cells up.
func indexes(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if !yield(i) {
				return
			}
		}
	}
}

// limitedColumns are those of an estimate and its limits.
func limitedColumns[Row any](name string, get func(Row) cohort.Limited) []table.Column[Row] {
	value := table.Number(name, func(r Row) float64 { return get(r).Value })
	return append([]table.Column[Row]{value}, limitColumns(name, get)...)
}

func limitColumns[Row any](name string, get func(Row) cohort.Limited) []table.Column[Row] {
	return []table.Column[Row]{
		table.Number(name+"_lower", func(r Row) float64 { return get(r).Lower }),
		table.Number(name+"_upper", func(r Row) float64 { return get(r).Upper }),
	}
}

// imputations has one for each listed cohort, which is nil where the imputer is Kaplan-Meier.
func (s Subject) imputations(ctx context.Context) (imputations []*estimator.Imputation, notes []string, err error) {
	imputations = make([]*estimator.Imputation, len(s.Listed()))
	if !s.Analysis.Imputer.IsModel() {
		return imputations, nil, nil
	}
	for g, c := range s.Listed() {
		prefix := ""
		if s.Groups != nil {
			prefix = "group " + c.Name + ": "
		}
		imputations[g], err = s.Analysis.Imputer.Impute(ctx, c)
		if err != nil {
			return nil, nil, fmt.Errorf("%s%w; choose another --impute, or km", prefix, err)
		}
		imputation := cohort.DescribeImputationOf(c, imputations[g])
		notes = append(notes, prefix+"imputing with "+imputation+", which is no longer Kaplan-Meier")
	}
	return imputations, notes, nil
}
