package units

import (
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var lifelinesView = panel.View{
	Name:       panel.Lifelines,
	Form:       "lifelines",
	About:      "each unit's intact, failed and unknown stretches",
	AlsoCalled: "swimmer",
	Help: "Each row is one unit's life: a line while it was seen intact, a bar once it had failed, " +
		"and dashes where nobody knows. If not all fit, units are picked at even steps through the list.",
	Symbols:    slices.Concat(panel.Letters, panel.Marks),
	ShowsModel: true,
	Uses: slices.Concat(laneUses, panel.ReadoutUses, []panel.Use{
		panel.Honours(setting.Impute, panel.Iterating, panel.InFigure),
	}),
	Answer:  lifelinesAnswer,
	Figure:  lifelinesFigure,
	Changes: panel.Changing(panel.CurveValue),
	Hints:   panel.ChartHints,
}

func lifelinesAnswer(p panel.Painter) panel.Answer {
	cohort := p.Cohort()
	failed, censored := cohort.Counts()
	all := failed + censored
	age := min(p.Cursor, cohort.LastAge())
	point := cohort.At(age)
	cause := ""
	if cohort.Causes != nil {
		cause = " from any cause"
	}
	lead := fmt.Sprintf(p.Reword("%s of %s were seen to fail%s by %s."),
		display.Share(point.FailedSoFar/all), display.Counted(all, "unit"), cause, p.Moment(age))
	return panel.Answering(lead, display.Share(point.CensoredSoFar/all)+" had been censored by then.")
}

// lanePositions picks from the list at even steps. The selected unit takes the place of the nearest.
func lanePositions(lanes, units, selected int) []int {
	positions := make([]int, lanes)
	for i := range positions {
		positions[i] = i * (units - 1) / max(1, lanes-1)
	}
	nearest := (selected*(lanes-1) + (units-1)/2) / max(1, units-1)
	positions[nearest] = selected
	return slices.Compact(positions)
}

func lifelinesFigure(p panel.Painter, g chart.Grid, rows int) *chart.Figure {
	// The title, the axis, its labels and the numbers at risk take a row each.
	const around = 4
	cohort := p.Cohort()
	f := p.NewFigure(panel.Sample(g, cohort, cohort), "a line for each unit")
	f.LongTitle = "Unit"
	f.Selected = chart.Marker{}
	lanes := max(1, min(rows-around, cohort.Len()))
	if lanes < cohort.Len() {
		f.Title = fmt.Sprintf("%d of %s units", lanes, display.Count(float64(cohort.Len())))
		f.Caption = "picked at even steps"
		if p.Printing {
			f.Caption = f.Title + ", at even steps through the list"
		}
	}
	p.Layout.Units = nil
	for _, position := range lanePositions(lanes, cohort.Len(), p.Position()) {
		j := p.UnitAt(position)
		u := cohort.Unit(j)
		lane := chart.Lane{
			Label:       p.Snapshot.ID(cohort.Row(j)),
			Entry:       u.Entry,
			IntactUntil: u.IntactUntil,
			FailedBy:    math.Inf(1),
			Selected:    position == p.Position() && !p.Anonymous,
		}
		if u.Failed {
			lane.FailedBy = u.Age
		}
		f.Lanes = append(f.Lanes, lane)
		p.Layout.Units = append(p.Layout.Units, j)
	}
	return f
}
