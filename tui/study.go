package tui

import (
	"cmp"
	"strconv"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

const maxStudyUnits = 1_000_000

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
