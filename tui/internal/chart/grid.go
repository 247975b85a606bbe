package chart

import (
	"math"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Grid is the ages at which a figure is sampled.
type Grid struct {
	X    Range
	Ages []float64
}

// Columns samples each of some columns just before the next begins, so that a
// step shows in the column of its age.
func Columns(x Range, columns int) Grid { return subColumns(x, columns, 1) }

// ColumnsFor is Columns with as many samples to a column as a theme's lines can show.
func ColumnsFor(t *theme.Theme, x Range, columns int) Grid {
	if t.BoxLines {
		return Columns(x, columns)
	}
	return subColumns(x, columns, dotsAcross)
}

func subColumns(x Range, columns, each int) Grid {
	g := Grid{X: x, Ages: make([]float64, max(1, columns)*each)}
	for i := range g.Ages {
		edge := x.AgeAt((float64(i+1)/float64(each) - 0.5) * x.Span() / float64(max(1, columns-1)))
		g.Ages[i] = max(x.From, min(edge-2e-10*edge, x.Shift(edge, -1e-9)))
	}
	return g
}

// EndingAt returns the grid with the sample that first passes an age moved back
// to it, so that a curve that ends there is drawn to its end.
func (g Grid) EndingAt(last float64) Grid {
	for i, age := range g.Ages {
		if age >= last {
			if age > last && g.X.From <= last {
				g.Ages = append([]float64(nil), g.Ages...)
				g.Ages[i] = last
			}
			break
		}
	}
	return g
}

// Sample evaluates a function on the grid.
func (g Grid) Sample(value func(i int, age float64) float64) Series {
	series := make(Series, len(g.Ages))
	for i, age := range g.Ages {
		series[i] = value(i, age)
	}
	return series
}

// Figure starts a figure on the grid.
func (g Grid) Figure(title string) *Figure {
	return &Figure{Title: title, X: g.X, Ages: g.Ages, Cursor: math.NaN()}
}
