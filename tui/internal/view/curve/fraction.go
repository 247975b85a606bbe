package curve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var FractionView = panel.View{
	Name: panel.Fraction, Title: "Fraction", About: "the share of the curve that is imputed", ShowsModel: true, ShowsIteration: true,
	Figure: fractionFigure, Under: panel.Painter.UnitPanelUnder, Remark: mostlyImputed,
	Uses: slices.Concat(panel.ChartUses, panel.ReadoutUses, panel.SplitUses),
	Plots: func(p panel.Painter) panel.Quantity {
		return panel.Quantity{Name: "the fraction", Now: p.Cohort(), Before: p.Original(), Of: func(c *model.Cohort, age float64) float64 { return c.At(age).ImputationFraction() }}
	},
}

func fractionFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Split())
	f := p.NewFigure(s, "Imputation fraction")
	panel.FractionLayers(f, s)
	before := panel.Sample(g, p.Original(), p.Original()).Fractions()
	f.Fit, f.Caption = before.Max(), p.Alteration()
	if p.Edited() || p.Altered() {
		name := "before"
		if p.Altered() {
			name, before = p.Cohort().Method(), panel.Sample(g, p.Cohort(), p.Cohort()).Fractions()
		}
		f.Lines = []chart.Line{{Name: name, Stroke: chart.Dashed, Values: before}}
	}
	return f
}

func mostlyImputed(p panel.Painter) panel.Wording {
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
		return panel.Say(theme.Muted, "The curve is never mostly imputed: the fraction does not pass 50%.", "Never mostly imputed.")
	}
	return panel.Say(theme.Normal, "The curve is mostly imputed "+strings.Join(spans, ", and ")+".",
		fmt.Sprintf("Mostly imputed in %d stretches, the last %s.", len(spans), spans[len(spans)-1]))
}
