package picker

import (
	"errors"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

const (
	labelWidth    = 14
	formWidth     = 44
	progressWidth = 40
)

func (f *form) draw(whole screen.Area) {
	if f.search != nil {
		f.search.Draw(whole)
		return
	}
	area := dialog.AboveHints(whole)
	inside := area.Box("Columns of "+f.request.Source.Name(), max(area.Width-4, 0), area.Height)
	if f.preview == nil {
		inside.Sub(0, 0, progressWidth, 1).Progress(0, f.needs.Runner.Ticks)
		return
	}
	shown := f.shown()
	f.drawResult(inside.CutBottom(min(inside.Height/2, max(6, inside.Height-len(shown)-8))))
	if inside.Width > formWidth+12 {
		f.drawRows(inside.CutRight(inside.Width - formWidth))
	}
	first := max(0, f.at-inside.Height+1)
	for i, field := range shown {
		field.Draw(inside.Row(i-first), labelWidth, i == f.at)
	}
	if first+inside.Height < len(shown) {
		inside.Right(inside.Width-1, inside.Height-1, theme.Dim.Plain(), "↓")
	}
}

func (f *form) drawRows(side screen.Area) {
	side.Sub(0, 0, 1, side.Height).Fill('│', theme.Faint.Plain())
	var inFocus []string
	if !f.isTyping() && f.focused() != f.byFlag["sheet"] {
		inFocus = strings.Split(f.focused().Value(), ",")
	}
	drawPreview(side.Sub(2, 0, side.Width, side.Height), f.preview, inFocus, scene.ColumnsIn(f.options()))
}

// trouble says what keeps the options from being read, in the picker's terms where it has any.
func (f *form) trouble() string {
	question, isQuestion := errors.AsType[*input.Question](f.trial.Err)
	if isQuestion && len(question.Offers) > 0 {
		return causeOf(question, f.preview) + " Enter offers readings."
	}
	return troubleOf(f.trial.Err, f.request.Source)
}

func (f *form) drawResult(area screen.Area) {
	area.CutTop(min(1, area.Height/4)).Fill('─', theme.Faint.Plain())
	drawCommand(&area, f.chosen())
	switch {
	case !f.trial.Finished():
		area.Sub(0, 0, progressWidth, 1).Progress(f.trial.Progress(), f.needs.Runner.Ticks)
	case f.trial.Err != nil:
		area.Paragraph(0, theme.SelectedText.Plain(), f.trouble())
	default:
		drawCounts(area, f.trial.Value.Snapshot)
	}
}

func drawCounts(area screen.Area, snapshot *model.Snapshot) {
	failed, censored := snapshot.All.Counts()
	reading := snapshot.Data.Reading
	area.Print(0, 0, screen.Styled(theme.Default.Bold(), display.Counted(failed+censored, "unit")+": ").
		Add(theme.FailedText.Bold(), display.Count(failed)+snapshot.All.Vocabulary().Reword(" failed")).
		Add(theme.Style{}, " · ").
		Add(theme.CensoredText.Bold(), display.Count(censored)+" censored").
		Add(theme.Style{}, " · "+display.Counted(float64(reading.LeftOut), "row")+" left out"))
	area.Paragraph(1, theme.Style{}, strings.Join(append([]string{reading.Coding}, reading.Notes...), "; "))
}
