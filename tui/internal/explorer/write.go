package explorer

import (
	"context"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/writing"
)

func (e *explorer) askWrite() {
	files := e.config.Host.Files
	s := e.scene()
	switch {
	case files == nil:
		e.Tell("No files can be written from here.")
	case s.Refitting:
		e.complain(errRefitting)
	default:
		ask(e, writing.Menu(s), func(export writing.Export) {
			ask(e, export.Form(files, s, e.lastFigure), e.confirmWrite)
		})
	}
}

func (e *explorer) confirmWrite(order writing.Order) {
	e.lastFigure = order.Figure
	if !order.Replaces {
		e.write(order)
		return
	}
	text := display.Text(order.Path) + " exists. Replace it?"
	ask(e, &dialog.Question{Title: "Replace?", Text: text, Word: "replace"}, func(dialog.Reply) { e.write(order) })
}

func (e *explorer) write(order writing.Order) {
	edits := e.scene().Snapshot.Edits
	write := func(ctx context.Context, _ func(float64)) (string, error) {
		e.writing.Lock()
		defer e.writing.Unlock()
		return order.Write(ctx)
	}
	await(e, "Writing "+display.Text(order.Path), write, func(sentences string) {
		e.Tell(sentences)
		if order.KeepsEdits {
			e.doc.Written = edits
		}
	})
}

func (e *explorer) copyReadout() {
	text := view.Readout(e.scene())
	if text == "" {
		e.Tell("There is no readout to copy.")
		return
	}
	if err := e.config.Host.Copy(text); err != nil {
		e.complain(err)
		return
	}
	e.Tell("Copied the answer and the readout, if this terminal allows it (OSC 52).")
}
