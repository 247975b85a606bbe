package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// shownGroups returns the page of groups that holds the selected unit's.
func (p painter) shownGroups() (from, to int) {
	from = p.Snapshot.GroupOf(p.Selected) / theme.GroupColors * theme.GroupColors
	return from, min(from+theme.GroupColors, len(p.Snapshot.Groups))
}

func groupTag(i int) rune { return 'A' + rune(i%theme.GroupColors) }

func (p painter) compareFigure(g chart.Grid) *chart.Figure {
	f := p.probabilityFigure(sample(g, p.Snapshot.All, p.Snapshot.All))
	f.Risk, f.Fit = nil, 0
	from, to := p.shownGroups()
	if total := len(p.Snapshot.Groups); total > to-from {
		f.Caption = fmt.Sprintf("Groups %d to %d of %d: those around the selected unit's", from+1, to, total)
	}
	var before []chart.Line
	for i := from; i < to; i++ {
		group, original, color := p.Snapshot.Groups[i], p.Snapshot.Original.Groups[i], theme.Group(i)
		s := sample(g, group, group)
		f.Fit = max(f.Fit, leastCDF(original, min(g.X.To, original.LastAge())))
		line := s.line(group.Name, color)
		line.Tag = groupTag(i)
		f.Lines = append(f.Lines, line)
		if group.Curve == nil {
			before = append(before, s.latitude("", color))
			f.Caption = cmp.Or(f.Caption, "Between a line and its dots it is undetermined")
			continue
		}
		f.Risk = append(f.Risk, chart.Risk{Name: group.Name, Color: color, At: func(age float64) float64 { return group.At(age).AtRisk }})
		if p.Band {
			f.Bands = append(f.Bands, p.band(s, "", color))
		}
		if group == original {
			continue
		}
		// A refit makes every group anew, also those that it leaves as they were.
		if old := s.cdf(original); !slices.EqualFunc(old, line.Values, func(a, b float64) bool { return !(math.Abs(a-b) > 1e-12) }) {
			before = append(before, chart.Line{Color: color, Stroke: chart.Dashed, Values: old})
		}
	}
	f.Lines = append(f.Lines, before...)
	return f
}
