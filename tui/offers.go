package tui

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// offers is the first page of the picker: whole readings, of which one key takes one.
type offers struct {
	request  request
	question *input.Question
	cause    error
	preview  *input.Preview
	at       int
}

func (o *offers) hints() []hint {
	hints := []hint{{"enter", "open"}, {"c", "change columns"}, {"esc", "cancel"}}
	if n := len(o.question.Offers); n > 1 {
		return append([]hint{{"↑↓", "choose"}, {"1-" + strconv.Itoa(n), "open that one"}}, hints...)
	}
	return hints
}

func (o *offers) key(a *app, msg tea.KeyMsg) {
	count := len(o.question.Offers)
	by, moves := listStep(msg.String(), count)
	switch digit, err := strconv.Atoi(msg.String()); {
	case moves:
		o.at = max(0, min(o.at+by, count-1))
	case err == nil && digit >= 1 && digit <= count:
		o.at = digit - 1
		o.open(a)
	case msg.Type == tea.KeyEnter:
		o.open(a)
	case msg.String() == "c", msg.Type == tea.KeyTab:
		a.close(o)
		a.push(&picker{request: o.chosen(), asked: o.question.Flag, back: o})
	case msg.Type == tea.KeyEsc, msg.String() == "q":
		a.leaveUnread(o.request.source, o.cause, func() { a.close(o) })
	}
}

func (o *offers) chosen() request {
	r := o.request
	r.settings.Input = o.question.Offers[o.at].Options
	return r
}

func (o *offers) open(a *app) {
	a.close(o)
	a.ifEditsMayGo(func() { a.open(o.chosen()) })
}

func (o *offers) draw(_ *app, area screen.Area) {
	inside := area.Box("How to read "+o.request.source.Name(), max(area.Width-4, 0), area.Height)
	cause := causeOf(o.question, o.preview)
	if rows := o.question.Offers[0].Rows; rows > 0 {
		cause += " The counts are of the first " + display.Counted(float64(rows), "row") + "."
	}
	inside.CutTop(min(len(screen.Wrap(cause, inside.Width))+1, inside.Height/4)).Paragraph(0, theme.SelectedText.Bold(), cause)
	chosen := o.chosen().settings.Input
	drawCommand(&inside, o.request.source, chosen)
	// The preview needs its rule, its header and a few rows to be of use.
	const leastPreview = 5
	lines, first, last := o.lines(inside.Width)
	list := inside.CutTop(min(len(lines), max(inside.Height-leastPreview, inside.Height*2/3)))
	top := max(0, min(first, last-list.Height+1))
	for y, line := range lines[top:min(len(lines), top+list.Height)] {
		list.Print(0, y, line)
	}
	rule := inside.CutTop(min(1, inside.Height))
	rule.Fill('─', theme.Faint.Plain())
	if top+list.Height < len(lines) {
		rule.Right(rule.Width-1, 0, theme.SelectedText.Plain(), " ↓ more ")
	}
	inside.CutBottom(min(1, inside.Height)).Fill('─', theme.Faint.Plain())
	drawPreview(inside, o.preview, columnsIn(chosen), nil)
}

// lines sets each reading beside its counts. The chosen one runs from line first to last.
func (o *offers) lines(width int) (lines []screen.Line, first, last int) {
	const indent = "     "
	failedWidth, censoredWidth := 0, 0
	for _, offer := range o.question.Offers {
		failedWidth = max(failedWidth, len(display.Count(offer.Failed)))
		censoredWidth = max(censoredWidth, len(display.Count(offer.Censored)))
	}
	for i, offer := range o.question.Offers {
		mark, style := "  ", theme.Style{}
		if i == o.at {
			mark, style, first = "> ", theme.Default.Bold(), len(lines)
		}
		counts := screen.Styled(theme.FailedText.Plain(), padLeft(display.Count(offer.Failed), failedWidth)+" failed  ").
			Add(theme.CensoredText.Plain(), padLeft(display.Count(offer.Censored), censoredWidth)+" censored")
		const widestText = 84
		textWidth := max(10, min(widestText, width-len(indent)-counts.Width()-2))
		for y, text := range screen.Wrap(offer.Description, textWidth) {
			if y == 0 {
				lead := screen.Styled(theme.SelectedText.Bold(), mark+strconv.Itoa(i+1)+"  ").Add(style, pad(text, textWidth+2))
				lines = append(lines, append(lead, counts...))
			} else {
				lines = append(lines, screen.Styled(style, indent+text))
			}
		}
		if i == o.at {
			last = len(lines) - 1
		}
	}
	return lines, first, last
}

func padLeft(text string, width int) string { return pad("", width-screen.Width(text)) + text }

// causeOf makes a sentence of a question's cause, without changing a column's name at its start.
func causeOf(question *input.Question, preview *input.Preview) string {
	if first, _, _ := strings.Cut(question.Cause, " "); slices.Contains(preview.Columns, strings.TrimSuffix(first, ",")) {
		return question.Cause + "."
	}
	return view.Sentence(errors.New(question.Cause))
}
