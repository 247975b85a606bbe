package tui

import (
	"errors"
	"slices"
)

func (a *app) askGroup() {
	snapshot := a.scene.Snapshot
	reading := snapshot.Data.Reading
	regroup := func(column string) func() {
		return func() {
			switch {
			case reading.Source.Changed():
				a.complain(errSourceChanged)
			case a.latest().Edits().Added() > 0:
				a.complain(errors.New("added units have no value in that column; undo them first"))
			default:
				options := a.opened
				options.Group = column
				a.open(request{source: reading.Source, options: options, regrouping: snapshot, history: a.latest()})
			}
		}
	}
	var items []item
	o := reading.Options
	ungrouped := o
	ungrouped.Group = ""
	inUse := columnsIn(ungrouped)
	for _, column := range reading.Columns {
		if !slices.Contains(inUse, column) {
			items = append(items, item{label: column, action: regroup(column)})
		}
	}
	if o.Group != "" {
		items = append(items, item{label: "no groups", action: regroup("")})
	}
	if items == nil {
		a.tell("This data has no other column to group by. The examples leukemia and lung do: press o.")
		return
	}
	a.push(fixedMenu("Group by", items, slices.IndexFunc(items, func(i item) bool { return i.label == o.Group })))
}
