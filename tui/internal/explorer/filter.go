package explorer

import (
	"errors"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func (e *explorer) askFilter() {
	e.askFilterFrom(e.scene().Snapshot.Data.Reading.Options.Where, nil)
}

// askFilterFrom opens again with what was typed if that fails, so that it can be corrected.
func (e *explorer) askFilterFrom(conditions []string, problem error) {
	form := e.conditionsForm("Filter, as in COLUMN < 2 & COLUMN = text", "filter", conditions)
	form.Problem = problem
	ask(e, form, func(typed []string) {
		e.filter(typed, func(err error) {
			question, isQuestion := errors.AsType[*input.Question](err)
			if isQuestion && question.Flag == "where" {
				// The reader speaks of a flag, which nobody has typed here.
				err = errors.New(strings.TrimPrefix(question.Cause, "--where: ") + "; " + question.Cure)
			}
			e.askFilterFrom(typed, err)
		})
	})
}

// filter reads the source again, and keeps the screen as it is. It asks before it drops any edit.
func (e *explorer) filter(conditions []string, failed func(error)) {
	if slices.Equal(conditions, e.scene().Snapshot.Data.Reading.Options.Where) {
		return
	}
	if e.scene().Refitting {
		e.complain(errRefitting)
		return
	}
	t := await(e, e.readingTitle(), e.doc.Filtering(conditions), func(filtered document.Filtered) {
		adopt := func() { e.adoptFiltered(filtered) }
		if !filtered.DropsEdits {
			adopt()
			return
		}
		question := dialog.Question{Text: "Not all your edits can go along, so this drops some. Go on?", Word: "go on"}
		e.askOfEdits(question, adopt)
	})
	t.failed = failed
}

func (e *explorer) adoptFiltered(filtered document.Filtered) {
	e.finding.Drop()
	e.doc = e.doc.Refiltered(filtered)
	e.layout = panel.Layout{}
	reading := &e.scene().Snapshot.Data.Reading
	if cut := reading.Options.Cut; cut == "median" || cut == "quartiles" {
		e.Tell("The groups are cut anew, at the " + cut + " of these units.")
	}
	if len(reading.Warnings) > 0 {
		e.complain(errors.New(reading.Warnings[0]))
	}
}
