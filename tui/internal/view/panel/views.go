// Package panel holds what the views share: the description of a view, and the parts that they are drawn from.
package panel

import (
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// A View is one way to look at a scene. What is nil has a default.
type View struct {
	// Name is the word for --view, Title that on the tab, and About a line on what it shows.
	Name, Title, About string
	// other is the form that v switches to, and variant one that the scene's settings call for.
	Other   *View
	Variant func(*scene.Scene) *View
	// unsuited says why the view does not suit the data.
	Unsuited func(*scene.Scene) error
	// OfAllUnits is set where the view never narrows to one group.
	OfAllUnits bool
	// ShowsModel and ShowsIteration say that it can show another imputation.
	ShowsModel, ShowsIteration bool

	// uses declares the settings that it honours. Any other gets a note.
	Uses []Use
	// caveats gives those of the results on show. They stand under the view, wherever it is drawn.
	Caveats func(Painter) []string

	// jobs asks for the results that only this view needs, and obstacle says why they are not there.
	Jobs     func(*scene.Scene)
	Obstacle func(*scene.Scene) (why string, progress float64)

	// A view is one figure, with the panel that under cuts off below it, or else has a body of its own.
	Figure func(p Painter, g chart.Grid, rows int) *chart.Figure
	Under  func(p Painter, area *screen.Area) (draw func())
	Body   func(p Painter, area screen.Area)
	// plots names the figure's quantity, whose change is drawn under it once there are edits.
	Plots func(Painter) Quantity
	// page adapts a report's page, and returns its panels and the cohorts whose steps they have.
	Page func(p Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error)
	// header replaces the usual one if it reports true. axis is the range of ages.
	Header func(p Painter, row screen.Area) bool
	Axis   func(p Painter) chart.Range
	// readout gives the figures at the cursor, and remark the sentence under them.
	Readout func(Painter) []Wording
	Remark  func(Painter) Wording
	// listFrom is the least width at which the list of units stands beside it.
	ListFrom int
	// byGroup says that a unit's figures are those within its own group.
	ByGroup bool
	// foot cuts off rows across the whole width, under the list too.
	Foot func(p Painter, area *screen.Area)
	// ranks says that it lists the units by risk, and opens on the first.
	Ranks bool
	// offTab hides the tab of a view that suits the data, but is not about it.
	OffTab func(*scene.Scene) bool
	// OwnsNote says that its remark tells what an edit did.
	OwnsNote bool

	// Keys come before the explorer's own. Hints names those of the explorer that matter here.
	Keys  []Key
	Hints []string
	// click handles a mouse press in a column of one of several panels.
	Click func(s *scene.Scene, l *Layout, panel, column int)
}

// A Key is something that a view does when a key is pressed.
type Key struct {
	Presses []string
	// Help is empty for a key that only adapts one of the explorer's. Hint is its word in the bar, if any.
	Help, Hint string
	// When may be nil for always.
	When func(*scene.Scene) bool
	Do   func(e Explorer, s *scene.Scene, pressed string)
}

// An Explorer is what a view's keys can ask for.
type Explorer interface {
	Tell(sentence string)
	// Ask opens a form whose answer is something to do.
	Ask(form *dialog.Form[func()])
	AskAge(label string, use func(age float64))
	AskConditions(title, verb string, current []string, use func(conditions []string))
	Open(source *input.Source)
	// ChooseRunning takes conditions for the units that a forecast counts, or none for all.
	ChooseRunning(conditions []string)
	// Step says how far a key moves in a list.
	Step(pressed string) int
	Frame() chart.Frame
}

// Open opens a view's tab, in the form that it last had.
func (v *View) Open(s *scene.Scene) {
	s.View = v.Name
	if v.Ranks {
		s.SelectFirst(true)
	}
	if v.OfAllUnits {
		s.Group = scene.Off
	}
}

// Suits reports whether the view has anything to show of the data.
func (v *View) Suits(s *scene.Scene) bool { return v.Unsuited == nil || v.Unsuited(s) == nil }

// KeyFor returns the view's own use of a key, or nil.
func (v *View) KeyFor(s *scene.Scene, pressed string) *Key {
	for i, k := range v.Keys {
		if slices.Contains(k.Presses, pressed) && (k.When == nil || k.When(s)) {
			return &v.Keys[i]
		}
	}
	return nil
}

// IsText reports whether the view has no figure.
func (v *View) IsText() bool { return v.Figure == nil && v.Page == nil }
