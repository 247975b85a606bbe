package curve

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var HazardView = panel.View{
	Name: "hazard", Title: "Hazard", About: "the Nelson-Aalen hazard, split in the same way", Unsuited: panel.Needing(model.Hazard),
	Jobs: func(s *scene.Scene) {
		cohort := s.Cohort()
		scene.Want(s, hazardOf(s), cohort, job.NowIf(cohort.NumAges() <= scene.QuickAges), func(context.Context, func(float64)) (*estimator.HazardSplit, error) {
			return cohort.SplitHazard()
		})
	},
	Obstacle: func(s *scene.Scene) (string, float64) { return panel.Awaiting(hazardOf(s), "Splitting the hazard") },
	Figure:   hazardFigure,
	Under: func(p panel.Painter, area *screen.Area) func() {
		below := panel.CutUnitPanel(area)
		return func() {
			p.UnitPanel(below, func(s panel.Sampling, strip *panel.UnitStrip) { hazardStrip(p, s, strip) })
		}
	},
	Plots: func(p panel.Painter) panel.Quantity {
		return panel.Quantity{Name: "the hazard", Now: p.Cohort(), Before: p.Original(), Of: func(c *model.Cohort, age float64) float64 { return c.At(age).Hazard }}
	},
	Readout: func(p panel.Painter) []panel.Wording { return []panel.Wording{hazardSum(p)} },
	Remark:  hazardRemark,
	Uses:    slices.Concat(panel.ChartUses, []panel.Use{panel.HonoursUnless(panel.AtFlag, panel.InFigure)}),
}

var hazardOf = scene.Slot[*model.Cohort, *estimator.HazardSplit]

func hazardShares(p panel.Painter, s panel.Sampling) chart.Series {
	split, j := hazardOf(p.Scene).Value, p.Index()
	return s.Sample(func(_ int, age float64) float64 { return split.Share(j, age) })
}

// hazardStrip scales a unit's share to its own greatest value, since a hazard has no natural top.
func hazardStrip(p panel.Painter, s panel.Sampling, strip *panel.UnitStrip) {
	shares := hazardShares(p, s)
	most := shares.Max()
	for i := range shares {
		shares[i] /= max(most, math.SmallestNonzeroFloat64)
	}
	strip.Name, strip.Top, strip.Rest, strip.Figure.Areas[0].Thickness = "Share of ", "max", "adds up to "+display.Rounded(most, 3), shares
}

func hazardRemark(p panel.Painter) panel.Wording {
	share := display.Probability(hazardOf(p.Scene).Value.Share(p.Index(), p.Cursor))
	if p.Unit().Failed {
		return panel.Say(theme.Muted, fmt.Sprintf("Had no unit been censored, the failure of %s would add %s.", p.UnitName(), share))
	}
	return panel.Say(theme.Muted, fmt.Sprintf("By leaving the risk set, %s adds %s.", p.UnitName(), share))
}

func hazardFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	s, original := panel.Sample(g, p.Cohort(), p.Cohort()), p.Original()
	f := p.NewFigure(s, "Cum. hazard")
	f.LongTitle = "Cumulative hazard (Nelson-Aalen)"
	f.Unbounded, f.Fit = true, original.At(min(g.X.To, original.LastAge())).Hazard
	failed, censored := make(chart.Series, len(s.Ages)), make(chart.Series, len(s.Ages))
	split := hazardOf(p.Scene).Value
	for i, age := range s.Ages {
		failed[i], censored[i] = split.At(age)
	}
	shares := []chart.Series{nil, hazardShares(p, s)}
	if p.Unit().Failed {
		slices.Reverse(shares)
	}
	f.Areas = p.SplitLayers(s.Cohort, []chart.Series{failed, censored}, shares)
	if p.Edited() {
		before := s.Sample(func(_ int, age float64) float64 { return original.At(age).Hazard })
		f.Lines = []chart.Line{{Name: "before", Stroke: chart.Dashed, Values: before}}
	}
	return f
}

func hazardSum(p panel.Painter) panel.Wording {
	failed, censored := hazardOf(p.Scene).Value.At(p.Cursor)
	head := screen.Styled(theme.Strong, fmt.Sprintf("Hazard(%s) = %s", p.AgeText(p.Cursor), display.Probability(p.Cohort().At(p.Cursor).Hazard)))
	form := func(first, second string) screen.Line {
		return head.Add(theme.Normal, " = ").Add(theme.FailedText.Plain(), display.Probability(failed)+first).
			Add(theme.Normal, " + ").Add(theme.CensoredText.Plain(), display.Probability(censored)+second)
	}
	return panel.Wording{form(" failures alone", " added by censoring"), form(" failed", " censored"), form("", ""), head}
}
