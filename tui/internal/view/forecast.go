package view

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
)

// Forecast is the name of the view of the failures to come.
const Forecast = "forecast"

var forecastView = View{
	Name: Forecast, Title: "Forecast", About: "how many running units will fail next, and which", ranks: true,
	uses: slices.Concat(cohortUses, []use{
		honours(AheadFlag),
		honours(setting.Running),
		honours(setting.ConfLevel),
		honours(setting.Seed),
		honoursUnless(setting.Impute, imputerIsNoModel),
	}),
	jobs:     wantForecast,
	obstacle: func(s *scene.Scene) (string, float64) { return awaiting(forecastOf(s), "Forecasting") },
	axis:     func(p painter) chart.Range { return chart.Range{To: ahead(p.Scene)} },
	figure:   painter.forecastFigure,
	body:     func(p painter, area screen.Area) { chart.Draw(area, p.axis(), p.mainPanel(area.Height)) },
	foot:     func(p painter, area *screen.Area) { p.forecastTable().cutFrom(area) },
	readout:  painter.forecastAnswer,
	remark:   painter.runningUnits,
	caveats:  painter.forecastCaveats,
	page:     painter.forecastPage,
	Keys:     forecastKeys,
}

// imputerIsNoModel relies on a model having become the scene's ForecastModel.
func imputerIsNoModel(p painter) string {
	return answerIf(p.Analysis.Imputer.IsModel(), p.viewName()+", which takes only a model")
}

func (p painter) forecastPage(page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
	page.Notes = nil
	for _, row := range p.forecastAnswer() {
		page.Notes = append(page.Notes, row[0].String())
	}
	page.Notes = slices.Concat(page.Notes, p.forecastTable().sentences(), []string{p.runningUnits()[0].String()})
	build := func(chart.Grid) *chart.Figure {
		const steps = 300
		return p.forecastFigure(chart.Columns(p.axis(), steps).EndingAt(p.axis().To), 0)
	}
	return []chart.Builder{build}, []*model.Cohort{p.Cohort()}, nil
}

// forecastCaveats has those of the model on show, and says why any other has no forecast.
func (p painter) forecastCaveats() []string {
	risks := Risks(p.Scene)
	caveats := slices.Concat(risks.Forecast.Predictions[risks.Model].Caveats, risks.Forecast.Caveats)
	for _, prediction := range risks.Forecast.Predictions {
		if prediction.Forecasts == nil {
			caveats = append(caveats, prediction.Caveats...)
		}
	}
	return caveats
}

func (p painter) forecastAnswer() []wording {
	risks := Risks(p.Scene)
	if risks.Forecast == nil {
		return nil
	}
	full, brief := risks.Forecast.Answer(risks.Model, p.Snapshot.Data.Reading.Unit)
	name, reason := risks.Forecast.Basis(risks.Model)
	// A reason begins with its gist, up to a comma or a colon.
	gist := strings.FieldsFunc(reason, func(r rune) bool { return r == ',' || r == ':' })[0]
	return []wording{say(bold, full, brief), say(plain, "Model: "+name+", "+reason+".", "Model: "+name+", "+gist+".")}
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

func (p painter) forecastFigure(g chart.Grid, _ int) *chart.Figure {
	all := forecastOf(p.Scene).Value
	f := g.Figure("Failures to expect")
	if cause := p.causeName(); cause != "" {
		f.Title = "Failures from " + cause + " to expect"
	}
	f.AgeName = "ahead"
	f.Unbounded = true
	if unit := p.Snapshot.Data.Reading.Unit; unit != "" {
		if p.printing {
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
			Tag:    groupTag(i),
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
		if p.printing {
			f.Bands[0].Name = p.Analysis.Level() + " limits of " + line.Name
		}
	}
	return f
}

func (p painter) forecastTable() *textTable {
	all := forecastOf(p.Scene).Value
	t := &textTable{ranks: []int{0, 1, 2}}
	t.add(dim, "model", "failures within "+p.AgeText(ahead(p.Scene)), p.Analysis.Level()+" prediction limits", "caveat")
	for i, prediction := range all.Predictions {
		style := modelColor(i).Bold()
		if prediction.Forecasts == nil {
			t.add(style, prediction.Title, "no fit", display.Undefined, "")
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
		t.add(style, prediction.Title, expected, limits, caveat)
	}
	return t
}

func (p painter) runningUnits() wording {
	running := forecastOf(p.Scene).Value.Running
	count := display.Counted(running, "censored unit")
	if conditions := p.Snapshot.Choices().Running; conditions != nil {
		with := scene.JoinConditions(conditions)
		return say(plain, fmt.Sprintf("Counted as running: the %s with %s.", count, with))
	}
	sentence := fmt.Sprintf("All %s count as running.", count)
	if running == 1 {
		sentence = "The one censored unit counts as running."
	}
	if p.static {
		return say(plain, sentence)
	}
	return say(plain, sentence+" If some are not, choose the rest with f.", sentence)
}
