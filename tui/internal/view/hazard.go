package view

import (
	"github.com/kmscope/kmscope/tui/internal/chart"
)

func (p painter) hazardShares(s sampling) chart.Series {
	return s.Sample(func(_ int, age float64) float64 { return p.HazardSplit.Value.Share(p.Index(), age) })
}

func (p painter) hazardFigure(g chart.Grid) *chart.Figure {
	s, original := sample(g, p.Cohort(), p.Cohort()), p.Original()
	f := p.figure(s, "Cum. hazard")
	f.LongTitle = "Cumulative hazard (Nelson-Aalen)"
	f.Unbounded, f.Fit = true, original.At(min(g.X.To, original.LastAge())).Hazard
	failed, censored := make(chart.Series, len(s.Ages)), make(chart.Series, len(s.Ages))
	for i, age := range s.Ages {
		failed[i], censored[i] = p.HazardSplit.Value.At(age)
	}
	selectedFailed := p.Unit().Failed
	f.Areas = p.splitLayers(failed, censored, p.hazardShares(s), func(int) bool { return selectedFailed })
	if p.Edited() {
		before := s.Sample(func(_ int, age float64) float64 { return original.At(age).Hazard })
		f.Lines = []chart.Line{{Name: "before", Stroke: chart.Dashed, Values: before}}
	}
	return f
}
