package explorer

import (
	"context"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
	"github.com/kmscope/kmscope/tui/internal/view/study"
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
	s := e.scene()
	parse := s.ParseAge
	switch {
	case view.Tab(s) == &study.Tab:
		// The study has ages of its own.
		parse = s.Snapshot.ParseAge
	case s.AgeFormat().IsClock():
		label += ", such as " + scene.AgeExamples + ":"
	}
	ask(e, dialog.NewPrompt(label), func(typed string) {
		age, err := parse(typed)
		if err != nil {
			e.complain(err)
			return
		}
		use(age)
	})
}

// Ask opens a form whose answer is something to do.
func (e *explorer) Ask(form *dialog.Form[func()]) { askAction(e, form) }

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

func (e *explorer) askOrder() {
	s := e.scene()
	if s.ListOrder() == scene.ByRisk {
		e.Tell("Forecast lists the units by risk. The other views can be sorted.")
		return
	}
	var items []dialog.Item[model.Order]
	offer := func(order model.Order, detail string) {
		items = append(items, dialog.Item[model.Order]{Label: panel.OrderName(order), Detail: detail, Answer: order})
	}
	offer(model.ByAge, "the youngest first")
	offer(model.ByID, "")
	offer(model.ByG, "at the cursor, the greatest first")
	if s.Cohort().Has(model.ToggleEffects) {
		offer(model.ByEffect, "how far a toggle would move the curve at the cursor")
	}
	if s.Snapshot.CanFlip() == nil {
		offer(model.ByTest, "what a toggle would add to chi-square")
	}
	ask(e, dialog.NewMenu("Sort by", items, 0), func(order model.Order) { s.SortBy(order, order >= model.ByEffect) })
}

func (e *explorer) zoomKey(pressed string) {
	factor := 0.5
	if pressed == "-" || pressed == "_" {
		factor = 2
	}
	e.scene().ZoomBy(factor)
}

func (e *explorer) tabKey(pressed string) {
	switch pressed {
	case "tab":
		view.StepTab(e.scene(), 1)
	case "shift+tab":
		view.StepTab(e.scene(), -1)
	default:
		view.OpenTab(e.scene(), int(pressed[0]-'1'))
	}
}

func (e *explorer) nextForm() {
	if !view.NextForm(e.scene()) {
		e.Tell(view.Tab(e.scene()).Title + " has no other form.")
	}
}

func (e *explorer) flip()         { e.scene().Survival = !e.scene().Survival }
func (e *explorer) switchBand()   { e.scene().Band = !e.scene().Band }
func (e *explorer) switchBounds() { e.scene().Bounds = !e.scene().Bounds }

func (e *explorer) switchLogTime() { e.scene().LogTime = !e.scene().LogTime }
