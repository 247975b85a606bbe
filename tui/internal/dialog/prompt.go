package dialog

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Prompt asks for one line in the bottom row, and leaves the view in sight. An empty line cancels it.
type Prompt struct {
	label string
	entry *Entry
}

// NewPrompt starts with an empty line.
func NewPrompt(label string) *Prompt { return &Prompt{label: label, entry: newEntry("")} }

// Hints implements Dialog.
func (p *Prompt) Hints() []Hint { return nil }

// Key implements Dialog.
func (p *Prompt) Key(msg tea.KeyMsg) (string, Status) {
	switch {
	case msg.Type == tea.KeyEnter && p.entry.Value() != "":
		return p.entry.Value(), Answered
	case msg.Type == tea.KeyEnter, msg.Type == tea.KeyEsc:
		return "", Cancelled
	}
	p.entry.key(msg)
	return "", Open
}

// Draw implements Dialog.
func (p *Prompt) Draw(whole screen.Area) {
	row := whole.CutBottom(1)
	row.Fill(' ', theme.Style{})
	x := row.Text(1, 0, theme.SelectedText.Bold(), p.label+" ")
	p.entry.draw(row.Sub(x, 0, row.Width, 1), true)
}
