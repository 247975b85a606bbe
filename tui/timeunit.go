package tui

import (
	"context"
	"slices"

	"github.com/kmscope/kmscope/model/input"
)

func (a *app) askTimeUnit() {
	if a.scene.Snapshot.Data.Reading.Unit != "" {
		a.chooseUnit("Show ages in", a.scene.Snapshot.Data.Reading.Unit, func(unit string) { a.convert("", unit) })
		return
	}
	a.chooseUnit("The file does not say its unit. Its ages are in", "days", func(fileUnit string) {
		a.chooseUnit("Show ages in", fileUnit, func(unit string) { a.convert(fileUnit, unit) })
	})
}

func (a *app) chooseUnit(title, current string, use func(unit string)) {
	var items []item
	for _, unit := range input.TimeUnits() {
		items = append(items, item{label: unit, action: func() { use(unit) }})
	}
	a.push(fixedMenu(title, items, slices.Index(input.TimeUnits(), current)))
}

func (a *app) convert(fileUnit, timeUnit string) {
	snapshot, history := a.scene.Snapshot, a.latest()
	a.startTask("Converting to "+timeUnit, func(ctx context.Context, _ func(float64)) (func(), error) {
		next, nextHistory, factor, err := snapshot.InUnit(ctx, fileUnit, timeUnit, history)
		return func() {
			if err != nil {
				a.giveUp(err)
				return
			}
			if history.Edits().Equal(a.written) {
				a.written = nextHistory.Edits()
			}
			a.refit.Drop()
			a.history, a.pending, a.scene.Refitting = nextHistory, nil, false
			a.scene.Convert(next, factor)
			a.scene.Show(next)
			o := next.Data.Reading.Options
			a.opened.TimeUnit, a.opened.FileUnit, a.opened.From = o.TimeUnit, o.FileUnit, o.From
			a.tell("Ages are now in " + timeUnit + ".")
		}, nil
	})
}
