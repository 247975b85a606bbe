package explorer

import (
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/view"
)

func (e *explorer) hasCauses() bool { return e.scene().Snapshot.Data.Cause != nil }

const noCauses = "This data has no causes. Press d and choose a column as Cause, or open the example melanoma."

// nextCause goes through the causes one by one, and then to all together.
func (e *explorer) nextCause() {
	if !e.hasCauses() {
		e.Tell(noCauses)
		return
	}
	s := e.scene()
	states := len(s.Snapshot.Data.CauseNames) + 1
	e.showCause(model.Outcome((int(s.Snapshot.Cause) + 1) % states))
}

func (e *explorer) showCause(cause model.Outcome) {
	s := e.scene()
	s.Choose(cause)
	s.SelectFirst(view.Of(s).Ranks)
}

func (e *explorer) askOneCause() {
	if !e.hasCauses() {
		e.Tell(noCauses)
		return
	}
	e.askCause(e.scene().Reword("Show only the failures from"), e.showCause)
}

func (e *explorer) askCause(title string, use func(model.Outcome)) {
	snapshot := e.scene().Snapshot
	var items []dialog.Item[model.Outcome]
	for k, name := range snapshot.Data.CauseNames {
		items = append(items, dialog.Item[model.Outcome]{Label: name, Answer: model.Failed + model.Outcome(k)})
	}
	ask(e, dialog.NewMenu(title, items, int(snapshot.Cause)-1), use)
}

func (e *explorer) askOtherCause() {
	if !e.hasCauses() {
		e.Tell(noCauses)
		return
	}
	s := e.scene()
	row := s.Selected
	e.askCause("Unit "+s.Snapshot.ID(row)+s.Reword(" fails from"), func(cause model.Outcome) {
		e.moveTo(s.Snapshot.GiveCause(e.doc.Latest(), row, cause), model.Change{Action: model.GiveCause, Row: row})
	})
}
