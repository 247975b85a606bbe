// Package fit is the Fit tab: lifetime models on probability paper.
package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var (
	ProbabilityView = paperForm(panel.View{Name: panel.Probability, Title: "Probability", About: "Weibull paper, with the fitted models", Other: &logNormalView})
	logNormalView   = paperForm(panel.View{Name: "lognormal", Title: "Log-normal", About: "log-normal paper, with the fitted models"})
)

func paperForm(v panel.View) panel.View {
	v.Hints, v.Jobs, v.Figure, v.ListFrom = []string{"v"}, wantFits, paperFigure, 100
	v.Obstacle = func(s *scene.Scene) (string, float64) { return panel.Awaiting(fitsOf(s), "Fitting the models") }
	v.Axis = func(p panel.Painter) chart.Range { return fitsOf(p.Scene).Value.logAges }
	v.Body = func(p panel.Painter, area screen.Area) { chart.Draw(area, p.Axis(), p.MainPanel(area.Height)) }
	v.Foot = func(p panel.Painter, area *screen.Area) { fitTable(p, area.Width >= roomyWidth).CutFrom(area) }
	v.Caveats = fitCaveats
	v.Uses = slices.Concat(panel.CohortUses, panel.SelectionUses, []panel.Use{
		panel.Honours(panel.GroupFlag),
		panel.HonoursUnless(setting.Order, panel.OneGroup),
		panel.Honours(setting.ConfLevel),
		panel.Honours(setting.BLife),
		panel.HonoursUnless(panel.BandFlag, hasItsBand),
	})
	// This view has no cursor.
	v.Keys = []panel.Key{{Presses: panel.CursorKeys, Do: func(panel.Explorer, *scene.Scene, string) {}}}
	v.Readout, v.Remark = func(panel.Painter) []panel.Wording { return nil }, paperRemark
	v.Page = func(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
		page.Notes = append(page.Notes, fitTable(p, true).Sentences()...)
		page.Notes = append(page.Notes, "Brackets and band are "+p.Analysis.Level()+" likelihood-ratio limits.")
		return []chart.Builder{func(chart.Grid) *chart.Figure {
			const steps = 200
			return paperFigure(p, chart.Columns(p.Axis(), steps).EndingAt(p.Axis().To), 0)
		}}, []*model.Cohort{p.Cohort()}, nil
	}
	return v
}

func hasItsBand(p panel.Painter) string {
	return panel.AnswerIf(len(fitsOf(p.Scene).Value.cohorts) == 1, p.ViewName()+" of one fit, which always has its band")
}

func paperFamily(s *scene.Scene) estimator.Family {
	if s.OtherForm[panel.Probability] {
		return estimator.LogNormal
	}
	return estimator.Weibull
}

func paperFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	all, family := fitsOf(p.Scene).Value, paperFamily(p.Scene)
	least, greatest := 0.1, 0.0
	for _, c := range all.cohorts {
		if c.dots != nil {
			least, greatest = min(least, c.dots[0].Value), max(greatest, c.dots[len(c.dots)-1].Value)
		}
	}
	low, high := family.Paper(least/2), family.Paper(min(2*greatest, (1+greatest)/2))
	height := func(z float64) float64 { return (z - low) / (high - low) }
	f := g.Figure("F in %, " + family.String() + " paper")
	f.LongTitle, f.AgeName, f.Fit = "Failed, % ("+family.String()+" scale)", p.Snapshot.Data.Reading.AgeName, 1
	if cause := p.CauseName(); cause != "" {
		f.Caption = "Failures from " + cause
	}
	f.Paper = &chart.Paper{AgeTicks: logTicks(g.X), ValueTicks: percentTicks(func(cdf float64) float64 { return height(family.Paper(cdf)) })}
	if age := p.Unit().Age; !p.Anonymous {
		f.Selected = chart.Marker{Name: p.UnitName(), Age: math.Log(age)}
		if known, _ := p.Fate(p.Index()); !p.Printing {
			f.Selected.Name += ", " + known
		}
	}
	for i, c := range all.cohorts {
		for _, dot := range c.dots {
			dot.Value = height(family.Paper(dot.Value))
			f.Paper.Dots = append(f.Paper.Dots, dot)
		}
		fit := c.fits[0]
		if fit.Err != nil {
			continue
		}
		line, band := chart.Line{Name: "fit", Color: theme.Model, Stroke: chart.Dotted}, chart.Band{Name: p.Analysis.Level()}
		if len(all.cohorts) > 1 {
			line.Name, line.Color, line.Tag, band = fit.Cohort.Name, c.color, panel.GroupTag(i), chart.Band{Color: c.color}
		}
		for _, place := range g.Ages {
			value := height(fit.OnPaper(math.Exp(place)).Value)
			if value < 0 || value > 1 {
				value = math.NaN()
			}
			line.Values = append(line.Values, value)
			lower, upper := c.band.at(place)
			band.Lower = append(band.Lower, min(1, max(0, height(lower))))
			band.Upper = append(band.Upper, min(1, max(0, height(upper))))
		}
		f.Lines = append(f.Lines, line)
		if len(all.cohorts) == 1 || p.Band {
			f.Bands = append(f.Bands, band)
		}
	}
	return f
}

// logTicks gives from two to six round ages.
func logTicks(x chart.Range) []chart.Tick {
	const most = 6
	var ticks []chart.Tick
	for _, mantissas := range [][]float64{{1, 2, 5}, {1, 3}, {1}} {
		ticks = nil
		for power := int(math.Floor(x.From / math.Ln10)); float64(power) <= x.To/math.Ln10; power++ {
			for _, mantissa := range mantissas {
				if age := mantissa * math.Pow10(power); x.Contains(math.Log(age)) {
					ticks = append(ticks, chart.Tick{Value: math.Log(age), Label: display.Short(age)})
				}
			}
		}
		if len(ticks) <= most {
			return ticks
		}
	}
	var thinned []chart.Tick
	for i := 0; i < len(ticks); i += 1 + len(ticks)/most {
		thinned = append(thinned, ticks[i])
	}
	return thinned
}

// percentTicks takes the roundest shares first, and then those that have room between them.
func percentTicks(height func(cdf float64) float64) []chart.Tick {
	const leastGap = 0.11
	var ticks []chart.Tick
	for _, cdf := range []float64{0.1, 0.5, 0.01, 0.9, 0.99, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 0.9999, 0.2, 0.05, 0.02, 0.3, 0.7, 3e-3, 3e-4, 3e-5} {
		at := height(cdf)
		if at >= 0 && at <= 1 && !slices.ContainsFunc(ticks, func(t chart.Tick) bool { return math.Abs(t.Value-at) < leastGap }) {
			ticks = append(ticks, chart.Tick{Value: at, Label: display.Rounded(100*cdf, 4)})
		}
	}
	slices.SortFunc(ticks, func(a, b chart.Tick) int { return cmp.Compare(a.Value, b.Value) })
	return ticks
}

func paperRemark(p panel.Painter) panel.Wording {
	all := fitsOf(p.Scene).Value
	switch groups := len(p.Snapshot.Groups); {
	case len(all.cohorts) > 1 && groups > len(all.cohorts):
		return panel.Say(theme.Muted, fmt.Sprintf("These are %d of the %d groups: those around the selected unit's.", len(all.cohorts), groups))
	case len(all.cohorts) > 1 && paperFamily(p.Scene) == estimator.Weibull:
		return panel.Say(theme.Muted, "Dots that run parallel here mean proportional hazards.")
	}
	return panel.Say(theme.Muted, "Dots on a straight line suit the model. Limits are from the likelihood ratio.")
}
