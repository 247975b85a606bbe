// Package forecast is the Forecast tab: the failures to come among the running units.
package forecast

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var ForecastView = panel.View{
	Name: panel.Forecast, Title: "Forecast", About: "how many running units will fail next, and which", Ranks: true,
	Uses: slices.Concat(panel.CohortUses, []panel.Use{
		panel.Honours(panel.AheadFlag),
		panel.Honours(setting.Running),
		panel.Honours(setting.ConfLevel),
		panel.Honours(setting.Seed),
		panel.HonoursUnless(setting.Impute, imputerIsNoModel),
	}),
	Jobs:     wantForecast,
	Obstacle: func(s *scene.Scene) (string, float64) { return panel.Awaiting(forecastOf(s), "Forecasting") },
	Axis:     func(p panel.Painter) chart.Range { return chart.Range{To: ahead(p.Scene)} },
	Figure:   forecastFigure,
	Body:     func(p panel.Painter, area screen.Area) { chart.Draw(area, p.Axis(), p.MainPanel(area.Height)) },
	Foot:     func(p panel.Painter, area *screen.Area) { forecastTable(p).CutFrom(area) },
	Readout:  forecastAnswer,
	Remark:   runningUnits,
	Caveats:  forecastCaveats,
	Page:     forecastPage,
	Keys:     forecastKeys,
}

// imputerIsNoModel relies on a model having become the scene's ForecastModel.
func imputerIsNoModel(p panel.Painter) string {
	return panel.AnswerIf(p.Analysis.Imputer.IsModel(), p.ViewName()+", which takes only a model")
}

func forecastPage(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
	page.Notes = nil
	for _, row := range forecastAnswer(p) {
		page.Notes = append(page.Notes, row[0].String())
	}
	page.Notes = slices.Concat(page.Notes, forecastTable(p).Sentences(), []string{runningUnits(p)[0].String()})
	build := func(chart.Grid) *chart.Figure {
		const steps = 300
		return forecastFigure(p, chart.Columns(p.Axis(), steps).EndingAt(p.Axis().To), 0)
	}
	return []chart.Builder{build}, []*model.Cohort{p.Cohort()}, nil
}

// forecastCaveats has those of the model on show, and says why any other has no forecast.
func forecastCaveats(p panel.Painter) []string {
	risks := Risks(p.Scene)
	caveats := slices.Concat(risks.Forecast.Predictions[risks.Model].Caveats, risks.Forecast.Caveats)
	for _, prediction := range risks.Forecast.Predictions {
		if prediction.Forecasts == nil {
			caveats = append(caveats, prediction.Caveats...)
		}
	}
	return caveats
}

func forecastAnswer(p panel.Painter) []panel.Wording {
	risks := Risks(p.Scene)
	if risks.Forecast == nil {
		return nil
	}
	full, brief := risks.Forecast.Answer(risks.Model, p.Snapshot.Data.Reading.Unit)
	name, reason := risks.Forecast.Basis(risks.Model)
	// A reason begins with its gist, up to a comma or a colon.
	gist := strings.FieldsFunc(reason, func(r rune) bool { return r == ',' || r == ':' })[0]
	return []panel.Wording{panel.Say(theme.Strong, full, brief), panel.Say(theme.Normal, "Model: "+name+", "+reason+".", "Model: "+name+", "+gist+".")}
}

type forecastKey struct {
	snapshot *model.Snapshot
	group    int
	ahead    float64
	// given is the zero value unless a model with parameters is on show.
	given model.Imputer
}

var forecastOf = scene.Slot[forecastKey, *model.CohortForecast]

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
			return nil, errors.New("no unit is still running, so there is nothing to forecast")
		}
		return f, err
	})
	// The list is by risk also while the forecast is being computed, so that it does not jump to and fro.
	if result.Err == nil {
		s.ListByRisk(Risks(s))
	}
}

// Risks returns the forecast on show, if there is one, with the model that has the band and ranks the units.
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

