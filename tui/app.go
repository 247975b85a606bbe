package tui

import (
	"context"
	"io"
	"slices"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/lesson"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// progressInterval is how often a running job is drawn again. An idle screen has no timer.
const progressInterval = 100 * time.Millisecond

type tick struct{}

// app is the bubbletea model. A key changes state; afterMessage then starts whatever
// work that state needs, and takes in what has finished.
type app struct {
	options       Options
	terminal      io.Writer
	runner        *job.Runner
	surface       *screen.Surface
	width, height int

	// scene is nil until the first data set is open; opened is how that was asked for.
	scene  *scene.Scene
	opened input.Options
	layout view.Layout
	lesson *lesson.Lesson
	editor
	finding job.Slot[*string, int]
	writing sync.Mutex
	// lastFigure holds the settings with which a figure was last written.
	lastFigure figureSettings

	// dialogs is a stack; the top one has the keys.
	dialogs []dialog
	note    screen.Line
	// typedAhead holds the keys pressed while a file was being read or written.
	typedAhead []tea.KeyMsg
	commands   []tea.Cmd
	ticking    bool
	ticks      int
	// failure is why the program ends without having shown anything.
	failure error
}

func newApp(ctx context.Context, options Options, t *theme.Theme, terminal io.Writer) *app {
	return &app{options: options, terminal: terminal, runner: job.NewRunner(ctx), surface: screen.New(t)}
}

func (a *app) Init() tea.Cmd {
	if a.options.Lesson {
		a.lesson = &lesson.Lesson{}
		a.beginStep()
	} else {
		a.open(request{source: a.options.Source, settings: a.options.settings(), show: a.options.Show})
	}
	return a.afterMessage()
}

func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		if a.width, a.height = msg.Width, msg.Height; a.width == 0 || a.height == 0 {
			// A serial line or a relay may not know its size.
			a.width, a.height = 80, 24
		}
	case tea.KeyMsg:
		a.keys(msg)
	case tea.MouseMsg:
		a.mouse(msg)
	case tea.ResumeMsg:
		// bubbletea turns the mouse off to suspend, and not on again.
		a.commands = append(a.commands, tea.EnableMouseCellMotion)
	case job.Done:
		msg()
	case tick:
		a.ticking = false
		a.ticks++
	}
	return a, a.afterMessage()
}

// keys takes apart a run of letters, which is how a slow link delivers fast typing.
func (a *app) keys(msg tea.KeyMsg) {
	if msg.Type != tea.KeyRunes || len(msg.Runes) == 1 || msg.Paste {
		a.key(msg)
		return
	}
	for _, r := range msg.Runes {
		a.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		a.catchUp()
	}
}

func (a *app) key(msg tea.KeyMsg) {
	top := a.dialog()
	switch {
	case msg.Type == tea.KeyCtrlZ:
		a.commands = append(a.commands, tea.Suspend)
	case msg.Type == tea.KeyCtrlC && !a.waiting():
		a.quit()
	case top != nil:
		top.key(a, msg)
	case a.scene != nil && !msg.Paste:
		a.note = nil
		a.dispatch(msg.String())
	}
}

func (a *app) mouse(msg tea.MouseMsg) {
	if msg.Action != tea.MouseActionPress && msg.Button != tea.MouseButtonLeft || msg.Action == tea.MouseActionRelease {
		return
	}
	wheel := map[tea.MouseButton]tea.KeyType{tea.MouseButtonWheelUp: tea.KeyUp, tea.MouseButtonWheelDown: tea.KeyDown}
	if a.dialog() == nil && a.layout.Table.Contains(msg.X, msg.Y) {
		// The table's rows are ages.
		wheel = map[tea.MouseButton]tea.KeyType{tea.MouseButtonWheelUp: tea.KeyLeft, tea.MouseButtonWheelDown: tea.KeyRight}
	}
	switch arrow, isWheel := wheel[msg.Button]; {
	case isWheel:
		a.key(tea.KeyMsg{Type: arrow})
	case msg.Button == tea.MouseButtonLeft && a.dialog() == nil && a.scene != nil && !a.guided():
		a.note = nil
		a.layout.Click(a.scene, msg.X, msg.Y)
	}
}

func (a *app) quit() { a.commands = append(a.commands, tea.Quit) }

// catchUp takes in finished work, and starts the work that the state now needs.
func (a *app) catchUp() {
	// A dialog that finishes may hand over to another.
	for polled := dialog(nil); polled != a.dialog(); {
		polled = a.dialog()
		if waiting, ok := polled.(interface{ poll(*app) }); ok {
			waiting.poll(a)
		}
	}
	if a.scene == nil {
		return
	}
	a.finishEdit()
	a.finishFind()
	view.Refresh(a.scene, a.runner)
	if a.lesson != nil {
		a.lesson.Observe(a.scene)
	}
}

func (a *app) afterMessage() tea.Cmd {
	a.catchUp()
	for !a.waiting() && len(a.typedAhead) > 0 {
		msg := a.typedAhead[0]
		a.typedAhead = a.typedAhead[1:]
		a.key(msg)
		a.catchUp()
	}
	if a.runner.Busy() && !a.ticking {
		a.ticking = true
		a.commands = append(a.commands, tea.Tick(progressInterval, func(time.Time) tea.Msg { return tick{} }))
	}
	commands := slices.Concat(a.commands, a.runner.Commands())
	a.commands = nil
	return tea.Batch(commands...)
}

// tell puts a sentence under the readout until the next key.
func (a *app) tell(sentence string) { a.note = screen.Styled(theme.SelectedText.Plain(), sentence) }

func (a *app) complain(err error) {
	a.note = screen.Styled(theme.FailedText.Bold(), view.Sentence(err))
}

func (a *app) View() string {
	whole := a.surface.Reset(a.width, a.height)
	area, top := whole, a.dialog()
	var bar screen.Area
	if a.height >= 8 {
		bar = area.CutBottom(1)
	}
	if a.scene != nil {
		body, teaching := area, a.lesson != nil && a.height >= 12
		if teaching {
			a.lesson.Draw(body.CutTop(min(lesson.Rows, a.height/3)), a.scene)
		}
		view.Draw(body, a.scene, &a.layout, view.Chrome{Note: a.note, Headless: teaching})
	}
	if top == nil {
		drawHints(bar, a.hints())
	} else {
		drawHints(bar, top.hints())
		if _, inline := top.(*prompt); inline {
			area = whole
		}
		top.draw(a, area)
	}
	return a.surface.String()
}
