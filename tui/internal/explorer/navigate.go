package explorer

import (
	"context"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Step says how far a key moves in a list.
func (e *explorer) Step(pressed string) int {
	const leastPage = 10
	by, _ := dialog.ListStep(pressed, max(leastPage, e.layout.List.Height-1, e.layout.Table.Height-1))
	return by
}

// Frame is the chart whose columns the cursor moves by.
func (e *explorer) Frame() chart.Frame { return e.layout.Frame }

func (e *explorer) moveSelection(pressed string) {
	s := e.scene()
	s.SelectAt(s.Position() + e.Step(pressed))
}

func (e *explorer) moveCursor(pressed string) {
	s := e.scene()
	s.MoveCursor(scene.NextAge(s.Cohort(), s.Cursor, panel.Direction(pressed), e.layout.Frame))
}

// AskAge prompts for an age or a length of time.
func (e *explorer) AskAge(label string, use func(age float64)) {
	ask(e, dialog.NewPrompt(label), func(typed string) {
		age, err := e.scene().Snapshot.ParseAge(typed)
		if err != nil {
			e.complain(err)
			return
		}
		use(age)
	})
}

// Ask opens a form whose answer is something to do.
func (e *explorer) Ask(form *dialog.Form[func()]) {
	ask(e, form, func(do func()) { do() })
}

func (e *explorer) askCursor() { e.AskAge("Go to age", e.scene().MoveCursor) }

func (e *explorer) askID() {
	ask(e, dialog.NewPrompt("Find id"), func(query string) {
		snapshot := e.scene().Snapshot
		after := e.scene().Selected
		find := func(ctx context.Context, _ func(float64)) (int, error) {
			return snapshot.Find(ctx, snapshot.All, query, after)
		}
		e.Tell("Searching…")
		e.finding.Want(e.runner, &query, e.scene().Pace(), find)
	})
}

func (e *explorer) finishFind() {
	if !e.finding.Finished() {
		return
	}
	e.note = nil
	if e.finding.Err != nil {
		e.complain(e.finding.Err)
	} else {
		e.scene().Select(e.finding.Value)
	}
	e.finding.Drop()
}

func (e *explorer) cycleOrder() {
	s := e.scene()
	order := (s.Order + 1) % (model.ByTest + 1)
	if order == model.ByTest && s.Snapshot.CanFlip() != nil {
		order = model.ByAge
	}
	if err := s.Cohort().Declines(model.ToggleEffects); order == model.ByEffect && err != nil {
		s.SortBy(model.ByAge, false)
		e.Tell("Sorted by age. " + screen.Sentence(err.Error()))
		return
	}
	s.SortBy(order, order >= model.ByEffect)
	e.Tell("Sorted by " + panel.OrderName(order) + ".")
	if order == model.ByG || order == model.ByEffect {
		e.Tell("Sorted by " + panel.OrderName(order) + " at the cursor, greatest first.")
	}
}

func (e *explorer) zoom(factor float64) {
	s := e.scene()
	s.ZoomBy(factor)
	window := s.Window()
	if window != s.Full() {
		from := display.Rounded(window.From, 4)
		to := display.Rounded(window.To, 4)
		e.Tell("Ages " + from + " to " + to + ". Press 0 to see them all.")
	}
}

func (e *explorer) switchView(pressed string) {
	views := view.Tabbed(e.scene())
	at := slices.Index(views, view.Tab(e.scene())) + 1
	if pressed == "shift+tab" {
		at += len(views) - 2
	}
	views[at%len(views)].Open(e.scene())
}

func (e *explorer) otherForm() {
	if !view.SwitchForm(e.scene()) {
		e.Tell("The " + view.Tab(e.scene()).Title + " view has no other form.")
	}
}

// back undoes one layer of what is on show, the most special first.
func (e *explorer) back() {
	s := e.scene()
	switch {
	case s.Marked != nil:
		s.Mark(nil)
	case s.Round != scene.Off:
		s.Round = scene.Off
	case view.Bootstrapping(s):
		s.Analysis.Bootstrap.Replicates = 0
	case s.Window() != s.Full():
		s.ZoomBy(math.Inf(1))
	case s.Snapshot.Cause != model.Censored:
		s.Choose(model.Censored)
	case s.Group != scene.Off:
		view.Show(s, panel.Compare)
	case view.Tab(s).Name != panel.Curve:
		s.View = panel.Curve
	default:
		s.Analysis.Imputer, s.Band, s.Bounds = model.Imputer{}, false, false
	}
}
