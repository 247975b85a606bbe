// Package tui is the explorer, and draws its views as text or as figures.
package tui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/noquery"
)

func init() { noquery.Restore() }

// Options say what to open and how to show it.
type Options struct {
	Source   *input.Source
	Settings model.Settings
	Analysis model.Analysis
	Show     Show
	Look     Look
	// Lesson runs the guided lesson, which brings its own data.
	Lesson bool

	// Deprecated: use Settings.Input.
	Input input.Options
	// Deprecated: use the fields of Settings.
	Toggle, ToggleWhere []string
}

// settings takes in the deprecated fields.
func (o Options) settings() model.Settings {
	settings := o.Settings
	if len(o.Input.Flags()) > 0 {
		settings.Input = o.Input
	}
	settings.Choices = o.Show.over(settings.Choices)
	settings.Toggle = slices.Concat(settings.Toggle, o.Toggle)
	settings.ToggleWhere = slices.Concat(settings.ToggleWhere, o.ToggleWhere)
	// The views need the curve.
	settings.RiskSetsOnly = false
	return settings
}

// ErrInterrupted is returned when a signal or ctrl+c ends the explorer.
var ErrInterrupted = errors.New("interrupted")

// An OpenError says that the data could not be opened as asked.
type OpenError struct{ Err error }

func (e *OpenError) Error() string { return e.Err.Error() }
func (e *OpenError) Unwrap() error { return e.Err }

// Run explores on the terminal until the user quits. It returns the command
// line that reproduces the last state, with a comment on what it leaves out.
//
// After a panic it restores the terminal, and writes unsaved edits to a new file.
// It then returns that command together with an error that says where they are.
func Run(ctx context.Context, options Options) (string, error) {
	return run(ctx, options, os.Stdout, tea.NewProgram)
}

// A programMaker lets a test hold the program, and send it keys.
type programMaker func(tea.Model, ...tea.ProgramOption) *tea.Program

func run(ctx context.Context, options Options, terminal io.Writer, newProgram programMaker) (string, error) {
	running, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	look := options.Look.theme(terminal)
	a := newApp(running, options, look, terminal)
	// A terminal with 256 colours is recent enough to erase characters.
	a.surface.Jumps = look.Shades()
	guarded := &guard{app: a}
	program := newProgram(guarded,
		tea.WithContext(running), tea.WithOutput(terminal), tea.WithoutSignalHandler(),
		tea.WithAltScreen(), tea.WithMouseCellMotion(),
	)
	// Cancelling would not wait for the keyboard's reader. Quit does, but blocks if called on the loop itself.
	guarded.stop = func() { go program.Quit() }
	_, err := program.Run()
	signalled := running.Err() != nil
	stop()
	// A write that was cut short removes its temporary file before the program ends.
	a.writing.Lock()
	defer a.writing.Unlock()
	switch {
	case guarded.crash != nil:
		return a.rescue(ctx, guarded.crash)
	case signalled:
		return "", ErrInterrupted
	case err != nil:
		return "", fmt.Errorf("the terminal failed: %w", err)
	case a.failure != nil:
		return "", a.failure
	}
	return a.reproduction(ctx), nil
}
