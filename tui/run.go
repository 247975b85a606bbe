// Package tui is the explorer, and draws its views as text or as figures.
package tui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/noquery"
)

func init() { noquery.Restore() }

// Options say what to open and how to show it.
type Options struct {
	Source *input.Source
	Input  input.Options
	// Toggle lists the ids of units to toggle first, and ToggleWhere the conditions for more.
	Toggle, ToggleWhere []string
	Analysis            model.Analysis
	Show                Show
	Look                Look
	// Lesson runs the guided lesson, which brings its own data.
	Lesson bool
}

// ErrInterrupted is returned when a signal or ctrl+c ends the explorer.
var ErrInterrupted = errors.New("interrupted")

// An OpenError says that the data could not be opened as asked.
type OpenError struct{ Err error }

func (e *OpenError) Error() string { return e.Err.Error() }
func (e *OpenError) Unwrap() error { return e.Err }

// Run explores on the terminal until the user quits. It returns the command
// line that reproduces the last state, with a comment on what it leaves out.
func Run(ctx context.Context, options Options) (string, error) {
	running, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	look := options.Look.theme(os.Stdout)
	a := newApp(running, options, look, os.Stdout)
	// A terminal with 256 colours is recent enough to erase characters.
	a.surface.Jumps = look.Shades()
	_, err := tea.NewProgram(a, tea.WithContext(running), tea.WithoutSignalHandler(), tea.WithAltScreen(), tea.WithMouseCellMotion()).Run()
	signalled := running.Err() != nil
	stop()
	// A write that was cut short removes its temporary file before the program ends.
	a.writing.Lock()
	defer a.writing.Unlock()
	switch {
	case signalled:
		return "", ErrInterrupted
	case err != nil:
		return "", fmt.Errorf("the terminal failed: %w", err)
	case a.failure != nil:
		return "", a.failure
	}
	return a.reproduction(ctx), nil
}
