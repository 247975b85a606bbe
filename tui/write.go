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

// A writer runs in the background, so it holds only what never changes. Its notes are shown once the file is written.
type writer func(context.Context, io.Writer) (notes []string, err error)

// An export is something that can be written.
type export struct {
	label, detail, suffix string
	prepare               func(path string) (writer, error)
	// keepsEdits says that the file holds the edited data.
	keepsEdits bool
}

// writing prepares an export that does not depend on the path.
func writing(write writer) func(string) (writer, error) {
	return func(string) (writer, error) { return write, nil }
}

func writingTable(build func(context.Context) (*model.Table, error)) func(string) (writer, error) {
	return writing(func(ctx context.Context, w io.Writer) ([]string, error) {
		t, err := build(ctx)
		if err != nil {
			return nil, err
		}
		return t.Notes, t.WriteCSV(w)
	})
}

func (a *app) exports() []export {
	snapshot := a.scene.Snapshot
	analysis := a.scene.Analysis
	cursor := a.scene.Cursor
	exports := []export{{
		label: "Data", detail: "the units with your edits, as CSV", suffix: "-edited.csv", keepsEdits: true,
		prepare: writingTable(func(context.Context) (*model.Table, error) { return snapshot.DataTable(), nil }),
	}, {
		label: "Data, all columns", detail: "the same with the rest of the file's columns",
		suffix: "-edited.csv", keepsEdits: true,
		prepare: writing(func(ctx context.Context, w io.Writer) ([]string, error) {
			return nil, snapshot.WriteWithColumns(ctx, w)
		}),
	}, {
		label: "Life table", detail: "a row for each age, as CSV", suffix: "-table.csv",
		prepare: writingTable(func(ctx context.Context) (*model.Table, error) {
			return snapshot.LifeTable(ctx, analysis, nil)
		}),
	}, {
		label:  "Contributions",
		detail: "each unit's G at age " + display.Age(cursor) + ", as CSV",
		suffix: "-units.csv",
		prepare: writingTable(func(ctx context.Context) (*model.Table, error) {
			return snapshot.UnitTable(ctx, analysis, []float64{cursor}, nil)
		}),
	}}
	risks := view.Risks(a.scene)
	if risks.Forecast == nil {
		return exports
	}
	return append(exports, export{
		label: "Risks", detail: "the running units, the likeliest to fail first, as CSV", suffix: "-risks.csv",
		prepare: writingTable(func(context.Context) (*model.Table, error) {
			return snapshot.RiskTable(risks.Forecast, risks.Forecast.Predictions[risks.Model]), nil
		}),
	})
}

// stemOf starts the name of a file that is made from some data.
func stemOf(snapshot *model.Snapshot) string {
	stem, _, _ := strings.Cut(filepath.Base(snapshot.Data.Reading.Source.Name()), ".")
	if stem == "" || strings.Contains(stem, ":") {
		return "data"
	}
	return strings.ReplaceAll(stem, " ", "-")
}

func (a *app) askWrite() {
	if a.pending != nil {
		a.complain(errors.New("the last edit is still being fitted; write in a moment"))
		return
	}
	stem := stemOf(a.scene.Snapshot)
	var items []item
	for _, e := range a.exports() {
		items = append(items, item{label: e.label, detail: e.detail, action: func() { a.askPath(e, stem+e.suffix) }})
	}
	for _, format := range figureFormats {
		suggestion := stem + "-" + view.Named(a.scene).Name + "." + format
		items = append(items, item{label: strings.ToUpper(format), detail: "this view as a figure", action: func() { a.askFigure(suggestion) }})
	}
	a.push(fixedMenu("Write", items, 0))
}

func (a *app) askPath(e export, suggestion string) {
	name := textField("File", suggestion)
	a.push(&form{title: "Write " + e.detail, verb: "write", fields: []*field{name}, submit: func() error {
		return a.writeTo(name.value(), e)
	}})
}

// writeTo starts writing, after a question if the file exists.
func (a *app) writeTo(name string, e export) error {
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
	start := func() { a.save(e, path, exists, write) }
	if exists {
		a.push(&question{title: "Replace?", text: display.Text(path) + " exists. Replace it?", word: "replace", yes: start})
	} else {
		start()
	}
	return nil
}

func (a *app) save(e export, path string, replace bool, write writer) {
	snapshot := a.scene.Snapshot
	a.startTask("Writing "+display.Text(path), func(ctx context.Context, _ func(float64)) (func(), error) {
		a.writing.Lock()
		defer a.writing.Unlock()
		var notes []string
		err := ctx.Err()
		if err == nil {
			err = snapshot.Save(ctx, path, replace, func(w io.Writer) (err error) {
				notes, err = write(ctx, w)
				return err
			})
		}
		return func() {
			if err != nil {
				a.giveUp(err)
				return
			}
			sentences := []string{"Wrote " + display.Text(path) + "."}
			for _, note := range notes {
				sentences = append(sentences, view.Sentence(errors.New(strings.TrimSuffix(note, "."))))
			}
			a.tell(strings.Join(sentences, " "))
			if e.keepsEdits {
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
