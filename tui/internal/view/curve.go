package view

import (
	"slices"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// The names of the views that other packages open.
const (
	Curve   = "curve"
	Outline = "outline"
)

var curveUses = slices.Concat(chartUses, overlayUses, readoutUses, splitUses)

var curveView = View{
	Name: Curve, Title: "Curve", About: "the failed and censored parts, with the selected unit",
	other: &outlineView, variant: curveVariant, ShowsModel: true, ShowsIteration: true,
	figure: painter.curveFigure, under: painter.unitPanelUnder, plots: painter.curveQuantity, uses: curveUses,
}

// outlineView draws the curve as one line, as a textbook does, which suits comparing it with others.
var outlineView = View{
	Name: Outline, Title: "Outline", About: "the curve as a plain line", ShowsModel: true, ShowsIteration: true,
	figure: painter.outlineFigure, plots: painter.curveQuantity, Hints: []string{"v"}, uses: curveUses,
}

func curveVariant(s *scene.Scene) *View {
	switch {
	case s.Assembling:
		return &assemblyView
	case s.Analysis.Bootstrap.Replicates > 0:
		return &bootstrapView
	case s.Cohort().Causes != nil && s.Cohort().Incidence == nil && !s.OtherForm[Curve] && s.Round == scene.Off && !s.Analysis.Imputer.IsModel():
		return &causesView
	}
	return nil
}

func (p painter) curveFigure(g chart.Grid, _ int) *chart.Figure {
	s := sample(g, p.Cohort(), p.Split())
	f := p.probabilityFigure(s)
	f.Areas = append(p.splitLayers(s.cohort, s.parts(), s.shares(p.Index())), s.openLayer()...)
	p.overlay(f, s)
	return f
}

func (p painter) outlineFigure(g chart.Grid, _ int) *chart.Figure {
	s := sample(g, p.Cohort(), p.Split())
	f, own := p.probabilityFigure(s), s.line(s.cohort.Method(), theme.CensoredText)
	if p.Imputation.OK() && !p.Analysis.Imputer.Tilted {
		own.Values = s.cdf(s.cohort)
		f.Lines, f.Caption = []chart.Line{p.modelLine(s), own}, "Model: "+p.Imputation.Value.Model().String()
		return f
	}
	p.overlay(f, s)
	if p.Iteration.OK() {
		own.Name = "iteration"
	} else if p.Imputation.OK() {
		own.Name = "tilted"
	}
	if s.cohort.IsRanged() {
		f.Lines = append(f.Lines, s.upperEdge("undetermined up to", theme.Dim))
	}
	f.Lines = append([]chart.Line{own}, f.Lines...)
	return f
}
