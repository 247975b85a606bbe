package view

import (
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// all is the table of views, in the order of their keys. It is set in init because views refer back to it.
var all []*View

func init() {
	all = []*View{
		&curveView,
		&stackView,
		&fractionView,
		&lifelinesView,
		&tableView,
		&summaryView,
		&compareView,
		&hazardView,
		&studyView,
		&probabilityView,
		&forecastView,
	}
}

// A View is one way to look at a scene. What is nil has a default.
type View struct {
	// Name is the word for --view, Title that on the tab, and About a line on what it shows.
	Name, Title, About string
	// other is the form that v switches to, and variant one that the scene's settings call for.
	other   *View
	variant func(*scene.Scene) *View
	// unsuited says why the view does not suit the data.
	unsuited func(*scene.Scene) error
	// OfAllUnits is set where the view never narrows to one group.
	OfAllUnits bool
	// ShowsModel and ShowsIteration say that it can show another imputation.
	ShowsModel, ShowsIteration bool

	// uses declares the settings that it honours. Any other gets a note.
	uses []use
	// caveats gives those of the results on show. They stand under the view, wherever it is drawn.
	caveats func(painter) []string

	// jobs asks for the results that only this view needs, and obstacle says why they are not there.
	jobs     func(*scene.Scene)
	obstacle func(*scene.Scene) (why string, progress float64)

	// A view is one figure, with the panel that under cuts off below it, or else has a body of its own.
	figure func(p painter, g chart.Grid, rows int) *chart.Figure
	under  func(p painter, area *screen.Area) (draw func())
	body   func(p painter, area screen.Area)
	// plots names the figure's quantity, whose change is drawn under it once there are edits.
	plots func(painter) quantity
	// page adapts a report's page, and returns its panels and the cohorts whose steps they have.
	page func(p painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error)
	// header replaces the usual one if it reports true. axis is the range of ages.
	header func(p painter, row screen.Area) bool
	axis   func(p painter) chart.Range
	// readout gives the figures at the cursor, and remark the sentence under them.
	readout func(painter) []wording
	remark  func(painter) wording
	// listFrom is the least width at which the list of units stands beside it.
	listFrom int
	// byGroup says that a unit's figures are those within its own group.
	byGroup bool
	// foot cuts off rows across the whole width, under the list too.
	foot func(p painter, area *screen.Area)
	// ranks says that it lists the units by risk, and opens on the first.
	ranks bool
	// offTab hides the tab of a view that suits the data, but is not about it.
	offTab func(*scene.Scene) bool
	// OwnsNote says that its remark tells what an edit did.
	OwnsNote bool

	// Keys come before the explorer's own. Hints names those of the explorer that matter here.
	Keys  []Key
	Hints []string
	// click handles a mouse press in a column of one of several panels.
	click func(s *scene.Scene, l *Layout, panel, column int)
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

// All lists the views that have a tab.
func All() []*View { return all }

// Forms lists every view that has a name, the other forms too.
func Forms() []*View {
	forms := slices.Clone(all)
	for _, v := range all {
		if v.other != nil {
			forms = append(forms, v.other)
		}
	}
	return forms
}

// Tab returns the view whose tab is open.
func Tab(s *scene.Scene) *View {
	return all[max(0, slices.IndexFunc(all, func(v *View) bool { return v.Name == s.View }))]
}

// Named returns the open view in the form that the user has chosen.
func Named(s *scene.Scene) *View {
	v := Tab(s)
	if v.other != nil && s.OtherForm[v.Name] {
		return v.other
	}
	return v
}

// Of returns the view that is drawn.
func Of(s *scene.Scene) *View {
	if v := Tab(s); v.variant != nil && v.variant(s) != nil {
		return v.variant(s)
	}
	return Named(s)
}

// Open opens a view's tab, in the form that it last had.
func (v *View) Open(s *scene.Scene) {
	s.View = v.Name
	if v.ranks {
		s.SelectFirst(true)
	}
	if v.OfAllUnits {
		s.Group = scene.Off
	}
}

// Show opens the view or form with a name, and reports whether there is one.
func Show(s *scene.Scene, name string) bool {
	for _, v := range all {
		if isOther := v.other != nil && v.other.Name == name; isOther || v.Name == name {
			v.Open(s)
			s.OtherForm[v.Name] = isOther
			return true
		}
	}
	return false
}

// SwitchForm goes to the open view's other form, and reports whether it has one.
func SwitchForm(s *scene.Scene) bool {
	v := Tab(s)
	s.OtherForm[v.Name] = v.other != nil && !s.OtherForm[v.Name]
	return v.other != nil
}

// Suits reports whether the view has anything to show of the data.
func (v *View) Suits(s *scene.Scene) bool { return v.unsuited == nil || v.unsuited(s) == nil }

// KeyFor returns the view's own use of a key, or nil.
func (v *View) KeyFor(s *scene.Scene, pressed string) *Key {
	for i, k := range v.Keys {
		if slices.Contains(k.Presses, pressed) && (k.When == nil || k.When(s)) {
			return &v.Keys[i]
		}
	}
	return nil
}

// Refresh starts the work that the open view needs, and cancels the rest.
func Refresh(s *scene.Scene, r *job.Runner) {
	v := Of(s)
	s.Refresh(r, func(s *scene.Scene) {
		if v.ShowsModel {
			s.WantImputation()
		}
		if v.ShowsIteration {
			s.WantIteration()
		}
		if v.jobs != nil && v.Suits(s) {
			v.jobs(s)
		}
	})
}

// IsText reports whether the view has no figure.
func (v *View) IsText() bool { return v.figure == nil && v.page == nil }
