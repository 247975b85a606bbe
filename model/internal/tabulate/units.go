package tabulate

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

var unitsCommand = Command{Uses: []use{
	honours(setting.OnlyCause),
	honours(setting.Impute),
	honoursUnless(setting.ByCause, hasOneCauseChosen, imputesWithNoModel),
}}

func imputesWithNoModel(s Subject) string {
	if s.Analysis.Imputer.IsModel() {
		return ""
	}
	return "units without a model from --impute; for the risk from one cause, give --only-cause"
}

// An imputation gives a unit another G than the estimate does.
type imputation interface {
	G(j int, age float64) float64
}

// unitImputations has one for each listed cohort, which is nil where the imputer is Kaplan-Meier.
func (s Subject) unitImputations(ctx context.Context) (imputations []imputation, notes []string, err error) {
	imputer := s.Analysis.Imputer
	imputations = make([]imputation, len(s.Listed()))
	switch {
	case s.Analysis.ByCause && s.Data.Cause == nil:
		return nil, nil, errNoCauses
	case !imputer.IsModel():
		return imputations, nil, nil
	case !s.isByCause():
		pooled, notes, err := s.imputations(ctx)
		for g := range pooled {
			imputations[g] = pooled[g]
		}
		if s.poolsCauses() {
			notes = append(notes, s.reword(pooledNote))
		}
		return imputations, notes, err
	}
	notes = []string{"imputing with each cause's own " + imputer.Name() + ", which is no longer Kaplan-Meier"}
	for g, c := range s.Listed() {
		byCause, err := cohort.ImputeByCause(ctx, c, s.Analysis)
		if err != nil {
			return nil, nil, fmt.Errorf("%w; choose another --impute, or km", err)
		}
		imputations[g] = byCause
		notes = append(notes, byCause.Caveats...)
	}
	return imputations, notes, nil
}

type unitRow struct {
	estimator.Unit
	id, group, cause                  string
	at, g, contribution, effect, risk float64
}

