// Package view draws a scene: as a screen, as plain text, or as a page for a report.
package view

import (
	"cmp"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Chrome is what the explorer puts around a view.
type Chrome struct {
	// Note replaces the sentence under the readout.
	Note screen.Line
	// Static leaves out what only serves the keys.
	Static bool
	// Headless leaves out the header, for the lesson to take its place.
	Headless bool
}

func newPainter(s *scene.Scene, layout *panel.Layout) panel.Painter {
	return panel.Painter{Scene: s, Open: Of(s), Layout: layout}
}

// Draw fills an area with the scene. As the area shrinks, panels are dropped; nothing wraps.
func Draw(area screen.Area, s *scene.Scene, layout *panel.Layout, chrome Chrome) {
	*layout = panel.Layout{ListTop: layout.ListTop, TableTop: layout.TableTop, GroupsTop: layout.GroupsTop, Height: area.Height}
	p := newPainter(s, layout)
	p.Static = chrome.Static
	if area.Width >= 40 && !chrome.Static {
		area = area.Sub(1, 0, area.Width-2, area.Height)
	}
	height := area.Height
	if !chrome.Headless {
		header(p, &area)
	}
	if height >= 11 && !chrome.Static && !s.Hides(scene.Tabs) {
		tabs(p, area.CutTop(1))
	}
	cutCaveats(p, &area)
	footer(p, &area, chrome.Note, height)
	if p.Open.Foot != nil && Obstacle(s) == "" {
		p.Open.Foot(p, &area)
	}
	if showsList(p, area) {
		p.List(area.CutRight(p.ListWidth(area.Width)))
		area.CutRight(1)
	}
	body(p, area)
}

func showsList(p panel.Painter, area screen.Area) bool {
	from := cmp.Or(p.Open.ListFrom, panel.ListBesideChart)
	if p.Open.ByGroup && !p.ListsByAge() {
		// The user has asked for something in the list.
		from = panel.ListBesideChart
	}
	return !p.Static && !p.Hides(scene.List) && area.Height >= 4 && area.Width >= from
}

func body(p panel.Painter, area screen.Area) {
	if why, progress := p.Obstacle(); why != "" {
		drawNotice(area, why, progress)
		return
	}
	if p.Open.Body != nil {
		p.Open.Body(p, area)
		return
	}
	// A panel under the chart needs this many rows in all, and gets a row of air from the second number on.
	const leastRows, airyRows = 14, 24
	whole, changes := area.Height, area.CutBottom(0)
	if p.Open.Plots != nil && p.Edited() && area.Height >= leastRows-2 {
		changes = area.CutBottom(3 + max(0, (whole-17)/8))
	}
	drawUnder := func() {}
	if p.Open.Under != nil && area.Height >= leastRows-2*min(1, changes.Height) && !p.Hides(scene.UnitPanel) {
		drawUnder = p.Open.Under(p, &area)
	}
	if area.Height >= airyRows && area.Height < whole {
		area.CutBottom(1)
	}
	legend := area.CutTop(min(1, area.Height/5))
	p.Layout.Frame = chart.Draw(area, p.Axis(), p.MainPanel(area.Height))
	legend.Print(0, 0, chart.LegendLine(area.Theme(), p.Layout.Frame.Keys))
	if drawUnder(); changes.Height > 0 {
		p.ChangePanel(changes, p.Open.Plots(p))
	}
}
