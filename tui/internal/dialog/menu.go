package dialog

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// An Item is a line of a menu.
type Item[Answer any] struct {
	Label, Detail string
	Answer        Answer
	// Completion is what tab types. Enter types it too if the item LeadsOn, as a folder does, and is no answer.
	Completion string
	LeadsOn    bool
}

// A Menu lists the items that match what has been typed.
type Menu[Answer any] struct {
	// Rows is how many items it shows at once.
	Rows int

	title, invitation string
	list              func(typed string) []Item[Answer]
	entry             *Entry
	items             []Item[Answer]
	at                int
}

// NewSearch makes a menu that asks for its items again after each letter.
func NewSearch[Answer any](title, invitation string, list func(typed string) []Item[Answer]) *Menu[Answer] {
	const fewestRows, mostRows = 4, 14
	items := list("")
	return &Menu[Answer]{
		Rows:       min(mostRows, max(fewestRows, len(items))),
		title:      title,
		invitation: invitation,
		list:       list,
		entry:      newEntry(""),
		items:      items,
	}
}

// NewMenu opens on one of some fixed items, or for a negative place on the first.
func NewMenu[Answer any](title string, items []Item[Answer], at int) *Menu[Answer] {
	m := NewSearch(title, "type to narrow the list", func(typed string) []Item[Answer] {
		return Matching(items, typed)
	})
	m.at = max(0, at)
	return m
}

// NewWords makes a menu whose answer is one of some words. It opens on the current one.
func NewWords(title string, words []string, current string) *Menu[string] {
	var items []Item[string]
	for _, word := range words {
		items = append(items, Item[string]{Label: word, Answer: word})
	}
	return NewMenu(title, items, slices.Index(words, current))
}

// Matching lists the items that start with the typed text before those that contain it.
func Matching[Answer any](items []Item[Answer], typed string) []Item[Answer] {
	var starting, containing []Item[Answer]
	for _, item := range items {
		at := strings.Index(strings.ToLower(item.Label), strings.ToLower(typed))
		if at == 0 {
			starting = append(starting, item)
		} else if at > 0 {
			containing = append(containing, item)
		}
	}
	return append(starting, containing...)
}

// Hints implements Dialog.
func (m *Menu[Answer]) Hints() []Hint {
	return []Hint{{"↑↓", "choose"}, {"enter", "take it"}, {"esc", "cancel"}}
}

// Key implements Dialog.
func (m *Menu[Answer]) Key(msg tea.KeyMsg) (answer Answer, status Status) {
	by, moves := ListStep(msg.String(), m.Rows)
	isChoosing := msg.Type == tea.KeyEnter || msg.Type == tea.KeyTab
	switch {
	case msg.Type == tea.KeyEsc:
		return answer, Cancelled
	case moves && msg.Type != tea.KeyRunes:
		m.at = max(0, min(m.at+by, len(m.items)-1))
		return answer, Open
	case !isChoosing:
		m.entry.key(msg)
	case len(m.items) == 0:
		return answer, Open
	case msg.Type == tea.KeyEnter && !m.items[m.at].LeadsOn:
		return m.items[m.at].Answer, Answered
	case m.items[m.at].Completion != "":
		m.entry.SetValue(m.items[m.at].Completion)
		m.entry.CursorEnd()
	}
	m.items = m.list(m.entry.Value())
	m.at = 0
	return answer, Open
}

// Draw implements Dialog.
func (m *Menu[Answer]) Draw(whole screen.Area) {
	inside := AboveHints(whole).Box(m.title, 72, m.Rows+1)
	query := inside.CutTop(1)
	m.entry.draw(query.Sub(2, 0, query.Width, 1), true)
	if m.entry.Value() == "" {
		query.Text(4, 0, theme.Dim.Plain(), m.invitation)
	}
	first, end := window(m.at, inside.Height, len(m.items))
	labelWidth := 0
	for _, item := range m.items[first:end] {
		if item.Detail != "" {
			labelWidth = max(labelWidth, screen.Width(item.Label))
		}
	}
	for y, item := range m.items[first:end] {
		row := inside.Row(y)
		main, lesser := ListRow(row, first+y == m.at)
		label := screen.Pad(screen.ClipStart(item.Label, row.Width-4), labelWidth)
		row.Print(2, 0, screen.Styled(main, label+"  ").Add(lesser, item.Detail))
	}
	if len(m.items) == 0 {
		inside.Text(2, 0, theme.Dim.Plain(), "nothing matches")
	}
}
