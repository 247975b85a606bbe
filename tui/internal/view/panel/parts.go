package panel

import (
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

func FillColor(part model.Part) theme.Color {
	return [...]theme.Color{model.Observed: theme.Failed, model.Imputed: theme.Censored, model.Unseen: theme.Unseen}[part.Role]
}

func TextColor(part model.Part) theme.Color {
	return [...]theme.Color{model.Observed: theme.FailedText, model.Imputed: theme.CensoredText, model.Unseen: theme.UnseenText}[part.Role]
}

// PartLayers makes an area of each of a cohort's first parts.
func PartLayers(c *model.Cohort, parts []chart.Series) []chart.Area {
	areas := make([]chart.Area, len(parts))
	for i, part := range c.Parts()[:len(parts)] {
		areas[i] = chart.Area{Name: part.Name, Color: FillColor(part), Thickness: parts[i]}
	}
	return areas
}

// SplitLayers carves the selected unit's shares out of the parts, and puts them between the observed and the imputed.
func (p Painter) SplitLayers(c *model.Cohort, parts, shares []chart.Series) []chart.Area {
	areas := PartLayers(c, parts)
	if p.Anonymous {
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
