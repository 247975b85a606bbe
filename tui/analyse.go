package tui

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

const (
	defaultReplicates = 1000
	maxStudyUnits     = 1_000_000
)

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

func (a *app) askGroup() {
	snapshot := a.scene.Snapshot
	reading := snapshot.Data.Reading
	regroup := func(column string) func() {
		return func() {
			switch {
			case reading.Source.Changed():
				a.complain(errors.New("the file has changed since it was opened; open it again with o"))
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
	inUse := append(strings.Split(o.Time, ","), o.Event, o.Censor, o.ID, o.Weight, o.Start, o.End, o.Entry, o.Lower, o.Upper)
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

func (a *app) askStudy() {
	s := a.scene
	s.View = scene.StudyView
	panel := s.Study.Panels[s.Study.Focus]
	fields := []*field{
		textField("Censoring shape", display.Age(panel.Censoring.Shape)), textField("Censoring scale", display.Age(panel.Censoring.Scale)),
		textField("Failure shape", display.Age(panel.Failure.Shape)), textField("Failure scale", display.Age(panel.Failure.Scale)),
		textField("Units", strconv.FormatInt(panel.Units, 10)),
	}
	a.push(&form{title: "This panel's censoring, and every panel's failures", verb: "draw", fields: fields, submit: func() error {
		censoring, censoringErr := weibull(fields[0], fields[1])
		failure, failureErr := weibull(fields[2], fields[3])
		units, unitsErr := wholeNumber(fields[4], maxStudyUnits)
		if err := cmp.Or(censoringErr, failureErr, unitsErr); err != nil {
			return err
		}
		s.Study.Panels[s.Study.Focus].Censoring = censoring
		for i := range s.Study.Panels {
			s.Study.Panels[i].Failure, s.Study.Panels[i].Units = failure, int64(units)
		}
		return nil
	}})
}

func (a *app) redraw() {
	if a.scene.View != scene.StudyView {
		return
	}
	for i := range a.scene.Study.Panels {
		a.scene.Study.Panels[i].Seed++
	}
}

func (a *app) openPanel() {
	switch s := a.scene; {
	case s.View != scene.StudyView:
	case s.OpenPanel() == s.Study.Focus:
		s.View = scene.Curve
	default:
		a.ifEditsMayGo(func() { a.open(request{source: s.Study.Source(s.Study.Focus)}) })
	}
}
