// Package panel holds what the views share: the description of a view, and the parts that they are drawn from.
package panel

import (
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// A Tab is a place on the screen with one or more forms, which v goes through.
type Tab struct {
	Title string
	Forms []*View
	// Unsuited, unless nil, says why the tab has nothing to show of the data.
	Unsuited func(*scene.Scene) error
}

// A View is one way to look at a scene. What is nil has a default.
type View struct {
	// Name is the word for --view, and Form that on the screen. About is a line on what it shows.
	// AlsoCalled holds other words that find it among the commands.
	Name, Form, About, AlsoCalled string
	// Help says in a few sentences how to read it, and Symbols what its marks mean.
	Help    string
	Symbols []Symbol
	// Variant returns the view that the scene's settings call for in its place, or nil.
	Variant func(*scene.Scene) *View
	// Unsuited says why this form does not suit the data. Remedy may then draw a way on, and reports whether it has.
	Unsuited func(*scene.Scene) error
	Remedy   func(Painter, screen.Area) bool

	// OfAllUnits says that it never narrows to one group, and ByGroup that a unit's figures are within its own.
	OfAllUnits, ByGroup bool
	// ShowsModel and ShowsIteration say that it can show another imputation.
	ShowsModel, ShowsIteration bool
	// HasUnitBand says that its chart may carve the selected unit out of the parts.
	HasUnitBand bool
	// Ranks says that it lists the units by risk, and opens on the first.
	Ranks bool
	// Uses declares the settings that it honours. Any other gets a note.
	Uses []Use

	// Jobs asks for the results that only this view needs, and Obstacle says why they are not there.
	Jobs     func(*scene.Scene)
	Obstacle func(*scene.Scene) (why string, progress float64)

	// Header, if it returns a line, replaces the usual one.
	Header func(Painter) screen.Line
	// Answer leads the view. By default it is the curve at the cursor.
	Answer func(Painter) Answer
	// A view is one Figure, with the panel that Under cuts off below it, or else has a Body of its own.
	Figure func(p Painter, g chart.Grid, rows int) *chart.Figure
	Under  func(p Painter, area *screen.Area) (draw func())
	Body   func(Painter, screen.Area)
	// OwnAxis is the range of a figure that is not over the scene's ages. Such a one has no cursor.
	OwnAxis func(Painter) chart.Range
	// Table cuts off rows across the whole width, under the list too.
	Table func(p Painter, area *screen.Area)
	// HasList says whether the list of units stands beside it, where there is room.
	HasList func(Painter) bool
	// Readout gives the figures at the cursor, in the same number of rows whatever the edits.
	Readout func(Painter) []Wording
	// Remark is the sentence under them. Once there are edits, what those did to the quantity in Changes replaces it.
	Remark  func(Painter) Wording
	Changes func(*scene.Scene) Quantity
	// Caveats gives those of the results on show. They stand under the view, wherever it is drawn.
	Caveats func(Painter) []string
	// Page adapts a report's page, and returns its panels and the cohorts whose steps they have.
	Page func(Painter, *report.Page) ([]chart.Builder, []*model.Cohort, error)

	// Keys come before the explorer's own. Hints names the keys that matter most here, in that order.
	Keys  []Key
	Hints []dialog.Hint
	// Click handles a mouse press in a column of one of several panels.
	Click func(s *scene.Scene, l *Layout, panel, column int)
}

// Suits reports whether the view has anything to show of the data.
func (v *View) Suits(s *scene.Scene) bool { return v.Unsuited == nil || v.Unsuited(s) == nil }

// IsText reports whether the view has no figure.
func (v *View) IsText() bool { return v.Figure == nil && v.Page == nil }

// Needing is the Unsuited of a view that needs a feature.
func Needing(feature model.Feature) func(*scene.Scene) error {
	return func(s *scene.Scene) error { return s.Snapshot.All.Declines(feature) }
}

// Awaiting is the Obstacle of a view that needs one result.
func Awaiting[K comparable, V any](result *job.Slot[K, V], doing string) (why string, progress float64) {
	switch {
	case result.OK():
		return "", 0
	case result.Err != nil:
		return Sentence(result.Err), 0
	}
	return doing + "…", result.Progress()
}
