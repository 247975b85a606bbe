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
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/job"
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
		honoursUnless(BandFlag, hasItsBand),
	})
	// This view has no cursor.
	v.Keys = []Key{{Presses: cursorKeys, Do: func(Explorer, *scene.Scene, string) {}}}
	v.readout, v.remark = func(painter) []wording { return nil }, painter.paperRemark
	v.page = func(p painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
		page.Notes = append(page.Notes, p.fitTable(true).sentences()...)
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

func (p painter) fitCaveats() []string {
	var caveats []string
	for _, c := range fitsOf(p.Scene).Value.cohorts {
		for _, fit := range c.fits {
			if fit.Err != nil {
				caveats = append(caveats, fit.Cohort.Name+": "+fit.Err.Error()+".")
			}
			caveats = append(caveats, fit.Caveats...)
		}
	}
	return caveats
}

func paperFamily(s *scene.Scene) estimator.Family {
	if s.OtherForm[probability] {
		return estimator.LogNormal
	}
	return estimator.Weibull
}

type fitsKey struct {
	snapshot    *model.Snapshot
	group, page int
	family      estimator.Family
}

// A plotted cohort has its failures as log ages against the middles of their steps, and its fits with that of the paper first.
type plotted struct {
	dots  []chart.Dot
	fits  []model.Fit
	color theme.Color
}

type fitted struct {
	cohorts []plotted
	logAges chart.Range
}

var fitsOf = scene.Slot[fitsKey, fitted]

func wantFits(s *scene.Scene) {
	key, analysis := fitsKey{snapshot: s.Snapshot, group: s.Group, family: paperFamily(s)}, s.Analysis
	cohorts, colors := []*model.Cohort{s.Cohort()}, []theme.Color{theme.FailedText}
	families := slices.Insert(slices.DeleteFunc(model.Families(), func(f estimator.Family) bool { return f == key.family }), 0, key.family)
	if s.Snapshot.Groups != nil && s.Group == scene.Off {
		from, to := painter{Scene: s}.shownGroups()
		key.page, cohorts, colors, families = from, s.Snapshot.Groups[from:to], nil, families[:1]
		for i := from; i < to; i++ {
			colors = append(colors, theme.Group(i))
		}
	}
	scene.Want(s, fitsOf(s), key, job.NowIf(s.Snapshot.All.Len() <= quickFit), func(ctx context.Context, _ func(float64)) (f fitted, err error) {
		youngest, oldest := math.Inf(1), math.Inf(-1)
		for i, cohort := range cohorts {
			p := plotted{color: colors[i]}
			if p.fits, err = cohort.Fits(ctx, analysis, families...); err != nil {
				return f, err
			}
			if p.dots = stepMiddles(p.fits[0].Cohort, p.color); p.dots != nil {
				youngest, oldest = min(youngest, p.dots[0].Place), max(oldest, math.Log(cohort.LastAge()))
			}
			f.cohorts = append(f.cohorts, p)
		}
		if youngest > oldest {
			return f, errors.New("no unit failed at an age above 0, so there is nothing to plot")
		}
		margin := max(0.05*(oldest-youngest), (1.5-oldest+youngest)/2)
		f.logAges = chart.Range{From: youngest - margin, To: oldest + margin}
		return f, nil
	})
}

// quickFit is how many units take less than a frame to fit.
const quickFit = 3000

// stepMiddles thins many ages out evenly in their logarithm, and so keeps the early failures that shape the plot.
func stepMiddles(c *model.Cohort, color theme.Color) []chart.Dot {
	const finest = 600
	var dots []chart.Dot
	first := c.AgesUpTo(0)
	for i := first; i < c.NumAges(); {
		age, before := c.Age(i), 0.0
		if i > 0 {
			before = leastCDF(c, c.Age(i-1))
		}
		after := leastCDF(c, age)
		if after-before > 1e-12 {
			dots = append(dots, chart.Dot{Place: math.Log(age), Value: (before + after) / 2, Color: color})
		}
		next := i + 1
		if c.NumAges() > finest {
			// Among many ages, go on to the next failure that is far enough away.
			next = max(next, c.AgesUpTo(age*math.Pow(c.LastAge()/c.Age(first), 1.0/finest)))
			if next < c.NumAges() {
				level := leastCDF(c, c.Age(next-1))
				next += sort.Search(c.NumAges()-next, func(k int) bool { return leastCDF(c, c.Age(next+k))-level > 1e-12 })
			}
		}
		i = next
	}
	return dots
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
			z := fit.OnPaper(math.Exp(place))
			lower, upper := z.Limits(p.Analysis.Confidence.Level)
			if z.Value = height(z.Value); z.Value < 0 || z.Value > 1 {
				z.Value = math.NaN()
			}
			line.Values = append(line.Values, z.Value)
			band.Lower, band.Upper = append(band.Lower, min(1, max(0, height(lower)))), append(band.Upper, min(1, max(0, height(upper))))
		}
		if f.Lines = append(f.Lines, line); len(all.cohorts) == 1 || p.Band {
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

// roomyWidth has room for the limits of the scale too.
const roomyWidth = 95

func (p painter) fitTable(roomy bool) *textTable {
	all, t := fitsOf(p.Scene).Value, &textTable{ranks: []int{0, 3, 2, 1}}
	t.add(dim, "model", "shape", "scale", "B10", "AIC")
	if len(all.cohorts) > 1 {
		t.rows[0][0], t.ranks = p.groupColumn(), []int{0, 1, 2, 3}
	}
	for _, c := range all.cohorts {
		for i, fit := range c.fits {
			name, style := fit.Family.String(), plain
			if len(all.cohorts) > 1 {
				name, style = fit.Cohort.Name, c.color.Bold()
			} else if i == 0 {
				style = theme.Model.Bold()
			}
			if !roomy {
				fit.Scale.Lower = math.NaN()
			}
			t.add(style, name, fit.Shape.Show(3), fit.Scale.Show(3), fit.B10.Show(3), display.Rounded(fit.AIC, 5))
		}
	}
	return t
}

func (p painter) paperRemark() wording {
	all := fitsOf(p.Scene).Value
	switch groups := len(p.Snapshot.Groups); {
	case len(all.cohorts) > 1 && groups > len(all.cohorts):
		return say(dim, fmt.Sprintf("These are %d of the %d groups: those around the selected unit's.", len(all.cohorts), groups))
	case len(all.cohorts) > 1 && paperFamily(p.Scene) == estimator.Weibull:
		return say(dim, "Dots that run parallel here mean proportional hazards.")
	}
	return say(dim, "Dots on a straight line suit the model. The least AIC fits best.")
}
