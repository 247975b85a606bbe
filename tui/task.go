package tui

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// A task is the dialog that waits for a file to be read or written. It keeps
// the keys typed meanwhile, and a quick one is never seen.
type task struct {
	title string
	// The work returns what to do on the event loop once it has ended.
	slot job.Slot[bool, func()]
	// since is the tick at which it began.
	since int
}

func (a *app) startTask(title string, work job.Work[func()]) {
	t := &task{title: title, since: a.ticks}
	a.push(t)
	t.slot.Want(a.runner, true, job.Alone, work)
}

// attempt is startTask for work that gives up with its error.
func (a *app) attempt(title string, work job.Work[func()]) {
	a.startTask(title, func(ctx context.Context, report func(float64)) (func(), error) {
		then, err := work(ctx, report)
		if err != nil {
			then = func() { a.giveUp(err) }
		}
		return then, nil
	})
}

// waiting reports whether a task has the keys.
func (a *app) waiting() bool {
	_, is := a.dialog().(*task)
	return is
}

func (t *task) hints() []hint { return nil }

func (t *task) key(a *app, msg tea.KeyMsg) {
	if msg.Type != tea.KeyCtrlC && (a.ticks == t.since || msg.Type != tea.KeyEsc && msg.String() != "q") {
		a.typedAhead = append(a.typedAhead, msg)
		return
	}
	t.slot.Drop()
	a.close(t)
	a.giveUp(ErrInterrupted)
}

func (t *task) poll(a *app) {
	if t.slot.Finished() {
		a.close(t)
		t.slot.Value()
	}
}

func (t *task) draw(a *app, area screen.Area) {
	if a.ticks == t.since {
		return
	}
	inside, done := area.Box(t.title, 46, 2), t.slot.Progress()
	drawProgress(inside.Sub(0, 0, inside.Width, 1), done, a.ticks)
	status := ""
	switch {
	case done < 0:
		status = fmt.Sprintf("%.0f MB read.  ", -done/1e6)
	case done >= 1:
		status = "Read; now fitting.  "
	case done > 0:
		status = fmt.Sprintf("%.0f%% read.  ", 100*done)
	}
	inside.Text(0, 1, theme.Dim.Plain(), status+"ctrl+c cancels")
}

// drawProgress shows a moving block where there is no fraction to show.
func drawProgress(row screen.Area, done float64, ticks int) {
	view.ProgressBar(row, max(0, done))
	if done <= 0 && row.Width > 0 {
		row.Sub(ticks%row.Width, 0, 3, 1).Fill('█', theme.Censored.Plain())
	}
}
