package view

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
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
	jobs: wantForecast, figure: painter.forecastFigure,
	obstacle: func(s *scene.Scene) (string, float64) { return awaiting(forecastOf(s), "Forecasting") },
	axis:     func(p painter) chart.Range { return chart.Range{To: ahead(p.Scene)} },
	body:     func(p painter, area screen.Area) { chart.Draw(area, p.axis(), p.mainPanel(area.Height)) },
	foot:     func(p painter, area *screen.Area) { p.forecastTable().cutFrom(area) },
	readout:  func(p painter) []wording { return []wording{p.runningUnits()} },
	remark:   func(p painter) wording { return say(accent, forecastOf(p.Scene).Value.Extrapolation()) },
	page: func(p painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
		page.Notes = append(p.forecastTable().sentences(), p.runningUnits()[1].String())
		if remark := forecastOf(p.Scene).Value.Extrapolation(); remark != "" {
			page.Notes = append(page.Notes, remark)
		}
		return []chart.Builder{func(chart.Grid) *chart.Figure {
			const steps = 300
			return p.forecastFigure(chart.Columns(p.axis(), steps).EndingAt(p.axis().To), 0)
		}}, []*model.Cohort{p.Cohort()}, nil
	},
	Keys: []Key{
		{Presses: cursorKeys, Hint: "ahead", Do: stepAhead},
		{Presses: []string{"t"}, Help: "type the time ahead", Do: func(e Explorer, s *scene.Scene, _ string) {
			e.AskAge(func(time float64) { s.Analysis.Ahead = time })
		}},
		{Presses: []string{"m"}, Help: "next model", Hint: "model", Do: func(_ Explorer, s *scene.Scene, _ string) {
			next := (s.Analysis.Imputer.Model.Family + 1) % (estimator.LogNormal + 1)
			s.Analysis.Imputer = model.Imputer{Fitted: true, Model: estimator.Distribution{Family: next}}
		}},
	},
}

// roundTimes lists 1, 2 and 5 times the powers of ten around a length of time.
func roundTimes(near float64) []float64 { return chart.AgeSteps(chart.Range{To: 10 * near}) }

// ahead is by default a round time of at most a fifth of the last age.
func ahead(s *scene.Scene) float64 {
	if s.Analysis.Ahead > 0 {
		return s.Analysis.Ahead
	}
	fifth := cmp.Or(s.Snapshot.Original.All.LastAge()/5, 1)
	times := roundTimes(fifth)
	return times[max(1, sort.SearchFloat64s(times, fifth*1.001))-1]
}

func stepAhead(_ Explorer, s *scene.Scene, pressed string) {
	const least, most = 1e-200, 1e200
	now := min(max(ahead(s), least), most)
	times := roundTimes(now)
	if s.Analysis.Ahead = times[sort.SearchFloat64s(times, now*1.001)]; Direction(pressed) < 0 {
		s.Analysis.Ahead = times[sort.SearchFloat64s(times, now*0.999)-1]
	}
}

type forecastKey struct {
	cohort *model.Cohort
	marked *scene.Marked
	ahead  float64
	family estimator.Family
}

// A forecast leads with one prediction, which has the band and orders the list.
type forecast struct {
	*model.Prospect
	lead    int
	ranking scene.Ranking
}

var forecastOf = scene.Slot[forecastKey, forecast]

func wantForecast(s *scene.Scene) {
	const steps = 10
	key, analysis := forecastKey{s.Cohort(), s.Marked, ahead(s), s.Analysis.Imputer.Model.Family}, s.Analysis
	scene.Want(s, forecastOf(s), key, job.Queued, func(ctx context.Context, _ func(float64)) (f forecast, err error) {
		times, inUse := make([]float64, steps), []int(nil)
		for k := range times {
			times[k] = key.ahead * (float64(k+1) / steps)
		}
		if key.marked != nil {
			inUse = key.marked.Rows
		}
		if f.Prospect, err = key.cohort.Forecast(ctx, analysis, times, inUse, model.Families()...); err != nil {
			return f, err
		}
		if f.Running == 0 {
			return f, errors.New("no unit is still running, so there is nothing to forecast")
		}
		if f.lead = 1 + int(key.family); f.Predictions[f.lead].Forecasts == nil {
			f.lead = 0
		}
		f.ranking.Cohort = key.cohort
		f.ranking.Units, f.ranking.Risks = f.Riskiest(f.Predictions[f.lead])
		return f, nil
	})
	if result := forecastOf(s); result.OK() {
		s.Rank(&result.Value.ranking)
	}
}

