package study

import (
	"cmp"
	"strconv"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

const maxStudyUnits = 1_000_000

var studyKeys = []panel.Key{
	{Presses: []string{"e"}, Help: "edit the parameters", Hint: "parameters", Do: askStudy},
	{Presses: []string{"R"}, Help: "draw new units", Hint: "redraw", Do: func(_ panel.Explorer, s *scene.Scene, _ string) {
		for i := range s.Study.Panels {
			s.Study.Panels[i].Seed++
		}
	}},
	{Presses: []string{"enter"}, Help: "explore the panel", Hint: "open", Do: func(e panel.Explorer, s *scene.Scene, _ string) {
		if s.OpenPanel() == s.Study.Focus {
			s.View = panel.Curve
		} else {
			e.Open(s.Study.Source(s.Study.Focus))
		}
	}},
	{Presses: []string{"g"}, Hint: "next", Do: func(_ panel.Explorer, s *scene.Scene, _ string) {
		s.Study.Focus = (s.Study.Focus + 1) % len(s.Study.Panels)
	}},
	{Presses: panel.ListKeys, When: Browsing, Do: func(e panel.Explorer, s *scene.Scene, pressed string) {
		s.Study.Focus = max(0, min(s.Study.Focus+e.Step(pressed), len(s.Study.Panels)-1))
	}},
	{Presses: panel.CursorKeys, Hint: "age", Do: func(e panel.Explorer, s *scene.Scene, pressed string) {
		if s.Study.Fits.OK() {
			*s.StudyCursor() = scene.NextAge(s.Panel(s.Study.Focus), *s.StudyCursor(), panel.Direction(pressed), e.Frame())
		}
	}},
	{Presses: []string{"t"}, Do: func(e panel.Explorer, s *scene.Scene, _ string) {
		e.AskAge("Go to age", func(age float64) { *s.StudyCursor() = age })
	}},
	{Presses: []string{"+", "=", "-", "_", "0"}, Do: panel.Telling("The study's panels do not zoom; press enter to explore one.")},
	{Presses: []string{" ", "a", "x", "u", "ctrl+r", "r"}, When: Browsing, Do: panel.Telling("Press enter to open this panel's units, and edit them there.")},
}

func askStudy(e panel.Explorer, s *scene.Scene, _ string) {
	chosen := s.Study.Panels[s.Study.Focus]
	fields := []*dialog.Field{
		dialog.TextField("Censoring shape", display.Age(chosen.Censoring.Shape)),
		dialog.TextField("Censoring scale", display.Age(chosen.Censoring.Scale)),
		dialog.TextField("Failure shape", display.Age(chosen.Failure.Shape)),
		dialog.TextField("Failure scale", display.Age(chosen.Failure.Scale)),
		dialog.TextField("Units", strconv.FormatInt(chosen.Units, 10)),
	}
	read := func() (func(), error) {
		censoring, censoringErr := dialog.Weibull(fields[0], fields[1])
		failure, failureErr := dialog.Weibull(fields[2], fields[3])
		count, countErr := fields[4].Whole(maxStudyUnits)
		draw := func() {
			s.Study.Panels[s.Study.Focus].Censoring = censoring
			for i := range s.Study.Panels {
				s.Study.Panels[i].Failure = failure
				s.Study.Panels[i].Units = int64(count)
			}
		}
		return draw, cmp.Or(censoringErr, failureErr, countErr)
	}
	const title = "This panel's censoring, and every panel's failures"
	e.Ask(&dialog.Form[func()]{Title: title, Verb: "draw", Fields: fields, Read: read})
}
