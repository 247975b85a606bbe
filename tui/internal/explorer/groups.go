package explorer

import (
	"context"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func (e *explorer) askGroup() {
	s := e.scene()
	current := s.Snapshot.Data.Reading.Options.Group
	columns := s.GroupColumns()
	var items []dialog.Item[string]
	for _, column := range columns {
		item := dialog.Item[string]{Label: column, Answer: column}
		if e.needsCut(column) {
			item.Detail = "numbers, to be cut"
		}
		items = append(items, item)
	}
	if current != "" {
		items = append(items, dialog.Item[string]{Label: "no groups"})
	}
	if items == nil {
		e.Tell("This data has no other column to group by. The examples leukemia and lung do: press o.")
		return
	}
	ask(e, dialog.NewMenu("Group by", items, slices.Index(columns, current)), e.GroupBy)
}

func (e *explorer) needsCut(column string) bool {
	return slices.Contains(e.scene().Snapshot.Data.Reading.Measures, column)
}

// GroupBy asks where to cut a column of many numbers.
func (e *explorer) GroupBy(column string) {
	cutAt := func(cut string) { e.regroup(column, cut) }
	if !e.needsCut(column) {
		cutAt("")
		return
	}
	askAction(e, dialog.NewMenu("Cut "+column+" at", []action{
		{Label: "median", Detail: "two groups", Answer: func() { cutAt("median") }},
		{Label: "quartiles", Detail: "four groups", Answer: func() { cutAt("quartiles") }},
		{
			Label:  "your own values",
			Detail: "such as 55,70",
			Answer: func() { ask(e, dialog.NewPrompt("Cut at"), cutAt) },
		},
		{Label: "no cut", Detail: "a group for each value", Answer: func() { cutAt("") }},
	}, 0))
}

func (e *explorer) regroup(column, cut string) {
	r, err := e.doc.GroupedBy(column, cut)
	if err != nil {
		e.complain(err)
		return
	}
	if r.Regrouping == nil {
		e.ifEditsMayGo(func() { e.open(r) })
		return
	}
	e.open(r)
}

func (e *explorer) askOneGroup() {
	s := e.scene()
	names := s.Snapshot.Data.GroupNames
	if names == nil {
		e.askGroup()
		return
	}
	menu := dialog.NewWords("Show only the group", names, names[s.Snapshot.GroupOf(s.Selected)])
	ask(e, menu, func(name string) {
		if view.Of(s).OfAllUnits {
			view.Show(s, panel.Curve)
		}
		s.Focus(slices.Index(names, name))
	})
}

func (e *explorer) markFragile() {
	s := e.scene()
	analysis := s.Analysis
	search := func(ctx context.Context, snapshot *model.Snapshot) (model.Fragility, error) {
		return snapshot.Fragility(ctx, analysis)
	}
	awaitSnapshot(e, "Looking for toggles", search, func(f model.Fragility) {
		if !f.Crossed {
			e.Tell(f.Sentence())
			return
		}
		s.Mark(&scene.Marked{Rows: slices.Sorted(slices.Values(f.Rows)), Label: "tip the test"})
		e.Tell(f.Sentence() + " Space applies them, and u takes them back.")
	})
}
