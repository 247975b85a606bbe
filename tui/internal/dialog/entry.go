package dialog

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// An Entry is a line of text being typed.
type Entry struct {
	textinput.Model
	// suggested text gives way to the first letter.
	suggested bool
}

func newEntry(suggestion string) *Entry {
	e := &Entry{Model: textinput.New(), suggested: suggestion != ""}
	e.Cursor.SetMode(cursor.CursorStatic)
	// It would read the clipboard of the machine that the program runs on.
	e.KeyMap.Paste.SetEnabled(false)
	e.Focus()
	e.SetValue(suggestion)
	return e
}

func (e *Entry) key(msg tea.KeyMsg) {
	if e.suggested && msg.Type == tea.KeyRunes {
		e.SetValue("")
	}
	e.suggested = false
	e.Model, _ = e.Update(msg)
}

func (e *Entry) draw(row screen.Area, focused bool) {
	plain := theme.Style{}
	caret := theme.Style{Reverse: true}
	switch {
	case !focused:
		row.Print(0, 0, screen.Styled(plain, e.Value()))
	case e.suggested:
		row.Text(0, 0, caret, screen.ClipStart(e.Value(), row.Width))
	default:
		text := []rune(e.Value() + " ")
		at := e.Position()
		x := row.Text(0, 0, plain, screen.ClipStart(string(text[:at]), row.Width-1))
		x = row.Text(x, 0, caret, string(text[at]))
		row.Text(x, 0, plain, string(text[at+1:]))
	}
}
