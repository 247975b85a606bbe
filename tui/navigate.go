package tui

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// browsingStudy reports whether the screen shows only the study's own data, and none of the user's.
func (a *app) browsingStudy() bool {
	return a.scene.View == scene.StudyView && a.scene.OpenPanel() == scene.Off
}

func (a *app) moveSelection(pressed string) {
	s := a.scene
	by, _ := listStep(pressed, max(10, a.layout.List.Height-1, a.layout.Table.Height-1))
	switch {
	case a.browsingStudy():
		s.Study.Focus = max(0, min(s.Study.Focus+by, len(s.Study.Panels)-1))
	case s.View == scene.Table:
		a.moveInTable(by)
	default:
		s.SelectAt(s.Position() + by)
	}
}

// moveInTable keeps the cursor at the selected unit's age, so that selecting scrolls the table.
func (a *app) moveInTable(by int) {
	s := a.scene
	if s.Order != model.ByAge {
		// Moving the cursor would sort the list again under the selection.
		s.SelectAt(s.Position() + by)
		return
	}
	if s.Unit().Age != s.Cursor {
		s.SelectAge(s.Cursor, by > 0)
	}
	s.SelectAt(s.Position() + by)
	s.MoveCursor(s.Unit().Age)
}

func (a *app) moveCursor(pressed string) {
	s, direction := a.scene, 1
	if pressed == "left" || pressed == "h" {
		direction = -1
	}
	if s.View != scene.StudyView {
		s.MoveCursor(scene.NextAge(s.Cohort(), s.Cursor, direction, a.layout.Frame))
	} else if s.Study.Fits.OK() {
		*s.StudyCursor() = scene.NextAge(s.Panel(s.Study.Focus), *s.StudyCursor(), direction, a.layout.Frame)
	}
}

func (a *app) askAge() {
	a.push(&prompt{label: "Go to age", entry: newEntry(""), submit: func(typed string) {
		switch age, err := model.ParseAge(typed); {
		case err != nil:
			a.complain(err)
		case a.scene.View == scene.StudyView:
			*a.scene.StudyCursor() = age
		default:
			a.scene.MoveCursor(age)
		}
	}})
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
	order := (s.Order + 1) % (model.ByEffect + 1)
	if order == model.ByEffect && s.Cohort().Curve == nil {
		s.SortBy(model.ByAge, false)
		a.tell("Sorted by age. For intervals a toggle's effect needs a new fit, so there is no order by it.")
		return
	}
	s.SortBy(order, order == model.ByEffect)
	if a.tell("Sorted by " + view.OrderName(order) + "."); order >= model.ByG {
		a.tell("Sorted by " + view.OrderName(order) + " at the cursor, greatest first.")
	}
}

func (a *app) zoom(pressed string) {
	if a.scene.View == scene.StudyView {
		a.complain(errors.New("the study's panels do not zoom; press enter to explore one"))
		return
	}
	a.scene.ZoomBy(map[string]float64{"+": 0.5, "=": 0.5, "-": 2, "_": 2, "0": math.Inf(1)}[pressed])
	if w := a.scene.Window(); w != a.scene.Full() {
		a.tell(fmt.Sprintf("Ages %s to %s. Press 0 to see them all.", display.Rounded(w.From, 4), display.Rounded(w.To, 4)))
	}
}

func (a *app) switchView(pressed string) {
	s := a.scene
	switch pressed {
	case "tab":
		s.ShowView((s.View + 1) % scene.ViewCount)
	case "shift+tab":
		s.ShowView((s.View + scene.ViewCount - 1) % scene.ViewCount)
	default:
		s.ShowView(scene.View(pressed[0] - '1'))
	}
}

func (a *app) otherForm() {
	switch s := a.scene; s.View {
	case scene.StudyView:
		s.Study.Fractions = !s.Study.Fractions
	case scene.Stack:
		s.Multiples = !s.Multiples
	case scene.Curve:
		s.Outline = !s.Outline
	default:
		a.tell("Only the Curve, Stack and Study views have another form.")
	}
}

func (a *app) nextGroup() {
	switch s := a.scene; {
	case s.View == scene.StudyView:
		s.Study.Focus = (s.Study.Focus + 1) % len(s.Study.Panels)
	case s.Snapshot.Groups == nil:
		a.askGroup()
	case s.View == scene.Compare:
		s.View = scene.Curve
		s.Focus(s.Snapshot.GroupOf(s.Selected))
	case s.Group == len(s.Snapshot.Groups)-1:
		s.Focus(scene.Off)
	default:
		s.Focus(s.Group + 1)
	}
}

// back undoes one layer of what is on show, the most special first.
func (a *app) back() {
	switch s := a.scene; {
	case s.Round != scene.Off:
		s.Round = scene.Off
	case s.Bootstrapping():
		s.Analysis.Bootstrap.Replicates = 0
	case s.Window() != s.Full():
		s.ZoomBy(math.Inf(1))
	case s.Group != scene.Off:
		s.ShowView(scene.Compare)
	case s.View != scene.Curve:
		s.View = scene.Curve
	default:
		s.Analysis.Imputer, s.Band, s.Bounds = model.Imputer{}, false, false
	}
}

func (a *app) moveStep(by int) {
	switch {
	case a.lesson == nil:
	case a.unwritten():
		a.complain(errors.New("the lesson would drop your edits; write them with w, or drop them with r"))
	case a.lesson.Move(by):
		a.beginStep()
	case by > 0:
		a.lesson = nil
		a.tell("That was the lesson. Press o to open your own data, or ? for all the keys.")
	}
}
