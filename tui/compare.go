package tui

import (
	"context"
	"errors"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// tilts are the dial's stops.
var tilts = []float64{0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 100}

func tilted(a *app) bool { return a.scene.Analysis.Imputer.Tilted }

func (a *app) turnDial(pressed string) {
	s, gamma := a.scene, 1.0
	if err := s.Cohort().Declines(model.Models); err != nil {
		a.tell(view.Sentence(err))
		return
	}
	if tilted(a) {
		gamma = s.Analysis.Imputer.Gamma
	}
	stop, exact := slices.BinarySearch(tilts, gamma)
	if pressed == "<" {
		stop--
	} else if exact {
		stop++
	}
	gamma = tilts[max(0, min(stop, len(tilts)-1))]
	if s.Analysis.Imputer = (model.Imputer{Tilted: true, Gamma: gamma}); gamma == 1 {
		s.Analysis.Imputer = model.Imputer{}
		a.tell("Censored units fare like those that stay: this is Kaplan-Meier again.")
	}
	a.showSplit(func(v *view.View) bool { return v.ShowsModel || v.Name == view.Compare })
}

// compute runs work on the open data, and then what it returns.
func (a *app) compute(title string, work func(context.Context, *model.Snapshot) (func(), error)) {
	if a.pending != nil {
		a.complain(errors.New("the last edit is still being fitted; try again in a moment"))
		return
	}
	snapshot := a.scene.Snapshot
	a.attempt(title, func(ctx context.Context, _ func(float64)) (func(), error) { return work(ctx, snapshot) })
}

func (a *app) markFragile() {
	analysis := a.scene.Analysis
	a.compute("Looking for toggles", func(ctx context.Context, snapshot *model.Snapshot) (func(), error) {
		f, err := snapshot.Fragility(ctx, analysis)
		return func() {
			if a.tell(f.Sentence()); f.Crossed {
				a.scene.Mark(&scene.Marked{Rows: slices.Sorted(slices.Values(f.Rows)), Label: "tip the test"})
				a.tell(f.Sentence() + " Space applies them, and u takes them back.")
			}
		}, err
	})
}

// choose changes the snapshot's choices, which may read the source again, and then opens a view.
func (a *app) choose(name string, change func(*model.Choices)) {
	choices := a.scene.Snapshot.Choices()
	change(&choices)
	a.compute("Applying the choice", func(ctx context.Context, snapshot *model.Snapshot) (func(), error) {
		chosen, err := snapshot.Choose(ctx, choices)
		return func() {
			a.scene.Show(chosen)
			if a.scene.Order == model.ByTest && chosen.CanFlip() != nil {
				a.scene.SortBy(model.ByAge, false)
			}
			view.Show(a.scene, name)
		}, err
	})
}

func (a *app) useTest(test model.Test) {
	a.choose(view.Compare, func(c *model.Choices) { c.Test = test })
}

func (a *app) askTest() {
	var items []item
	for _, kind := range model.TestKinds() {
		test := model.Test{Kind: kind, Strata: a.scene.Snapshot.Test.Strata}
		items = append(items, item{label: kind, detail: test.Name(), action: func() { a.useTest(test) }})
	}
	a.push(fixedMenu("Test", items, slices.Index(model.TestKinds(), a.scene.Snapshot.Test.Kind)))
}

func (a *app) askStrata() {
	kind := a.scene.Snapshot.Test.Kind
	items := []item{{label: "no strata", action: func() { a.useTest(model.Test{Kind: kind}) }}}
	for _, column := range a.scene.Snapshot.Data.Reading.Columns {
		items = append(items, item{label: column, action: func() { a.useTest(model.Test{Kind: kind, Strata: column}) }})
	}
	a.push(fixedMenu("Compare within the values of", items, 0))
}

func (a *app) askReference() {
	snapshot := a.scene.Snapshot
	var items []item
	for _, name := range snapshot.Data.GroupNames {
		use := func() { a.choose(view.Compare, func(c *model.Choices) { c.Reference = name }) }
		if name != input.MissingGroup {
			items = append(items, item{label: name, action: use})
		}
	}
	if items == nil {
		a.askGroup()
		return
	}
	// The snapshot has checked the name.
	current, _ := snapshot.GroupNamed(snapshot.Choices().Reference)
	a.push(fixedMenu("Set the other groups against", items, current))
}
