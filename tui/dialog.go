package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A dialog has the keys while it is on top. One that waits for a job also has poll(*app).
type dialog interface {
	key(a *app, msg tea.KeyMsg)
	draw(a *app, area screen.Area)
	hints() []hint
}

func (a *app) dialog() dialog {
	if len(a.dialogs) == 0 {
		return nil
	}
	return a.dialogs[len(a.dialogs)-1]
}

func (a *app) push(d dialog) { a.dialogs = append(a.dialogs, d) }

func (a *app) close(d dialog) {
	a.dialogs = slices.DeleteFunc(a.dialogs, func(other dialog) bool { return other == d })
}

// A pager shows lines, which it asks for at the width that it has.
type pager struct {
	title string
	width int
	lines func(width int) []screen.Line
	// top is the first line shown, of a page of rows.
	top, rows int
}

func (p *pager) hints() []hint { return []hint{{"↑↓", "scroll"}, {"esc", "close"}} }

func (p *pager) key(a *app, msg tea.KeyMsg) {
	if by, scrolls := listStep(msg.String(), p.rows); scrolls {
		p.top += by
	} else {
		a.close(p)
	}
}

// listStep says how far a key moves in a list with pages of some rows.
func listStep(pressed string, rows int) (by int, ok bool) {
	const end = 1 << 30
	by, ok = map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -max(1, rows), "pgdown": max(1, rows), "home": -end, "end": end}[pressed]
	return by, ok
}

func (p *pager) draw(_ *app, area screen.Area) {
	lines := p.lines(max(8, min(p.width, area.Width-4)))
	inside := area.Box(p.title, p.width, len(lines))
	p.rows, p.top = inside.Height, max(0, min(p.top, len(lines)-inside.Height))
	for y, line := range lines[p.top:min(len(lines), p.top+inside.Height)] {
		inside.Print(0, y, line)
	}
	if p.top+inside.Height < len(lines) {
		area.Right(inside.X+inside.Width, inside.Y+inside.Height, theme.SelectedText.Plain(), " ↓ more ")
	}
}

// A question waits for yes or no.
type question struct {
	title, text string
	// agree names a key that says yes besides y, and word what yes does.
	agree, word string
	yes         func()
	// offersWrite lets w go to the Write menu instead.
	offersWrite bool
}

func (q *question) hints() []hint {
	hints := []hint{{"y", q.word}, {"n", "go back"}}
	if q.offersWrite {
		return append(hints, hint{"w", "write them"})
	}
	return hints
}

func (q *question) key(a *app, msg tea.KeyMsg) {
	switch msg.String() {
	case "y", "Y", q.agree:
		a.close(q)
		q.yes()
	case "n", "N", "esc":
		a.close(q)
	case "w":
		if q.offersWrite {
			a.close(q)
			a.askWrite()
		}
	}
}

func (q *question) draw(_ *app, area screen.Area) {
	width := min(56, area.Width-4)
	area.Box(q.title, width, len(screen.Wrap(q.text, width))).Paragraph(0, theme.Style{}, q.text)
}
