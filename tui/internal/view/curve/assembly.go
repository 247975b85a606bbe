package curve

import (
	"fmt"
	"math"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// assemblyView builds the curve of a few units from their own, for the lesson.
// Each keeps one colour from its panel to its band.
var assemblyView = panel.View{Name: panel.Curve, Body: drawAssembly}

func drawAssembly(p panel.Painter, area screen.Area) {
	const columns = 3
	if p.Stacking {
		drawWaitingPieces(p, area.CutTop(min(area.Height/4, 5)))
		p.Layout.Frame = chart.Draw(area, p.Axis(), func(g chart.Grid) *chart.Figure { return pileFigure(p, g) })
		return
	}
	var panels []chart.Builder
	for j := range p.Cohort().Len() {
		panels = append(panels, func(g chart.Grid) *chart.Figure { return pieceFigure(p, g, j) })
	}
	p.Grid(area, panels, columns, 1)
}

func piece(p panel.Painter, s panel.Sampling, j int) chart.Area {
	if p.Divided {
		return chart.Area{Color: theme.Group(j), Thickness: s.Contribution(j)}
	}
	return chart.Area{Color: theme.Group(j), Thickness: s.G(j)}
}

func pieceFigure(p panel.Painter, g chart.Grid, j int) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Cohort())
	f := s.Figure(p.Snapshot.ID(j) + ": " + p.BriefFate(j))
	if !math.IsNaN(p.Cursor) {
		height := p.Cohort().G(j, p.Cursor)
		if p.Divided {
			height /= p.Cohort().Population()
		}
		f.Title = "unit " + p.Snapshot.ID(j) + ": " + display.Rounded(height, 2)
	}
	f.AgeName = "age"
	f.Fit = 1
	f.InDecimals = true
	f.Cursor = p.Cursor
	f.Focused = j == p.Index() && !p.Anonymous
	f.Areas = []chart.Area{piece(p, s, j)}
	return f
}

// drawWaitingPieces shows those that are still to be stacked, each from 0 to its greatest share.
func drawWaitingPieces(p panel.Painter, area screen.Area) {
	count := p.Cohort().Len()
	width := area.Width / count
	area.CutBottom(1)
	for j := range count {
		cell := area.Sub(j*width, 0, width-2, area.Height)
		head := cell.CutTop(1)
		if j < p.Stacked {
			head.Text(0, 0, theme.Muted, "unit "+p.Snapshot.ID(j)+" ✓")
			continue
		}
		head.Text(0, 0, theme.Group(j).Bold(), "unit "+p.Snapshot.ID(j))
		cell.Row(cell.Height-1).Fill('_', theme.Muted)
		s := panel.Sample(chart.Columns(p.Axis(), cell.Width), p.Cohort(), p.Cohort())
		f := s.Figure("")
		f.Areas = []chart.Area{{Color: theme.Group(j), Thickness: s.G(j)}}
		chart.DrawStrip(chart.Frame{Plot: cell.CutBottom(min(2, cell.Height)), X: p.Axis()}, f, 1)
	}
}

func pileFigure(p panel.Painter, g chart.Grid) *chart.Figure {
	cohort := p.Cohort()
	s := panel.Sample(g, cohort, cohort)
	f := s.Figure(p.ValueName(p.Cursor) + " = " + display.Rounded(cohort.At(p.Cursor).CDF, 3))
	f.AgeName = "age"
	f.Fit = cohort.At(cohort.LastAge()).CDF
	f.InDecimals = true
	f.Lines = []chart.Line{{Values: s.CDF(cohort)}}
	var terms []string
	sum := 0.0
	for j := range p.Stacked {
		area := piece(p, s, j)
		area.Label = p.Snapshot.ID(j)
		f.Areas = append(f.Areas, area)
		terms = append(terms, display.Rounded(cohort.G(j, p.Cursor), 3))
		sum += cohort.G(j, p.Cursor) / cohort.Population()
	}
	if terms != nil {
		f.Title += fmt.Sprintf("; the pile: (%s) / %d = %s",
			strings.Join(terms, " + "), cohort.Len(), display.Rounded(sum, 3))
	}
	return f
}
