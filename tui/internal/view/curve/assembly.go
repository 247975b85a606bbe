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

// assemblyView builds the curve of a few units from their own, for the lesson. Each keeps one colour from its panel to its band.
var assemblyView = panel.View{Name: panel.Curve, Title: "Curve", Body: assembly}

func assembly(p panel.Painter, area screen.Area) {
	if p.Stacking {
		piecesInARow(p, area.CutTop(min(area.Height/4, 5)))
		p.Layout.Frame = chart.Draw(area, p.Axis(), func(g chart.Grid) *chart.Figure { return pileFigure(p, g) })
		return
	}
	const columns = 3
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

// pieceHeight is a unit's piece at the cursor, to two digits.
func pieceHeight(p panel.Painter, j int) string {
	height := p.Cohort().G(j, p.Cursor)
	if p.Divided {
		height /= p.Cohort().Population()
	}
	return display.Rounded(height, 2)
}

func pieceFigure(p panel.Painter, g chart.Grid, j int) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Cohort())
	known, _ := p.Fate(j)
	f := s.Figure(p.Snapshot.ID(j) + ": " + known)
	if !math.IsNaN(p.Cursor) {
		f.Title = "unit " + p.Snapshot.ID(j) + ": " + pieceHeight(p, j)
	}
	f.AgeName, f.Fit, f.Cursor, f.Focused = "age", 1, p.Cursor, j == p.Index() && !p.Anonymous
	f.Areas = []chart.Area{piece(p, s, j)}
	return f
}

// piecesInARow shows the pieces that wait to be stacked, each from 0 to its greatest share.
func piecesInARow(p panel.Painter, area screen.Area) {
	n := p.Cohort().Len()
	width := area.Width / n
	area.CutBottom(1)
	for j := range n {
		cell := area.Sub(j*width, 0, width-2, area.Height)
		head := cell.CutTop(1)
		if j < p.Stacked {
			head.Text(0, 0, theme.Muted, "unit "+p.Snapshot.ID(j)+" ✓")
			continue
		}
		head.Text(0, 0, theme.Group(j).Bold(), "unit "+p.Snapshot.ID(j))
		cell.Sub(0, cell.Height-1, cell.Width, 1).Fill('_', theme.Muted)
		s := panel.Sample(chart.Columns(p.Axis(), cell.Width), p.Cohort(), p.Cohort())
		f := s.Figure("")
		f.Areas = []chart.Area{{Color: theme.Group(j), Thickness: s.G(j)}}
		chart.DrawStrip(chart.Frame{Plot: cell.CutBottom(min(2, cell.Height)), X: p.Axis()}, f, 1)
	}
}

func pileFigure(p panel.Painter, g chart.Grid) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Cohort())
	f, sum := s.Figure("F"), 0.0
	f.AgeName, f.Fit = "age", s.Cohort.At(s.Cohort.LastAge()).CDF
	f.Lines = []chart.Line{{Name: s.Cohort.Method(), Values: s.CDF(s.Cohort)}}
	var terms []string
	for j := range p.Stacked {
		piece := piece(p, s, j)
		piece.Label = p.Snapshot.ID(j)
		f.Areas, terms, sum = append(f.Areas, piece), append(terms, display.Rounded(s.Cohort.G(j, p.Cursor), 3)), sum+s.Cohort.G(j, p.Cursor)/s.Cohort.Population()
	}
	if f.Title = "F(" + display.Age(p.Cursor) + ") = " + display.Rounded(s.Cohort.At(p.Cursor).CDF, 3); terms != nil {
		f.Title += fmt.Sprintf("; the pile: (%s) / %d = %s", strings.Join(terms, " + "), s.Cohort.Len(), display.Rounded(sum, 3))
	}
	return f
}
