package explorer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// These commands show another curve than the data's own estimate. Each stands in the header until esc ends it.

// useEstimator ends the one that is on, and leaves a view that cannot show the next.
func (e *explorer) useEstimator(canShow bool) {
	s := e.scene()
	s.Analysis.Imputer = model.Imputer{}
	s.Analysis.Bootstrap.Replicates = 0
	s.Round = scene.Off
	if !canShow {
		view.Show(s, panel.Curve)
	}
}

// A stepper is what < and > do while an estimator is on.
type stepper struct {
	word string
	step func(by int)
}

// stepper is nil while those keys do nothing.
func (e *explorer) stepper() *stepper {
	s := e.scene()
	switch {
	case s.Round != scene.Off:
		return &stepper{word: "round", step: func(by int) { s.Round = max(0, s.Round+by) }}
	case view.Bootstrapping(s):
		return &stepper{word: "who is redrawn", step: e.stepResample}
	case s.Analysis.Imputer.Tilted:
		return &stepper{word: "dial", step: e.turnDial}
	}
	return nil
}

// declines says why, if the data lacks a feature.
func (e *explorer) declines(feature model.Feature) bool {
	err := e.scene().Cohort().Declines(feature)
	if err != nil {
		e.Tell(panel.Sentence(err))
	}
	return err != nil
}

func (e *explorer) startIteration() {
	if e.declines(model.Iteration) {
		return
	}
	e.useEstimator(view.Named(e.scene()).ShowsIteration)
	e.scene().Round = 0
}

func (e *explorer) startBootstrap() {
	const usualReplicates = 1000
	e.useEstimator(false)
	bootstrap := &e.scene().Analysis.Bootstrap
	bootstrap.Replicates = cmp.Or(e.config.Analysis.Bootstrap.Replicates, usualReplicates)
	bootstrap.Resample = estimator.ResampleAll
}

func (e *explorer) stepResample(by int) {
	const kinds = int(estimator.ResampleCensored) + 1
	resample := &e.scene().Analysis.Bootstrap.Resample
	*resample = estimator.Resample((int(*resample) + by + kinds) % kinds)
}

func (e *explorer) impute(imputer model.Imputer) {
	v := view.Named(e.scene())
	e.useEstimator(v.ShowsModel || imputer.Tilted && v.ByGroup && v.Suits(e.scene()))
	e.scene().Analysis.Imputer = imputer
}

// fittedModels has a line for each family, and the place among them of the current model, or -1.
func fittedModels(current model.Imputer, use func(model.Imputer)) (items []action, at int) {
	at = -1
	for i, family := range model.Families() {
		fitted := scene.Fitted(family)
		if fitted == current {
			at = i
		}
		choose := func() { use(fitted) }
		items = append(items, action{Label: family.String(), Detail: "fitted by maximum likelihood", Answer: choose})
	}
	return items, at
}

func (e *explorer) askModel() {
	if e.declines(model.Models) {
		return
	}
	items, at := fittedModels(e.scene().Analysis.Imputer, e.impute)
	given := action{Label: "your own Weibull", Detail: "with a shape and a scale that you give", Answer: e.askWeibull}
	askAction(e, dialog.NewMenu("Impute censored units with", append(items, given), at))
}

func (e *explorer) askWeibull() {
	s := e.scene()
	current := s.Analysis.Imputer.Model
	shape := dialog.TextField("Shape", display.Age(cmp.Or(current.Shape, 1)))
	suggested := cmp.Or(current.Scale, s.Cohort().LastAge(), 1)
	scale := dialog.TextField("Scale", display.Age(suggested))
	read := func() (estimator.Distribution, error) { return dialog.Weibull(shape, scale) }
	if s.AgeFormat().IsClock() {
		scale = dialog.TextField("Scale", s.AgeFormat().Typed(suggested))
		read = func() (estimator.Distribution, error) { return dialog.WeibullOfAge(shape, scale, s.ParseAge) }
	}
	form := &dialog.Form[estimator.Distribution]{
		Title:  "Weibull",
		Verb:   "impute",
		Fields: []*dialog.Field{shape, scale},
		Read:   read,
	}
	ask(e, form, func(given estimator.Distribution) { e.impute(model.Imputer{Model: given}) })
}

func (e *explorer) askForecastModel() {
	s := e.scene()
	use := func(chosen model.Imputer) {
		s.ForecastModel = chosen
		view.Show(s, panel.Forecast)
	}
	items, at := fittedModels(s.ForecastModel, use)
	useBest := func() { use(model.Imputer{}) }
	items = append(items, action{Label: "the best", Detail: "as the data decide", Answer: useBest})
	if s.GivenModel.IsModel() {
		useGiven := func() { use(s.GivenModel) }
		items = append(items, action{Label: "given", Detail: s.GivenModel.String(), Answer: useGiven})
	}
	askAction(e, dialog.NewMenu("Forecast with", items, at))
}

// dialStops are the multiples of the others' hazard at which censored units can be made to fail.
// 1 is not among them, since that is Kaplan-Meier.
var dialStops = []float64{0, 0.25, 0.5, 0.75, 1.5, 2, 3, 5, 10, 100}

func (e *explorer) askDial() {
	if e.declines(model.Models) {
		return
	}
	var items []dialog.Item[model.Imputer]
	for _, gamma := range dialStops {
		label := fmt.Sprintf("%v times as fast as those that stay", gamma)
		tilt := model.Imputer{Tilted: true, Gamma: gamma}
		items = append(items, dialog.Item[model.Imputer]{Label: label, Answer: tilt})
	}
	title := e.scene().Reword("Suppose that censored units fail")
	ask(e, dialog.NewMenu(title, items, slices.Index(dialStops, 2)), e.impute)
}

func (e *explorer) turnDial(by int) {
	imputer := &e.scene().Analysis.Imputer
	stop, isOnStop := slices.BinarySearch(dialStops, imputer.Gamma)
	if by < 0 || isOnStop {
		stop += by
	}
	imputer.Gamma = dialStops[max(0, min(stop, len(dialStops)-1))]
}
