package model

import (
	"context"

	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/tabulate"
)

// A Summary holds one cohort's headline figures, such as its Median, B10 and restricted Mean, with their Caveats.
// What is undefined is NaN. Facts and Sentence give them in words.
type Summary = cohort.Summary

// A Quantile is the Age by which a share of the units has failed, with its Lower and Upper confidence limits.
type Quantile = cohort.Quantile

// A Fact is one line of a summary, for people: a Label, a Value and a Detail.
type Fact = cohort.Fact

// Horizon returns where a cohort's restricted mean ends. Groups share one, so that they compare.
func (s *Snapshot) Horizon(c *Cohort, a Analysis) float64 { return s.set().Horizon(c, a) }

// Summarize takes O(log n) time.
func (s *Snapshot) Summarize(c *Cohort, a Analysis) Summary { return s.set().Summarize(c, a) }

// SummaryTable has a row for each group, and with causes for each of them.
func (s *Snapshot) SummaryTable(a Analysis) *Table { return tabulate.Summary(s.subject(a)) }

// LifeTable has a row for each group and distinct age, or for each of at if it
// is not empty. Then failed and censored count since the row before.
func (s *Snapshot) LifeTable(ctx context.Context, a Analysis, at []float64) (*Table, error) {
	return tabulate.LifeTable(ctx, s.subject(a), at)
}

// UnitTable has a row for each unit and each of at, which defaults to the last
// age of the unit's group. Units are in order of age; rows, unless nil, narrows them.
func (s *Snapshot) UnitTable(ctx context.Context, a Analysis, at []float64, rows []int) (*Table, error) {
	return tabulate.Units(ctx, s.subject(a), at, rows)
}

// GroupsAnswer says in one sentence how the groups' medians range or, where one has none, their shares of failures.
func (s *Snapshot) GroupsAnswer(a Analysis) string {
	return s.set().GroupsAnswer(a)
}
