package curve

import (
	"cmp"
	"context"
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

var hazardView = panel.View{
	Name:       panel.Hazard,
	Form:       "hazard",
	About:      "the Nelson-Aalen cumulative hazard, split in the same way",
	AlsoCalled: "rate",
	Help: "The cumulative hazard adds up the rate of failure: where it is steep, units fail fast. " +
		"A censored unit adds to it by leaving fewer at risk.",
	Symbols:     slices.Concat([]panel.Symbol{panel.OwnPart}, panel.Marks),
	Unsuited:    panel.Needing(model.Hazard),
	HasUnitBand: true,
	Uses:        panel.ChartUses,
	Jobs:        wantHazard,
	Obstacle:    awaitHazard,
	Answer:      hazardAnswer,
	Figure:      hazardFigure,
	Under:       hazardUnder,
	Readout:     hazardReadout,
	Remark:      hazardRemark,
	Changes:     panel.Changing(panel.CumulativeHazard),
	Hints:       panel.ChartHints,
}

var hazardOf = scene.Slot[*model.Cohort, *estimator.HazardSplit]

func wantHazard(s *scene.Scene) {
	cohort := s.Cohort()
	split := func(context.Context, func(float64)) (*estimator.HazardSplit, error) { return cohort.SplitHazard() }
	scene.Want(s, hazardOf(s), cohort, job.NowIf(cohort.NumAges() <= scene.QuickAges), split)
}

func awaitHazard(s *scene.Scene) (string, float64) {
	return panel.Awaiting(hazardOf(s), "Splitting the hazard")
}

func hazardShares(p panel.Painter, s panel.Sampling) chart.Series {
	split := hazardOf(p.Scene).Value
	j := p.Index()
	return s.Sample(func(_ int, age float64) float64 { return split.Share(j, age) })
}

func hazardUnder(p panel.Painter, area *screen.Area) func() { return p.UnderChart(area, hazardStrip) }

// hazardStrip ends at the unit's own greatest share, since a hazard has no natural top.
func hazardStrip(p panel.Painter, s panel.Sampling) panel.UnitStrip {
	shares := hazardShares(p, s)
	f := s.Figure("")
	f.Cursor = p.Cursor
	f.Areas = []chart.Area{{Color: theme.Selected, Thickness: shares}}
	top := cmp.Or(shares.Max(), 1)
	what := []string{"what it adds to the hazard", "its share"}
	strip := panel.UnitStrip{Figure: f, Top: top, What: what}
	// A smaller top would need an exponent. The readout gives the share in words.
	if top >= 1e-4 {
		strip.TopLabel = display.Rounded(top, 2)
	}
	return strip
}

func hazardFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Cohort())
	original := p.Original()
	f := p.NewFigure(s, "the cumulative hazard")
	f.LongTitle = "Cumulative hazard (Nelson-Aalen)"
	f.Unbounded = true
	f.Fit = original.At(min(g.X.To, original.LastAge())).Hazard
	failed := make(chart.Series, len(s.Ages))
	censored := make(chart.Series, len(s.Ages))
	for i, age := range s.Ages {
		failed[i], censored[i] = hazardOf(p.Scene).Value.At(age)
	}
	shares := make([]chart.Series, 2)
	shares[ownPart(p)] = hazardShares(p, s)
	f.Areas = p.SplitLayers(s.Cohort, []chart.Series{failed, censored}, shares)
	if p.Edited() {
		before := s.Sample(func(_ int, age float64) float64 { return original.At(age).Hazard })
		f.Lines = []chart.Line{panel.BeforeLine(before)}
	}
	return f
}

// ownPart indexes the part that the selected unit adds to.
func ownPart(p panel.Painter) int {
	if p.Unit().Failed {
		return 0
	}
	return 1
}

func hazardAnswer(p panel.Painter) panel.Answer {
	hazard := p.Cohort().At(p.Cursor).Hazard
	if math.IsNaN(hazard) {
		return panel.Answering("The hazard ends at " + p.Moment(p.Cohort().LastAge()) + ", the last age seen.")
	}
	lead := "The cumulative hazard is " + display.Rounded(hazard, 3) + " by " + p.Moment(p.Cursor)
	lead += averageRate(p, hazard) + "."
	answer := panel.Answering(lead)
	if hazard == 0 {
		return answer
	}
	failed, censored := hazardOf(p.Scene).Value.At(p.Cursor)
	fills := [2][]theme.Color{{theme.Failed}, {theme.Censored}}
	if p.HasOwnBand() {
		fills[ownPart(p)] = append(fills[ownPart(p)], theme.Selected)
	}
	alone := p.Reword(" of it is from the failures alone; ")
	answer.Detail = panel.Wording{slices.Concat(
		p.Swatch(fills[0]...).Add(theme.Normal, display.Share(failed/hazard)+alone),
		p.Swatch(fills[1]...).Add(theme.Normal, display.Share(censored/hazard)+" is added by censoring."),
	)}
	return answer
}

// averageRate is for a clock, whose ages have no one unit to divide the hazard by.
func averageRate(p panel.Painter, hazard float64) string {
	watched := p.Cursor - p.Cohort().ObservedFrom()
	if !p.AgeFormat().IsClock() || hazard == 0 || watched <= 0 {
		return ""
	}
	return ", or " + p.AgeFormat().Rate(hazard, watched) + " on average"
}

func hazardReadout(p panel.Painter) []panel.Wording {
	name := "Hazard(" + p.Readable(p.Cursor) + ")"
	total := p.Cohort().At(p.Cursor).Hazard
	if math.IsNaN(total) {
		return []panel.Wording{panel.Say(theme.Strong, name+" is undefined")}
	}
	failed, censored := hazardOf(p.Scene).Value.At(p.Cursor)
	styles := [2]theme.Style{theme.FailedText.Plain(), theme.CensoredText.Plain()}
	if p.HasOwnBand() {
		// That part has two fills.
		styles[ownPart(p)] = theme.Normal
	}
	write := panel.Decimals(total)
	head := screen.Styled(theme.Strong, name+" = "+write(total))
	sum := head.Add(theme.Normal, " = ").
		Add(styles[0], write(failed)+p.Reword(" failures alone")).
		Add(theme.Normal, " + ").
		Add(styles[1], write(censored)+" added by censoring")
	return []panel.Wording{{sum, head}}
}

func hazardRemark(p panel.Painter) panel.Wording {
	share := hazardOf(p.Scene).Value.Share(p.Index(), p.Cursor)
	switch {
	case math.IsNaN(share):
		return nil
	case p.Unit().Failed:
		supposed := p.Reword("Had no unit been censored, the failure of ") + p.UnitName()
		return panel.Say(theme.Muted, supposed+" would add "+panel.Decimal(share)+".")
	}
	return panel.Say(theme.Muted, "By leaving fewer at risk, "+p.UnitName()+" adds "+panel.Decimal(share)+".")
}
