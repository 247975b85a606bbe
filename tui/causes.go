package tui

import (
	"cmp"
	"errors"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

func hasCauses(a *app) bool { return a.scene.Snapshot.Data.Cause != nil }

const noCauses = "This data has no causes. Press d and choose a column as Cause, or open the example melanoma."

// nextCause steps through the causes one by one, and then to all together.
func (a *app) nextCause(pressed string) {
	if !hasCauses(a) {
		a.tell(noCauses)
		return
	}
	states, by := model.Outcome(len(a.scene.Snapshot.Data.CauseNames)+1), model.Outcome(1)
	if pressed == "Z" {
		by = states - 1
	}
	a.scene.Choose((a.scene.Snapshot.Cause + by) % states)
}

func (a *app) askCause(title string, use func(model.Outcome)) {
	var items []item
	for k, name := range a.scene.Snapshot.Data.CauseNames {
		items = append(items, item{label: name, action: func() { use(model.Failed + model.Outcome(k)) }})
	}
	a.push(fixedMenu(title, items, int(a.scene.Snapshot.Cause)-1))
}

func (a *app) askOtherCause() {
	if !hasCauses(a) {
		a.tell(noCauses)
		return
	}
	row := a.scene.Selected
	a.askCause("Unit "+a.scene.Snapshot.ID(row)+" fails from", func(cause model.Outcome) {
		if to := a.scene.Snapshot.GiveCause(a.latest(), row, cause); !to.Edits().Equal(a.latest().Edits()) {
			a.makeMove(move{to: to, change: model.Change{Action: model.GiveCause, Row: row}})
		}
	})
}

// toggleRows asks for a cause where one is needed and none is chosen. together is nil for the selected unit alone.
func (a *app) toggleRows(together *scene.Marked, cause model.Outcome) {
	rows, title := []int{a.scene.Selected}, "Unit "+a.scene.Snapshot.ID(a.scene.Selected)+" fails from"
	if together != nil {
		rows, title = together.Rows, "The censored ones fail from"
	}
	to, err := a.scene.Snapshot.ToggleRows(a.latest(), rows, cause)
	if errors.Is(err, model.ErrNoCause) {
		a.askCause(title, func(cause model.Outcome) { a.toggleRows(together, cause) })
		return
	}
	if to == a.latest() {
		a.tell("An edit that is still being fitted has removed what you selected.")
		return
	}
	_, change, _ := to.Undo()
	a.toggledTogether = cmp.Or(together, a.toggledTogether)
	a.makeMove(move{to: to, change: change})
}
