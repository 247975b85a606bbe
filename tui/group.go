package tui

import (
	"errors"
	"slices"

	"github.com/kmscope/kmscope/model"
)

func (a *app) askGroup() {
	snapshot := a.scene.Snapshot
	reading := snapshot.Data.Reading
	regroup := func(column, cut string) func() {
		return func() {
			switch {
			case reading.Source.Changed():
				a.complain(errSourceChanged)
			case a.latest().Edits().Added() > 0:
				a.complain(errors.New("added units have no value in that column; undo them first"))
			default:
				settings := model.Settings{Input: a.opened, Choices: snapshot.Choices()}
				settings.Input.Group = column
				settings.Input.Cut = cut
				// These two name the old groups.
				settings.Input.Order = ""
				settings.Reference = ""
				a.open(request{source: reading.Source, settings: settings, regrouping: snapshot, history: a.latest()})
			}
		}
	}
	var items []item
	o := reading.Options
	ungrouped := o
	ungrouped.Group = ""
	inUse := columnsIn(ungrouped)
	for _, column := range reading.Columns {
		switch {
		case slices.Contains(inUse, column):
		case slices.Contains(reading.Measures, column):
			items = append(items, item{label: column, detail: "numbers, to be cut", action: func() { a.askCut(column, regroup) }})
		default:
			items = append(items, item{label: column, action: regroup(column, "")})
		}
	}
	if o.Group != "" {
		items = append(items, item{label: "no groups", action: regroup("", "")})
	}
	if items == nil {
		a.tell("This data has no other column to group by. The examples leukemia and lung do: press o.")
		return
	}
	a.push(fixedMenu("Group by", items, slices.IndexFunc(items, func(i item) bool { return i.label == o.Group })))
}

func (a *app) askCut(column string, regroup func(column, cut string) func()) {
	a.push(fixedMenu("Cut "+column+" at", []item{
		{label: "median", detail: "two groups", action: regroup(column, "median")},
		{label: "quartiles", detail: "four groups", action: regroup(column, "quartiles")},
		{label: "your own values", detail: "such as 55,70", action: func() {
			a.push(&prompt{label: "Cut at", entry: newEntry(""), submit: func(cuts string) { regroup(column, cuts)() }})
		}},
		{label: "no cut", detail: "a group for each value", action: regroup(column, "")},
	}, 0))
}
