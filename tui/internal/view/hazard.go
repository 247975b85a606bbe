package view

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
)

var hazardView = View{
	Name: "hazard", Title: "Hazard", About: "the Nelson-Aalen hazard, split in the same way", unsuited: needing(model.Hazard),
	jobs: func(s *scene.Scene) {
		cohort := s.Cohort()
		scene.Want(s, hazardOf(s), cohort, job.NowIf(cohort.NumAges() <= scene.QuickAges), func(context.Context, func(float64)) (*estimator.HazardSplit, error) {
			return cohort.SplitHazard()
		})
	},
	obstacle: func(s *scene.Scene) (string, float64) { return awaiting(hazardOf(s), "Splitting the hazard") },
	figure:   painter.hazardFigure,
	under: func(p painter, area *screen.Area) func() {
		panel := cutUnitPanel(area)
		return func() { p.unitPanel(panel, p.hazardStrip) }
	},
	plots: func(p painter) quantity {
		return quantity{"the hazard", p.Cohort(), p.Original(), func(c *model.Cohort, age float64) float64 { return c.At(age).Hazard }}
	},
	readout: func(p painter) []wording { return []wording{p.hazardSum()} },
	remark:  painter.hazardRemark,
	uses:    slices.Concat(chartUses, []use{honoursUnless(AtFlag, inFigure)}),
}

var hazardOf = scene.Slot[*model.Cohort, *estimator.HazardSplit]

func (p painter) hazardShares(s sampling) chart.Series {
	split, j := hazardOf(p.Scene).Value, p.Index()
	return s.Sample(func(_ int, age float64) float64 { return split.Share(j, age) })
}

// hazardStrip scales a unit's share to its own greatest value, since a hazard has no natural top.
func (p painter) hazardStrip(s sampling, strip *unitStrip) {
	shares := p.hazardShares(s)
	most := shares.Max()
	for i := range shares {
		shares[i] /= max(most, math.SmallestNonzeroFloat64)
	}
	strip.name, strip.top, strip.rest, strip.figure.Areas[0].Thickness = "Share of ", "max", "adds up to "+display.Rounded(most, 3), shares
}

func (p painter) hazardRemark() wording {
	share := display.Probability(hazardOf(p.Scene).Value.Share(p.Index(), p.Cursor))
	if p.Unit().Failed {
		return say(dim, fmt.Sprintf("Had no unit been censored, the failure of %s would add %s.", p.unitName(), share))
	}
	return say(dim, fmt.Sprintf("By leaving the risk set, %s adds %s.", p.unitName(), share))
}

func (p painter) hazardFigure(g chart.Grid, _ int) *chart.Figure {
	s, original := sample(g, p.Cohort(), p.Cohort()), p.Original()
	f := p.figure(s, "Cum. hazard")
	f.LongTitle = "Cumulative hazard (Nelson-Aalen)"
	f.Unbounded, f.Fit = true, original.At(min(g.X.To, original.LastAge())).Hazard
	failed, censored := make(chart.Series, len(s.Ages)), make(chart.Series, len(s.Ages))
	split := hazardOf(p.Scene).Value
	for i, age := range s.Ages {
		failed[i], censored[i] = split.At(age)
	}
	shares := []chart.Series{nil, p.hazardShares(s)}
	if p.Unit().Failed {
		slices.Reverse(shares)
	}
	f.Areas = p.splitLayers(s.cohort, []chart.Series{failed, censored}, shares)
	if p.Edited() {
		before := s.Sample(func(_ int, age float64) float64 { return original.At(age).Hazard })
		f.Lines = []chart.Line{{Name: "before", Stroke: chart.Dashed, Values: before}}
	}
	return f
}

func (p painter) hazardSum() wording {
	failed, censored := hazardOf(p.Scene).Value.At(p.Cursor)
	head := screen.Styled(bold, fmt.Sprintf("Hazard(%s) = %s", p.AgeText(p.Cursor), display.Probability(p.Cohort().At(p.Cursor).Hazard)))
	form := func(first, second string) screen.Line {
		return head.Add(plain, " = ").Add(theme.FailedText.Plain(), display.Probability(failed)+first).
			Add(plain, " + ").Add(theme.CensoredText.Plain(), display.Probability(censored)+second)
	}
	return wording{form(" failures alone", " added by censoring"), form(" failed", " censored"), form("", ""), head}
}
