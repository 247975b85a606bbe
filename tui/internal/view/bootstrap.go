package view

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
)

// bootstrapView shows each part from its own baseline, inside its bootstrap band.
var bootstrapView = View{
	Name: Curve, Title: "Curve", Hints: []string{"B"},
	uses: slices.Concat(chartUses, []use{
		honoursUnless(AtFlag, inFigure),
		honoursUnless(SurvivalFlag, inFigure),
		honours(setting.Bootstrap),
		honours(setting.Seed),
		honours(setting.Resample),
		honours(setting.ConfLevel),
	}),
	jobs:     wantBootstrap,
	obstacle: func(s *scene.Scene) (string, float64) { return awaiting(bootstrapOf(s), "Resampling") },
	body: func(p painter, area screen.Area) {
		p.grid(area, p.bootstrapPanels(), 1, 2)
		p.layout.Frame = p.layout.Panels[0]
	},
	page: func(p painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
		page.Height, page.Notes = 560, append(page.Notes, p.Analysis.DescribeBootstrap())
		return p.bootstrapPanels(), []*model.Cohort{p.Cohort()}, nil
	},
	readout: func(p painter) []wording {
		return []wording{p.sum(p.Cohort(), p.Cohort().At(p.Cursor)), p.partLimits()}
	},
	remark: func(p painter) wording { return say(dim, p.Analysis.DescribeBootstrap()) },
}

// Bootstrapping reports whether the bands of the two parts are on show.
func Bootstrapping(s *scene.Scene) bool { return Of(s) == &bootstrapView }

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
func (p painter) limitsAt(age float64) (estimator.PartLimits, float64) {
	bands := bootstrapOf(p.Scene).Value
	i := max(0, sort.Search(len(bands.ages), func(i int) bool { return bands.ages[i] > age })-1)
	return bands.limits[i], bands.ages[i]
}

func (p painter) bootstrapPanels() []chart.Builder {
	return []chart.Builder{
		func(g chart.Grid) *chart.Figure {
			f := p.bootstrapFigure(g, "Failed part", model.Observed, func(l estimator.PartLimits) (float64, float64) { return l.FailedLower, l.FailedUpper })
			f.Risk = nil
			return f
		},
		func(g chart.Grid) *chart.Figure {
			return p.bootstrapFigure(g, "Censored part", model.Imputed, func(l estimator.PartLimits) (float64, float64) { return l.CensoredLower, l.CensoredUpper })
		},
	}
}

func (p painter) bootstrapFigure(g chart.Grid, title string, role model.Role, limits func(estimator.PartLimits) (lower, upper float64)) *chart.Figure {
	s := sample(g, p.Cohort(), p.Cohort())
	f, band := p.figure(s, title), chart.Band{Name: p.Analysis.Level() + " confidence band"}
	f.Areas = []chart.Area{{Color: fillColor(model.Part{Role: role}), Thickness: s.total(s.parts(), role)}}
	if p.Analysis.Bootstrap.Resample != estimator.ResampleAll {
		band.Name = "sensitivity, not confidence"
	}
	for i, age := range s.Ages {
		at, _ := p.limitsAt(age)
		lower, upper := limits(at)
		if s.past(i) {
			lower, upper = math.NaN(), math.NaN()
		}
		band.Lower, band.Upper = append(band.Lower, lower), append(band.Upper, upper)
	}
	f.Bands = []chart.Band{band}
	return f
}

func (p painter) partLimits() wording {
	l, age := p.limitsAt(p.Cursor)
	span := func(lower, upper float64) string {
		return display.Probability(lower) + " to " + display.Probability(upper)
	}
	return wording{screen.Styled(plain, "At "+p.AgeText(age)+": ").
		Add(theme.FailedText.Plain(), "failed "+span(l.FailedLower, l.FailedUpper)).Add(plain, " · ").
		Add(theme.CensoredText.Plain(), "censored "+span(l.CensoredLower, l.CensoredUpper))}
}