// modelColor gives the Weibull, which usually has the band, the calmest tint.
func modelColor(i int) theme.Color { return theme.Group([...]int{1, 0, 2, 3, 4}[i]) }

func forecastFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	all := forecastOf(p.Scene).Value
	f := g.Figure("Failures to expect")
	if cause := p.CauseName(); cause != "" {
		f.Title = "Failures from " + cause + " to expect"
	}
	f.AgeName = "ahead"
	f.Unbounded = true
	if unit := p.Snapshot.Data.Reading.Unit; unit != "" {
		if p.Printing {
			f.AgeName = unit + " ahead"
		} else {
			f.Title += " in the " + unit + " ahead"
		}
	}
	// between joins the forecasts with straight lines, from none now.
	between := func(forecasts []estimator.Forecast, get func(estimator.Forecast) float64) chart.Series {
		return g.Sample(func(_ int, time float64) float64 {
			whole, part := math.Modf(min(time/g.X.To, 1-1e-12) * float64(len(forecasts)))
			if k := int(whole); k > 0 {
				return (1-part)*get(forecasts[k-1]) + part*get(forecasts[k])
			}
			return part * get(forecasts[0])
		})
	}
	for i, prediction := range all.Predictions {
		if prediction.Forecasts == nil {
			continue
		}
		expected := between(prediction.Forecasts, func(f estimator.Forecast) float64 { return f.Expected })
		line := chart.Line{
			Name:   prediction.Title,
			Tag:    panel.GroupTag(i),
			Color:  modelColor(i),
			Stroke: chart.Dotted,
			Values: expected,
		}
		if i != Risks(p.Scene).Model {
			f.Lines = append(f.Lines, line)
			continue
		}
		f.Lines = slices.Insert(f.Lines, 0, line)
		f.Bands = []chart.Band{{
			Color: line.Color,
			Lower: between(prediction.Forecasts, func(f estimator.Forecast) float64 { return f.Lower }),
			Upper: between(prediction.Forecasts, func(f estimator.Forecast) float64 { return f.Upper }),
		}}
		if p.Printing {
			f.Bands[0].Name = p.Analysis.Level() + " limits of " + line.Name
		}
	}
	return f
}

func forecastTable(p panel.Painter) *panel.TextTable {
	all := forecastOf(p.Scene).Value
	t := &panel.TextTable{Ranks: []int{0, 1, 2}}
	t.Add(theme.Muted, "model", "failures within "+p.AgeText(ahead(p.Scene)), p.Analysis.Level()+" prediction limits", "caveat")
	for i, prediction := range all.Predictions {
		style := modelColor(i).Bold()
		if prediction.Forecasts == nil {
			t.Add(style, prediction.Title, "no fit", display.Undefined, "")
			continue
		}
		f := prediction.Forecasts[len(all.Ahead)-1]
		caveat := ""
		if f.NotCovered > 0 {
			caveat = display.Count(f.NotCovered) + " not covered"
		} else if prediction.Doubt != "" {
			caveat = "does not fit"
		}
		expected, limits := prediction.Show()
		t.Add(style, prediction.Title, expected, limits, caveat)
	}
	return t
}

func runningUnits(p panel.Painter) panel.Wording {
	running := forecastOf(p.Scene).Value.Running
	count := display.Counted(running, "censored unit")
	if conditions := p.Snapshot.Choices().Running; conditions != nil {
		with := scene.JoinConditions(conditions)
		return panel.Say(theme.Normal, fmt.Sprintf("Counted as running: the %s with %s.", count, with))
	}
	sentence := fmt.Sprintf("All %s count as running.", count)
	if running == 1 {
		sentence = "The one censored unit counts as running."
	}
	if p.Static {
		return panel.Say(theme.Normal, sentence)
	}
	return panel.Say(theme.Normal, sentence+" If some are not, choose the rest with f.", sentence)
}
