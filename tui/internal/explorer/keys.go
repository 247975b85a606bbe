package explorer

import (
	"math"
	"slices"

	"github.com/charmbracelet/bubbles/key"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// A binding is some keys, their help, and what they do. The help page and the
// bar of hints are both made from the bindings.
type binding struct {
	key.Binding
	// hint is the word in the bar. It is there if hinted says so, or if the view asks for it.
	hint   string
	hinted func(*explorer) bool
	do     func(e *explorer, pressed string)
	// commands gives the palette a name for each key; without them it has the help.
	commands []command
}

type command struct{ key, name string }

type section struct {
	title    string
	bindings []binding
}

func bind(label, help string, do func(*explorer, string), keys ...string) binding {
	return binding{Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, help)), do: do}
}

// single binds one key that needs no argument.
func single(name, help string, do func(*explorer)) binding {
	return bind(name, help, func(e *explorer, _ string) { do(e) }, name)
}

func (b binding) hinting(hint string, when func(*explorer) bool) binding {
	b.hint, b.hinted = hint, when
	return b
}

func (b binding) naming(commands ...command) binding {
	b.commands = commands
	return b
}

// keyless is a command that only the palette reaches.
func keyless(help string, do func(*explorer)) binding {
	return bind("", help, func(e *explorer, _ string) { do(e) })
}

func always(*explorer) bool { return true }

func never(*explorer) bool { return false }

func teaching(e *explorer) bool  { return e.lesson != nil }
func exploring(e *explorer) bool { return e.lesson == nil }
func iterating(e *explorer) bool { return e.scene().Round != scene.Off }
func modelled(e *explorer) bool {
	return e.scene().Imputation.OK() && view.Tab(e.scene()).Name == panel.Curve
}
func inGroup(e *explorer) bool { return e.scene().Group != scene.Off }

// keymap is set in init because the help key refers back to it.
var keymap []section

