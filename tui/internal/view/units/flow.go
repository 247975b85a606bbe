package units

import (
	"cmp"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func flowUnder(p panel.Painter, area *screen.Area) func() {
	const rows, roomyHeight = 4, 20
	if !p.Cohort().Has(model.MassFlow) || p.Altered() {
		return panel.GUnder(p, area)
	}
	under := area.CutBottom(rows + min(1, area.Height/roomyHeight))
	return func() { drawFlow(p, under) }
}

// A stream is some of a unit's mass, with where it goes or where it comes from.
type stream struct {
	mass  float64
	color theme.Color
	text  string
}

// streams has one for each of the flow's parts, and for what is left.
func streams(p panel.Painter) (all []stream, total float64) {
	flow := p.Cohort().Flow(p.Index())
	total = flow.Own
	color, phrase := theme.Failed, p.Reword("to failures at ")
	rest := stream{mass: flow.Rest, color: theme.Dim, text: "stays beyond the last age"}
	if p.Unit().Failed {
		color, phrase = theme.Censored, "from censored at "
		rest = stream{mass: flow.Rest, color: theme.Unseen, text: p.Reword("from units that failed unseen")}
		all = []stream{{mass: flow.Own, color: theme.Selected, text: "its own"}}
		total += flow.Rest
	}
	for _, part := range flow.Parts {
		all = append(all, stream{mass: part.Mass, color: color, text: phrase + stretch(p.AgeFormat(), part.Stretch)})
		if p.Unit().Failed {
			total += part.Mass
		}
	}
	if rest.mass > 1e-9*total {
		all = append(all, rest)
	}
	return all, total
}

// mergeSmallest pools streams until they fit in some rows.
func mergeSmallest(all []stream, rows int) []stream {
	if len(all) <= rows {
		return all
	}
	bySize := slices.Clone(all)
	slices.SortStableFunc(bySize, func(a, b stream) int { return cmp.Compare(b.mass, a.mass) })
	others := stream{color: theme.Dim, text: "the rest"}
	for _, s := range bySize[rows-1:] {
		others.mass += s.mass
	}
	kept := slices.DeleteFunc(all, func(s stream) bool { return !slices.Contains(bySize[:rows-1], s) })
	return append(kept, others)
}

// drawFlow shows where the selected unit's mass goes, or where it comes from.
func drawFlow(p panel.Painter, area screen.Area) {
	const shareWidth, textWidth = 8, 32
	all, total := streams(p)
	what := []string{"where its mass goes", "its mass"}
	if p.Unit().Failed {
		what[0] = "where its step comes from"
		what[1] = "its step"
	}
	area.CutTop(1).PrintBest(0, 0, p.UnitTitle(what...)...)
	barWidth := max(3, min(16, area.Width-shareWidth-textWidth))
	for y, s := range mergeSmallest(all, max(1, area.Height)) {
		share := s.mass / total
		bar := max(1, int(math.Round(float64(barWidth)*share)))
		area.Right(shareWidth, y, theme.Normal, display.Percent(share))
		area.Sub(shareWidth+1, y, bar, 1).Fill('▆', s.color.Plain())
		area.Print(shareWidth+barWidth+2, y, screen.Styled(theme.Normal, s.text))
	}
}

func stretch(ages display.AgeFormat, s model.Stretch) string {
	if s.From == s.To {
		return ages.Readable(s.From)
	}
	if ages.IsClock() {
		return ages.Readable(s.From) + " to " + ages.Readable(s.To)
	}
	return ages.Rounded(s.From, 3) + "-" + ages.Rounded(s.To, 3)
}
