// Package eager sends each frame to the terminal as soon as it is drawn.
//
// bubbletea sends frames on a ticker that never stops. At its usual 60 a second a key waits 8 ms for the next tick,
// and an idle program takes over 1% of a core. Here it ticks once a second, and is given only the top line,
// which it may then paint again without harm. It still sets the terminal up, and restores it.
package eager

import (
	"cmp"
	"io"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// leastGap between frames keeps a held key or a dragged mouse from flooding a slow link.
const leastGap = 12 * time.Millisecond

// usualWidth is taken for a terminal that does not know its own.
const usualWidth = 80

// Option must be given to the program that runs a [Model].
func Option() tea.ProgramOption { return tea.WithFPS(1) }

// A Model paints another that fills the whole screen.
type Model struct {
	inner    tea.Model
	terminal io.Writer
	// width is 0 until the terminal's size is known.
	width int
	// drawn is the latest frame.
	drawn string
	// shown holds the lines last sent. isUnknown says that the screen may no longer have them.
	shown     []string
	isUnknown bool
	sent      time.Time
	isOwed    bool
}

// owed is the message that a frame which had to wait may now be sent.
type owed struct{}

// New takes the program's own output.
func New(inner tea.Model, terminal io.Writer) *Model { return &Model{inner: inner, terminal: terminal} }

// Init implements tea.Model.
func (m *Model) Init() tea.Cmd { return m.inner.Init() }

// Update implements tea.Model.
func (m *Model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case owed:
		m.isOwed = false
		m.paint()
		return m, nil
	case tea.WindowSizeMsg:
		m.width = cmp.Or(msg.Width, usualWidth)
		m.isUnknown = true
	case tea.ResumeMsg:
		m.isUnknown = true
	}
	var command tea.Cmd
	m.inner, command = m.inner.Update(msg)
	m.drawn = m.inner.View()
	wait := leastGap - time.Since(m.sent)
	switch {
	case m.isOwed, m.width == 0:
	case wait > 0:
		m.isOwed = true
		command = tea.Batch(command, tea.Tick(wait, func(time.Time) tea.Msg { return owed{} }))
	default:
		m.paint()
	}
	return m, command
}

// View implements tea.Model.
func (m *Model) View() string {
	if m.shown == nil {
		return ""
	}
	return m.shown[0]
}

// paint sends the lines that have changed.
func (m *Model) paint() {
	lines := strings.Split(m.drawn, "\n")
	var out strings.Builder
	follows := false
	for y, line := range lines {
		if !m.isUnknown && y < len(m.shown) && m.shown[y] == line {
			follows = false
			continue
		}
		if follows {
			out.WriteString("\r\n")
		} else {
			out.WriteString(ansi.CursorPosition(1, y+1))
		}
		follows = true
		out.WriteString(line)
		// After a full line, erasing would take its last cell.
		if ansi.StringWidth(line) < m.width {
			out.WriteString(ansi.EraseLineRight)
		}
	}
	m.shown = lines
	m.isUnknown = false
	if out.Len() > 0 {
		m.sent = time.Now()
		// A terminal that is gone also ends the input, and with it the program.
		_, _ = io.WriteString(m.terminal, out.String())
	}
}
