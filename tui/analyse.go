package tui

import (
	"cmp"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
)

const defaultReplicates = 1000

// showSplit ends what would hide another imputation, and leaves a view that cannot show it.
func (a *app) showSplit(shows func(*view.View) bool) {
	s := a.scene
	s.Analysis.Bootstrap.Replicates, s.Round = 0, scene.Off
	if !shows(view.Of(s)) {
		s.View = view.Curve
	}
}

func (a *app) iterate(pressed string) {
	s, round := a.scene, a.scene.Round+1
	if pressed == "I" {
		round = max(scene.Off, s.Round-1)
	}
	a.showSplit(func(v *view.View) bool { return v.ShowsIteration })
	s.Round = round
}

func (a *app) switchBand(pressed string) {
	if pressed == "c" {
		a.scene.Band = !a.scene.Band
	} else {
		a.scene.Bounds = !a.scene.Bounds
	}
}

func (a *app) cycleBootstrap() {
	s := a.scene
	switch b := &s.Analysis.Bootstrap; {
	case b.Replicates == 0:
		b.Replicates, b.Resample = cmp.Or(a.options.Analysis.Bootstrap.Replicates, defaultReplicates), estimator.ResampleAll
	case !view.Bootstrapping(s):
	case b.Resample == estimator.ResampleCensored:
		b.Replicates = 0
	default:
		b.Resample++
	}
	s.View, s.Round = view.Curve, scene.Off
}

func (a *app) askModel() {
	if err := a.scene.Cohort().Declines(model.Models); err != nil && !a.scene.Analysis.Imputer.IsModel() {
		a.tell(view.Sentence(err))
		return
	}
	use := func(imputer model.Imputer) {
		a.showSplit(func(v *view.View) bool { return v.ShowsModel })
		a.scene.Analysis.Imputer = imputer
	}
	items, at := []item{{label: "Kaplan-Meier", detail: "the curve imputes itself", action: func() { use(model.Imputer{}) }}}, 0
	current := a.scene.Analysis.Imputer
	for _, family := range model.Families() {
		fitted := model.Imputer{Fitted: true, Model: estimator.Distribution{Family: family}}
		if fitted == current {
			at = len(items)
		}
		items = append(items, item{label: family.String(), detail: "fitted by maximum likelihood", action: func() { use(fitted) }})
	}
	if current.IsModel() && !current.Fitted && !current.Tilted {
		at = len(items)
	}
	items = append(items, item{label: "your own Weibull", detail: "with a shape and a scale that you give", action: func() {
		fields := [][2]string{
			{"Shape", display.Age(cmp.Or(current.Model.Shape, 1))}, {"Scale", display.Age(cmp.Or(current.Model.Scale, a.scene.Cohort().LastAge(), 1))},
		}
		a.Ask("Weibull", "impute", fields, func(values []string) error {
			given, err := view.ParseWeibull(fields, values)
			if err == nil {
				use(model.Imputer{Model: given})
			}
			return err
		})
	}})
	a.push(fixedMenu("Impute censored units with", items, at))
}
