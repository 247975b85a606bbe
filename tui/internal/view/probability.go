package view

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
)

const probability = "probability"

var (
	probabilityView = paperForm(View{Name: probability, Title: "Probability", About: "Weibull paper, with the fitted models", other: &logNormalView})
	logNormalView   = paperForm(View{Name: "lognormal", Title: "Log-normal", About: "log-normal paper, with the fitted models"})
)

func paperForm(v View) View {
	v.Hints, v.jobs, v.figure, v.listFrom = []string{"v"}, wantFits, painter.paperFigure, 100
	v.obstacle = func(s *scene.Scene) (string, float64) { return awaiting(fitsOf(s), "Fitting the models") }
	v.axis = func(p painter) chart.Range { return fitsOf(p.Scene).Value.logAges }
	v.body = func(p painter, area screen.Area) { chart.Draw(area, p.axis(), p.mainPanel(area.Height)) }
	v.foot = func(p painter, area *screen.Area) { p.fitTable(area.Width >= roomyWidth).cutFrom(area) }
	v.caveats = painter.fitCaveats
	v.uses = slices.Concat(cohortUses, selectionUses, []use{
		honours(GroupFlag),
		honoursUnless(setting.Order, oneGroup),
		honours(setting.ConfLevel),
		honours(setting.BLife),
		honoursUnless(BandFlag, hasItsBand),
	})
	// This view has no cursor.
	v.Keys = []Key{{Presses: cursorKeys, Do: func(Explorer, *scene.Scene, string) {}}}
	v.readout, v.remark = func(painter) []wording { return nil }, painter.paperRemark
	v.page = func(p painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
		page.Notes = append(page.Notes, p.fitTable(true).sentences()...)
		page.Notes = append(page.Notes, "Brackets and band are "+p.Analysis.Level()+" likelihood-ratio limits.")
		return []chart.Builder{func(chart.Grid) *chart.Figure {
			const steps = 200
			return p.paperFigure(chart.Columns(p.axis(), steps).EndingAt(p.axis().To), 0)
		}}, []*model.Cohort{p.Cohort()}, nil
	}
	return v
}

func hasItsBand(p painter) string {
	return answerIf(len(fitsOf(p.Scene).Value.cohorts) == 1, p.viewName()+" of one fit, which always has its band")
}

func paperFamily(s *scene.Scene) estimator.Family {
	if s.OtherForm[probability] {
		return estimator.LogNormal
	}
	return estimator.Weibull
}

func (p painter) paperFigure(g chart.Grid, _ int) *chart.Figure {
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
	if cause := p.causeName(); cause != "" {
		f.Caption = "Failures from " + cause
	}
	f.Paper = &chart.Paper{AgeTicks: logTicks(g.X), ValueTicks: percentTicks(func(cdf float64) float64 { return height(family.Paper(cdf)) })}
	if age := p.Unit().Age; !p.Anonymous {
		f.Selected = chart.Marker{Name: p.unitName(), Age: math.Log(age)}
		if known, _ := p.fate(p.Index()); !p.printing {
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
			line.Name, line.Color, line.Tag, band = fit.Cohort.Name, c.color, groupTag(i), chart.Band{Color: c.color}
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

func (p painter) paperRemark() wording {
	all := fitsOf(p.Scene).Value
	switch groups := len(p.Snapshot.Groups); {
	case len(all.cohorts) > 1 && groups > len(all.cohorts):
		return say(dim, fmt.Sprintf("These are %d of the %d groups: those around the selected unit's.", len(all.cohorts), groups))
	case len(all.cohorts) > 1 && paperFamily(p.Scene) == estimator.Weibull:
		return say(dim, "Dots that run parallel here mean proportional hazards.")
	}
	return say(dim, "Dots on a straight line suit the model. Limits are from the likelihood ratio.")
}
