package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// assemblyView builds the curve of a few units from their own, for the lesson. Each keeps one colour from its panel to its band.
var assemblyView = View{Name: Curve, Title: "Curve", body: painter.assembly}

func (p painter) assembly(area screen.Area) {
	if p.Stacking {
		p.piecesInARow(area.CutTop(min(area.Height/4, 5)))
		p.layout.Frame = chart.Draw(area, p.axis(), p.pileFigure)
		return
	}
	const columns = 3
	var panels []chart.Builder
	for j := range p.Cohort().Len() {
		panels = append(panels, func(g chart.Grid) *chart.Figure { return p.pieceFigure(g, j) })
	}
	p.grid(area, panels, columns, 1)
}

func (p painter) piece(s sampling, j int) chart.Area {
	if p.Divided {
		return chart.Area{Color: theme.Group(j), Thickness: s.contribution(j)}
	}
	return chart.Area{Color: theme.Group(j), Thickness: s.g(j)}
}

// pieceHeight is a unit's piece at the cursor, to two digits.
func (p painter) pieceHeight(j int) string {
	height := p.Cohort().G(j, p.Cursor)
	if p.Divided {
		height /= p.Cohort().Population()
	}
	return display.Rounded(height, 2)
}

func (p painter) pieceFigure(g chart.Grid, j int) *chart.Figure {
	s := sample(g, p.Cohort(), p.Cohort())
	known, _ := p.fate(j)
	f := s.Figure(p.Snapshot.ID(j) + ": " + known)
	if !math.IsNaN(p.Cursor) {
		f.Title = "unit " + p.Snapshot.ID(j) + ": " + p.pieceHeight(j)
	}
	f.AgeName, f.Fit, f.Cursor, f.Focused = "age", 1, p.Cursor, j == p.Index() && !p.Anonymous
	f.Areas = []chart.Area{p.piece(s, j)}
	return f
}

// piecesInARow shows the pieces that wait to be stacked, each from 0 to its greatest share.
func (p painter) piecesInARow(area screen.Area) {
	n := p.Cohort().Len()
	width := area.Width / n
	area.CutBottom(1)
	for j := range n {
		cell := area.Sub(j*width, 0, width-2, area.Height)
		head := cell.CutTop(1)
		if j < p.Stacked {
			head.Text(0, 0, dim, "unit "+p.Snapshot.ID(j)+" ✓")
			continue
		}
		head.Text(0, 0, theme.Group(j).Bold(), "unit "+p.Snapshot.ID(j))
		cell.Sub(0, cell.Height-1, cell.Width, 1).Fill('_', dim)
		s := sample(chart.Columns(p.axis(), cell.Width), p.Cohort(), p.Cohort())
		f := s.Figure("")
		f.Areas = []chart.Area{{Color: theme.Group(j), Thickness: s.g(j)}}
		chart.Strip(chart.Frame{Plot: cell.CutBottom(min(2, cell.Height)), X: p.axis()}, f)
	}
}

func (p painter) pileFigure(g chart.Grid) *chart.Figure {
	s := sample(g, p.Cohort(), p.Cohort())
	f, sum := s.Figure("F"), 0.0
	f.AgeName, f.Fit = "age", s.cohort.At(s.cohort.LastAge()).CDF
	f.Lines = []chart.Line{{Name: s.cohort.Method(), Values: s.cdf(s.cohort)}}
	var terms []string
	for j := range p.Stacked {
		piece := p.piece(s, j)
		piece.Label = p.Snapshot.ID(j)
		f.Areas, terms, sum = append(f.Areas, piece), append(terms, display.Rounded(s.cohort.G(j, p.Cursor), 3)), sum+s.cohort.G(j, p.Cursor)/s.cohort.Population()
	}
	if f.Title = "F(" + display.Age(p.Cursor) + ") = " + display.Rounded(s.cohort.At(p.Cursor).CDF, 3); terms != nil {
		f.Title += fmt.Sprintf("; the pile: (%s) / %d = %s", strings.Join(terms, " + "), s.cohort.Len(), display.Rounded(sum, 3))
	}
	return f
}
