package tabulate

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

var fitCommand = Command{WithoutCurve: true, Uses: []use{
	honours(setting.OnlyCause),
	honours(setting.Order),
	honours(setting.ConfLevel),
	honoursUnless(setting.Impute, namesNoFamily),
}}

func namesNoFamily(s Subject) string {
	if s.Analysis.Imputer.IsModel() {
		return ""
	}
	return "a table of every model; to see one, give weibull, exponential or lognormal"
}

type fitRow struct {
	cohort.Fit
	cause string
}

func (r fitRow) groupName() string { return r.Cohort.Name }
func (r fitRow) causeName() string { return r.cause }
func (r fitRow) modelName() string { return cohort.FamilyName(r.Family) }

func (r fitRow) median() float64 {
	if r.Err != nil {
		return math.NaN()
	}
	return math.Exp(r.LogQuantile(0.5).Value)
}

func (r fitRow) mean() float64 {
	if r.Err != nil {
		return math.NaN()
	}
	return r.Mean()
}

// Fit has a row for each group, cause and model. A fit that cannot be made has no numbers, and a note.
func Fit(ctx context.Context, s Subject) (*table.Table, error) {
	rows, err := s.fitRows(ctx)
	if err != nil {
		return nil, err
	}
	names := []table.Column[fitRow]{table.Text("group", fitRow.groupName).DetailIf(s.Groups == nil)}
	if s.Data.Cause != nil {
		names = append(names, table.Text("cause", fitRow.causeName))
	}
	names = append(names, table.Text("model", fitRow.modelName))
	t := table.New(slices.Concat(names, fitColumns()), slices.Values(rows))
	for _, r := range rows {
		if r.Err != nil {
			addNotes(t, strings.TrimSpace(r.groupName()+" "+r.cause)+": "+r.Err.Error())
		}
		addNotes(t, r.Caveats...)
	}
	table.SetProse(t, func() string { return s.describeFits(names, rows) })
	return t, nil
}

func (s Subject) fitRows(ctx context.Context) ([]fitRow, error) {
	families, err := cohort.Families(s.Analysis.Imputer)
	if err != nil {
		return nil, err
	}
	sets := []cohort.Set{s.Set}
	if s.Data.Cause != nil {
		sets = nil
		for _, cause := range s.ListedCauses() {
			sets = append(sets, s.Only(cause))
		}
	}
	var rows []fitRow
	for g := range s.Listed() {
		for _, set := range sets {
			fits, err := set.Listed()[g].Fits(ctx, s.Analysis, families...)
			if err != nil {
				return nil, err
			}
			for _, fit := range fits {
				rows = append(rows, fitRow{fit, s.CauseName(set.Cause)})
			}
		}
	}
	return rows, nil
}

func fitColumns() []table.Column[fitRow] {
	return slices.Concat(
		limitedColumns("shape", func(r fitRow) cohort.Limited { return r.Shape }),
		limitedColumns("scale", func(r fitRow) cohort.Limited { return r.Scale }),
		limitedColumns("b10", func(r fitRow) cohort.Limited { return r.B10 }),
		[]table.Column[fitRow]{
			table.Number("median", fitRow.median),
			table.Number("mean", fitRow.mean),
			table.Number("log_likelihood", func(r fitRow) float64 { return r.LogLikelihood }),
			table.Number("aic", func(r fitRow) float64 { return r.AIC }),
		},
	)
}

func (s Subject) describeFits(names []table.Column[fitRow], rows []fitRow) string {
	t := table.New(slices.Concat(names, []table.Column[fitRow]{
		table.Text("shape", func(r fitRow) string { return r.Shape.Show(3) }),
		table.Text("scale", func(r fitRow) string { return r.Scale.Show(3) }),
		table.Text("b10", func(r fitRow) string { return r.B10.Show(3) }),
		table.Rounded("aic", 5, func(r fitRow) float64 { return r.AIC }),
	}), slices.Values(rows))
	table.EndWith(t, "In brackets are "+s.Analysis.Level()+" limits. "+
		"Of the models for the same units, that with the least AIC fits best.")
	var text strings.Builder
	// A strings.Builder never fails.
	_ = t.WriteText(&text)
	return text.String()
}