// Risks returns the forecast on show with its leading prediction, or nil.
func Risks(s *scene.Scene) (*model.Prospect, model.Prediction) {
	if f := forecastOf(s); f.OK() {
		return f.Value.Prospect, f.Value.Predictions[f.Value.lead]
	}
	return nil, model.Prediction{}
}

// modelColor gives the Weibull, which usually has the band, the calmest tint.
func modelColor(i int) theme.Color { return theme.Group([...]int{1, 0, 2, 3}[i]) }

func (f forecast) name(i int) string {
	if fit := f.Predictions[i].Fit; fit != nil {
		return fit.Family.String()
	}
	return f.Cohort.Method()
}

func (p painter) forecastFigure(g chart.Grid, _ int) *chart.Figure {
	all, f := forecastOf(p.Scene).Value, g.Figure("Failures to expect")
	f.AgeName, f.Unbounded = "ahead", true
	if unit := p.Snapshot.Data.Reading.Unit; unit != "" {
		if f.Title += " in the " + unit + " ahead"; p.printing {
			f.Title, f.AgeName = "Failures to expect", unit+" ahead"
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
		line := chart.Line{Name: all.name(i), Tag: groupTag(i), Color: modelColor(i), Stroke: chart.Dotted, Values: expected}
		if f.Lines = append(f.Lines, line); i == all.lead {
			f.Lines = slices.Insert(f.Lines[:len(f.Lines)-1], 0, line)
			f.Bands = []chart.Band{{
				Color: line.Color, Lower: between(prediction.Forecasts, func(f estimator.Forecast) float64 { return f.Lower }),
				Upper: between(prediction.Forecasts, func(f estimator.Forecast) float64 { return f.Upper }),
			}}
			f.Caption = "The band and the risks are those of " + line.Name
		}
	}
	return f
}

func (p painter) forecastTable() *textTable {
	all, t := forecastOf(p.Scene).Value, &textTable{ranks: []int{0, 1, 2}}
	t.add(dim, "model", "failures within "+p.AgeText(ahead(p.Scene)), p.Analysis.Level()+" prediction limits", "not covered")
	for i, prediction := range all.Predictions {
		name, expected, limits, notCovered := all.name(i), "no fit", display.Undefined, ""
		if prediction.Forecasts != nil {
			f := prediction.Forecasts[len(all.Ahead)-1]
			if expected = display.Rounded(f.Expected, 4); f.Expected >= 1000 {
				expected = display.Count(math.Round(f.Expected))
			}
			if !math.IsNaN(f.Lower) {
				limits = display.Count(f.Lower) + " to " + display.Count(f.Upper)
			}
			if f.NotCovered > 0 {
				notCovered = display.Counted(f.NotCovered, "unit")
			}
		}
		t.add(modelColor(i).Bold(), name, expected, limits, notCovered)
	}
	return t
}

func (p painter) runningUnits() wording {
	count := display.Counted(forecastOf(p.Scene).Value.Running, "censored unit")
	if p.Marked != nil {
		sentence := fmt.Sprintf("Counted as running: the %s selected.", count)
		return say(plain, sentence, sentence)
	}
	sentence := fmt.Sprintf("All %s count as running.", count)
	if forecastOf(p.Scene).Value.Running == 1 {
		sentence = "The one censored unit counts as running."
	}
	return say(plain, sentence+" If some are not, select the rest with f.", sentence)
}
