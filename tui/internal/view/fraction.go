package view

import (
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// fractions samples the imputation fraction, at its least where intervals leave it open.
func (s sampling) fractions() chart.Series {
	failed, censored := s.failed(), s.censored()
	return s.Sample(func(i int, _ float64) float64 {
		return censored[i] / (failed[i] + censored[i] + s.points[i].FromUnseen)
	})
}

func fractionLayers(f *chart.Figure, s sampling) {
	fractions := s.fractions()
	part := func(of func(fraction float64) float64) chart.Series {
		return s.Sample(func(i int, _ float64) float64 { return of(fractions[i]) })
	}
	f.Fit, f.Flipped = 1, false
	f.Areas = []chart.Area{
		{Name: "imputed", Color: theme.Censored, Thickness: part(func(x float64) float64 { return min(x, 0.5) })},
		{Name: "over half", Color: theme.CensoredAlt, Thickness: part(func(x float64) float64 { return max(0, x-0.5) })},
	}
}

func (p painter) fractionFigure(g chart.Grid) *chart.Figure {
	s := sample(g, p.Cohort(), p.Split())
	f := p.figure(s, "Imputation fraction")
	fractionLayers(f, s)
	before := sample(g, p.Original(), p.Original()).fractions()
	f.Fit, f.Caption = before.Max(), p.alteration()
	if p.Edited() || p.Altered() {
		name := "before"
		if p.Altered() {
			name, before = "Kaplan-Meier", sample(g, p.Cohort(), p.Cohort()).fractions()
		}
		f.Lines = []chart.Line{{Name: name, Stroke: chart.Dashed, Values: before}}
	}
	return f
}
