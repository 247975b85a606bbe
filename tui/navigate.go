package tui

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
)

func (a *app) moveSelection(pressed string) { a.scene.SelectAt(a.scene.Position() + a.Step(pressed)) }

func (a *app) moveCursor(pressed string) {
	s := a.scene
	s.MoveCursor(scene.NextAge(s.Cohort(), s.Cursor, view.Direction(pressed), a.layout.Frame))
}

func (a *app) askPlace(pressed string) {
	if pressed == "t" {
		a.AskAge(a.scene.MoveCursor)
	} else {
		a.askID()
	}
}

func (a *app) askID() {
	a.push(&prompt{label: "Find id", entry: newEntry(""), submit: func(query string) {
		snapshot, after := a.scene.Snapshot, a.scene.Selected
		a.tell("Searching…")
		a.finding.Want(a.runner, &query, job.NowIf(snapshot.Small()), func(ctx context.Context, _ func(float64)) (int, error) {
			return snapshot.Find(ctx, snapshot.All, query, after)
		})
	}})
}

func (a *app) finishFind() {
	if !a.finding.Finished() {
		return
	}
	if a.note = nil; a.finding.Err != nil {
		a.complain(a.finding.Err)
	} else {
		a.scene.Select(a.finding.Value)
	}
	a.finding.Drop()
}

func (a *app) cycleOrder() {
	s := a.scene
	order := (s.Order + 1) % (model.ByTest + 1)
	if order == model.ByTest && s.Snapshot.CanFlip() != nil {
		order = model.ByAge
	}
	if err := s.Cohort().Declines(model.ToggleEffects); order == model.ByEffect && err != nil {
		s.SortBy(model.ByAge, false)
		a.tell("Sorted by age. " + view.Sentence(err))
		return
	}
	s.SortBy(order, order >= model.ByEffect)
	if a.tell("Sorted by " + view.OrderName(order) + "."); order == model.ByG || order == model.ByEffect {
		a.tell("Sorted by " + view.OrderName(order) + " at the cursor, greatest first.")
	}
}

func (a *app) zoom(pressed string) {
	a.scene.ZoomBy(map[string]float64{"+": 0.5, "=": 0.5, "-": 2, "_": 2, "0": math.Inf(1)}[pressed])
	if w := a.scene.Window(); w != a.scene.Full() {
		a.tell(fmt.Sprintf("Ages %s to %s. Press 0 to see them all.", display.Rounded(w.From, 4), display.Rounded(w.To, 4)))
	}
}

func (a *app) openView(digit string) { view.All()[digit[0]-'1'].Open(a.scene) }

func (a *app) switchView(pressed string) {
	views := view.Tabbed(a.scene)
	at := slices.Index(views, view.Tab(a.scene)) + 1
	if pressed == "shift+tab" {
		at += len(views) - 2
	}
	views[at%len(views)].Open(a.scene)
}

func (a *app) otherForm() {
	if !view.SwitchForm(a.scene) {
		a.tell("The " + view.Tab(a.scene).Title + " view has no other form.")
	}
}

func (a *app) nextGroup() {
	switch s := a.scene; {
	case s.Snapshot.Groups == nil:
		a.askGroup()
	case s.Group == len(s.Snapshot.Groups)-1:
		s.Focus(scene.Off)
	default:
		s.Focus(s.Group + 1)
	}
}

// back undoes one layer of what is on show, the most special first.
func (a *app) back() {
	switch s := a.scene; {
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
		view.Show(s, view.Compare)
	case view.Tab(s).Name != view.Curve:
		s.View = view.Curve
	default:
		s.Analysis.Imputer, s.Band, s.Bounds = model.Imputer{}, false, false
	}
}
