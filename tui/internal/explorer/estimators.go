package explorer

import (
	"cmp"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// These commands show another curve than the data's own estimate.

// showSplit ends what would hide another imputation, and leaves a view that cannot show it.
func (e *explorer) showSplit(canShow bool) {
	s := e.scene()
	s.Analysis.Bootstrap.Replicates = 0
	s.Round = scene.Off
	if !canShow {
		s.View = panel.Curve
	}
}

func (e *explorer) iterate(by int) {
	s := e.scene()
	round := max(scene.Off, s.Round+by)
	e.showSplit(view.Of(s).ShowsIteration)
	s.Round = round
}

func (e *explorer) cycleBootstrap() {
	const usualReplicates = 1000
	s := e.scene()
	bootstrap := &s.Analysis.Bootstrap
	switch {
	case bootstrap.Replicates == 0:
		bootstrap.Replicates = cmp.Or(e.config.Analysis.Bootstrap.Replicates, usualReplicates)
		bootstrap.Resample = estimator.ResampleAll
	case !view.Bootstrapping(s):
	case bootstrap.Resample == estimator.ResampleCensored:
		bootstrap.Replicates = 0
	default:
		bootstrap.Resample++
	}
	s.View = panel.Curve
	s.Round = scene.Off
}

// declinesModels says why, if no other imputation suits the data.
func (e *explorer) declinesModels() bool {
	err := e.scene().Cohort().Declines(model.Models)
	if err != nil {
		e.Tell(screen.Sentence(err.Error()))
	}
	return err != nil
}

func (e *explorer) impute(imputer model.Imputer) {
	e.showSplit(view.Of(e.scene()).ShowsModel)
	e.scene().Analysis.Imputer = imputer
}

func (e *explorer) askModel() {
	current := e.scene().Analysis.Imputer
	if !current.IsModel() && e.declinesModels() {
		return
	}
	var items []action
	at := 0
	offer := func(label, detail string, isCurrent bool, do func()) {
		if isCurrent {
			at = len(items)
		}
		items = append(items, action{Label: label, Detail: detail, Answer: do})
	}
	offer("Kaplan-Meier", "the curve imputes itself", false, func() { e.impute(model.Imputer{}) })
	for _, family := range model.Families() {
		fitted := scene.Fitted(family)
		offer(family.String(), "fitted by maximum likelihood", fitted == current, func() { e.impute(fitted) })
	}
	offer("your own Weibull", "with a shape and a scale that you give", current.Given() != nil, e.askWeibull)
	askAction(e, dialog.NewMenu("Impute censored units with", items, at))
}

func (e *explorer) askWeibull() {
	s := e.scene()
	current := s.Analysis.Imputer.Model
	shape := dialog.TextField("Shape", display.Age(cmp.Or(current.Shape, 1)))
	scale := dialog.TextField("Scale", display.Age(cmp.Or(current.Scale, s.Cohort().LastAge(), 1)))
	form := &dialog.Form[estimator.Distribution]{
		Title:  "Weibull",
		Verb:   "impute",
		Fields: []*dialog.Field{shape, scale},
		Read:   func() (estimator.Distribution, error) { return dialog.Weibull(shape, scale) },
	}
	ask(e, form, func(given estimator.Distribution) { e.impute(model.Imputer{Model: given}) })
}

// dialStops are the multiples of the others' hazard at which censored units can be made to fail.
var dialStops = []float64{0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 100}

func (e *explorer) turnDial(by int) {
	if e.declinesModels() {
		return
	}
	s := e.scene()
	gamma := 1.0
	if s.Analysis.Imputer.Tilted {
		gamma = s.Analysis.Imputer.Gamma
	}
	stop, isOnStop := slices.BinarySearch(dialStops, gamma)
	if by < 0 || isOnStop {
		stop += by
	}
	gamma = dialStops[max(0, min(stop, len(dialStops)-1))]
	s.Analysis.Imputer = model.Imputer{Tilted: true, Gamma: gamma}
	if gamma == 1 {
		s.Analysis.Imputer = model.Imputer{}
		e.Tell("Censored units fare like those that stay: this is Kaplan-Meier again.")
	}
	e.showSplit(view.Of(s).ShowsModel || view.Of(s).Name == panel.Compare)
}
