package view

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
)

// Multiples is the name of the view with a panel for each unit.
const Multiples = "multiples"

var multiplesView = View{
	Name: Multiples, Title: "Multiples", About: "a small panel for each unit's G", ShowsModel: true, ShowsIteration: true, Hints: []string{"v"},
	body: painter.multiples,
	uses: slices.Concat(laneUses, readoutUses, splitUses),
	page: func(p painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
		const units, columns = 12, 3
		panels := p.unitPanels(units)
		page.Columns, page.Width, page.Height = columns, 720, float64(60+150*((len(panels)+columns-1)/columns))
		return panels, []*model.Cohort{p.Cohort()}, nil
	},
	click: func(s *scene.Scene, l *Layout, panel, _ int) { s.Select(s.Cohort().Row(l.Units[panel])) },
}

// page returns the units on the selected one's page of the list.
func (p painter) page(size int) []int {
	var units []int
	first := p.Position() / size * size
	for position := first; position < min(first+size, p.Cohort().Len()); position++ {
		units = append(units, p.UnitAt(position))
	}
	return units
}

func (p painter) unitColor(j int) theme.Color {
	switch {
	case j == p.Index() && !p.Anonymous:
		return theme.Selected
	case p.Cohort().Unit(j).Failed:
		return theme.Failed
	}
	return theme.Censored
}

// multiples draws a small panel for each unit on one page of the list.
func (p painter) multiples(area screen.Area) {
	n, window := p.Cohort().Len(), p.Window()
	head := area.CutTop(min(1, area.Height/5))
	columns, rows := max(1, min(5, area.Width/22)), max(1, min(6, area.Height/5))
	for columns > 3 && (columns-1)*rows >= n {
		columns--
	}
	p.layout.Units = p.page(columns * rows)
	rows = min(rows, (n+columns-1)/columns)
	first := p.Position()/(columns*rows)*columns*rows + 1
	title := screen.Styled(bold, "G(τ) from 0 to 1").Add(dim, ", ages "+display.Rounded(window.From, 3)+" to "+display.Rounded(min(window.To, p.Cohort().LastAge()), 4))
	head.PrintBest(0, 0, title.Add(dim, fmt.Sprintf("; units %d to %d of %s", first, first+len(p.layout.Units)-1, display.Short(float64(n)))),
		title.Add(dim, fmt.Sprintf("; %d of %s", len(p.layout.Units), display.Short(float64(n)))), title)
	width, height := area.Width/columns, area.Height/rows
	if width < 5 {
		return
	}
	s := sample(chart.Columns(window, width-3), p.Cohort(), p.Split())
	for i, j := range p.layout.Units {
		cell := area.Sub(i%columns*width, i/columns*height, width-2, height-min(1, height/5))
		name, style := screen.ClipStart(p.Snapshot.ID(p.Cohort().Row(j)), width/2), bold
		if j == p.Index() {
			name, style = "> "+name, theme.SelectedText.Bold()
		}
		known, _ := p.fate(j)
		cell.CutTop(1).Print(0, 0, screen.Styled(style, name).Add(dim, " "+known))
		cell.Sub(0, 0, 1, cell.Height).Fill('│', dim)
		frame := chart.Frame{Plot: cell.Sub(1, 0, width-3, cell.Height), X: window}
		p.strip(frame, p.unitFigure(s, j, p.unitColor(j)), j, false)
		p.layout.Frame, p.layout.Panels = frame, append(p.layout.Panels, frame)
	}
}

func (p painter) unitPanels(size int) []chart.Builder {
	var panels []chart.Builder
	for _, j := range p.page(size) {
		panels = append(panels, func(g chart.Grid) *chart.Figure {
			f := p.unitFigure(sample(g, p.Cohort(), p.Split()), j, p.unitColor(j))
			known, _ := p.fate(j)
			f.Title = "Unit " + p.Snapshot.ID(p.Cohort().Row(j)) + ", " + known
			return f
		})
	}
	return panels
}
