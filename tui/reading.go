package tui

import (
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// showReading lists the view's caveats, what was guessed, and which rows were left out.
func (a *app) showReading() {
	r := a.scene.Snapshot.Data.Reading
	title := "How " + r.Source.Name() + " was read"
	caveats := view.Caveats(a.scene)
	if caveats != nil {
		title = "Notes on this view, and how " + r.Source.Name() + " was read"
	}
	a.push(&pager{title: title, width: 96, lines: func(width int) []screen.Line {
		var lines []screen.Line
		add := func(style theme.Style, text string) {
			for _, line := range screen.Wrap(text, width) {
				lines = append(lines, screen.Styled(style, line))
			}
		}
		for _, caveat := range caveats {
			add(theme.SelectedText.Plain(), "• "+caveat)
		}
		add(theme.Style{}, r.Format+"; "+r.Coding)
		add(theme.Dim.Plain(), display.Command(r.Options.Flags()))
		if credit := exampleCredit(r.Source); credit != "" {
			add(theme.Style{}, "Source: "+credit)
		}
		for _, warning := range r.Warnings {
			add(theme.FailedText.Bold(), "! "+warning)
		}
		for _, note := range r.Notes[len(r.Warnings):] {
			add(theme.SelectedText.Plain(), "• "+note)
		}
		if r.Filtered > 0 {
			add(theme.Style{}, display.Counted(float64(r.Filtered), "row")+" passed over by --where, --from or --cutoff")
		}
		add(theme.Default.Bold(), display.Counted(float64(r.LeftOut), "row")+" left out")
		for _, omission := range r.Omissions {
			add(theme.Style{}, omission.Place+": "+omission.Reason)
		}
		if more := r.LeftOut - len(r.Omissions); more > 0 {
			add(theme.Dim.Plain(), "and "+display.Count(float64(more))+" more")
		}
		return lines
	}})
}
