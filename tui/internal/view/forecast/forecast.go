// Package forecast is the Forecast tab: the failures to come among the running units.
package forecast

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Tab is the sixth.
var Tab = panel.Tab{Title: "Forecast", Forms: []*panel.View{&forecastView}, Unsuited: lacksRunning}

var forecastView = panel.View{
	Name:       panel.Forecast,
	Form:       "failures ahead",
	About:      "how many running units will fail next, and which",
	AlsoCalled: "spares parts predict warranty risk",
	Help: "The line is the number of failures to expect among the units that are still running, the longer one " +
		"waits. The list has those units, the likeliest to fail first. With causes, the table gives the spares " +
		"for each, and z ranks the units by one. Under : are the running units and the forecast's model.",
	Symbols: []panel.Symbol{
		{Key: chart.Key{Color: theme.Model, Stroke: chart.Dotted}, Meaning: "the failures to expect"},
		{Text: "· ·", Key: chart.Key{Color: theme.Dim}, Meaning: "prediction limits, as are those in brackets"},
		{Text: "risk", Meaning: "a unit's chance to fail within the time ahead"},
	},
	Unsuited: lacksRunning,
	Ranks:    true,
	Uses: slices.Concat(panel.CohortUses, []panel.Use{
		panel.Honours(panel.AheadFlag),
		panel.Honours(setting.Running),
		panel.Honours(setting.ConfLevel),
		panel.Honours(setting.Seed),
		panel.Honours(setting.Impute, imputerIsNoModel),
	}),
	Jobs:     wantForecast,
	Obstacle: awaitForecast,
	Answer:   answer,
	Figure:   figure,
	OwnAxis:  timesAhead,
	Table:    cutTables,
	Readout:  readout,
	Remark:   func(panel.Painter) panel.Wording { return nil },
	Caveats:  caveats,
	Page:     page,
	Keys:     keys,
	Hints:    []dialog.Hint{panel.UnitHint, panel.WriteHint, panel.FilterHint},
}

var errNoneRunning = errors.New("no unit is still running, so there is nothing to forecast")

func lacksRunning(s *scene.Scene) error {
	if _, censored := s.Cohort().Counts(); censored == 0 {
		return errNoneRunning
	}
	return nil
}

// imputerIsNoModel relies on a model having become the scene's ForecastModel.
func imputerIsNoModel(p panel.Painter) string {
	return panel.AnswerIf(p.Analysis.Imputer.IsModel(), p.ViewName()+", which takes only a model")
}

type forecastKey struct {
	snapshot *model.Snapshot
	group    int
	ahead    float64
	// given is the zero value unless a model with parameters is on show.
	given model.Imputer
}

var forecastOf = scene.Slot[forecastKey, *model.CohortForecast]

func awaitForecast(s *scene.Scene) (string, float64) {
	return panel.Awaiting(forecastOf(s), "Forecasting")
}

func wantForecast(s *scene.Scene) {
	const steps = 10
	cohort := s.Cohort()
	analysis := s.Analysis
	key := forecastKey{snapshot: s.Snapshot, group: s.Group, ahead: ahead(s)}
	if s.ForecastModel.Given() != nil {
		key.given = s.ForecastModel
	}
	analysis.Imputer = key.given
	result := forecastOf(s)
	scene.Want(s, result, key, job.Queued, func(ctx context.Context, _ func(float64)) (*model.CohortForecast, error) {
		times := make([]float64, steps)
		for k := range times {
			times[k] = key.ahead * (float64(k+1) / steps)
		}
		f, err := key.snapshot.Forecast(ctx, cohort, analysis, times, model.Families()...)
		if err == nil && f.Running == 0 {
			return nil, errNoneRunning
		}
		return f, err
	})
	// The list is by risk also while the forecast is being computed, so that it does not jump to and fro.
	if result.Err == nil {
		s.ListByRisk(Risks(s))
	}
	if result.OK() && hasSpares(s) {
		wantSpares(s)
	}
}

// Risks returns the forecast on show, if there is one, with the model that is drawn and ranks the units.
// That is the chosen one, or where there is none or it has no fit, the best.
func Risks(s *scene.Scene) scene.Risks {
	result := forecastOf(s)
	if !result.OK() {
		return scene.Risks{}
	}
	chosen := slices.IndexFunc(result.Value.Predictions, func(m model.Prediction) bool {
		return m.Model == s.ForecastModel && m.Fit != nil && m.Fit.Err == nil
	})
	if chosen < 0 {
		chosen = result.Value.Best
	}
	return scene.Risks{Forecast: result.Value, Model: chosen}
}

// shown is the prediction that is drawn.
func shown(s *scene.Scene) model.Prediction {
	risks := Risks(s)
	return risks.Forecast.Predictions[risks.Model]
}

func timesAhead(p panel.Painter) chart.Range { return chart.Range{To: ahead(p.Scene)} }

func figure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	f := g.Figure(p.Reword("failures") + p.FromCause() + " to expect")
	f.LongTitle = p.Reword("Failures") + p.FromCause() + " to expect"
	f.Unbounded = true
	f.AgeFormat = p.AgeFormat()
	f.AgeName = cmp.Or(p.TimeUnit(), "ahead")
	if p.Printing && p.TimeUnit() != "" {
		f.AgeName += " ahead"
	} else if p.Printing && f.AgeFormat.IsClock() {
		f.AgeName = "time ahead"
	}
	prediction := shown(p.Scene)
	forecasts := prediction.Forecasts
	if forecasts == nil {
		return f
	}
	line := chart.Line{Name: prediction.Title, Color: colorOf(prediction), Stroke: chart.Dotted}
	line.Values = joined(g, forecasts, func(f estimator.Forecast) float64 { return f.Expected })
	f.Lines = []chart.Line{line}
	if !math.IsNaN(forecasts[0].Lower) {
		f.Bands = []chart.Band{{
			Name:  p.Analysis.Level() + " limits",
			Lower: joined(g, forecasts, func(f estimator.Forecast) float64 { return f.Lower }),
			Upper: joined(g, forecasts, func(f estimator.Forecast) float64 { return f.Upper }),
		}}
	}
	return f
}

// colorOf keeps that of models from the data's own estimate.
func colorOf(prediction model.Prediction) theme.Color {
	if prediction.Fit == nil {
		return theme.Default
	}
	return theme.Model
}

// joined runs in straight lines through forecasts at even steps, from none now.
func joined(g chart.Grid, forecasts []estimator.Forecast, get func(estimator.Forecast) float64) chart.Series {
	return g.Sample(func(_ int, time float64) float64 {
		whole, part := math.Modf(min(time/g.X.To, 1-1e-12) * float64(len(forecasts)))
		k := int(whole)
		before := 0.0
		if k > 0 {
			before = get(forecasts[k-1])
		}
		return (1-part)*before + part*get(forecasts[k])
	})
}

func page(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
	const steps = 300
	if sparesOf(p.Scene).Running() {
		return nil, nil, errors.New("the causes are still being forecast; try again in a moment")
	}
	for _, row := range readout(p) {
		page.Notes = append(page.Notes, row.String())
	}
	page.Table = modelsTable(p).ForPage()
	if hasSpares(p.Scene) {
		page.Table = sparesTable(p, theme.GroupColors).ForPage()
		page.Notes = append(page.Notes, modelsTable(p).Sentences()...)
	}
	page.Table.NeedsNames = true
	build := func(chart.Grid) *chart.Figure {
		return figure(p, chart.Columns(p.Axis(), steps).EndingAt(p.Axis().To), panel.PageRows)
	}
	return []chart.Builder{build}, []*model.Cohort{p.Cohort()}, nil
}
