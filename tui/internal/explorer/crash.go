package explorer

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/crash"
)

// A guard stands between bubbletea and the explorer. At a panic it stops the program, which restores the terminal.
type guard struct {
	explorer *explorer
	// screen passes each message on to the explorer, and paints it.
	screen tea.Model
	stop   func()
	crash  *crash.Crash
}

func (g *guard) do(work func()) {
	if g.crash != nil {
		return
	}
	g.crash = crash.Catching(work)
	if g.crash != nil {
		g.stop()
	}
}

func (g *guard) Init() (command tea.Cmd) {
	g.do(func() { command = g.screen.Init() })
	return command
}

func (g *guard) Update(msg tea.Msg) (_ tea.Model, command tea.Cmd) {
	g.do(func() { _, command = g.screen.Update(msg) })
	return g, command
}

func (g *guard) View() (frame string) {
	g.do(func() { frame = g.screen.View() })
	return frame
}
