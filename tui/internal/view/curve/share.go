package curve

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var shareView = panel.View{
	Name:       panel.Fraction,
	Form:       "imputed share",
	About:      "how much of the curve is imputed, at each age",
	AlsoCalled: "imputation fraction",
	Help: "The part of the curve that is imputed to censored units, as a share of the whole curve. " +
		"Where it passes a half, the curve is more a forecast than a record.",
	Symbols:        slices.Concat(panel.Letters, panel.Marks),
	ShowsModel:     true,
	ShowsIteration: true,
	Uses:           slices.Concat(panel.ChartUses, panel.ReadoutUses, panel.SplitUses),
	Answer:         shareAnswer,
	Figure:         shareFigure,
	Under:          panel.GUnder,
	Changes:        panel.Changing(panel.ImputedShare),
	Hints:          panel.ChartHints,
}

func shareAnswer(p panel.Painter) panel.Answer {
	point := p.Split().At(p.Cursor)
	share := point.ImputationFraction()
	lead := display.Share(share) + " of the curve at " + p.Moment(p.Cursor) + " is imputed, and not seen."
	switch {
	case point.CDF == 0:
		lead = p.Reword("no unit has failed") + p.FromCause() + " by " + p.Moment(p.Cursor)
		lead += ", so nothing is imputed yet."
	case math.IsNaN(share):
		lead = "the curve has no single value at " + p.Moment(p.Cursor) + "."
	}
	if p.Altered() {
		return panel.Answering(p.Estimator() + ": " + lead)
	}
	return panel.Answering(screen.Capitalised(lead), mostlyImputed(p)...)
}

func mostlyImputed(p panel.Painter) []string {
	cohort := p.Cohort()
	var spans []string
	for _, s := range cohort.MostlyImputed() {
		until := " on"
		if s.To < cohort.LastAge() {
			until = " until " + p.Moment(cohort.Age(cohort.AgesUpTo(s.To)))
		}
		spans = append(spans, "from "+p.Moment(s.From)+until)
	}
	if spans == nil {
		return []string{"At no age is more than half of it imputed."}
	}
	return []string{
		"It is mostly imputed " + strings.Join(spans, ", and ") + ".",
		fmt.Sprintf("It is mostly imputed in %d stretches, the last %s.", len(spans), spans[len(spans)-1]),
	}
}

func shareFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Split())
	f := p.NewFigure(s, "the imputed share of F")
	panel.FractionLayers(f, s)
	asRead := s
	if p.Edited() || p.Altered() {
		asRead = panel.Sample(g, p.Original(), p.Original())
	}
	before := asRead.Fractions()
	f.LongTitle = "Imputation fraction"
	f.Fit = before.Max()
	f.Caption = p.Alteration()
	if p.Altered() {
		f.Lines = []chart.Line{p.EstimateLine(panel.Sample(g, p.Cohort(), p.Cohort()).Fractions())}
	} else if p.Edited() {
		f.Lines = []chart.Line{panel.BeforeLine(before)}
	}
	return f
}
