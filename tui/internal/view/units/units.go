// Package units is the Units tab, which draws each unit.
package units

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Tab is the second.
var Tab = panel.Tab{Title: "Units", Forms: []*panel.View{&stackView, &panelsView, &lifelinesView}}

// ownLead says what the selected unit adds to the curve. Without one it is the curve's own.
func ownLead(p panel.Painter) panel.Wording {
	cohort := p.Cohort()
	g := p.Split().G(p.Index(), p.Cursor)
	total := p.Split().At(p.Cursor).CDF
	if p.Anonymous || math.IsNaN(g+total) {
		return p.CurveLead()
	}
	own := display.Points(g * p.Unit().Weight / cohort.Population())
	whole := display.Share(total) + p.Reword(" that fail") + p.FromCause() + " by " + p.Moment(p.Cursor)
	claim := p.UnitID() + " makes up " + own + " of the " + whole + "."
	if p.Altered() {
		return panel.Say(theme.Strong, p.Estimator()+", unit "+claim, "Unit "+claim)
	}
	return panel.Say(theme.Strong, "Unit "+claim)
}

// laneUses are for a chart that draws units in the order of the list.
var laneUses = slices.Concat([]panel.Use{panel.Honours(panel.SortFlag, alreadySorted)}, panel.ChartUses)

func alreadySorted(p panel.Painter) string {
	for position := range p.Cohort().Len() {
		if p.UnitAt(position) != p.Cohort().ByAge(position) {
			return ""
		}
	}
	return "these units, which are in that order already"
}