func init() {
	keymap = []section{
		{lessonSection, []binding{
			bind("enter n", "next step", func(e *explorer, _ string) { e.moveStep(1) }, "enter", "n").naming(command{"n", "next step"}).hinting("go on", teaching),
			single("p", "previous step", func(e *explorer) { e.moveStep(-1) }).hinting("back", teaching),
		}},
		{"Move", []binding{
			bind("↑↓ k j", "select; PgUp and Home too", (*explorer).moveSelection, "up", "down", "k", "j", "pgup", "pgdown", "home", "end").
				hinting("unit", always),
			bind("←→ h l", "move the age cursor", (*explorer).moveCursor, "left", "right", "h", "l").hinting("age", always),
			bind("t /", "type an age, find an id", either("t", func(e *explorer) { e.askCursor() }, func(e *explorer) { e.askID() }), "t", "/").naming(command{"t", "type an age"}, command{"/", "find a unit by id"}),
			single("f", "select by a condition", (*explorer).askSelection),
			single("!", "fragility: tip the test", (*explorer).markFragile).hinting("fragility", never),
			single("S", "sort: age, id, G, effect", (*explorer).cycleOrder),
			bind("+ - 0", "zoom in, out, all", zoomBy, "+", "=", "-", "_", "0").
				naming(command{"+", "zoom in"}, command{"-", "zoom out"}, command{"0", "zoom to all ages"}),
		}},
		{"Edit", []binding{
			bind("space", "toggle censoring", func(e *explorer, _ string) { e.toggle() }, " ").hinting("toggle", always),
			single("a", "add units", (*explorer).askAddition),
			single("x", "leave the unit out", (*explorer).omit),
			single("F", "fail from another cause", (*explorer).askOtherCause),
			bind("u ctrl+r", "undo, redo", either("u", func(e *explorer) { e.undo() }, func(e *explorer) { e.redo() }), "u", "ctrl+r").naming(command{"u", "undo"}, command{"ctrl+r", "redo"}).hinting("undo", always),
			single("r", "drop all edits", (*explorer).reset),
		}},
		{"Data", []binding{
			single("enter", "the unit's own row", (*explorer).showRow).hinting("row", exploring),
			keyless("put a column in the list", (*explorer).askListColumn),
			single("o", "open a file or example", (*explorer).askSource),
			single("d", "columns and coding", (*explorer).pickColumns),
			single("L", "how the file was read", (*explorer).showNotes),
			single("w", "write data or a figure", (*explorer).askWrite),
		}},
		{"Show", []binding{
			bind("1-9", "a view by its number", openView, "1", "2", "3", "4", "5", "6", "7", "8", "9"),
			bind("tab", "next view", (*explorer).switchView, "tab", "shift+tab").hinting("view", always),
			single("v", "the view's other form", (*explorer).otherForm).hinting("form", modelled),
			single("s", "failure or survival curve", func(e *explorer) { e.scene().Survival = !e.scene().Survival }),
			single("T", "unit of time", (*explorer).askTimeUnit),
			bind("c C", "confidence band, bounds", either("c", func(e *explorer) { e.scene().Band = !e.scene().Band }, func(e *explorer) { e.scene().Bounds = !e.scene().Bounds }), "c", "C").naming(command{"c", "confidence band"}, command{"C", "no-assumption bounds"}),
			single("B", "bootstrap the two parts", (*explorer).cycleBootstrap).hinting("resample", never),
			bind("> <", "censored fail faster, slower", either(">", func(e *explorer) { e.turnDial(1) }, func(e *explorer) { e.turnDial(-1) }), ">", "<").
				naming(command{">", "dial: censored units fail faster"}, command{"<", "dial: censored units fail slower"}).hinting("dial", tilted),
			keyless("choose the test", (*explorer).askTest),
			keyless("strata for the test", (*explorer).askStrata),
			keyless("reference group", (*explorer).askReference),
			single("m", "imputation model", (*explorer).askModel),
			bind("i I", "iterate on, back", either("i", func(e *explorer) { e.iterate(1) }, func(e *explorer) { e.iterate(-1) }), "i", "I").
				naming(command{"i", "iterate: next round"}, command{"I", "iterate: previous round"}).hinting("iterate", iterating),
			single("b", "group by a column", (*explorer).askGroup).hinting("group by", never),
			bind("z Z", "next, previous cause", either("z", func(e *explorer) { e.stepCause(1) }, func(e *explorer) { e.stepCause(-1) }), "z", "Z").
				naming(command{"z", "next cause"}, command{"Z", "previous cause"}).hinting("cause", (*explorer).hasCauses),
			single("g", "next group or panel", (*explorer).nextGroup).hinting("next", inGroup),
		}},
		{"General", []binding{
			single(":", "find a command or view", (*explorer).askCommand).hinting("commands", always),
			single("y", "copy the readout", (*explorer).copyReadout),
			single("?", "this help", (*explorer).showHelp).hinting("help", always),
			single("esc", "back", (*explorer).back).hinting("back", func(e *explorer) bool { return iterating(e) || e.scene().Marked != nil }),
			single("q", "quit", (*explorer).askQuit).hinting("quit", always),
			// These two work in dialogs too, so the event loop sees to them.
			bind("ctrl+c z", "quit now, suspend", nil),
		}},
	}
}

const lessonSection = "Lesson"

func (e *explorer) dispatch(pressed string) {
	if e.lesson != nil && (e.press(pressed, keymap[:1]) || e.lessonTakes(pressed)) {
		return
	}
	if own := view.Of(e.scene()).KeyFor(e.scene(), pressed); own != nil {
		own.Do(e, e.scene(), pressed)
		return
	}
	e.press(pressed, keymap[1:])
}

// press reports whether some sections bind a key.
func (e *explorer) press(pressed string, sections []section) bool {
	for _, section := range sections {
		for _, b := range section.bindings {
			if slices.Contains(b.Keys(), pressed) {
				b.do(e, pressed)
				return true
			}
		}
	}
	return false
}

// either does the first thing for one key of a binding, and the second for the other.
func either(key string, first, second func(*explorer)) func(*explorer, string) {
	return func(e *explorer, pressed string) {
		if pressed == key {
			first(e)
		} else {
			second(e)
		}
	}
}

func tilted(e *explorer) bool { return e.scene().Analysis.Imputer.Tilted }

func openView(e *explorer, digit string) { view.All()[digit[0]-'1'].Open(e.scene()) }

func zoomBy(e *explorer, pressed string) {
	e.zoom(map[string]float64{"+": 0.5, "=": 0.5, "-": 2, "_": 2, "0": math.Inf(1)}[pressed])
}
