package explorer

import (
	"errors"
	"slices"

	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func (e *explorer) askFilter() {
	const title = "Keep only the units with, say, age < 60 & site = north"
	e.askConditions(title, "filter", e.scene().Snapshot.Data.Reading.Options.Where, e.filter)
}

// filter reads the source again, and keeps the screen as it is. It asks before it drops any edit.
func (e *explorer) filter(conditions []string) {
	if slices.Equal(conditions, e.scene().Snapshot.Data.Reading.Options.Where) {
		return
	}
	if e.scene().Refitting {
		e.complain(errRefitting)
		return
	}
	await(e, e.readingTitle(), e.doc.Filtering(conditions), func(filtered document.Filtered) {
		adopt := func() { e.adoptFiltered(filtered) }
		if !filtered.DropsEdits || !e.doc.HasUnwrittenEdits() {
			adopt()
			return
		}
		e.askOfEdits(dialog.Question{Text: "Not all your edits can go along, so this drops them. Go on?", Word: "go on"}, adopt)
	})
}

func (e *explorer) adoptFiltered(filtered document.Filtered) {
	e.finding.Drop()
	e.doc = e.doc.Refiltered(filtered)
	e.layout = panel.Layout{}
	reading := &e.scene().Snapshot.Data.Reading
	if len(reading.Warnings) > 0 {
		e.complain(errors.New(reading.Warnings[0]))
	}
}
