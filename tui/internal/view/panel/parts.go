package panel

import (
	"cmp"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// FillColor is that of a part's area.
func FillColor(part model.Part) theme.Color {
	return [...]theme.Color{
		model.Observed: theme.Failed,
		model.Imputed:  theme.Censored,
		model.Unseen:   theme.Unseen,
	}[part.Role]
}

// TextColor is that of a part's number.
func TextColor(part model.Part) theme.Color {
	return [...]theme.Color{
		model.Observed: theme.FailedText,
		model.Imputed:  theme.CensoredText,
		model.Unseen:   theme.UnseenText,
	}[part.Role]
}

// PartName is in the words of a cohort's data.
func PartName(c *model.Cohort, part model.Part) string { return c.Vocabulary().Reword(part.Name) }

// PartLayers makes an area of each of a cohort's first parts.
func PartLayers(c *model.Cohort, parts []chart.Series) []chart.Area {
	areas := make([]chart.Area, len(parts))
	for i, part := range c.Parts()[:len(parts)] {
		areas[i] = chart.Area{Name: PartName(c, part), Color: FillColor(part), Thickness: parts[i]}
	}
	return areas
}

// HasOwnBand reports whether the selected unit has a band in the split. On screen a thin one would be stray specks.
// The size of the screen has no say in it, so that the chart and the words always agree.
func (p Painter) HasOwnBand() bool {
	const thinnest = 1.0 / 32
	if p.Anonymous || !p.Open.HasUnitBand {
		return false
	}
	if p.Printing {
		return true
	}
	cohort := p.Cohort()
	last := cohort.LastAge()
	g, _ := cohort.GRange(p.Split(), p.Index(), last)
	return g > 0 && g*p.Unit().Weight/cohort.Population() >= thinnest*LeastCDF(cohort, last)
}

// ownShares is what the selected unit's band takes of each part at the cursor, or nil where it has none.
func (p Painter) ownShares(cohort *model.Cohort) []float64 {
	if cohort != p.Cohort() || !p.HasOwnBand() {
		return nil
	}
	return cohort.SharesOf(p.Split(), p.Index(), p.Cursor)
}

// SplitLayers carves the selected unit's shares out of the parts, and puts them between the observed and the imputed.
func (p Painter) SplitLayers(c *model.Cohort, parts, shares []chart.Series) []chart.Area {
	areas := PartLayers(c, parts)
	if !p.HasOwnBand() {
		return areas
	}
	selected := make(chart.Series, len(parts[0]))
	for part, series := range shares {
		for i, share := range series {
			parts[part][i] = max(0, parts[part][i]-share)
			selected[i] += share
		}
	}
	return slices.Insert(areas, 1, chart.Area{Name: p.UnitName(), Color: theme.Selected, Thickness: selected})
}

// Fractions samples the imputation fraction, at its least where intervals leave it open.
func (s Sampling) Fractions() chart.Series {
	parts := s.Parts()
	imputed := s.Total(parts, model.Imputed)
	all := s.Total(parts, model.Observed, model.Imputed, model.Unseen)
	return s.Sample(func(i int, _ float64) float64 { return imputed[i] / all[i] })
}

// FractionLayers fills a figure with the imputation fraction, in a second shade where it passes a half.
func FractionLayers(f *chart.Figure, s Sampling) {
	fractions := s.Fractions()
	upToHalf := s.Sample(func(i int, _ float64) float64 { return min(fractions[i], 0.5) })
	overHalf := s.Sample(func(i int, _ float64) float64 { return max(0, fractions[i]-0.5) })
	f.Fit = 1
	f.Flipped = false
	f.Areas = []chart.Area{
		{Name: "imputed", Color: theme.Censored, Thickness: upToHalf},
		{Name: "over half", Color: theme.CensoredAlt, Thickness: overHalf},
	}
}

// CommonestFirst orders the causes by their incidences.
func CommonestFirst(incidences []estimator.Incidence) []int {
	order := make([]int, len(incidences))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(incidences[b].CDF, incidences[a].CDF) })
	return order
}
