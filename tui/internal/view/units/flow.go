package units

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func flowUnder(p panel.Painter, area *screen.Area) func() {
	const rows, leastHeight = 5, 17
	var panel screen.Area
	if area.Height >= leastHeight {
		panel = area.CutBottom(rows)
	}
	return func() { flow(p, panel) }
}

// flow shows where the selected unit's mass goes, or where it comes from.
func flow(p panel.Painter, area screen.Area) {
	if area.Height == 0 {
		return
	}
	if !p.Cohort().Has(model.MassFlow) || p.Altered() {
		p.UnitPanel(area, nil)
		return
	}
	flow, u := p.Cohort().Flow(p.Index()), p.Unit()
	type row struct {
		mass  float64
		color theme.Color
		text  string
	}
	var rows []row
	total, verb, color, phrase := flow.Own, "passes on", theme.Failed, "to failure at "
	if u.Failed {
		rows, verb, color, phrase = []row{{flow.Own, theme.Selected, "its own"}}, "carries", theme.Censored, "from censored at "
		total += flow.Rest
	}
	for _, part := range flow.Parts {
		if rows = append(rows, row{part.Mass, color, phrase + stretch(part.Stretch, 3)}); u.Failed {
			total += part.Mass
		}
	}
	if flow.Rest > 1e-9*total && u.Failed {
		rows = append(rows, row{flow.Rest, theme.Unseen, "from units that failed unseen"})
	} else if flow.Rest > 1e-9*total {
		rows = append(rows, row{flow.Rest, theme.Dim, "stays beyond the last age"})
	}
	area.Print(0, 0, screen.Styled(theme.SelectedText.Bold(), "Mass of "+p.UnitName()).Add(theme.Muted, fmt.Sprintf("  %s %s", verb, display.Probability(total))))
	if len(rows) > area.Height-1 {
		// The unit's own share is the one that the reader can work out.
		rows = rows[1:]
	}
	massWidth := 8
	for _, r := range rows {
		massWidth = max(massWidth, len(display.Probability(r.mass)))
	}
	barWidth := max(3, min(16, area.Width-massWidth-38))
	for y, r := range rows {
		area.Right(massWidth, y+1, theme.Normal, display.Probability(r.mass))
		area.Right(massWidth+7, y+1, theme.Muted, display.Percent(r.mass/total))
		area.Sub(massWidth+8, y+1, max(1, int(math.Round(float64(barWidth)*r.mass/total))), 1).Fill('▆', r.color.Plain())
		area.Print(massWidth+9+barWidth, y+1, screen.Styled(theme.Normal, r.text))
	}
}

func stretch(s model.Stretch, digits int) string {
	if s.From == s.To {
		return display.Rounded(s.From, digits+2)
	}
	return display.Rounded(s.From, digits) + "-" + display.Rounded(s.To, digits)
}
