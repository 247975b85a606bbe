package units

import (
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var LifelinesView = panel.View{
	Name: panel.Lifelines, Title: "Lifelines", About: "each unit's intact, failed and unknown stretches", ShowsModel: true,
	Figure: lifelinesFigure,
	Uses:   slices.Concat(laneUses, panel.ReadoutUses, []panel.Use{panel.HonoursUnless(setting.Impute, panel.Iterating, panel.InFigure)}),
}

// laneUses are for a chart that draws units in the order of the list.
var laneUses = slices.Concat([]panel.Use{
	panel.HonoursUnless(panel.SortFlag, panel.AlreadySorted),
	panel.HonoursUnless(panel.AtFlag, orderIgnoresCursor),
}, panel.ChartUses)

func orderIgnoresCursor(p panel.Painter) string {
	return panel.AnswerIf(p.Order != model.ByG && p.Order != model.ByEffect, "a figure, which has no cursor")
}

func lifelinesFigure(p panel.Painter, g chart.Grid, rows int) *chart.Figure {
	// The legend, the axis, its labels and the numbers at risk take a row each.
	cohort, lanes := p.Cohort(), rows-4
	f := p.NewFigure(panel.Sample(g, cohort, cohort), "Lifelines")
	f.LongTitle, f.Selected = "Unit", chart.Marker{}
	n := cohort.Len()
	if lanes = max(1, lanes); n > lanes {
		if lanes >= 7 {
			lanes--
		}
		f.Title = fmt.Sprintf("%d of %s", lanes, display.Short(float64(n)))
		f.Caption = "Units at even steps through the list"
	}
	lanes = min(lanes, n)
	positions := make([]int, lanes)
	for i := range positions {
		positions[i] = i * (n - 1) / max(1, lanes-1)
	}
	selected := p.Position()
	positions[(selected*(lanes-1)+(n-1)/2)/max(1, n-1)] = selected
	p.Layout.Units = nil
	for _, position := range slices.Compact(positions) {
		j := p.UnitAt(position)
		u := cohort.Unit(j)
		lane := chart.Lane{Label: p.Snapshot.ID(cohort.Row(j)), Entry: u.Entry, IntactUntil: u.IntactUntil, FailedBy: u.Age, Selected: position == selected}
		if !u.Failed {
			lane.FailedBy = math.Inf(1)
		}
		f.Lanes, p.Layout.Units = append(f.Lanes, lane), append(p.Layout.Units, j)
	}
	return f
}
