package dialog

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Pager shows lines. Its answer is the key that closed it.
type Pager struct {
	Title string
	Width int
	// Lines is asked for them at the width that there is.
	Lines func(width int) []screen.Line
	// More, if set, is a key that leads on.
	More Hint

	// top is the first line shown, of a page of rows.
	top, rows int
}

// Hints implements Dialog.
func (p *Pager) Hints() []Hint {
	hints := []Hint{{"↑↓", "scroll"}, {"esc", "close"}}
	if p.More.Key == "" {
		return hints
	}
	return append(hints, p.More)
}

// Key implements Dialog.
func (p *Pager) Key(msg tea.KeyMsg) (string, Status) {
	by, scrolls := ListStep(msg.String(), p.rows)
	if !scrolls {
		return msg.String(), Answered
	}
	p.top += by
	return "", Open
}

// Draw implements Dialog.
func (p *Pager) Draw(whole screen.Area) {
	lines := p.Lines(max(8, min(p.Width, whole.Width-4)))
	inside := AboveHints(whole).Box(p.Title, p.Width, len(lines))
	p.rows = inside.Height
	p.top = max(0, min(p.top, len(lines)-inside.Height))
	for y, line := range lines[p.top:min(len(lines), p.top+inside.Height)] {
		inside.Print(0, y, line)
	}
	if p.top+inside.Height < len(lines) {
		more := " " + whole.Theme().NameKeys("↓") + " for more "
		whole.Right(inside.X+inside.Width, inside.Y+inside.Height, theme.Accent, more)
	}
}
