package panel

import (
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// Fractions samples the imputation fraction, at its least where intervals leave it open.
func (s Sampling) Fractions() chart.Series {
	parts := s.Parts()
	imputed, all := s.Total(parts, model.Imputed), s.Total(parts, model.Observed, model.Imputed, model.Unseen)
	return s.Sample(func(i int, _ float64) float64 { return imputed[i] / all[i] })
}

func FractionLayers(f *chart.Figure, s Sampling) {
	fractions := s.Fractions()
	part := func(of func(fraction float64) float64) chart.Series {
		return s.Sample(func(i int, _ float64) float64 { return of(fractions[i]) })
	}
	f.Fit, f.Flipped = 1, false
	f.Areas = []chart.Area{
		{Name: "imputed", Color: theme.Censored, Thickness: part(func(x float64) float64 { return min(x, 0.5) })},
		{Name: "over half", Color: theme.CensoredAlt, Thickness: part(func(x float64) float64 { return max(0, x-0.5) })},
	}
}
