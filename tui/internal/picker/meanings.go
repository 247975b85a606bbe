package picker

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A meaningPage asks what each value of the status means, and shows the reading that follows.
type meaningPage struct {
	inquiry
	status   string
	meanings *input.Meanings

	at int
	// trial is keyed by the meanings.
	trial job.Slot[string, *input.Question]
	// accepted says that enter was pressed, and waits for the trial.
	accepted bool
}

// meaningWords has a word for each meaning, in their order.
var meaningWords = []string{"failed", "censored", "another cause", "leave out"}

func (p *meaningPage) close() { p.trial.Drop() }

func (p *meaningPage) hints() []dialog.Hint {
	return []dialog.Hint{
		{Key: "↑↓", Word: "value"},
		{Key: "←→", Word: "meaning"},
		{Key: "f", Word: "flip"},
		{Key: "enter", Word: "open"},
		{Key: "esc", Word: "back"},
	}
}

func (p *meaningPage) key(msg tea.KeyMsg) move {
	values := p.meanings.Values
	p.accepted = msg.Type == tea.KeyEnter
	switch msg.String() {
	case "esc", "q":
		return move{back: true}
	case "left", "h":
		values[p.at].Meaning = max(input.MeansFailed, values[p.at].Meaning-1)
	case "right", "l":
		values[p.at].Meaning = min(input.MeansLeftOut, values[p.at].Meaning+1)
	case "f":
		p.flip()
	}
	by, _ := dialog.ListStep(msg.String(), len(values))
	p.at = max(0, min(p.at+by, len(values)-1))
	return move{}
}

func (p *meaningPage) flip() {
	for i, v := range p.meanings.Values {
		switch v.Meaning {
		case input.MeansFailed:
			p.meanings.Values[i].Meaning = input.MeansCensored
		case input.MeansCensored:
			p.meanings.Values[i].Meaning = input.MeansFailed
		}
	}
}

// answered is the inquiry with the meanings written in.
func (p *meaningPage) answered() (inquiry, error) {
	q := p.inquiry
	options, cause, err := p.meanings.Options()
	q.request.Settings.Input = options
	q.request.Settings.Cause = cause
	return q, err
}

func (p *meaningPage) poll() move {
	q, incomplete := p.answered()
	try := func(ctx context.Context, _ func(float64)) (*input.Question, error) {
		if incomplete != nil {
			return nil, incomplete
		}
		return input.Try(ctx, q.request.Source, q.request.Settings.Input)
	}
	p.trial.Want(p.needs.Runner, fmt.Sprint(p.meanings.Values), job.Queued, try)
	if !p.accepted || !p.trial.Finished() {
		return move{}
	}
	p.accepted = false
	if p.trial.Err != nil {
		return move{}
	}
	return q.finish(p.trial.Value)
}

func (p *meaningPage) draw(whole screen.Area) {
	const resultHeight = 6
	inside := frame(whole, titleOf(p.request))
	drawLead(&inside, p.timeInWords())
	inside.CutTop(1).Text(0, 0, theme.Strong, "What does each value of "+columnName(p.status)+" mean?")
	values := p.meanings.Values
	list := inside.CutTop(max(1, min(len(values), inside.Height-resultHeight)))
	first := max(0, p.at-list.Height+1)
	for i := first; i < min(len(values), first+list.Height); i++ {
		p.drawValue(list.Row(i-first), i)
	}
	below := inside.CutTop(1)
	if more := len(values) - first - list.Height; more > 0 {
		below.Text(2, 0, theme.Muted, below.Theme().NameKeys("↓")+" "+strconv.Itoa(more)+" more")
	}
	p.drawResult(inside)
}

func valueName(v input.StatusValue) string {
	if v.Label != "" {
		return v.Value + " " + v.Label
	}
	return cmp.Or(v.Value, "(empty)")
}

var meaningColors = []theme.Color{theme.FailedText, theme.CensoredText, theme.UnseenText, theme.Default}

func (p *meaningPage) drawValue(row screen.Area, index int) {
	const allWordsWidth, oneWordWidth, rowsWidth = 46, 16, 12
	v := p.meanings.Values[index]
	wordsWidth := allWordsWidth
	if row.Width < allWordsWidth+rowsWidth+10 {
		wordsWidth = oneWordWidth
	}
	nameWidth := 0
	for _, other := range p.meanings.Values {
		nameWidth = max(nameWidth, min(screen.Width(valueName(other)), row.Width-wordsWidth-rowsWidth-2))
	}
	if index == p.at {
		row.Text(0, 0, theme.SelectedText.Bold(), ">")
	}
	row.Text(2, 0, theme.Strong, screen.Clip(valueName(v), nameWidth))
	x := 2 + nameWidth + rowsWidth
	row.Right(x, 0, theme.Muted, display.Short(float64(v.Rows))+rowsWord(v.Rows))
	x++
	for meaning, word := range meaningWords {
		switch {
		case input.Meaning(meaning) == v.Meaning:
			x = row.Text(x, 0, meaningColors[meaning].Bold(), "["+word+"]")
		case wordsWidth == allWordsWidth:
			x = row.Text(x, 0, theme.Muted, " "+word+" ")
		}
	}
}

func rowsWord(rows int) string {
	if rows == 1 {
		return " row "
	}
	return " rows"
}

func (p *meaningPage) drawResult(area screen.Area) {
	switch {
	case !p.trial.Finished():
		area.Sub(0, 0, progressWidth, 1).Progress(0, p.needs.Runner.Ticks)
	case p.trial.Err != nil:
		area.Paragraph(0, theme.Accent, troubleOf(p.trial.Err, p.request.Source))
	default:
		q, _ := p.answered()
		tried := offer{Offer: p.trial.Value.Offers[0], cause: q.request.Settings.Cause}
		drawCommand(&area, tried.in(q.request))
		tried.draw(area.CutTop(min(area.Height, tried.height(area.Width))), theme.Normal)
		if p.trial.Value.Cause != "" {
			area.Paragraph(0, theme.Accent, "One more question follows. "+causeOf(p.trial.Value, p.preview))
		} else if tried.Rows > 0 {
			area.Paragraph(0, theme.Muted, tried.partialCounts())
		}
	}
}
