// Package view draws a scene: as a screen, as plain text, or as a page for a report.
package view

import (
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
	Tabs              [scene.ViewCount]screen.Area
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
	layout *Layout
	// static leaves out what only serves the keys, and printing is for a page.
	static, printing bool
}

// Draw fills an area with the scene. As the area shrinks, panels are dropped; nothing wraps.
func Draw(area screen.Area, s *scene.Scene, layout *Layout, chrome Chrome) {
	*layout = Layout{ListTop: layout.ListTop, TableTop: layout.TableTop}
	p := painter{Scene: s, layout: layout, static: chrome.Static}
	if area.Width >= 40 && !chrome.Static {
		area = area.Sub(1, 0, area.Width-2, area.Height)
	}
	height := area.Height
	if !chrome.Headless {
		p.header(&area)
	}
	if height >= 11 && !chrome.Static {
		p.tabs(area.CutTop(1))
	}
	p.footer(&area, chrome.Note, height)
	if p.showsList(area) {
		p.list(area.CutRight(p.listWidth(area.Width)))
		area.CutRight(1)
	}
	p.body(area)
}

func (p painter) showsList(area screen.Area) bool {
	switch {
	case p.static || area.Width < 62 || area.Height < 4 || p.View == scene.StudyView:
		return false
	case p.View == scene.Table || p.View == scene.Summary:
		return area.Width >= 118
	}
	return true
}

func (p painter) body(area screen.Area) {
	if obstacle := Obstacle(p.Scene); obstacle != "" {
		p.notice(area, obstacle)
		return
	}
	switch {
	case p.View == scene.Table:
		p.table(area)
	case p.View == scene.Summary:
		p.summary(area)
	case p.View == scene.StudyView:
		p.grid(area, p.studyPanels(), 2, 1)
		p.layout.Frame = p.layout.Panels[p.Study.Focus]
	case p.View == scene.Stack && p.Multiples:
		p.multiples(area)
	case p.Bootstrapping():
		p.grid(area, p.partPanels(), 1, 2)
		p.layout.Frame = p.layout.Panels[0]
	default:
		p.chartWithPanel(area)
	}
}

func (p painter) chartWithPanel(area screen.Area) {
	var below screen.Area
	switch {
	case area.Height < 14 || p.View == scene.Lifelines || p.View == scene.Compare || p.View == scene.Curve && p.Outline:
	case p.View == scene.Stack && area.Height < 17:
	case p.View == scene.Stack:
		below = area.CutBottom(flowRows)
	default:
		below = area.CutBottom(1 + max(2, (area.Height-1)/6))
	}
	if area.Height >= 24 && below.Height > 0 {
		area.CutBottom(1)
	}
	p.layout.Frame = chart.Draw(area, p.Window(), p.mainPanel(area.Height))
	if p.View == scene.Stack {
		p.flow(below)
	} else {
		p.unitPanel(below)
	}
}

// mainPanel returns the figure of a view that has just one, with as much detail as suits a height in rows.
func (p painter) mainPanel(rows int) chart.Builder {
	switch p.View {
	case scene.Stack:
		return func(g chart.Grid) *chart.Figure { return p.stackFigure(g, max(3, min(rows/4, 8))) }
	case scene.Fraction:
		return p.fractionFigure
	case scene.Lifelines:
		return func(g chart.Grid) *chart.Figure { return p.lifelinesFigure(g, rows-4) }
	case scene.Compare:
		return p.compareFigure
	case scene.Hazard:
		return p.hazardFigure
	default:
		return p.curveFigure
	}
}

// axis is the age axis of the view.
func (p painter) axis() chart.Range {
	if p.View != scene.StudyView {
		return p.Window()
	}
	last := 0.0
	for panel := range p.Study.Panels {
		last = max(last, p.Panel(panel).LastAge())
	}
	return scene.Margin(0, last)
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
