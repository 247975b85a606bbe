// Package curve is the Curve tab: the curve split into its parts, and its other forms.
package curve

import (
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var CurveView = panel.View{
	Name: panel.Curve, Title: "Curve", About: "the failed and censored parts, with the selected unit",
	Other: &outlineView, Variant: curveVariant, ShowsModel: true, ShowsIteration: true,
	Figure: curveFigure, Under: panel.Painter.UnitPanelUnder, Plots: panel.Painter.CurveQuantity, Uses: panel.CurveUses,
}

// outlineView draws the curve as one line, as a textbook does, which suits comparing it with others.
var outlineView = panel.View{
	Name: panel.Outline, Title: "Outline", About: "the curve as a plain line", ShowsModel: true, ShowsIteration: true,
	Figure: outlineFigure, Plots: panel.Painter.CurveQuantity, Hints: []string{"v"}, Uses: panel.CurveUses,
}

func curveVariant(s *scene.Scene) *panel.View {
	switch {
	case s.Assembling:
		return &assemblyView
	case s.Analysis.Bootstrap.Replicates > 0:
		return &BootstrapView
	case s.Cohort().Causes != nil && s.Cohort().Incidence == nil && !s.OtherForm[panel.Curve] && s.Round == scene.Off && !s.Analysis.Imputer.IsModel():
		return &causesView
	}
	return nil
}

func curveFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Split())
	f := p.ProbabilityFigure(s)
	f.Areas = append(p.SplitLayers(s.Cohort, s.Parts(), s.Shares(p.Index())), s.OpenLayer()...)
	p.Overlay(f, s)
	return f
}

func outlineFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Split())
	f, own := p.ProbabilityFigure(s), s.Line(s.Cohort.Method(), theme.CensoredText)
	if p.Imputation.OK() && !p.Analysis.Imputer.Tilted {
		own.Values = s.CDF(s.Cohort)
		f.Lines, f.Caption = []chart.Line{p.ModelLine(s), own}, "Model: "+p.Imputation.Value.Model().String()
		return f
	}
	p.Overlay(f, s)
	if p.Iteration.OK() {
		own.Name = "iteration"
	} else if p.Imputation.OK() {
		own.Name = "tilted"
	}
	if s.Cohort.IsRanged() {
		f.Lines = append(f.Lines, s.UpperEdge("undetermined up to", theme.Dim))
	}
	f.Lines = append([]chart.Line{own}, f.Lines...)
	return f
}
