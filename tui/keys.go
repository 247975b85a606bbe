package tui

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// A binding is some keys, their help, and what they do. The help page and the
// bar of hints are both made from the bindings.
type binding struct {
	key.Binding
	// hint is the word in the bar. It is there if hinted says so, or if the view asks for it.
	hint   string
	hinted func(*app) bool
	do     func(a *app, pressed string)
	// commands gives the palette a name for each key; without them it has the help.
	commands []command
}

type command struct{ key, name string }

type section struct {
	title    string
	bindings []binding
}

func bind(label, help string, do func(*app, string), keys ...string) binding {
	return binding{Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, help)), do: do}
}

// single binds one key that needs no argument.
func single(name, help string, do func(*app)) binding {
	return bind(name, help, func(a *app, _ string) { do(a) }, name)
}

func (b binding) hinting(hint string, when func(*app) bool) binding {
	b.hint, b.hinted = hint, when
	return b
}

func (b binding) naming(commands ...command) binding {
	b.commands = commands
	return b
}

// keyless is a command that only the palette reaches.
func keyless(help string, do func(*app)) binding {
	return bind("", help, func(a *app, _ string) { do(a) })
}

func always(*app) bool { return true }

func never(*app) bool { return false }

func teaching(a *app) bool  { return a.lesson != nil }
func exploring(a *app) bool { return a.lesson == nil }
func iterating(a *app) bool { return a.scene.Round != scene.Off }
func modelled(a *app) bool  { return a.scene.Imputation.OK() && view.Tab(a.scene).Name == view.Curve }
func inGroup(a *app) bool   { return a.scene.Group != scene.Off }

// keymap is set in init because the help key refers back to it.
var keymap []section

func init() {
	keymap = []section{
		{lessonSection, []binding{
			bind("enter n", "next step", func(a *app, _ string) { a.moveStep(1) }, "enter", "n").naming(command{"n", "next step"}).hinting("go on", teaching),
			single("p", "previous step", func(a *app) { a.moveStep(-1) }).hinting("back", teaching),
		}},
		{"Move", []binding{
			bind("↑↓ k j", "select; PgUp and Home too", (*app).moveSelection, "up", "down", "k", "j", "pgup", "pgdown", "home", "end").
				hinting("unit", always),
			bind("←→ h l", "move the age cursor", (*app).moveCursor, "left", "right", "h", "l").hinting("age", always),
			bind("t /", "type an age, find an id", (*app).askPlace, "t", "/").naming(command{"t", "type an age"}, command{"/", "find a unit by id"}),
			single("f", "select by a condition", (*app).askCondition),
			single("!", "fragility: tip the test", (*app).markFragile).hinting("fragility", never),
			single("S", "sort: age, id, G, effect", (*app).cycleOrder),
			bind("+ - 0", "zoom in, out, all", (*app).zoom, "+", "=", "-", "_", "0").
				naming(command{"+", "zoom in"}, command{"-", "zoom out"}, command{"0", "zoom to all ages"}),
		}},
		{"Edit", []binding{
			bind("space", "toggle censoring", func(a *app, _ string) { a.toggle() }, " ").hinting("toggle", always),
			single("a", "add units", (*app).askAddition),
			single("x", "leave the unit out", (*app).omit),
			single("F", "fail from another cause", (*app).askOtherCause),
			bind("u ctrl+r", "undo, redo", (*app).undoOrRedo, "u", "ctrl+r").naming(command{"u", "undo"}, command{"ctrl+r", "redo"}).hinting("undo", always),
			single("r", "drop all edits", (*app).reset),
		}},
		{"Data", []binding{
			single("enter", "the unit's own row", (*app).showRow).hinting("row", exploring),
			keyless("put a column in the list", (*app).askListColumn),
			single("o", "open a file or example", (*app).askSource),
			single("d", "columns and coding", (*app).pickColumns),
			single("L", "how the file was read", (*app).showReading),
			single("w", "write data or a figure", (*app).askWrite),
		}},
		{"Show", []binding{
			bind("1-9", "a view by its number", (*app).openView, "1", "2", "3", "4", "5", "6", "7", "8", "9"),
			bind("tab", "next view", (*app).switchView, "tab", "shift+tab").hinting("view", always),
			single("v", "the view's other form", (*app).otherForm).hinting("form", modelled),
			single("s", "failure or survival curve", func(a *app) { a.scene.Survival = !a.scene.Survival }),
			single("T", "unit of time", (*app).askTimeUnit),
			bind("c C", "confidence band, bounds", (*app).switchBand, "c", "C").naming(command{"c", "confidence band"}, command{"C", "no-assumption bounds"}),
			single("B", "bootstrap the two parts", (*app).cycleBootstrap).hinting("resample", never),
			bind("> <", "censored fail faster, slower", (*app).turnDial, ">", "<").
				naming(command{">", "dial: censored units fail faster"}, command{"<", "dial: censored units fail slower"}).hinting("dial", tilted),
			keyless("choose the test", (*app).askTest),
			keyless("strata for the test", (*app).askStrata),
			keyless("reference group", (*app).askReference),
			single("m", "imputation model", (*app).askModel),
			bind("i I", "iterate on, back", (*app).iterate, "i", "I").
				naming(command{"i", "iterate: next round"}, command{"I", "iterate: previous round"}).hinting("iterate", iterating),
			single("b", "group by a column", (*app).askGroup).hinting("group by", never),
			bind("z Z", "next, previous cause", (*app).nextCause, "z", "Z").
				naming(command{"z", "next cause"}, command{"Z", "previous cause"}).hinting("cause", hasCauses),
			single("g", "next group or panel", (*app).nextGroup).hinting("next", inGroup),
		}},
		{"General", []binding{
			single(":", "find a command or view", (*app).askCommand).hinting("commands", always),
			single("y", "copy the readout", (*app).copyReadout),
			single("?", "this help", (*app).showHelp).hinting("help", always),
			single("esc", "back", (*app).back).hinting("back", func(a *app) bool { return iterating(a) || a.scene.Marked != nil }),
			single("q", "quit", (*app).askQuit).hinting("quit", always),
			// These two work in dialogs too, so the event loop sees to them.
			bind("ctrl+c z", "quit now, suspend", nil),
		}},
	}
}

const lessonSection = "Lesson"

func (a *app) dispatch(pressed string) {
	if a.lesson != nil && (a.press(pressed, keymap[:1]) || a.lessonTakes(pressed)) {
		return
	}
	if own := view.Of(a.scene).KeyFor(a.scene, pressed); own != nil {
		own.Do(a, a.scene, pressed)
		return
	}
	a.press(pressed, keymap[1:])
}

// press reports whether some sections bind a key.
func (a *app) press(pressed string, sections []section) bool {
	for _, section := range sections {
		for _, b := range section.bindings {
			if slices.Contains(b.Keys(), pressed) {
				b.do(a, pressed)
				return true
			}
		}
	}
	return false
}
