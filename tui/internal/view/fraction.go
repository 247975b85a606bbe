package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// Fraction is the name of the view of the imputation fraction.
const Fraction = "fraction"

var fractionView = View{
	Name: Fraction, Title: "Fraction", About: "the share of the curve that is imputed", ShowsModel: true, ShowsIteration: true,
	figure: painter.fractionFigure, under: painter.unitPanelUnder, remark: painter.mostlyImputed,
	uses: slices.Concat(chartUses, readoutUses, splitUses),
	plots: func(p painter) quantity {
		return quantity{"the fraction", p.Cohort(), p.Original(), func(c *model.Cohort, age float64) float64 { return c.At(age).ImputationFraction() }}
	},
}

// fractions samples the imputation fraction, at its least where intervals leave it open.
func (s sampling) fractions() chart.Series {
	parts := s.parts()
	imputed, all := s.total(parts, model.Imputed), s.total(parts, model.Observed, model.Imputed, model.Unseen)
	return s.Sample(func(i int, _ float64) float64 { return imputed[i] / all[i] })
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

func (p painter) fractionFigure(g chart.Grid, _ int) *chart.Figure {
	s := sample(g, p.Cohort(), p.Split())
	f := p.figure(s, "Imputation fraction")
	fractionLayers(f, s)
	before := sample(g, p.Original(), p.Original()).fractions()
	f.Fit, f.Caption = before.Max(), p.alteration()
	if p.Edited() || p.Altered() {
		name := "before"
		if p.Altered() {
			name, before = p.Cohort().Method(), sample(g, p.Cohort(), p.Cohort()).fractions()
		}
		f.Lines = []chart.Line{{Name: name, Stroke: chart.Dashed, Values: before}}
	}
	return f
}

func (p painter) mostlyImputed() wording {
	cohort := p.Cohort()
	var spans []string
	for _, s := range cohort.MostlyImputed() {
		if s.To == cohort.LastAge() {
			spans = append(spans, "from age "+p.AgeText(s.From)+" on")
		} else {
			spans = append(spans, "from age "+p.AgeText(s.From)+" until "+p.AgeText(cohort.Age(cohort.AgesUpTo(s.To))))
		}
	}
	if spans == nil {
		return say(dim, "The curve is never mostly imputed: the fraction does not pass 50%.", "Never mostly imputed.")
	}
	return say(plain, "The curve is mostly imputed "+strings.Join(spans, ", and ")+".",
		fmt.Sprintf("Mostly imputed in %d stretches, the last %s.", len(spans), spans[len(spans)-1]))
}
