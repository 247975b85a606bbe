package tui

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// An entry is a line of text being typed. A suggestion in it gives way to the first letter.
type entry struct {
	textinput.Model
	suggested bool
}

func newEntry(suggestion string) *entry {
	e := &entry{Model: textinput.New(), suggested: suggestion != ""}
	e.Cursor.SetMode(cursor.CursorStatic)
	e.Focus()
	e.SetValue(suggestion)
	return e
}

func (e *entry) key(msg tea.KeyMsg) {
	if e.suggested && msg.Type == tea.KeyRunes {
		e.SetValue("")
	}
	e.suggested = false
	e.Model, _ = e.Update(msg)
}

func (e *entry) draw(row screen.Area, focused bool) {
	text, caret := []rune(e.Value()), theme.Style{Reverse: true}
	switch {
	case !focused:
		row.Print(0, 0, screen.Styled(theme.Style{}, e.Value()))
	case e.suggested:
		row.Text(0, 0, caret, screen.ClipStart(e.Value(), row.Width))
	default:
		x := row.Text(0, 0, theme.Style{}, screen.ClipStart(string(text[:e.Position()]), row.Width-1))
		rest := []rune(string(text[e.Position():]) + " ")
		row.Text(row.Text(x, 0, caret, string(rest[0])), 0, theme.Style{}, string(rest[1:]))
	}
}

// A field is typed into its entry or, if it has none, chosen with the arrows.
type field struct {
	label   string
	entry   *entry
	choices []string
	choice  int
}

func textField(label, suggestion string) *field {
	return &field{label: label, entry: newEntry(suggestion)}
}

func (f *field) value() string {
	if f.entry != nil {
		return f.entry.Value()
	}
	return f.choices[f.choice]
}

func (f *field) key(msg tea.KeyMsg) {
	switch {
	case f.entry != nil:
		f.entry.key(msg)
	case msg.Type == tea.KeyLeft:
		f.choice = (f.choice + len(f.choices) - 1) % len(f.choices)
	case msg.Type == tea.KeyRight, msg.String() == " ":
		f.choice = (f.choice + 1) % len(f.choices)
	}
}

func (f *field) draw(row screen.Area, labelWidth int, focused bool) {
	label := theme.Dim.Plain()
	if focused {
		label = theme.SelectedText.Bold()
		row.Set(0, 0, '>', label)
	}
	row.Text(2, 0, label, f.label)
	value := row.Sub(labelWidth+4, 0, row.Width, 1)
	switch {
	case f.entry != nil:
		f.entry.draw(value, focused)
	case focused:
		row.Print(labelWidth+2, 0, screen.Styled(label, "‹ ").Add(theme.Default.Bold(), screen.Clip(f.value(), value.Width-2)).Add(label, " ›"))
	default:
		value.Print(0, 0, screen.Styled(theme.Style{}, f.value()))
	}
}

// fieldStep says how a key moves among fields.
func fieldStep(msg tea.KeyMsg) int {
	return map[tea.KeyType]int{tea.KeyUp: -1, tea.KeyShiftTab: -1, tea.KeyDown: 1, tea.KeyTab: 1}[msg.Type]
}

// A form stays open, showing the error, until submit accepts it.
type form struct {
	title, verb string
	fields      []*field
	at          int
	submit      func() error
	problem     error
}

func (f *form) hints() []hint {
	if len(f.fields) == 1 {
		return []hint{{"enter", f.verb}, {"esc", "cancel"}}
	}
	return []hint{{"↑↓", "field"}, {"←→", "choose"}, {"enter", f.verb}, {"esc", "cancel"}}
}

func (f *form) key(a *app, msg tea.KeyMsg) {
	switch step := fieldStep(msg); {
	case msg.Type == tea.KeyEsc:
		a.close(f)
	case msg.Type == tea.KeyEnter:
		if f.problem = f.submit(); f.problem == nil {
			a.close(f)
		}
	case step != 0:
		f.at = (f.at + step + len(f.fields)) % len(f.fields)
	default:
		f.fields[f.at].key(msg)
	}
}

func (f *form) draw(_ *app, area screen.Area) {
	width, labelWidth := min(52, area.Width-4), 0
	var problem []string
	if f.problem != nil {
		problem = screen.Wrap(view.Sentence(f.problem), width)
	}
	for _, field := range f.fields {
		labelWidth = max(labelWidth, len(field.label))
	}
	inside := area.Box(f.title, width, len(f.fields)+len(problem))
	first := max(0, f.at-inside.Height+1)
	for i, field := range f.fields {
		field.draw(inside.Sub(0, i-first, inside.Width, 1), labelWidth, i == f.at)
	}
	for y, line := range problem {
		inside.Text(0, len(f.fields)+y, theme.FailedText.Bold(), line)
	}
}

// A prompt asks for one line in the bottom row, and leaves the view in sight.
type prompt struct {
	label  string
	entry  *entry
	submit func(answer string)
}

func (p *prompt) hints() []hint { return nil }

func (p *prompt) key(a *app, msg tea.KeyMsg) {
	switch msg.Type {
	case tea.KeyEsc:
		a.close(p)
	case tea.KeyEnter:
		if a.close(p); p.entry.Value() != "" {
			p.submit(p.entry.Value())
		}
	default:
		p.entry.key(msg)
	}
}

func (p *prompt) draw(_ *app, area screen.Area) {
	row := area.CutBottom(1)
	row.Fill(' ', theme.Style{})
	p.entry.draw(row.Sub(row.Text(1, 0, theme.SelectedText.Bold(), p.label+" "), 0, row.Width, 1), true)
}