func marker(u estimator.Unit) float64 {
	if u.Failed {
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

// Units has a row for each unit and each of at, which defaults to the last
// age of the unit's group. Units are in order of age; rows, unless nil, narrows them.
func Units(ctx context.Context, s Subject, at []float64, rows []int) (*table.Table, error) {
	at = ascending(at)
	imputations, notes, err := s.unitImputations(ctx)
	if err != nil {
		return nil, err
	}
	t := table.New(s.unitColumns(), func(yield func(*unitRow) bool) {
		for row := range s.byAge(rows) {
			for r := range s.unitRows(row, at, imputations[s.GroupOf(row)]) {
				if !yield(r) {
					return
				}
			}
		}
	})
	led := at
	if len(at) == 0 {
		led = []float64{s.All.LastAge()}
	}
	s.leadWith(t, s.answerAt(led), s.reword("Each unit's own chance to have failed is its g."))
	addNotes(t, notes...)
	addNotes(t, cohort.Caveat(s.All))
	hasOwnRisks := s.Analysis.Ahead > 0 && !s.Analysis.Imputer.IsModel()
	if hasOwnRisks && slices.ContainsFunc(s.Listed(), s.leavesUnitsUncovered) {
		addNotes(t, "risk_ahead is empty for the oldest running units, which would pass the last age. "+
			"A model gives them one: try --impute weibull, or the Forecast view")
	}
	return t, nil
}

func (s Subject) leavesUnitsUncovered(c *cohort.Cohort) bool {
	for rank := c.Len() - 1; rank >= 0; rank-- {
		if j := c.ByAge(rank); !c.Unit(j).Failed {
			return math.IsNaN(cohort.Risk(c, j, s.Analysis.Ahead))
		}
	}
	return false
}

// unitRows takes a nil imputation for the cohort's own.
func (s Subject) unitRows(row int, at []float64, imputation imputation) iter.Seq[*unitRow] {
	return func(yield func(*unitRow) bool) {
		c := s.Listed()[s.GroupOf(row)]
		j, _ := c.Index(row)
		r := unitRow{Unit: c.Unit(j), id: s.ID(row), group: c.Name, cause: s.CauseCell(row), effect: math.NaN()}
		ahead := s.Analysis.Ahead
		if ahead > 0 && imputation != nil && !r.Failed {
			r.risk = imputation.G(j, r.Age+ahead)
		} else if ahead > 0 {
			r.risk = cohort.Risk(c, j, ahead)
		}
		if len(at) == 0 {
			at = []float64{c.LastAge()}
		}
		for _, r.at = range at {
			if imputation == nil {
				r.g = c.G(j, r.at)
				r.effect = c.ToggleEffect(j, r.at)
			} else {
				r.g = imputation.G(j, r.at)
			}
			r.contribution = r.g * r.Weight / c.Population()
			if !yield(&r) {
				return
			}
		}
	}
}

func (s Subject) unitColumns() []table.Column[*unitRow] {
	columns := []table.Column[*unitRow]{
		table.Text("id", func(r *unitRow) string { return r.id }),
		table.Text("group", func(r *unitRow) string { return r.group }).DetailIf(s.Groups == nil),
		table.Age("time", s.ages(), func(r *unitRow) float64 { return r.Age }),
		table.Number("failed", func(r *unitRow) float64 { return marker(r.Unit) }),
		table.Number("weight", func(r *unitRow) float64 { return r.Weight }).DetailIf(s.Data.Weights == nil),
		table.Age("at", s.ages(), func(r *unitRow) float64 { return r.at }),
		table.Probability("g", func(r *unitRow) float64 { return r.g }),
		table.Probability("contribution", func(r *unitRow) float64 { return r.contribution }),
		table.Probability("toggle_effect", func(r *unitRow) float64 { return r.effect }),
	}
	if s.Data.Cause != nil {
		columns = append(columns, table.Text("cause", func(r *unitRow) string { return r.cause }))
	}
	if s.Analysis.Ahead > 0 {
		columns = append(columns, table.Probability("risk_ahead", func(r *unitRow) float64 { return r.risk }))
	}
	return append(columns, extentColumns(s.Data, s.ages())...)
}

// extentColumns hold what a unit has in place of an age, or beside it. The reader knows these names.
func extentColumns(data *input.Data, ages display.AgeFormat) []table.Column[*unitRow] {
	switch {
	case data.Upper != nil:
		return []table.Column[*unitRow]{
			table.Age("lower", ages, func(r *unitRow) float64 { return r.IntactUntil }),
			table.Age("upper", ages, (*unitRow).upper),
		}
	case data.Entries != nil:
		return []table.Column[*unitRow]{table.Age("entry_age", ages, func(r *unitRow) float64 { return r.Entry })}
	}
	return nil
}

// byAge yields those of some rows that are present, or for nil all.
func (s Subject) byAge(rows []int) iter.Seq[int] {
	ranks := indexes(s.All.Len())
	if rows != nil {
		var chosen []int
		for _, row := range rows {
			if j, present := s.All.Index(row); present {
				chosen = append(chosen, s.All.Rank(j))
			}
		}
		slices.Sort(chosen)
		ranks = slices.Values(slices.Compact(chosen))
	}
	return func(yield func(int) bool) {
		for rank := range ranks {
			if !yield(s.All.Row(s.All.ByAge(rank))) {
				return
			}
		}
	}
}

// Data holds the edited units in the file's order. As CSV it reads back to the same curve without any flag.
func Data(units edit.Units) *table.Table {
	data := units.Data
	ages := display.PlainAges(data.Reading.Unit)
	columns := []table.Column[*unitRow]{table.Text("id", func(r *unitRow) string { return r.id })}
	if data.Upper == nil {
		columns = append(columns,
			table.Age("time", ages, func(r *unitRow) float64 { return r.Age }),
			table.Number("failed", func(r *unitRow) float64 { return marker(r.Unit) }))
	}
	columns = append(columns, extentColumns(data, ages)...)
	if data.Weights != nil {
		columns = append(columns, table.Number("count", func(r *unitRow) float64 { return r.Weight }))
	}
	if data.Group != nil {
		columns = append(columns, table.Text("group", func(r *unitRow) string { return r.group }))
	}
	if data.Cause != nil {
		columns = append(columns, table.Text("failure_cause", func(r *unitRow) string { return r.cause }))
	}
	return table.New(columns, func(yield func(*unitRow) bool) {
		for row := range units.Present() {
			r := unitRow{
				Unit:  units.Unit(row),
				id:    units.ID(row),
				group: units.GroupCell(row),
				cause: units.CauseCell(row),
			}
			if !yield(&r) {
				return
			}
		}
	})
}
