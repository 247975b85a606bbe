package panel

import (
	"math"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// A Layout is where things were last drawn, for the mouse and for scrolling.
type Layout struct {
	// Frame is the chart whose columns the cursor moves by; it is empty in a view without one.
	Frame chart.Frame
	// List and Table hold one row each from ListTop and TableTop on.
	List, Table       screen.Area
	ListTop, TableTop int
	// Groups holds a row for each group from GroupsTop on.
	Groups    screen.Area
	GroupsTop int
	// CaveatsCut says that the view's caveats did not all have room.
	CaveatsCut bool
	// height is that of the whole view.
	Height int
	// Tabs has an area for each of [All], empty where it is not shown.
	Tabs []screen.Area
	// Panels are the parts of a view with several; Units are the cohort's units in its panels or lanes.
	Panels []chart.Frame
	Units  []int
}

// A Painter draws one frame.
type Painter struct {
	*scene.Scene
	Open   *View
	Layout *Layout
	// static leaves out what only serves the keys, and printing is for a page.
	Static, Printing bool
}

// The least widths for a list beside a chart, and beside text.
const (
	ListBesideChart = 62
	ListBesideText  = 118
	NoList          = math.MaxInt
)

// MainPanel returns the figure of a view that has just one, with as much detail as suits a height in rows.
func (p Painter) MainPanel(rows int) chart.Builder {
	return func(g chart.Grid) *chart.Figure { return p.Open.Figure(p, g, rows) }
}

func (p Painter) Axis() chart.Range {
	if p.Open.Axis != nil {
		return p.Open.Axis(p)
	}
	return p.Window()
}

// Grid draws panels that share the age labels, and whatever else takes the last rows, of the bottom ones.
func (p Painter) Grid(area screen.Area, panels []chart.Builder, columns, lastRows int) {
	rows, x := len(panels)/columns, p.Axis()
	gap := min(1, area.Height/28)
	width, height := (area.Width+2)/columns, (area.Height-lastRows+gap)/rows
	for i, build := range panels {
		cell, draw := area.Sub(i%columns*width, i/columns*height, width-2, height-gap+lastRows), build
		if i/columns < rows-1 {
			cell.CutBottom(lastRows)
			draw = func(g chart.Grid) *chart.Figure {
				f := build(g)
				f.AgeName = ""
				return f
			}
		}
		p.Layout.Panels = append(p.Layout.Panels, chart.Draw(cell, x, draw))
	}
}
