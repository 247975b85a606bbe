package chart

import (
	"math"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// edges places the upper edge of each stacked area, column by column.
//
// A cell has two colours, or one pattern, so an edge that shares a cell must move.
// It never moves below where it stood in the column before, unless its value fell.
type edges struct {
	plotter
	colors []theme.Color
	// values and levels are those of the column last painted.
	values []float64
	levels []int
}

func newEdges(p plotter) *edges {
	areas := p.figure.Areas
	e := &edges{p, make([]theme.Color, len(areas)), make([]float64, len(areas)), make([]int, len(areas))}
	showsSelected := p.showsSelected()
	for i, area := range areas {
		if e.colors[i] = area.Color; area.Color == theme.Selected && !showsSelected {
			e.colors[i] = areas[max(i-1, 1-i)].Color
		}
	}
	return e
}

// paint colours one column's levels, and returns how many it used.
func (e *edges) paint(levels []theme.Color, x int) int {
	total := 0.0
	for i, area := range e.figure.Areas {
		if thickness := e.inColumn(area.Thickness, x); thickness > 0 {
			total += thickness
		}
		if total < e.values[i]*(1-1e-9) {
			e.levels[i] = 0
		}
		e.values[i] = total
	}
	for i := len(e.levels) - 1; i >= 0; i-- {
		e.levels[i] = e.place(i)
	}
	end := 0
	for i, to := range e.levels {
		for ; end < to; end++ {
			levels[end] = e.colors[i]
		}
	}
	return end
}

// place returns the level of an edge, once those above it have theirs.
func (e *edges) place(i int) int {
	before, want := e.levels[i], e.level(e.values[i])
	if e.values[i] > 0 {
		// The first step shows however small it is.
		want = max(1, want, before)
	}
	if i == len(e.levels)-1 {
		return want
	}
	above := e.levels[i+1]
	if e.values[i] == e.values[i+1] || e.colors[i] == e.colors[i+1] {
		return above
	}
	want = min(want, above)
	down := want / eighths * eighths
	up := min(above, down+eighths)
	if up == down+eighths && e.area.Theme().Pattern(theme.Failed) == 0 {
		return want
	}
	// An edge that moves up stays there, so in doubt it moves down.
	reluctance := 2.0
	if e.colors[i] == theme.Selected {
		reluctance = 0.5
	}
	if down >= before && (down > 0 || want == 0) && float64(want-down) <= math.Ceil(reluctance*float64(up-want)) {
		return down
	}
	return up
}
