package tui

import (
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// These methods make app a view.Explorer, for the keys that belong to one view.

func (a *app) Tell(sentence string) { a.tell(sentence) }

func (a *app) Ask(title, verb string, labelled [][2]string, submit func(values []string) error) {
	var fields []*field
	for _, l := range labelled {
		fields = append(fields, textField(l[0], l[1]))
	}
	a.push(&form{title: title, verb: verb, fields: fields, submit: func() error {
		var values []string
		for _, f := range fields {
			values = append(values, f.value())
		}
		return submit(values)
	}})
}

func (a *app) AskAge(use func(age float64)) {
	label := "Go to age"
	if view.Of(a.scene).Name == view.Forecast {
		label = "Time ahead"
	}
	a.push(&prompt{label: label, entry: newEntry(""), submit: func(typed string) {
		if age, err := a.scene.Snapshot.ParseAge(typed); err != nil {
			a.complain(err)
		} else {
			use(age)
		}
	}})
}

func (a *app) Open(source *input.Source) {
	a.ifEditsMayGo(func() { a.open(request{source: source}) })
}

func (a *app) ChooseRunning(conditions []string) {
	a.choose(view.Forecast, func(c *model.Choices) { c.Running = conditions })
}

func (a *app) Step(pressed string) int {
	const leastPage = 10
	by, _ := listStep(pressed, max(leastPage, a.layout.List.Height-1, a.layout.Table.Height-1))
	return by
}

func (a *app) Frame() chart.Frame { return a.layout.Frame }
