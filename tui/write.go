package tui

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/aymanbagabas/go-osc52/v2"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// A writer runs in the background, so it holds only what never changes.
type writer func(context.Context, io.Writer) error

// An export is something that can be written.
type export struct {
	label, detail, suffix string
	prepare               func(path string) (writer, error)
	// keepsEdits says that the file holds the edited data.
	keepsEdits bool
}

func (a *app) exports() []export {
	snapshot, analysis, cursor := a.scene.Snapshot, a.scene.Analysis, a.scene.Cursor
	table := func(build func(context.Context) (*model.Table, error)) func(string) (writer, error) {
		return func(string) (writer, error) {
			return func(ctx context.Context, w io.Writer) error {
				t, err := build(ctx)
				if err != nil {
					return err
				}
				return t.WriteCSV(w)
			}, nil
		}
	}
	exports := []export{
		{"Data", "the units with your edits, as CSV", "-edited.csv", table(func(context.Context) (*model.Table, error) { return snapshot.DataTable(), nil }), true},
		{"Life table", "a row for each age, as CSV", "-table.csv", table(func(ctx context.Context) (*model.Table, error) {
			return snapshot.LifeTable(ctx, analysis, nil)
		}), false},
		{"Contributions", "each unit's G at age " + display.Age(cursor) + ", as CSV", "-units.csv", table(func(ctx context.Context) (*model.Table, error) {
			return snapshot.UnitTable(ctx, analysis, []float64{cursor}, nil)
		}), false},
	}
	for _, format := range figureFormats {
		exports = append(exports, export{strings.ToUpper(format), "this view as a figure", "-" + Views()[a.scene.View] + "." + format, func(path string) (writer, error) {
			write, err := (&Plot{scene: a.scene}).Figure(path, 0, 0)
			return func(_ context.Context, w io.Writer) error { return write(w) }, err
		}, false})
	}
	return exports
}

func (a *app) askWrite() {
	if a.pending != nil {
		a.complain(errors.New("the last edit is still being fitted; write in a moment"))
		return
	}
	stem, _, _ := strings.Cut(filepath.Base(a.scene.Snapshot.Data.Reading.Source.Name()), ".")
	if stem == "" || strings.Contains(stem, ":") {
		stem = "data"
	}
	var items []item
	for _, e := range a.exports() {
		items = append(items, item{label: e.label, detail: e.detail, action: func() { a.askPath(e, strings.ReplaceAll(stem, " ", "-")+e.suffix) }})
	}
	a.push(fixedMenu("Write", items, 0))
}

func (a *app) askPath(e export, suggestion string) {
	name := textField("File", suggestion)
	a.push(&form{title: "Write " + e.detail, verb: "write", fields: []*field{name}, submit: func() error {
		path := expandHome(strings.TrimSpace(name.value()))
		if path == "" {
			return errors.New("type a name for the file")
		}
		exists, err := a.scene.Snapshot.CheckTarget(path)
		if err != nil {
			return err
		}
		write, err := e.prepare(path)
		if err != nil {
			return err
		}
		start := func() { a.save(&saving{path: path, keepsEdits: e.keepsEdits, since: a.ticks}, exists, write) }
		if exists {
			a.push(&question{title: "Replace?", text: display.Text(path) + " exists. Replace it?", word: "replace", yes: start})
		} else {
			start()
		}
		return nil
	}})
}

// A saving is the dialog that waits for a file to be written.
type saving struct {
	path       string
	keepsEdits bool
	since      int
	slot       job.Slot[bool, model.Edits]
}

func (a *app) save(s *saving, replace bool, write writer) {
	snapshot := a.scene.Snapshot
	a.push(s)
	s.slot.Want(a.runner, true, job.Alone, func(ctx context.Context, _ func(float64)) (model.Edits, error) {
		a.writing.Lock()
		defer a.writing.Unlock()
		if err := ctx.Err(); err != nil {
			return model.Edits{}, err
		}
		return snapshot.Edits, snapshot.Save(ctx, s.path, replace, func(w io.Writer) error { return write(ctx, w) })
	})
}

func (s *saving) hints() []hint { return nil }

func (s *saving) key(a *app, msg tea.KeyMsg) {
	if msg.Type == tea.KeyCtrlC || msg.Type == tea.KeyEsc {
		s.cancel(a)
	} else {
		a.typedAhead = append(a.typedAhead, msg)
	}
}

func (s *saving) cancel(a *app) {
	s.slot.Drop()
	a.close(s)
	a.typedAhead = nil
	a.tell("Writing was cancelled.")
}

func (s *saving) poll(a *app) {
	if !s.slot.Finished() {
		return
	}
	if a.close(s); s.slot.Err != nil {
		a.giveUp(s.slot.Err)
		return
	}
	if a.tell("Wrote " + display.Text(s.path) + "."); s.keepsEdits {
		a.written = s.slot.Value
	}
}

func (s *saving) draw(a *app, area screen.Area) {
	if a.ticks > s.since {
		inside := area.Box("Writing "+display.Text(s.path), 46, 2)
		drawProgress(inside.Sub(0, 0, inside.Width, 1), 0, a.ticks)
		inside.Text(0, 1, theme.Dim.Plain(), "ctrl+c cancels")
	}
}

// copyReadout uses OSC 52, which reaches the user's own clipboard through SSH.
func (a *app) copyReadout() {
	text := view.Readout(a.scene)
	if text == "" {
		a.tell("There is no readout to copy.")
		return
	}
	sequence := osc52.New(text)
	if os.Getenv("STY") != "" {
		sequence = sequence.Screen()
	}
	if _, err := sequence.WriteTo(a.terminal); err != nil {
		a.complain(err)
		return
	}
	a.tell("Copied the readout, if this terminal allows it (OSC 52).")
}
