package tui

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/aymanbagabas/go-osc52/v2"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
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
		{"Data, all columns", "the same with the rest of the file's columns", "-edited.csv", func(string) (writer, error) { return snapshot.WriteWithColumns, nil }, true},
		{"Life table", "a row for each age, as CSV", "-table.csv", table(func(ctx context.Context) (*model.Table, error) {
			return snapshot.LifeTable(ctx, analysis, nil)
		}), false},
		{"Contributions", "each unit's G at age " + display.Age(cursor) + ", as CSV", "-units.csv", table(func(ctx context.Context) (*model.Table, error) {
			return snapshot.UnitTable(ctx, analysis, []float64{cursor}, nil)
		}), false},
	}
	if prospect, lead := view.Risks(a.scene); prospect != nil {
		exports = append(exports, export{"Risks", "the running units, the likeliest to fail first, as CSV", "-risks.csv", table(func(context.Context) (*model.Table, error) {
			return snapshot.RiskTable(prospect, lead), nil
		}), false})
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
	for _, format := range figureFormats {
		suggestion := strings.ReplaceAll(stem, " ", "-") + "-" + view.Named(a.scene).Name + "." + format
		items = append(items, item{label: strings.ToUpper(format), detail: "this view as a figure", action: func() { a.askFigure(suggestion) }})
	}
	a.push(fixedMenu("Write", items, 0))
}

func (a *app) askPath(e export, suggestion string) {
	name := textField("File", suggestion)
	a.push(&form{title: "Write " + e.detail, verb: "write", fields: []*field{name}, submit: func() error {
		return a.writeTo(name.value(), e, func() string { return "" })
	}})
}

// writeTo starts writing, after a question if the file exists. The remark follows the note that it is written.
func (a *app) writeTo(name string, e export, remark func() string) error {
	path := expandHome(strings.TrimSpace(name))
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
	start := func() { a.save(e, path, exists, write, remark()) }
	if exists {
		a.push(&question{title: "Replace?", text: display.Text(path) + " exists. Replace it?", word: "replace", yes: start})
	} else {
		start()
	}
	return nil
}

func (a *app) save(e export, path string, replace bool, write writer, remark string) {
	snapshot := a.scene.Snapshot
	a.startTask("Writing "+display.Text(path), func(ctx context.Context, _ func(float64)) (func(), error) {
		a.writing.Lock()
		defer a.writing.Unlock()
		err := ctx.Err()
		if err == nil {
			err = snapshot.Save(ctx, path, replace, func(w io.Writer) error { return write(ctx, w) })
		}
		return func() {
			if err != nil {
				a.giveUp(err)
				return
			}
			if a.tell("Wrote " + display.Text(path) + "." + remark); e.keepsEdits {
				a.written = snapshot.Edits
			}
		}, nil
	})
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
