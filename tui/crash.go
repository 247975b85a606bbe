package tui

import (
	"fmt"
	"runtime/debug"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// A crash is a panic that was caught. Its text is the cause, and from the next line on the stack.
type crash string

func (c crash) Error() string {
	cause, _, _ := strings.Cut(string(c), "\n")
	return cause
}

// catching returns the panic of some work, or nil.
func catching(work func()) (caught *crash) {
	defer func() {
		if cause := recover(); cause != nil {
			caught = new(crash(fmt.Sprintf("%v\n\n%s", cause, debug.Stack())))
		}
	}()
	work()
	return nil
}

// A guard stands between bubbletea and the app. At a panic it stops the program, which restores the terminal.
type guard struct {
	app   *app
	stop  func()
	crash *crash
}

func (g *guard) do(work func()) {
	if g.crash != nil {
		return
	}
	g.crash = catching(work)
	if g.crash != nil {
		g.stop()
	}
}

func (g *guard) Init() (command tea.Cmd) {
	g.do(func() { command = g.app.Init() })
	return command
}

func (g *guard) Update(msg tea.Msg) (_ tea.Model, command tea.Cmd) {
	g.do(func() { _, command = g.app.Update(msg) })
	return g, command
}

func (g *guard) View() (frame string) {
	g.do(func() { frame = g.app.View() })
	return frame
}
