package dialog

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Form stays open, showing the error, until Read can make an answer of its fields.
type Form[Answer any] struct {
	// Verb says what enter does.
	Title, Verb string
	// Hint, if set, stands under the fields.
	Hint   string
	Fields []*Field
	Read   func() (Answer, error)
	// Problem stands in the place of the hint.
	Problem error

	at int
}

// Hints implements Dialog.
func (f *Form[Answer]) Hints() []Hint {
	hints := []Hint{{"enter", f.Verb}, {"esc", "cancel"}}
	if len(f.Fields) == 1 {
		return hints
	}
	return append([]Hint{{"↑↓", "field"}, {"←→", "choose"}}, hints...)
}

// Key implements Dialog.
func (f *Form[Answer]) Key(msg tea.KeyMsg) (answer Answer, status Status) {
	switch {
	case msg.Type == tea.KeyEsc:
		return answer, Cancelled
	case msg.Type == tea.KeyEnter:
		answer, f.Problem = f.Read()
		if f.Problem == nil {
			return answer, Answered
		}
	case FieldStep(msg) != 0:
		f.at = (f.at + FieldStep(msg) + len(f.Fields)) % len(f.Fields)
	default:
		f.Fields[f.at].Key(msg)
	}
	return answer, Open
}

// Draw implements Dialog.
func (f *Form[Answer]) Draw(whole screen.Area) {
	width := min(max(52, screen.Width(f.Title)), whole.Width-4)
	var below []string
	style := theme.Muted
	if f.Problem != nil {
		below = screen.Wrap(screen.Sentence(f.Problem.Error()), width)
		style = theme.FailedText.Bold()
	} else if f.Hint != "" {
		below = screen.Wrap(f.Hint, width)
	}
	labelWidth := 0
	for _, field := range f.Fields {
		labelWidth = max(labelWidth, len(field.Label))
	}
	inside := AboveHints(whole).Box(f.Title, width, len(f.Fields)+len(below))
	first := max(0, f.at-inside.Height+1)
	for i, field := range f.Fields {
		field.Draw(inside.Row(i-first), labelWidth, i == f.at)
	}
	for y, line := range below {
		inside.Text(0, len(f.Fields)+y, style, line)
	}
}
