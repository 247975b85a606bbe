package explorer

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// choose changes the snapshot's choices, which may read the source again, and then opens a view.
func (e *explorer) choose(viewName string, change func(*model.Choices)) {
	s := e.scene()
	choices := s.Snapshot.Choices()
	change(&choices)
	apply := func(ctx context.Context, snapshot *model.Snapshot) (*model.Snapshot, error) {
		return snapshot.Choose(ctx, choices)
	}
	awaitSnapshot(e, "Applying the choice", apply, func(chosen *model.Snapshot) {
		s.Show(chosen)
		if s.Order == model.ByTest && chosen.CanFlip() != nil {
			s.SortBy(model.ByAge, false)
		}
		view.Show(s, viewName)
	})
}

func (e *explorer) askRunning() {
	const title = "The units that are still running, as in state = active"
	ask(e, e.conditionsForm(title, "forecast", e.scene().Snapshot.Choices().Running), e.chooseRunning)
}

// chooseRunning takes conditions for the units that a forecast counts, or none for all.
func (e *explorer) chooseRunning(conditions []string) {
	e.choose(panel.Forecast, func(c *model.Choices) { c.Running = conditions })
}

func (e *explorer) useTest(test model.Test) {
	e.choose(panel.Compare, func(c *model.Choices) { c.Test = test })
}

func (e *explorer) askTest() {
	current := e.scene().Snapshot.Test
	var items []dialog.Item[model.Test]
	for _, kind := range model.TestKinds() {
		test := model.Test{Kind: kind, Strata: current.Strata}
		items = append(items, dialog.Item[model.Test]{Label: kind, Detail: test.Name(), Answer: test})
	}
	ask(e, dialog.NewMenu("Test", items, slices.Index(model.TestKinds(), current.Kind)), e.useTest)
}

// columnMenu answers with one of the source's columns, or for its first line with none.
func (e *explorer) columnMenu(title, none string, at int) *dialog.Menu[string] {
	items := []dialog.Item[string]{{Label: none}}
	for _, column := range e.scene().Snapshot.Data.Reading.Columns {
		items = append(items, dialog.Item[string]{Label: column, Answer: column})
	}
	return dialog.NewMenu(title, items, at)
}

func (e *explorer) askStrata() {
	kind := e.scene().Snapshot.Test.Kind
	ask(e, e.columnMenu("Compare within the values of", "no strata", 0), func(column string) {
		e.useTest(model.Test{Kind: kind, Strata: column})
	})
}

func (e *explorer) askReference() {
	snapshot := e.scene().Snapshot
	isMissing := func(name string) bool { return name == input.MissingGroup }
	names := slices.DeleteFunc(slices.Clone(snapshot.Data.GroupNames), isMissing)
	if len(names) == 0 {
		e.askGroup()
		return
	}
	// The snapshot has checked the name.
	current, _ := snapshot.GroupNamed(snapshot.Choices().Reference)
	menu := dialog.NewWords("Set the other groups against", names, snapshot.Data.GroupNames[current])
	ask(e, menu, func(name string) {
		e.choose(panel.Compare, func(c *model.Choices) { c.Reference = name })
	})
}

// asRead is the way back from a unit that was chosen, also to times such as 3m 48s.
const asRead = "the way they were read"

func (e *explorer) askTimeUnit() {
	chooseUnit := func(title, current string, use func(unit string)) {
		ask(e, dialog.NewWords(title, input.TimeUnits(), current), use)
	}
	reading := &e.scene().Snapshot.Data.Reading
	if reading.Unit != "" {
		units := input.TimeUnits()
		if reading.Options.TimeUnit != "" {
			units = append(units, asRead)
		}
		ask(e, dialog.NewWords("Show ages in", units, reading.Unit), func(unit string) {
			e.convert("", strings.TrimPrefix(unit, asRead))
		})
		return
	}
	chooseUnit("The file does not say its unit. Its ages are in", "days", func(fileUnit string) {
		chooseUnit("Show ages in", fileUnit, func(unit string) { e.convert(fileUnit, unit) })
	})
}

func (e *explorer) convert(fileUnit, timeUnit string) {
	snapshot := e.scene().Snapshot
	history := e.doc.Latest()
	convert := func(ctx context.Context, _ func(float64)) (c document.Converted, err error) {
		c.Snapshot, c.History, c.Factor, err = snapshot.InUnit(ctx, fileUnit, timeUnit, history)
		return c, err
	}
	await(e, "Converting the ages", convert, func(c document.Converted) {
		e.doc.Convert(c)
		e.Tell("Ages are now in " + cmp.Or(timeUnit, asRead) + ".")
	})
}
