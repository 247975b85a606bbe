package picker

import (
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// offers is the first page of the picker: whole readings, of which one key takes one.
type offers struct {
	request  document.Request
	question *input.Question
	cause    error
	preview  *input.Preview
	at       int
}

func (o *offers) hints() []dialog.Hint {
	hints := []dialog.Hint{
		{Key: "enter", Word: "open"},
		{Key: "c", Word: "change columns"},
		{Key: "esc", Word: "cancel"},
	}
	count := len(o.question.Offers)
	if count == 1 {
		return hints
	}
	choosing := []dialog.Hint{{Key: "↑↓", Word: "choose"}, {Key: "1-" + strconv.Itoa(count), Word: "open that one"}}
	return append(choosing, hints...)
}

// takes moves through the readings, and reports whether the key takes one.
func (o *offers) takes(msg tea.KeyMsg) bool {
	count := len(o.question.Offers)
	digit, err := strconv.Atoi(msg.String())
	if err == nil && digit >= 1 && digit <= count {
		o.at = digit - 1
		return true
	}
	by, _ := dialog.ListStep(msg.String(), count)
	o.at = max(0, min(o.at+by, count-1))
	return msg.Type == tea.KeyEnter
}

func (o *offers) chosen() document.Request {
	r := o.request
	r.Settings.Input = o.question.Offers[o.at].Options
	return r
}

func (o *offers) draw(area screen.Area) {
	// The preview needs its rule, its header and a few rows to be of use.
	const leastPreview = 5
	inside := area.Box("How to read "+o.request.Source.Name(), max(area.Width-4, 0), area.Height)
	cause := causeOf(o.question, o.preview)
	if rows := o.question.Offers[0].Rows; rows > 0 {
		cause += " The counts are of the first " + display.Counted(float64(rows), "row") + "."
	}
	head := inside.CutTop(min(len(screen.Wrap(cause, inside.Width))+1, inside.Height/4))
	head.Paragraph(0, theme.SelectedText.Bold(), cause)
	chosen := o.chosen().Settings.Input
	drawCommand(&inside, o.request.Source, chosen)
	lines, first, last := o.lines(inside.Width)
	list := inside.CutTop(min(len(lines), max(inside.Height-leastPreview, inside.Height*2/3)))
	top := max(0, min(first, last-list.Height+1))
	for y, line := range lines[top:min(len(lines), top+list.Height)] {
		list.Print(0, y, line)
	}
	rule := inside.CutTop(1)
	rule.Fill('─', theme.Faint.Plain())
	if top+list.Height < len(lines) {
		rule.Right(rule.Width-1, 0, theme.SelectedText.Plain(), " "+rule.Theme().NameKeys("↓")+" for more ")
	}
	inside.CutBottom(1).Fill('─', theme.Faint.Plain())
	drawPreview(inside, o.preview, scene.ColumnsIn(chosen), nil)
}

// lines sets each reading beside its counts. The chosen one runs from line first to last.
func (o *offers) lines(width int) (lines []screen.Line, first, last int) {
	const indent, widestText = "     ", 84
	var failedWidth, censoredWidth int
	for _, offer := range o.question.Offers {
		failedWidth = max(failedWidth, len(display.Count(offer.Failed)))
		censoredWidth = max(censoredWidth, len(display.Count(offer.Censored)))
	}
	for i, offer := range o.question.Offers {
		mark := "  "
		style := theme.Style{}
		if i == o.at {
			mark = "> "
			style = theme.Default.Bold()
			first = len(lines)
		}
		failed := fmt.Sprintf("%*s failed  ", failedWidth, display.Count(offer.Failed))
		censored := fmt.Sprintf("%*s censored", censoredWidth, display.Count(offer.Censored))
		counts := screen.Styled(theme.FailedText.Plain(), failed).Add(theme.CensoredText.Plain(), censored)
		textWidth := max(10, min(widestText, width-len(indent)-counts.Width()-2))
		text := screen.Wrap(offer.Description, textWidth)
		number := screen.Styled(theme.SelectedText.Bold(), mark+strconv.Itoa(i+1)+"  ")
		lines = append(lines, slices.Concat(number.Add(style, screen.Pad(text[0], textWidth+2)), counts))
		for _, rest := range text[1:] {
			lines = append(lines, screen.Styled(style, indent+rest))
		}
		if i == o.at {
			last = len(lines) - 1
		}
	}
	return lines, first, last
}
