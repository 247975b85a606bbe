package writing

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/host"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// An Order is a file that is ready to be written.
type Order struct {
	Path string
	// Replaces says that a file is there, and KeepsEdits that the new one holds the edited data.
	Replaces, KeepsEdits bool
	// Figure holds the options for the next figure.
	Figure FigureOptions

	files    host.Files
	snapshot *model.Snapshot
	write    writer
}

// Form asks for the file's name. For a figure it offers the options that were last used.
func (e Export) Form(files host.Files, s *scene.Scene, last FigureOptions) *dialog.Form[Order] {
	name := dialog.TextField("File", Stem(s.Snapshot)+e.suffix)
	form := &dialog.Form[Order]{Title: "Write " + e.detail, Verb: "write", Fields: []*dialog.Field{name}}
	order := Order{KeepsEdits: e.keepsEdits, Figure: last, files: files, snapshot: s.Snapshot, write: e.write}
	if e.write != nil {
		form.Read = func() (Order, error) { return order.at(name.Value()) }
		return form
	}
	settings := newFigureFields(last, s.AgeFormat())
	form.Fields = append(form.Fields, settings.list()...)
	form.Read = func() (Order, error) {
		figure, err := order.at(name.Value())
		if err != nil {
			return Order{}, err
		}
		figure.Figure, err = settings.options(s)
		if err != nil {
			return Order{}, err
		}
		// Some unit is always selected, and most figures are not about it.
		shown := *s
		shown.Anonymous = s.Anonymous || !view.SpeaksOfUnit(s)
		figure.write, err = figureWriter(&shown, figure.Path, figure.Figure)
		return figure, err
	}
	return form
}

func (o Order) at(name string) (_ Order, err error) {
	o.Path = strings.TrimSpace(name)
	if o.Path == "" {
		return o, errors.New("type a name for the file")
	}
	o.Replaces, err = o.files.Exists(o.snapshot, o.Path)
	return o, err
}

// Write says what it wrote, with the caveats of that.
func (o Order) Write(ctx context.Context) (sentences string, err error) {
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	var notes []string
	err = o.files.Save(ctx, o.snapshot, o.Path, o.Replaces, func(w io.Writer) (err error) {
		notes, err = o.write(ctx, w)
		return err
	})
	sentences = "Wrote " + display.Text(o.Path) + "."
	for _, note := range notes {
		sentences += " " + screen.Sentence(note)
	}
	return sentences, err
}
