package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// An item is a line of a menu. Choosing one without an action types its completion.
type item struct {
	label, detail, completion string
	action                    func()
}

// A menu lists the items that match what has been typed.
type menu struct {
	title, invitation string
	list              func(typed string) []item
	entry             *entry
	items             []item
	at, rows          int
}

func newMenu(title, invitation string, list func(typed string) []item) *menu {
	items := list("")
	return &menu{title: title, invitation: invitation, list: list, entry: newEntry(""), items: items, rows: min(14, max(4, len(items)))}
}

func fixedMenu(title string, items []item, at int) *menu {
	m := newMenu(title, "type to narrow the list", func(typed string) []item { return matching(items, typed) })
	m.at = max(0, at)
	return m
}

// matching lists the items that start with the typed text before those that contain it.
func matching(items []item, typed string) []item {
	place := func(i item) int { return min(1, strings.Index(strings.ToLower(i.label), strings.ToLower(typed))) }
	found := slices.DeleteFunc(slices.Clone(items), func(i item) bool { return place(i) < 0 })
	slices.SortStableFunc(found, func(a, b item) int { return place(a) - place(b) })
	return found
}

func (m *menu) hints() []hint {
	return []hint{{"↑↓", "choose"}, {"enter", "take it"}, {"esc", "cancel"}}
}

func (m *menu) key(a *app, msg tea.KeyMsg) {
	if by, moves := listStep(msg.String(), m.rows); moves && msg.Type != tea.KeyRunes {
		m.at = max(0, min(m.at+by, len(m.items)-1))
		return
	}
	switch choosing := msg.Type == tea.KeyEnter || msg.Type == tea.KeyTab; {
	case msg.Type == tea.KeyEsc:
		a.close(m)
		return
	case !choosing:
		m.entry.key(msg)
	case len(m.items) == 0:
		return
	case msg.Type == tea.KeyEnter && m.items[m.at].action != nil:
		a.close(m)
		m.items[m.at].action()
		return
	case m.items[m.at].completion != "":
		m.entry.SetValue(m.items[m.at].completion)
		m.entry.CursorEnd()
	}
	m.items, m.at = m.list(m.entry.Value()), 0
}

func (m *menu) draw(_ *app, area screen.Area) {
	inside := area.Box(m.title, 72, m.rows+1)
	query := inside.CutTop(1)
	m.entry.draw(query.Sub(2, 0, query.Width, 1), true)
	if m.entry.Value() == "" {
		query.Text(4, 0, theme.Dim.Plain(), m.invitation)
	}
	first := max(0, min(m.at-inside.Height/2, len(m.items)-inside.Height))
	shown, labelWidth := m.items[first:min(len(m.items), first+inside.Height)], 0
	for _, i := range shown {
		if i.detail != "" {
			labelWidth = max(labelWidth, screen.Width(i.label))
		}
	}
	for y, i := range shown {
		row, label, detail := inside.Sub(0, y, inside.Width, 1), theme.Style{}, theme.Dim.Plain()
		if first+y == m.at {
			label, detail = area.Theme().Highlight(), area.Theme().Highlight()
			row.Fill(' ', label)
			row.Set(0, 0, '>', label)
		}
		row.Print(2, 0, screen.Styled(label, pad(screen.ClipStart(i.label, row.Width-4), labelWidth)+"  ").Add(detail, i.detail))
	}
	if len(shown) == 0 {
		inside.Text(2, 0, theme.Dim.Plain(), "nothing matches")
	}
}
