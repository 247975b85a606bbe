package picker

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/flags"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// drawPreview shows the first rows: the columns in focus, the others in use, then the rest.
func drawPreview(area screen.Area, preview *input.Preview, inFocus, inUse []string) {
	const cellWidth, mostColumns = 14, 40
	rows := preview.Rows[:min(len(preview.Rows), max(0, area.Height-1))]
	var drawn []int
	x := 0
	draw := func(names []string, head, body theme.Style) {
		for _, name := range names {
			column := slices.Index(preview.Columns, name)
			if column < 0 || slices.Contains(drawn, column) {
				continue
			}
			drawn = append(drawn, column)
			end := area.Text(x, 0, head, screen.Clip(name, cellWidth))
			for y, row := range rows {
				end = max(end, area.Text(x, y+1, body, screen.Clip(row[column], cellWidth)))
			}
			x = end + 2
		}
	}
	draw(inFocus, theme.SelectedText.Bold(), theme.SelectedText.Plain())
	draw(inUse, theme.Default.Bold(), theme.Style{})
	draw(preview.Columns[:min(len(preview.Columns), mostColumns)], theme.Dim.Plain(), theme.Dim.Plain())
}

// drawCommand puts the command line for a request at the foot of an area, and cuts it off.
func drawCommand(area *screen.Area, r document.Request) {
	words := slices.Concat([]string{"kmscope"}, flags.ForSource(r.Source), r.Settings.Input.Flags())
	if r.Settings.Cause != "" {
		words = append(words, "--only-cause", r.Settings.Cause)
	}
	command := screen.Wrap(display.Command(words), area.Width)
	foot := area.CutBottom(min(len(command), area.Height/2))
	for y, line := range command[len(command)-foot.Height:] {
		foot.Text(0, y, theme.Dim.Plain(), line)
	}
}

// causeOf makes a sentence of a question's cause, without changing a column's name at its start.
func causeOf(question *input.Question, preview *input.Preview) string {
	first, _, _ := strings.Cut(question.Cause, " ")
	if slices.Contains(preview.Columns, strings.TrimSuffix(first, ",")) {
		return question.Cause + "."
	}
	return screen.Sentence(question.Cause)
}

// troubleOf is an error's message without the name of its source, which the title has.
func troubleOf(err error, source *input.Source) string {
	message, isNamed := strings.CutPrefix(err.Error(), source.Name()+": ")
	if isNamed {
		// It may start with a column's name, whose case matters.
		return message + "."
	}
	return screen.Sentence(message)
}
