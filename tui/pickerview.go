package tui

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

const (
	pickerLabelWidth = 12
	pickerFormWidth  = 37
	previewCellWidth = 14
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
		p.drawPreview(inside.CutRight(inside.Width - pickerFormWidth))
	}
	first := max(0, p.at-inside.Height+1)
	for i, f := range shown {
		f.draw(inside.Sub(0, i-first, inside.Width, 1), pickerLabelWidth, i == p.at)
	}
}

// drawPreview shows the first rows: the focused field's column, the others in use, then the rest.
func (p *picker) drawPreview(area screen.Area) {
	area.Sub(0, 0, 1, area.Height).Fill('│', theme.Faint.Plain())
	shown := p.shown()
	var columns []int
	add := func(name string) {
		if column := slices.Index(p.preview.Columns, name); column >= 0 && !slices.Contains(columns, column) {
			columns = append(columns, column)
		}
	}
	holdsColumn := func(f *field) bool { return f.entry == nil && f != p.sheet }
	if holdsColumn(shown[p.at]) {
		add(shown[p.at].value())
	}
	focused := len(columns)
	for _, f := range shown {
		if holdsColumn(f) {
			add(f.value())
		}
	}
	used := len(columns)
	for _, name := range p.preview.Columns[:min(len(p.preview.Columns), 40)] {
		add(name)
	}
	rows, x := p.preview.Rows[:min(len(p.preview.Rows), max(0, area.Height-1))], 2
	for i, column := range columns {
		head, body := theme.Dim.Plain(), theme.Dim.Plain()
		if i < focused {
			head, body = theme.SelectedText.Bold(), theme.SelectedText.Plain()
		} else if i < used {
			head, body = theme.Default.Bold(), theme.Style{}
		}
		end := area.Text(x, 0, head, screen.Clip(p.preview.Columns[column], previewCellWidth))
		for y, row := range rows {
			end = max(end, area.Text(x, y+1, body, screen.Clip(row[column], previewCellWidth)))
		}
		x = end + 2
	}
}

func (p *picker) drawResult(a *app, area screen.Area) {
	area.CutTop(min(1, area.Height/4)).Fill('─', theme.Faint.Plain())
	command := screen.Wrap(display.Command(slices.Concat([]string{"kmscope"}, sourceArguments(p.request.source), p.options().Flags())), area.Width)
	flags := area.CutBottom(min(len(command), area.Height/2))
	for y, line := range command[len(command)-flags.Height:] {
		flags.Text(0, y, theme.Dim.Plain(), line)
	}
	switch {
	case !p.trial.Finished():
		drawProgress(area.Sub(0, 0, 40, 1), p.trial.Progress(), a.ticks)
	case p.trial.Err != nil:
		message := strings.TrimPrefix(view.Sentence(p.trial.Err), p.request.source.Name()+": ")
		area.Paragraph(0, theme.SelectedText.Plain(), strings.Replace(message, "with --skip-invalid", "under Bad rows", 1))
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
