package picker

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A waitingPage does some slow work. It then becomes the page that follows from the result, or makes a move.
type waitingPage[V any] struct {
	inquiry
	work job.Work[V]
	// then gives the next page, which takes this one's place, or some other move.
	then func(V) move

	result job.Slot[struct{}, V]
	became page
}

func (w *waitingPage[V]) poll() move {
	if w.became != nil {
		return w.became.poll()
	}
	w.result.Want(w.needs.Runner, struct{}{}, job.Alone, w.work)
	if !w.result.OK() {
		return move{}
	}
	m := w.then(w.result.Value)
	if m.next == nil {
		return m
	}
	w.became = m.next
	return w.became.poll()
}

func (w *waitingPage[V]) close() {
	w.result.Drop()
	if w.became != nil {
		w.became.close()
	}
}

func (w *waitingPage[V]) hints() []dialog.Hint {
	if w.became != nil {
		return w.became.hints()
	}
	return []dialog.Hint{{Key: "esc", Word: "back"}}
}

func (w *waitingPage[V]) key(msg tea.KeyMsg) move {
	if w.became != nil {
		return w.became.key(msg)
	}
	return move{back: msg.Type == tea.KeyEsc || msg.String() == "q" || w.result.Finished()}
}

func (w *waitingPage[V]) draw(whole screen.Area) {
	if w.became != nil {
		w.became.draw(whole)
		return
	}
	inside := frame(whole, titleOf(w.request))
	if w.result.Finished() {
		inside.Paragraph(0, theme.Accent, troubleOf(w.result.Err, w.request.Source))
		return
	}
	inside.Sub(0, 0, progressWidth, 1).Progress(0, w.needs.Runner.Ticks)
}
