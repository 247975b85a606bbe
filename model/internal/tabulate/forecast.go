package tabulate

import (
	"context"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

var forecastCommand = Command{WithoutCurve: true, Uses: []use{
	honours(setting.Order),
	honours(setting.ConfLevel),
	honoursUnless(setting.Impute, namesNoFamily),
	honours(setting.Seed),
	honours(setting.Running),
}}

type forecastRow struct {
	estimator.Forecast
	group, model   string
	ahead, running float64
}

// Forecast has a row for each group, model and length of time.
func Forecast(ctx context.Context, s Subject, ahead []float64) (*table.Table, error) {
	families, err := cohort.Families(s.Analysis.Imputer)
	if err != nil {
		return nil, err
	}
	var rows []forecastRow
	var notes []string
	if s.Running == nil {
		notes = append(notes, "every censored unit counts as still running; "+
			"if some were lost or retired, choose with --running COL=VALUE")
	}
	anyLeftOut := false
	for _, c := range s.Listed() {
		f, err := s.Forecast(ctx, c, s.Analysis, ascending(ahead), s.Running, families)
		if err != nil {
			return nil, err
		}
		for _, prediction := range f.Predictions {
			if prediction.Fit == nil && s.Analysis.Imputer.IsModel() {
				continue
			}
			if prediction.Forecasts == nil {
				notes = append(notes, c.Name+": "+prediction.Fit.Err.Error())
			}
			anyLeftOut = anyLeftOut || prediction.Fit == nil && f.Beyond > 0
			rows = append(rows, forecastRows(f, prediction)...)
		}
		notes = append(notes, f.Caveats...)
	}
	t := table.New([]table.Column[forecastRow]{
		table.Text("group", func(r forecastRow) string { return r.group }).DetailIf(s.Groups == nil),
		table.Text("model", func(r forecastRow) string { return r.model }),
		table.Number("ahead", func(r forecastRow) float64 { return r.ahead }),
		table.Number("running", func(r forecastRow) float64 { return r.running }),
		table.Number("not_covered", func(r forecastRow) float64 { return r.NotCovered }),
		table.Rounded("expected_failures", 4, func(r forecastRow) float64 { return r.Expected }),
		table.Number("failures_lower", func(r forecastRow) float64 { return r.Lower }),
		table.Number("failures_upper", func(r forecastRow) float64 { return r.Upper }),
	}, slices.Values(rows))
	addNotes(t, notes...)
	if anyLeftOut {
		addNotes(t, "km does not cover the units that pass the last age, and leaves them out of its sum.")
	}
	table.EndWith(t, "The "+s.Analysis.Level()+" prediction limits allow for chance and for the fit, "+
		"but not for a wrong model.")
	return t, nil
}

func forecastRows(f *cohort.Forecast, prediction cohort.Prediction) []forecastRow {
	nan := math.NaN()
	rows := make([]forecastRow, len(f.Ahead))
	for k, ahead := range f.Ahead {
		rows[k] = forecastRow{group: f.Cohort.Name, model: prediction.Name(), ahead: ahead, running: f.Running}
		if prediction.Forecasts == nil {
			rows[k].Forecast = estimator.Forecast{Expected: nan, NotCovered: nan, Lower: nan, Upper: nan}
		} else {
			rows[k].Forecast = prediction.Forecasts[k]
		}
	}
	return rows
}

// Risks lists the running units of a forecast, those with the greatest risk under a model first.
func Risks(s Subject, f *cohort.Forecast, under cohort.Prediction) *table.Table {
	c := f.Cohort
	units, risks := f.Riskiest(under)
	t := table.New([]table.Column[int]{
		table.Text("id", func(j int) string { return s.ID(c.Row(j)) }),
		table.Text("group", func(j int) string { return s.Listed()[s.GroupOf(c.Row(j))].Name }),
		table.Age("time", func(j int) float64 { return c.Unit(j).Age }),
		table.Number("weight", func(j int) float64 { return c.Unit(j).Weight }),
		table.Text("model", func(int) string { return under.Name() }),
		table.Age("ahead", func(int) float64 { return slices.Max(f.Ahead) }),
		table.Probability("risk_ahead", func(j int) float64 { return risks[c.Row(j)] }),
	}, func(yield func(int) bool) {
		for _, j := range units {
			if f.IsRunning(int(j)) && !yield(int(j)) {
				return
			}
		}
	})
	addNotes(t, f.Caveats...)
	return t
}
