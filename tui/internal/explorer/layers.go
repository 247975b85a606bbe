package explorer

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// A layer has the keys while it is on top: a dialog, or a task that is being waited for.
type layer interface {
	key(tea.KeyMsg)
	poll()
	Draw(screen.Area)
	Hints() []dialog.Hint
}

func (e *explorer) top() layer {
	if len(e.layers) == 0 {
		return nil
	}
	return e.layers[len(e.layers)-1]
}

func (e *explorer) closeTop() { e.layers = e.layers[:len(e.layers)-1] }

// pollLayers goes on while one that finishes hands over to another.
func (e *explorer) pollLayers() {
	var polled layer
	for e.top() != nil && e.top() != polled {
		polled = e.top()
		polled.poll()
	}
}

// asking joins a dialog to what becomes of its answer.
type asking[Answer any] struct {
	dialog.Dialog[Answer]
	explorer *explorer
	use      func(Answer)
	// cancelled may be nil.
	cancelled func()
}

// ask opens a dialog, and uses its answer once it has closed.
func ask[Answer any](e *explorer, d dialog.Dialog[Answer], use func(Answer)) *asking[Answer] {
	a := &asking[Answer]{Dialog: d, explorer: e, use: use}
	e.layers = append(e.layers, a)
	return a
}

// An action is a line of a menu whose answer is something to do.
type action = dialog.Item[func()]

func askAction(e *explorer, d dialog.Dialog[func()]) {
	ask(e, d, func(do func()) { do() })
}

func (a *asking[Answer]) key(msg tea.KeyMsg) { a.settle(a.Key(msg)) }

func (a *asking[Answer]) poll() {
	if waiting, waits := a.Dialog.(dialog.Waiting[Answer]); waits {
		a.settle(waiting.Poll())
	}
}

func (a *asking[Answer]) settle(answer Answer, status dialog.Status) {
	if status == dialog.Open {
		return
	}
	a.explorer.closeTop()
	if status == dialog.Answered {
		a.use(answer)
	} else if a.cancelled != nil {
		a.cancelled()
	}
}
