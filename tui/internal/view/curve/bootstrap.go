package curve

import (
	"context"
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
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// BootstrapView shows each part from its own baseline, inside its bootstrap band.
var BootstrapView = panel.View{
	Name: panel.Curve, Title: "Curve", Hints: []string{"B"},
	Uses: slices.Concat(panel.ChartUses, []panel.Use{
		panel.HonoursUnless(panel.AtFlag, panel.InFigure),
		panel.HonoursUnless(panel.SurvivalFlag, panel.InFigure),
		panel.Honours(setting.Bootstrap),
		panel.Honours(setting.Seed),
		panel.Honours(setting.Resample),
		panel.Honours(setting.ConfLevel),
	}),
	Jobs:     wantBootstrap,
	Obstacle: func(s *scene.Scene) (string, float64) { return panel.Awaiting(bootstrapOf(s), "Resampling") },
	Body: func(p panel.Painter, area screen.Area) {
		p.Grid(area, bootstrapPanels(p), 1, 2)
		p.Layout.Frame = p.Layout.Panels[0]
	},
	Page: func(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
		page.Height, page.Notes = 560, append(page.Notes, p.Analysis.DescribeBootstrap())
		return bootstrapPanels(p), []*model.Cohort{p.Cohort()}, nil
	},
	Readout: func(p panel.Painter) []panel.Wording {
		return []panel.Wording{p.Sum(p.Cohort(), p.Cohort().At(p.Cursor)), partLimits(p)}
	},
	Remark: func(p panel.Painter) panel.Wording { return panel.Say(theme.Muted, p.Analysis.DescribeBootstrap()) },
}

type bootstrapKey struct {
	cohort   *model.Cohort
	resample estimator.Resample
	window   chart.Range
}

// partBands holds the bootstrap's limits at some ages.
type partBands struct {
	ages   []float64
	limits []estimator.PartLimits
}

var bootstrapOf = scene.Slot[bootstrapKey, partBands]

func wantBootstrap(s *scene.Scene) {
	const mostAges = 500
	cohort, analysis, window := s.Cohort(), s.Analysis, s.Window()
	key := bootstrapKey{cohort, analysis.Bootstrap.Resample, window}
	scene.Want(s, bootstrapOf(s), key, job.Queued, func(ctx context.Context, report func(float64)) (partBands, error) {
		analysis.Bootstrap.Progress = report
		ages := scene.StepAges(window, mostAges, cohort)
		limits, err := analysis.PartLimits(ctx, cohort, ages)
		return partBands{ages, limits}, err
	})
}

// limitsAt returns the bootstrap's limits at the last of its ages that is not after age, with that age.
func limitsAt(p panel.Painter, age float64) (estimator.PartLimits, float64) {
	bands := bootstrapOf(p.Scene).Value
	i := max(0, sort.Search(len(bands.ages), func(i int) bool { return bands.ages[i] > age })-1)
	return bands.limits[i], bands.ages[i]
}

func bootstrapPanels(p panel.Painter) []chart.Builder {
	return []chart.Builder{
		func(g chart.Grid) *chart.Figure {
			f := bootstrapFigure(p, g, "Failed part", model.Observed, func(l estimator.PartLimits) (float64, float64) { return l.FailedLower, l.FailedUpper })
			f.Risk = nil
			return f
		},
		func(g chart.Grid) *chart.Figure {
			return bootstrapFigure(p, g, "Censored part", model.Imputed, func(l estimator.PartLimits) (float64, float64) { return l.CensoredLower, l.CensoredUpper })
		},
	}
}

func bootstrapFigure(p panel.Painter, g chart.Grid, title string, role model.Role, limits func(estimator.PartLimits) (lower, upper float64)) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Cohort())
	f, band := p.NewFigure(s, title), chart.Band{Name: p.Analysis.Level() + " confidence band"}
	f.Areas = []chart.Area{{Color: panel.FillColor(model.Part{Role: role}), Thickness: s.Total(s.Parts(), role)}}
	if p.Analysis.Bootstrap.Resample != estimator.ResampleAll {
		band.Name = "sensitivity, not confidence"
	}
	for i, age := range s.Ages {
		at, _ := limitsAt(p, age)
		lower, upper := limits(at)
		if s.Past(i) {
			lower, upper = math.NaN(), math.NaN()
		}
		band.Lower, band.Upper = append(band.Lower, lower), append(band.Upper, upper)
	}
	f.Bands = []chart.Band{band}
	return f
}

func partLimits(p panel.Painter) panel.Wording {
	l, age := limitsAt(p, p.Cursor)
	span := func(lower, upper float64) string {
		return display.Probability(lower) + " to " + display.Probability(upper)
	}
	return panel.Wording{screen.Styled(theme.Normal, "At "+p.AgeText(age)+": ").
		Add(theme.FailedText.Plain(), "failed "+span(l.FailedLower, l.FailedUpper)).Add(theme.Normal, " · ").
		Add(theme.CensoredText.Plain(), "censored "+span(l.CensoredLower, l.CensoredUpper))}
}
