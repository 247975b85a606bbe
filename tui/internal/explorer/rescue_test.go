package explorer

import (
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/crash"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/rescue"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// A brokenDialog panics when it is drawn.
type brokenDialog struct{ dialog.Pager }

func (*brokenDialog) Draw(screen.Area) { panic("broken on purpose") }

// faults each make the explorer panic in another place.
var faults = map[string]probe{
	"a key":   func(*explorer) { panic("broken on purpose") },
	"a frame": func(a *explorer) { ask(a, &brokenDialog{}, func(string) {}) },
	"a job": func(a *explorer) {
		await(a, "Breaking", func(context.Context, func(float64)) (bool, error) { panic("broken on purpose") }, nil)
	},
}

// inFolder writes the file units.csv to a new working folder, which gets the temporary files too.
func inFolder(t *testing.T, content string) (folder string) {
	folder = must(filepath.EvalSymlinks(t.TempDir()))
	t.Chdir(folder)
	t.Setenv("TMPDIR", folder)
	must(0, os.WriteFile("units.csv", []byte(content), 0o600))
	return folder
}

func (l *live) crash(fault probe) *live {
	l.settle().program.Send(fault)
	if l.wait().err == nil {
		l.t.Fatal("the explorer ended without an error")
	}
	return l
}

func TestAPanicLeavesTheEditsInANewFile(t *testing.T) {
	for name, fault := range faults {
		t.Run(name, func(t *testing.T) {
			folder := inFolder(t, sixUnits)
			must(0, os.WriteFile("units-rescued.csv", []byte("earlier"), 0o600))
			l := startLive(t, opening{Source: input.File("units.csv")}, nil, io.Discard).press("down down space 2").crash(fault)
			path := filepath.Join(folder, "units-rescued-2.csv")
			if message := l.err.Error(); !strings.Contains(message, "broken on purpose") || !strings.Contains(message, "Your edits are in "+path) {
				t.Errorf("the message is %q", message)
			}
			if want := display.Command([]string{"kmscope", path, "--view", "stack", "--unit", "3", "--at", "5"}); l.command != want {
				t.Errorf("got  %s\nwant %s", l.command, want)
			}
			start(t, opening{Source: input.File(path)}, colored()).press("t 5 enter").sees("F(5) = 0.8000")
			if string(must(os.ReadFile("units.csv"))) != sixUnits || string(must(os.ReadFile("units-rescued.csv"))) != "earlier" {
				t.Error("a file that was there has changed")
			}
			report := string(must(os.ReadFile(must(filepath.Glob("kmscope-crash-*.txt"))[0])))
			if !strings.Contains(report, "rescue_test.go") {
				t.Errorf("the report lacks the stack:\n%s", report)
			}
		})
	}
}

func TestAPanicWithoutUnsavedEditsWritesNoData(t *testing.T) {
	inFolder(t, sixUnits)
	options := opening{Source: input.File("units.csv"), Settings: model.Settings{Toggle: []string{"4"}}}
	l := startLive(t, options, nil, io.Discard).press("s").crash(faults["a key"])
	if l.command != "kmscope units.csv --toggle 4 --survival" || must(filepath.Glob("*rescued*")) != nil {
		t.Errorf("the command is %q, after %v", l.command, l.err)
	}
}

func TestTheCommandAfterAPanicGivesTheSameResults(t *testing.T) {
	program := buildProgram(t)
	for name, c := range map[string]struct {
		group, cut, order string
		sourceIsGone      bool
	}{
		"one column": {group: "arm", order: "old"},
		"crossed":    {group: "arm,site", order: "old"},
		"cut":        {group: "entered", cut: "1"},
		"no source":  {group: "arm", sourceIsGone: true},
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, twelveUnits)
			settings := kindsOfData()["causes"]
			settings.Input.Group, settings.Input.Cut, settings.Input.Order = c.group, c.cut, c.order
			if !c.sourceIsGone {
				settings.Test.Strata = "count"
			}
			l := startLive(t, opening{Source: input.File("units.csv"), Settings: settings}, nil, io.Discard)
			l.press("z 1 space end : leave enter : add enter 2 enter s 3").settle()
			var want []string
			l.ask(func(a *explorer) bool {
				want = strings.Split(view.Readout(a.scene()), "\n")[2:4]
				return true
			})
			if c.sourceIsGone {
				must(0, os.Remove("units.csv"))
			}
			l.crash(faults["a key"])
			plot := strings.Replace(l.command, "kmscope ", program+" plot --width 200 ", 1)
			got, err := exec.Command("sh", "-c", plot).CombinedOutput()
			for _, line := range want {
				line, _, _ = strings.Cut(line, "; before the edits")
				if err != nil || !strings.Contains(string(got), line) {
					t.Fatalf("%s gives %v and lacks %q:\n%s", l.command, err, line, got)
				}
			}
		})
	}
}

func TestTheCommandAfterAPanicSpeaksOfTheNewFile(t *testing.T) {
	const file = "id,hours,failed,arm,group,mode\nu,1,0,a,x,\nu,2,1,b,x,seal\nu,3,0,a,y,\nv,4,1,b,y,gear\n"
	plain := input.Options{Time: "hours", Event: "failed", Group: "arm", Repeats: "keep"}
	crossed := plain
	crossed.Group = "arm,group"
	causes := plain
	causes.Cause = "mode"
	for _, c := range []struct {
		input      input.Options
		choices    model.Choices
		keys, want string
	}{
		{plain, model.Choices{Test: model.Test{Strata: "5"}}, "space", "--strata group"},
		{crossed, model.Choices{Test: model.Test{Strata: "group"}}, "space", "--strata source_group"},
		{plain, model.Choices{Running: []string{"5!=x"}}, ": add enter enter", "--running 'group!=x' --running 'kmscope_edit!=added'"},
		{plain, model.Choices{}, "1 : leave enter home down space", "--unit 'u#2'"},
		{causes, model.Choices{Cause: "seal"}, "1 down space", "--group arm --view curve --unit 'u#2'"},
	} {
		inFolder(t, file)
		options := opening{Source: input.File("units.csv"), Settings: model.Settings{Input: c.input, Choices: c.choices}}
		d := start(t, options, colored()).press(c.keys)
		command, _ := rescue.Keep(t.Context(), &crash.Crash{}, d.doc)
		if !strings.Contains(command, c.want) {
			t.Errorf("%s lacks %s", command, c.want)
		}
	}
}
