// Package view draws a scene: as a screen, as plain text, or as a page for a report.
package view

import (
	"cmp"
	"math"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

var (
	plain  = theme.Style{}
	bold   = theme.Default.Bold()
	dim    = theme.Dim.Plain()
	accent = theme.SelectedText.Plain()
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
	height int
	// Tabs has an area for each of [All], empty where it is not shown.
	Tabs []screen.Area
	// Panels are the parts of a view with several; Units are the cohort's units in its panels or lanes.
	Panels []chart.Frame
	Units  []int
}

// Chrome is what the explorer puts around a view.
type Chrome struct {
	// Note replaces the sentence under the readout.
	Note screen.Line
	// Static leaves out what only serves the keys.
	Static bool
	// Headless leaves out the header, for the lesson to take its place.
	Headless bool
}

// A painter draws one frame.
type painter struct {
	*scene.Scene
	view   *View
	layout *Layout
	// static leaves out what only serves the keys, and printing is for a page.
	static, printing bool
}

func newPainter(s *scene.Scene, layout *Layout) painter {
	return painter{Scene: s, view: Of(s), layout: layout}
}

// Draw fills an area with the scene. As the area shrinks, panels are dropped; nothing wraps.
func Draw(area screen.Area, s *scene.Scene, layout *Layout, chrome Chrome) {
	*layout = Layout{ListTop: layout.ListTop, TableTop: layout.TableTop, GroupsTop: layout.GroupsTop, height: area.Height}
	p := newPainter(s, layout)
	p.static = chrome.Static
	if area.Width >= 40 && !chrome.Static {
		area = area.Sub(1, 0, area.Width-2, area.Height)
	}
	height := area.Height
	if !chrome.Headless {
		p.header(&area)
	}
	if height >= 11 && !chrome.Static && !s.Hides(scene.Tabs) {
		p.tabs(area.CutTop(1))
	}
	p.cutCaveats(&area)
	p.footer(&area, chrome.Note, height)
	if p.view.foot != nil && Obstacle(s) == "" {
		p.view.foot(p, &area)
	}
	if p.showsList(area) {
		p.list(area.CutRight(p.listWidth(area.Width)))
		area.CutRight(1)
	}
	p.body(area)
}

// The least widths for a list beside a chart, and beside text.
const (
	listBesideChart = 62
	listBesideText  = 118
	noList          = math.MaxInt
)

func (p painter) showsList(area screen.Area) bool {
	from := cmp.Or(p.view.listFrom, listBesideChart)
	if p.view.byGroup && !p.ListsByAge() {
		// The user has asked for something in the list.
		from = listBesideChart
	}
	return !p.static && !p.Hides(scene.List) && area.Height >= 4 && area.Width >= from
}

func (p painter) body(area screen.Area) {
	if why, progress := p.obstacle(); why != "" {
		drawNotice(area, why, progress)
		return
	}
	if p.view.body != nil {
		p.view.body(p, area)
		return
	}
	// A panel under the chart needs this many rows in all, and gets a row of air from the second number on.
	const leastRows, airyRows = 14, 24
	whole, changes := area.Height, area.CutBottom(0)
	if p.view.plots != nil && p.Edited() && area.Height >= leastRows-2 {
		changes = area.CutBottom(3 + max(0, (whole-17)/8))
	}
	drawUnder := func() {}
	if p.view.under != nil && area.Height >= leastRows-2*min(1, changes.Height) && !p.Hides(scene.UnitPanel) {
		drawUnder = p.view.under(p, &area)
	}
	if area.Height >= airyRows && area.Height < whole {
		area.CutBottom(1)
	}
	p.layout.Frame = chart.Draw(area, p.axis(), p.mainPanel(area.Height))
	if drawUnder(); changes.Height > 0 {
		p.changePanel(changes, p.view.plots(p))
	}
}

// mainPanel returns the figure of a view that has just one, with as much detail as suits a height in rows.
func (p painter) mainPanel(rows int) chart.Builder {
	return func(g chart.Grid) *chart.Figure { return p.view.figure(p, g, rows) }
}

func (p painter) axis() chart.Range {
	if p.view.axis != nil {
		return p.view.axis(p)
	}
	return p.Window()
}

// grid draws panels that share the age labels, and whatever else takes the last rows, of the bottom ones.
func (p painter) grid(area screen.Area, panels []chart.Builder, columns, lastRows int) {
	rows, x := len(panels)/columns, p.axis()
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
		p.layout.Panels = append(p.layout.Panels, chart.Draw(cell, x, draw))
	}
}
