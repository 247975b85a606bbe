package model

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

type unitRow struct {
	estimator.Unit
	id, group, cause                  string
	at, g, contribution, effect, risk float64
}

func (r *unitRow) marker() float64 {
	if r.Failed {
		return 1
	}
	return 0
}

func (r *unitRow) upper() float64 {
	if r.Failed {
		return r.Age
	}
	return math.NaN()
}

// UnitTable has a row for each unit and each of at, which defaults to the last
// age of the unit's group. Units are in order of age; rows, unless nil, narrows them.
func (s *Snapshot) UnitTable(ctx context.Context, a Analysis, at []float64, rows []int) (*Table, error) {
	at = slices.Compact(slices.Sorted(slices.Values(at)))
	imputations, notes, err := s.imputeAll(ctx, a.Imputer)
	if err != nil {
		return nil, err
	}
	fields := []field[unitRow]{
		textField("id", func(r *unitRow) string { return r.id }),
		textField("group", func(r *unitRow) string { return r.group }).detailIf(s.Groups == nil),
		numberField("time", display.Age, func(r *unitRow) float64 { return r.Age }),
		numberField("failed", plainCount, (*unitRow).marker),
		numberField("weight", plainCount, func(r *unitRow) float64 { return r.Weight }).detailIf(s.Data.Weights == nil),
		numberField("at", display.Age, func(r *unitRow) float64 { return r.at }),
		numberField("g", display.Probability, func(r *unitRow) float64 { return r.g }),
		numberField("contribution", display.Probability, func(r *unitRow) float64 { return r.contribution }),
		numberField("toggle_effect", display.Probability, func(r *unitRow) float64 { return r.effect }),
	}
	if s.Data.Cause != nil {
		fields = append(fields, textField("cause", func(r *unitRow) string { return r.cause }))
	}
	if a.Ahead > 0 {
		fields = append(fields, numberField("risk_ahead", display.Probability, func(r *unitRow) float64 { return r.risk }))
	}
	table := newTable(append(fields, s.All.kind().extent...), func(yield func(*unitRow) bool) {
		for row := range s.byAge(rows) {
			cohort, imputation := s.cohorts()[s.GroupOf(row)], imputations[s.GroupOf(row)]
			j, _ := cohort.Index(row)
			r, ages := unitRow{Unit: cohort.Unit(j), id: s.ID(row), group: cohort.Name, cause: s.causeOf(row)}, at
			if len(at) == 0 {
				ages = []float64{cohort.LastAge()}
			}
			if a.Ahead > 0 && imputation != nil && !r.Failed {
				r.risk = imputation.G(j, r.Age+a.Ahead)
			} else if a.Ahead > 0 {
				r.risk = cohort.riskAhead(j, a.Ahead)
			}
			for _, r.at = range ages {
				if imputation == nil {
					r.g, r.effect = cohort.G(j, r.at), cohort.ToggleEffect(j, r.at)
				} else {
					r.g, r.effect = imputation.G(j, r.at), math.NaN()
				}
				if r.contribution = r.g * r.Weight / cohort.Population(); !yield(&r) {
					return
				}
			}
		}
	})
	table.Notes = notes
	return table, nil
}

func (s *Snapshot) byAge(rows []int) iter.Seq[int] {
	var ranks []int
	for _, row := range rows {
		if j, present := s.All.Index(row); present {
			ranks = append(ranks, s.All.Rank(j))
		}
	}
	slices.Sort(ranks)
	ranks = slices.Compact(ranks)
	return func(yield func(int) bool) {
		for i := 0; rows == nil && i < s.All.Len() || i < len(ranks); i++ {
			rank := i
			if rows != nil {
				rank = ranks[i]
			}
			if !yield(s.All.Row(s.All.ByAge(rank))) {
				return
			}
		}
	}
}

// DataTable holds the edited units in the file's order. As CSV it reads back to
// the same curve without any flag.
func (s *Snapshot) DataTable() *Table {
	fields := []field[unitRow]{textField("id", func(r *unitRow) string { return r.id })}
	if s.All.kind().hasOneAge {
		fields = append(fields,
			numberField("time", display.Age, func(r *unitRow) float64 { return r.Age }),
			numberField("failed", plainCount, (*unitRow).marker))
	}
	fields = append(fields, s.All.kind().extent...)
	if s.Data.Weights != nil {
		fields = append(fields, numberField("count", plainCount, func(r *unitRow) float64 { return r.Weight }))
	}
	if s.Groups != nil {
		fields = append(fields, textField("group", func(r *unitRow) string { return r.group }))
	}
	if s.Data.Cause != nil {
		// The reader knows this name.
		fields = append(fields, textField("failure_cause", func(r *unitRow) string { return r.cause }))
	}
	return newTable(fields, func(yield func(*unitRow) bool) {
		for row := range s.present() {
			r := unitRow{Unit: s.unit(row), id: s.ID(row), cause: s.causeOf(row)}
			if g := s.GroupOf(row); g < len(s.compared()) {
				r.group = s.cohorts()[g].Name
			}
			if !yield(&r) {
				return
			}
		}
	})
}
