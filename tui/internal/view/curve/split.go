// Package curve is the Curve tab: the curve split into its parts, and its other forms.
package curve

import (
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Tab is the first.
var Tab = panel.Tab{Title: "Curve", Forms: []*panel.View{&splitView, &lineView, &shareView, &hazardView}}

var splitView = panel.View{
	Name:       panel.Curve,
	Form:       "split",
	About:      "the curve's seen and imputed parts, with the selected unit",
	AlsoCalled: "kaplan-meier km",
	Help: "The curve gives the share of units that has failed by each age. It is the average of one curve for each " +
		"unit: a step for one that failed, and for one that was censored a curve imputed from the older units. " +
		"The selected unit's is under the chart. Space turns it from censored to failed, or back.",
	Symbols:        panel.SplitSymbols,
	Variant:        splitVariant,
	ShowsModel:     true,
	ShowsIteration: true,
	HasUnitBand:    true,
	Uses:           panel.CurveUses,
	Figure:         splitFigure,
	Under:          panel.GUnder,
	Changes:        panel.Changing(panel.CurveValue),
	Hints:          panel.CurveHints,
}

func splitVariant(s *scene.Scene) *panel.View {
	switch {
	case s.Assembling:
		return &assemblyView
	case s.Analysis.Bootstrap.Replicates > 0:
		return &bootstrapView
	case showsEveryCause(s):
		return &causeStripsView
	}
	return nil
}

func splitFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Split())
	f := p.ProbabilityFigure(s)
	f.Areas = append(p.SplitLayers(s.Cohort, s.Parts(), s.Shares(p.Index())), s.OpenLayer()...)
	p.Overlay(f, s)
	return f
}
