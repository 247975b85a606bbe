package tabulate

import (
	"context"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

var fitCommand = Command{WithoutCurve: true, Uses: []use{
	honours(setting.OnlyCause),
	honours(setting.Order),
	honours(setting.ConfLevel),
	honoursUnless(setting.Impute, namesNoFamily),
	honours(setting.BLife),
	honoursUnless(setting.AllModels, namesOneModel),
}}

func namesNoFamily(s Subject) string {
	if s.Analysis.Imputer.IsModel() {
		return ""
	}
	return "a choice among the models; give weibull, exponential or lognormal, or see them all with --all-models"
}

func namesOneModel(s Subject) string {
	if s.Analysis.Imputer.IsModel() {
		return "the one model of --impute"
	}
	return ""
}

type fitRow struct {
	cohort.Fit
	cause string
	// reason is empty but for the best of the fits to the same units.
	reason string
	// isShown says that the text has the row. It has the best fit, or for units without any the first.
	isShown bool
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

// Fit has a row for each group, cause and model. A fit that cannot be made has no numbers, and a note.
// The text has only the best model for each, unless the analysis asks for all.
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
	t := table.New(slices.Concat(names, s.fitColumns()), slices.Values(rows))
	t.Notes = s.fitNotes(rows)
	shown := slices.DeleteFunc(slices.Clone(rows), func(r fitRow) bool { return !r.isShown })
	table.SetProse(t, func() string { return s.describeFits(names, shown) })
	table.SetTextNotes(t, s.fitNotes(shown))
	return t, nil
}

func (s Subject) fitNotes(rows []fitRow) []string {
	var grave, lesser []string
	if s.Data.Cause != nil {
		grave = append(grave, cohort.OthersCensored)
	}
	for _, r := range rows {
		if r.Err != nil {
			grave = append(grave, "There is "+r.Err.Error()+".")
		}
		grave = append(grave, r.Misfit())
		lesser = append(lesser, r.Caveats...)
	}
	return rationed(grave, lesser)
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
			best, reason := cohort.BestFit(fits)
			for i, fit := range fits {
				row := fitRow{Fit: fit, cause: s.CauseName(set.Cause)}
				row.isShown = s.Analysis.AllModels || i == max(0, best)
				if i == best {
					row.reason = reason
				}
				rows = append(rows, row)
			}
		}
	}
	return rows, nil
}

func (s Subject) fitColumns() []table.Column[fitRow] {
	columns := slices.Concat(
		limitedColumns("shape", func(r fitRow) cohort.Limited { return r.Shape }),
		limitedColumns("scale", func(r fitRow) cohort.Limited { return r.Scale }),
		limitedColumns("b10", func(r fitRow) cohort.Limited { return r.B10 }),
		[]table.Column[fitRow]{
			table.Number("median", fitRow.median),
			table.Number("mean", fitRow.MeanLife),
			table.Number("log_likelihood", func(r fitRow) float64 { return r.LogLikelihood }),
			table.Number("aic", func(r fitRow) float64 { return r.AIC }),
		},
		limitColumns("shape_lr", func(r fitRow) cohort.Limited { return r.Profile.Shape }),
		limitColumns("scale_lr", func(r fitRow) cohort.Limited { return r.Profile.Scale }),
		limitColumns("b10_lr", func(r fitRow) cohort.Limited { return r.Profile.B10 }),
		[]table.Column[fitRow]{table.Number("fit_p", func(r fitRow) float64 { return r.Agreement.P })},
	)
	if s.Analysis.BLife == 0 {
		return columns
	}
	return slices.Concat(
		columns,
		limitedColumns("b_life", func(r fitRow) cohort.Limited { return r.BLife }),
		limitColumns("b_life_lr", func(r fitRow) cohort.Limited { return r.Profile.BLife }),
	)
}
