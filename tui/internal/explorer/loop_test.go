package explorer

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// A live explorer runs bubbletea's own loop, with its jobs on goroutines.
type live struct {
	t       *testing.T
	program *tea.Program
	ended   chan struct{}
	// command and err are those of Run, once it has ended.
	command string
	err     error
}

func startLive(t *testing.T, options opening, keyboard io.Reader, terminal io.Writer) *live {
	l := &live{t: t, ended: make(chan struct{})}
	started := make(chan *tea.Program, 1)
	newProgram := func(m tea.Model, usual ...tea.ProgramOption) *tea.Program {
		program := tea.NewProgram(m, append(usual, tea.WithInput(keyboard), tea.WithOutput(terminal), tea.WithFilter(answerProbes))...)
		started <- program
		return program
	}
	go func() {
		defer close(l.ended)
		l.command, l.err = Run(t.Context(), options.config(colored(), terminal), newProgram)
	}()
	l.program = <-started
	l.program.Send(tea.WindowSizeMsg{Width: 100, Height: 30})
	return l.settle()
}

// A probe runs on the event loop, between two messages.
type probe func(*explorer)

func answerProbes(m tea.Model, msg tea.Msg) tea.Msg {
	if look, isProbe := msg.(probe); isProbe {
		return job.Done(func() { look(m.(*guard).explorer) })
	}
	return msg
}

// ask reports false once the explorer has ended.
func (l *live) ask(question func(*explorer) bool) bool {
	answer := make(chan bool, 1)
	l.program.Send(probe(func(a *explorer) { answer <- question(a) }))
	select {
	case yes := <-answer:
		return yes
	case <-l.ended:
		return false
	}
}

// settle waits until no work is left.
func (l *live) settle() *live {
	for l.ask(func(a *explorer) bool { return a.runner.Busy() }) {
		time.Sleep(time.Millisecond)
	}
	return l
}

func (l *live) press(keys string) *live {
	for name := range strings.FieldsSeq(keys) {
		l.program.Send(keyOf(name))
	}
	return l
}

func (l *live) wait() *live {
	<-l.ended
	return l
}

// largeFile has too many units for work to be done on the event loop.
func largeFile() []byte {
	source := rand.New(rand.NewPCG(3, 4))
	file := []byte("id,hours,failed,mode,arm,site\n")
	for row := range 21_000 {
		mode := []string{"", "wear", "shock"}[source.IntN(3)]
		file = fmt.Appendf(file, "%d,%d,%d,%s,%s,%c\n", row, 1+source.IntN(30), min(1, len(mode)), mode,
			[]string{"new", "old"}[row%2], 'a'+source.IntN(3))
	}
	return file
}

// After keys that overtake the work, the screen must be the one that its state gives afresh.
func TestRandomKeysThroughTheRealLoop(t *testing.T) {
	t.Chdir(t.TempDir())
	// A bootstrap of so many units would only be waited for.
	moves := slices.DeleteFunc(randomMoves(), func(move string) bool { return move == ": bootstrap enter" })
	file := largeFile()
	for run, cause := range []string{"", "mode"} {
		source := rand.New(rand.NewPCG(*seed, uint64(run)))
		settings := model.Settings{Input: input.Options{Time: "hours", Event: "failed", Group: "arm", Cause: cause}}
		l := startLive(t, opening{Source: input.Bytes("large", file), Settings: settings}, nil, io.Discard)
		for range *keyRuns / 50 {
			for range 15 {
				l.press(moves[source.IntN(len(moves))])
				for l.ask(func(a *explorer) bool { return a.top() != nil && !a.waiting() }) {
					l.press("esc")
				}
			}
			l.settle().ask(func(a *explorer) bool { return checkNothingIsStale(t, a) })
		}
		l.program.Quit()
		if l.wait().err != nil {
			t.Fatal(l.err)
		}
	}
}

func checkNothingIsStale(t *testing.T, a *explorer) bool {
	if !a.scene().Snapshot.Edits.Equal(a.doc.Latest().Edits()) {
		t.Error("the snapshot is behind the edits")
	}
	before := a.View()
	a.scene().Close()
	runner := job.NewRunner(t.Context())
	runner.Inline = true
	view.Refresh(a.scene(), runner)
	if after := a.View(); after != before {
		t.Errorf("the screen is\n%s\nand computed afresh\n%s", before, after)
	}
	return true
}
