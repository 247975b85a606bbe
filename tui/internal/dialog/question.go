package dialog

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Reply is the answer to a Question. No cancels it.
type Reply int

// WriteFirst is only on offer where the question says so.
const (
	Yes Reply = iota
	WriteFirst
)

// A Question waits for yes or no.
type Question struct {
	Title, Text string
	// Word says what yes does, and Agree names a key that says yes besides y.
	Word, Agree string
	OffersWrite bool
}

// Hints implements Dialog.
func (q *Question) Hints() []Hint {
	hints := []Hint{{"y", q.Word}, {"n", "go back"}}
	if q.OffersWrite {
		return append(hints, Hint{"w", "write them"})
	}
	return hints
}

// Key implements Dialog.
func (q *Question) Key(msg tea.KeyMsg) (reply Reply, status Status) {
	switch msg.String() {
	case "y", "Y", q.Agree:
		return Yes, Answered
	case "n", "N", "esc":
		return reply, Cancelled
	case "w":
		if q.OffersWrite {
			return WriteFirst, Answered
		}
	}
	return reply, Open
}

// Draw implements Dialog.
func (q *Question) Draw(whole screen.Area) {
	width := min(56, whole.Width-4)
	inside := AboveHints(whole).Box(q.Title, width, len(screen.Wrap(q.Text, width)))
	inside.Paragraph(0, theme.Style{}, q.Text)
}
