package units

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var multiplesView = panel.View{
	Name: panel.Multiples, Title: "Multiples", About: "a small panel for each unit's G", ShowsModel: true, ShowsIteration: true, Hints: []string{"v"},
	Body: multiples,
	Uses: slices.Concat(laneUses, panel.ReadoutUses, panel.SplitUses),
	Page: func(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
		const units, columns = 12, 3
		panels := unitPanels(p, units)
		page.Columns, page.Width, page.Height = columns, 720, float64(60+150*((len(panels)+columns-1)/columns))
		return panels, []*model.Cohort{p.Cohort()}, nil
	},
	Click: func(s *scene.Scene, l *panel.Layout, panel, _ int) { s.Select(s.Cohort().Row(l.Units[panel])) },
}

// page returns the units on the selected one's page of the list.
func page(p panel.Painter, size int) []int {
	var units []int
	first := p.Position() / size * size
	for position := first; position < min(first+size, p.Cohort().Len()); position++ {
		units = append(units, p.UnitAt(position))
	}
	return units
}

func unitColor(p panel.Painter, j int) theme.Color {
	switch {
	case j == p.Index() && !p.Anonymous:
		return theme.Selected
	case p.Cohort().Unit(j).Failed:
		return theme.Failed
	}
	return theme.Censored
}

// multiples draws a small panel for each unit on one page of the list.
func multiples(p panel.Painter, area screen.Area) {
	n, window := p.Cohort().Len(), p.Window()
	head := area.CutTop(min(1, area.Height/5))
	columns, rows := max(1, min(5, area.Width/22)), max(1, min(6, area.Height/5))
	for columns > 3 && (columns-1)*rows >= n {
		columns--
	}
	p.Layout.Units = page(p, columns*rows)
	rows = min(rows, (n+columns-1)/columns)
	first := p.Position()/(columns*rows)*columns*rows + 1
	title := screen.Styled(theme.Strong, "G(τ) from 0 to 1").Add(theme.Muted, ", ages "+display.Rounded(window.From, 3)+" to "+display.Rounded(min(window.To, p.Cohort().LastAge()), 4))
	head.PrintBest(0, 0, title.Add(theme.Muted, fmt.Sprintf("; units %d to %d of %s", first, first+len(p.Layout.Units)-1, display.Short(float64(n)))),
		title.Add(theme.Muted, fmt.Sprintf("; %d of %s", len(p.Layout.Units), display.Short(float64(n)))), title)
	width, height := area.Width/columns, area.Height/rows
	if width < 5 {
		return
	}
	s := panel.Sample(chart.Columns(window, width-3), p.Cohort(), p.Split())
	for i, j := range p.Layout.Units {
		cell := area.Sub(i%columns*width, i/columns*height, width-2, height-min(1, height/5))
		name, style := screen.ClipStart(p.Snapshot.ID(p.Cohort().Row(j)), width/2), theme.Strong
		if j == p.Index() {
			name, style = "> "+name, theme.SelectedText.Bold()
		}
		known, _ := p.Fate(j)
		cell.CutTop(1).Print(0, 0, screen.Styled(style, name).Add(theme.Muted, " "+known))
		cell.Sub(0, 0, 1, cell.Height).Fill('│', theme.Muted)
		frame := chart.Frame{Plot: cell.Sub(1, 0, width-3, cell.Height), X: window}
		p.Strip(frame, p.UnitFigure(s, j, unitColor(p, j)), j, false)
		p.Layout.Frame, p.Layout.Panels = frame, append(p.Layout.Panels, frame)
	}
}

func unitPanels(p panel.Painter, size int) []chart.Builder {
	var panels []chart.Builder
	for _, j := range page(p, size) {
		panels = append(panels, func(g chart.Grid) *chart.Figure {
			f := p.UnitFigure(panel.Sample(g, p.Cohort(), p.Split()), j, unitColor(p, j))
			known, _ := p.Fate(j)
			f.Title = "Unit " + p.Snapshot.ID(p.Cohort().Row(j)) + ", " + known
			return f
		})
	}
	return panels
}
