package curve

import (
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// lineView draws the curve as a textbook does, which suits comparing it with others.
var lineView = panel.View{
	Name:       panel.Outline,
	Form:       "line",
	About:      "the curve as a plain line",
	AlsoCalled: "step",
	Help: "The curve as a textbook draws it. Press s for the share that survives, " +
		"and c for the confidence limits, which are dotted.",
	Symbols:        slices.Concat(panel.Letters, panel.Marks),
	Variant:        lineVariant,
	ShowsModel:     true,
	ShowsIteration: true,
	Uses:           panel.CurveUses,
	Answer:         panel.Painter.PlainAnswer,
	Figure:         lineFigure,
	Changes:        panel.Changing(panel.CurveValue),
	Page:           linePage,
	Hints: []dialog.Hint{
		panel.FlipHint, panel.BandHint, panel.TypeHint, panel.AgeHint,
		panel.WriteHint, panel.UnitHint, panel.ToggleHint,
	},
}

func lineVariant(s *scene.Scene) *panel.View {
	if showsEveryCause(s) {
		return &causeLinesView
	}
	return nil
}

func lineFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Split())
	f := p.ProbabilityFigure(s)
	own := s.Line(s.Cohort.Method(), theme.Default)
	switch {
	case p.Imputation.OK() && p.Analysis.Imputer.Tilted:
		own.Name = "tilted"
	case p.Imputation.OK():
		own.Name = "imputed"
	case p.Iteration.OK():
		own.Name = "iteration"
	}
	p.Overlay(f, s)
	for i, other := range f.Lines {
		if other.Color == own.Color {
			f.Lines[i].Color = theme.Dim
		}
	}
	f.Lines = slices.Insert(f.Lines, 0, own)
	if s.Cohort.IsRanged() {
		f.Lines = append(f.Lines, s.UpperEdge("undetermined up to", theme.Dim))
	}
	return f
}

func linePage(p panel.Painter, _ *report.Page) ([]chart.Builder, []*model.Cohort, error) {
	build := func(g chart.Grid) *chart.Figure {
		f := lineFigure(p, g, panel.PageRows)
		if !p.Altered() {
			panel.EndCurves(f, p.Cohort(), p.Original(), func(theme.Color) bool { return true })
		}
		return f
	}
	return []chart.Builder{build}, []*model.Cohort{p.Cohort(), p.Original()}, nil
}
