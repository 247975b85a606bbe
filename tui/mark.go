package tui

import (
	"context"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
)

func (a *app) askCondition() {
	condition := textField("Where", "")
	title := "Select units, as in reason = lost & site != 3"
	a.push(&form{title: title, verb: "select", fields: []*field{condition}, submit: func() error {
		if conditions := view.Conditions(condition.value()); conditions == nil {
			a.scene.Mark(nil)
		} else {
			a.mark(conditions)
		}
		return nil
	}})
}

func (a *app) mark(conditions []string) {
	snapshot := a.scene.Snapshot
	a.reread(func(ctx context.Context, progress input.Progress) (func(), error) {
		rows, err := snapshot.Matching(ctx, conditions, progress)
		return func() {
			a.scene.Mark(&scene.Marked{Conditions: conditions, Rows: rows})
			a.tell("Selected " + display.Counted(float64(len(rows)), "unit") + ". Space toggles them all, and esc lets them go.")
		}, err
	})
}
