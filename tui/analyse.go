package tui

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

const defaultReplicates = 1000

// showSplit goes to a view that can show another imputation, and ends what would hide it.
func (a *app) showSplit(last scene.View) {
	s := a.scene
	if s.Analysis.Bootstrap.Replicates, s.Round = 0, scene.Off; s.View > last || s.View == scene.Lifelines {
		s.View = scene.Curve
	}
}

func (a *app) iterate(pressed string) {
	s, round := a.scene, a.scene.Round+1
	if pressed == "I" {
		round = max(scene.Off, s.Round-1)
	}
	a.showSplit(scene.Fraction)
	s.Round = round
}

func (a *app) cycleBootstrap() {
	s := a.scene
	switch b := &s.Analysis.Bootstrap; {
	case b.Replicates == 0:
		b.Replicates, b.Resample = cmp.Or(a.options.Analysis.Bootstrap.Replicates, defaultReplicates), estimator.ResampleAll
	case s.View != scene.Curve:
	case b.Resample == estimator.ResampleCensored:
		b.Replicates = 0
	default:
		b.Resample++
	}
	s.View, s.Round = scene.Curve, scene.Off
}

func (a *app) askModel() {
	if c := a.scene.Cohort(); (c.Curve == nil || c.Delayed) && !a.scene.Analysis.Imputer.IsModel() {
		a.tell("Models are defined here only for right-censored units observed from new.")
		return
	}
	use := func(imputer model.Imputer) {
		a.showSplit(scene.Table)
		a.scene.Analysis.Imputer = imputer
	}
	items, at := []item{{label: "Kaplan-Meier", detail: "the curve imputes itself", action: func() { use(model.Imputer{}) }}}, 0
	current := a.scene.Analysis.Imputer
	for _, family := range []estimator.Family{estimator.Weibull, estimator.Exponential, estimator.LogNormal} {
		fitted := model.Imputer{Fitted: true, Model: estimator.Distribution{Family: family}}
		if fitted == current {
			at = len(items)
		}
		items = append(items, item{label: family.String(), detail: "fitted by maximum likelihood", action: func() { use(fitted) }})
	}
	if current.IsModel() && !current.Fitted {
		at = len(items)
	}
	items = append(items, item{label: "your own Weibull", detail: "with a shape and a scale that you give", action: func() {
		shape := textField("Shape", display.Age(cmp.Or(current.Model.Shape, 1)))
		scale := textField("Scale", display.Age(cmp.Or(current.Model.Scale, a.scene.Cohort().LastAge(), 1)))
		a.push(&form{title: "Weibull", verb: "impute", fields: []*field{shape, scale}, submit: func() error {
			given, err := weibull(shape, scale)
			if err == nil {
				use(model.Imputer{Model: given})
			}
			return err
		}})
	}})
	a.push(fixedMenu("Impute censored units with", items, at))
}

func weibull(shape, scale *field) (estimator.Distribution, error) {
	var parameters [2]float64
	for i, f := range []*field{shape, scale} {
		x, err := strconv.ParseFloat(strings.TrimSpace(f.value()), 64)
		if parameters[i] = x; err != nil || !(x > 0) || math.IsInf(x, 1) {
			return estimator.Distribution{}, fmt.Errorf("%s must be a number above 0", f.label)
		}
	}
	return estimator.Distribution{Shape: parameters[0], Scale: parameters[1]}, nil
}

func wholeNumber(f *field, most int) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(f.value()))
	if err != nil || n < 1 || n > most {
		return 0, fmt.Errorf("%s must be a whole number from 1 to %s", f.label, display.Count(float64(most)))
	}
	return n, nil
}
