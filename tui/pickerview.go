package tui

import (
	"errors"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

const (
	pickerLabelWidth = 13
	pickerFormWidth  = 44
	previewCellWidth = 14
	previewColumns   = 40
)

func (p *picker) draw(a *app, area screen.Area) {
	inside := area.Box("Columns of "+p.request.source.Name(), max(area.Width-4, 0), area.Height)
	if p.preview == nil {
		drawProgress(inside.Sub(0, 0, 40, 1), 0, a.ticks)
		return
	}
	shown := p.shown()
	p.drawResult(a, inside.CutBottom(min(inside.Height/2, max(6, inside.Height-len(shown)-8))))
	if inside.Width > pickerFormWidth+12 {
		side := inside.CutRight(inside.Width - pickerFormWidth)
		side.Sub(0, 0, 1, side.Height).Fill('│', theme.Faint.Plain())
		var focused []string
		if f := shown[p.at]; f.entry == nil && f != p.byFlag["sheet"] {
			focused = strings.Split(f.value(), ",")
		}
		drawPreview(side.Sub(2, 0, side.Width, side.Height), p.preview, focused, columnsIn(p.options()))
	}
	first := max(0, p.at-inside.Height+1)
	for i, f := range shown {
		f.draw(inside.Sub(0, i-first, inside.Width, 1), pickerLabelWidth, i == p.at)
	}
	if first+inside.Height < len(shown) {
		inside.Right(inside.Width-1, inside.Height-1, theme.Dim.Plain(), "↓")
	}
}

// drawPreview shows the first rows: the columns in focus, the others in use, then the rest.
func drawPreview(area screen.Area, preview *input.Preview, inFocus, inUse []string) {
	var columns []int
	add := func(names []string) int {
		for _, name := range names {
			if column := slices.Index(preview.Columns, name); column >= 0 && !slices.Contains(columns, column) {
				columns = append(columns, column)
			}
		}
		return len(columns)
	}
	focused, used := add(inFocus), add(inUse)
	add(preview.Columns[:min(len(preview.Columns), previewColumns)])
	rows, x := preview.Rows[:min(len(preview.Rows), max(0, area.Height-1))], 0
	for i, column := range columns {
		head, body := theme.Dim.Plain(), theme.Dim.Plain()
		if i < focused {
			head, body = theme.SelectedText.Bold(), theme.SelectedText.Plain()
		} else if i < used {
			head, body = theme.Default.Bold(), theme.Style{}
		}
		end := area.Text(x, 0, head, screen.Clip(preview.Columns[column], previewCellWidth))
		for y, row := range rows {
			end = max(end, area.Text(x, y+1, body, screen.Clip(row[column], previewCellWidth)))
		}
		x = end + 2
	}
}

// drawCommand puts the command line for some options at the foot of an area, and cuts it off.
func drawCommand(area *screen.Area, source *input.Source, options input.Options) {
	command := screen.Wrap(display.Command(slices.Concat([]string{"kmscope"}, sourceArguments(source), options.Flags())), area.Width)
	foot := area.CutBottom(min(len(command), area.Height/2))
	for y, line := range command[len(command)-foot.Height:] {
		foot.Text(0, y, theme.Dim.Plain(), line)
	}
}

// trouble says what keeps the options from being read, in the picker's terms where it has any.
func (p *picker) trouble() string {
	question, isQuestion := errors.AsType[*input.Question](p.trial.Err)
	if isQuestion && len(question.Offers) > 0 {
		return causeOf(question, p.preview) + " Enter offers readings."
	}
	return strings.TrimPrefix(view.Sentence(p.trial.Err), p.request.source.Name()+": ")
}

func (p *picker) drawResult(a *app, area screen.Area) {
	area.CutTop(min(1, area.Height/4)).Fill('─', theme.Faint.Plain())
	drawCommand(&area, p.request.source, p.options())
	switch {
	case !p.trial.Finished():
		drawProgress(area.Sub(0, 0, 40, 1), p.trial.Progress(), a.ticks)
	case p.trial.Err != nil:
		area.Paragraph(0, theme.SelectedText.Plain(), p.trouble())
	default:
		snapshot := p.trial.Value.snapshot
		failed, censored := snapshot.All.Counts()
		reading := snapshot.Data.Reading
		area.Print(0, 0, screen.Styled(theme.Default.Bold(), display.Counted(failed+censored, "unit")+": ").
			Add(theme.FailedText.Bold(), display.Count(failed)+" failed").Add(theme.Style{}, " · ").
			Add(theme.CensoredText.Bold(), display.Count(censored)+" censored").
			Add(theme.Style{}, " · "+display.Counted(float64(reading.LeftOut), "row")+" left out"))
		area.Paragraph(1, theme.Style{}, strings.Join(append([]string{reading.Coding}, reading.Notes...), "; "))
	}
}
