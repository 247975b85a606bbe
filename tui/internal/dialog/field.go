package dialog

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Field is typed into its Entry or, if it has none, chosen with the arrows.
type Field struct {
	Label   string
	Entry   *Entry
	Choices []string
	Choice  int
}

// TextField has a suggestion, which gives way to the first letter typed.
func TextField(label, suggestion string) *Field {
	return &Field{Label: label, Entry: newEntry(suggestion)}
}

// EditField has a text that is to be added to, and not replaced.
func EditField(label, text string) *Field {
	f := TextField(label, text)
	f.Entry.suggested = false
	return f
}

// ChoiceField offers the chosen value even if it is not among the choices.
func ChoiceField(label, chosen string, choices ...string) *Field {
	f := &Field{Label: label, Choices: choices}
	f.Choose(chosen)
	return f
}

// Choose takes the first choice for an empty value, and adds a value that is new.
func (f *Field) Choose(value string) {
	value = cmp.Or(value, f.Choices[0])
	if !slices.Contains(f.Choices, value) {
		f.Choices = append(slices.Clip(f.Choices), value)
	}
	f.Choice = slices.Index(f.Choices, value)
}

// Value is what has been typed or chosen.
func (f *Field) Value() string {
	if f.Entry != nil {
		return f.Entry.Value()
	}
	return f.Choices[f.Choice]
}

// Key changes the value.
func (f *Field) Key(msg tea.KeyMsg) {
	switch {
	case f.Entry != nil:
		f.Entry.key(msg)
	case msg.Type == tea.KeyLeft:
		f.Choice = (f.Choice + len(f.Choices) - 1) % len(f.Choices)
	case msg.Type == tea.KeyRight, msg.String() == " ":
		f.Choice = (f.Choice + 1) % len(f.Choices)
	}
}

// Draw fills one row.
func (f *Field) Draw(row screen.Area, labelWidth int, focused bool) {
	label := theme.Dim.Plain()
	if focused {
		label = theme.SelectedText.Bold()
		row.Set(0, 0, '>', label)
	}
	row.Text(2, 0, label, f.Label)
	value := row.Sub(labelWidth+4, 0, row.Width, 1)
	switch {
	case f.Entry != nil:
		f.Entry.draw(value, focused)
	case focused:
		chosen := screen.Clip(f.Value(), value.Width-2)
		row.Print(labelWidth+2, 0, screen.Styled(label, "‹ ").Add(theme.Default.Bold(), chosen).Add(label, " ›"))
	default:
		value.Print(0, 0, screen.Styled(theme.Style{}, f.Value()))
	}
}

// FieldStep says how a key moves among fields.
func FieldStep(msg tea.KeyMsg) int {
	switch msg.Type {
	case tea.KeyUp, tea.KeyShiftTab:
		return -1
	case tea.KeyDown, tea.KeyTab:
		return 1
	}
	return 0
}
