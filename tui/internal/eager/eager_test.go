package eager_test

import (
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/eager"
)

// A page shows the last text that it was sent.
type page string

func (p page) Init() tea.Cmd { return nil }
func (p page) View() string  { return string(p) }

func (p page) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if next, isPage := msg.(page); isPage {
		return next, nil
	}
	return p, nil
}

// send delivers a message, and the one that ends any wait. It returns what the terminal got.
func send(m *eager.Model, terminal *strings.Builder, msg tea.Msg) string {
	terminal.Reset()
	if _, command := m.Update(msg); command != nil {
		m.Update(command())
	}
	return terminal.String()
}

func TestOnlyChangedLinesAreSent(t *testing.T) {
	var terminal strings.Builder
	m := eager.New(page("a\nb\nc\nd"), &terminal)
	for _, step := range []struct {
		msg  tea.Msg
		want string
	}{
		{page("a\nb\nc\nd"), ""},
		{tea.WindowSizeMsg{Width: 3, Height: 4}, "\x1b[Ha\x1b[K\r\nb\x1b[K\r\nc\x1b[K\r\nd\x1b[K"},
		{page("a\nb\nc\nd"), ""},
		{page("A\nb\nfff\nD"), "\x1b[HA\x1b[K\x1b[3;1Hfff\r\nD\x1b[K"},
		{tea.ResumeMsg{}, "\x1b[HA\x1b[K\r\nb\x1b[K\r\nfff\r\nD\x1b[K"},
	} {
		if got := send(m, &terminal, step.msg); got != step.want {
			t.Errorf("%v sends %q, want %q", step.msg, got, step.want)
		}
	}
	if m.View() != "A" {
		t.Errorf("bubbletea is given %q", m.View())
	}
}

func TestAfterAPauseAFrameNeedsNoTimer(t *testing.T) {
	var terminal strings.Builder
	m := eager.New(page("a"), &terminal)
	send(m, &terminal, tea.WindowSizeMsg{Width: 3, Height: 1})
	time.Sleep(20 * time.Millisecond)
	if _, command := m.Update(page("b")); command != nil || !strings.Contains(terminal.String(), "b") {
		t.Errorf("the terminal got %q", terminal.String())
	}
}
