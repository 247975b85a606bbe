package explorer

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/crash"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/flags"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// twelveUnits has the columns for every kind of data.
const twelveUnits = `id,hours,failed,mode,arm,site,count,entered,upper
1,9,1,wear,new,a,1,2,12
2,3,0,,old,a,2,0,
3,7,1,shock,new,b,1,1,9
4,2,1,wear,old,b,3,0,4
5,12,0,,new,a,1,3,
6,5,1,wear,old,a,1,1,7
7,4,0,,new,b,2,0,
8,11,1,shock,old,b,1,4,14
9,6,1,wear,new,b,1,0,8
10,10,0,,old,,1,2,
11,1,1,shock,old,a,1,0,2
12,8,1,wear,,a,1,0,11
`

func kindsOfData() map[string]model.Settings {
	plain := input.Options{Time: "hours", Event: "failed", Weight: input.None, Entry: input.None}
	with := func(change func(*input.Options)) input.Options {
		options := plain
		options.Group = "arm"
		change(&options)
		return options
	}
	causes := with(func(o *input.Options) { o.Cause = "mode" })
	chosen := model.Choices{Test: model.Test{Strata: "site"}, Reference: "old", Running: []string{"site=a"}}
	return map[string]model.Settings{
		"plain":     {Input: plain},
		"groups":    {Input: with(func(*input.Options) {})},
		"weights":   {Input: with(func(o *input.Options) { o.Weight = "count" }), Choices: chosen},
		"entry":     {Input: with(func(o *input.Options) { o.Entry = "entered" })},
		"causes":    {Input: causes},
		"one cause": {Input: causes, Choices: model.Choices{Cause: "wear", Test: chosen.Test}},
		"intervals": {Input: input.Options{Lower: "hours", Upper: "upper", Group: "arm"}},
	}
}

// everyKey lists those of the explorer and of all views, and the commands without one, as the driver names them.
func everyKey() []string {
	var keys []string
	for _, section := range keymap() {
		for _, b := range section.bindings {
			keys = append(keys, b.presses...)
		}
	}
	for _, tab := range view.AllTabs() {
		for _, k := range tab.Forms[0].Keys {
			keys = append(keys, k.Presses...)
		}
	}
	for _, c := range commands() {
		if c.key == "" {
			keys = append(keys, ": "+strings.Fields(c.name)[0]+" enter")
		}
	}
	keys = append(keys, ">", "<")
	slices.Sort(keys)
	keys = slices.Compact(keys)
	keys[slices.Index(keys, " ")] = "space"
	return keys
}

func onKind(t *testing.T, settings model.Settings) *driver {
	d := start(t, opening{Source: input.Bytes("twelve", []byte(twelveUnits)), Settings: settings}, colored())
	d.config.Analysis.Bootstrap.Replicates = 5
	if d.scene() == nil {
		t.Fatalf("the data did not open: %v\n%s", d.failure, d.text())
	}
	return d
}

// checkState holds after any key.
func checkState(t *testing.T, d *driver) {
	t.Helper()
	checkLayout(t, d, false)
	s := d.scene()
	if _, present := s.Cohort().Index(s.Selected); !present {
		t.Fatalf("the selected row %d is not on show", s.Selected)
	}
	if s.Cohort().Row(s.UnitAt(s.Position())) != s.Selected {
		t.Fatalf("the list has another unit at the place of row %d", s.Selected)
	}
	var rows []int
	if s.Marked != nil {
		rows = s.Marked.Rows
	}
	for _, row := range rows {
		if _, present := s.Snapshot.All.Index(row); !present {
			t.Fatalf("row %d is selected, and gone", row)
		}
	}
	units := s.Snapshot.Data.Len() + s.Snapshot.Edits.Added()
	if toggled := s.Snapshot.Edits.ToggledRows(); len(toggled) > 0 && slices.Max(toggled) >= units {
		t.Fatalf("of %d rows, %v are toggled", units, toggled)
	}
}

// Each key meets each view afresh. What it opens gets enter, which takes the first choice or the suggestion.
func TestEveryKeyInEveryViewOnEveryKindOfData(t *testing.T) {
	if testing.Short() {
		t.Skip("it presses thousands of keys")
	}
	t.Chdir(t.TempDir())
	for kind, settings := range kindsOfData() {
		t.Run(kind, func(t *testing.T) {
			d := onKind(t, settings)
			opened := document.Loaded{Request: d.config.Request, Snapshot: d.scene().Snapshot}
			for _, name := range flags.Views() {
				for _, key := range everyKey() {
					d.layers = nil
					d.doc.Close()
					d.doc = nil
					d.config.Show.View = name
					d.adopt(opened)
					if c := crash.Catching(func() { tryKey(t, d, key) }); c != nil {
						t.Fatalf("%s in the %s view: %s", key, name, c.Details)
					}
				}
			}
		})
	}
}

func tryKey(t *testing.T, d *driver, key string) {
	d.resize(80, 24).finish()
	checkState(t, d.press(key))
	if d.top() != nil {
		checkState(t, d.press("enter"))
	}
}

// randomMoves are every key, and some whole commands that single keys would seldom spell.
func randomMoves() []string {
	moves := append(everyKey(), ": strata enter site enter", ": test enter trend enter", ": reference enter down enter",
		": select enter site=a enter", ": running enter arm!=new enter", "f site=a enter", ": add enter 3 enter",
		"g site enter", "g arm enter", ": unit enter days enter", ": impute enter enter", ": dial enter enter",
		": sort enter end enter", ": fragility enter space", ": study enter", "t 4 enter", "space", "space", "u", "u", "v", "v")
	// Quitting would end the run, and other data the chosen kind.
	return slices.DeleteFunc(moves, func(move string) bool { return move == "q" || move == "o" || move == ": learn: enter" })
}

// Results come late here: work is left waiting for some keys on end.
func TestRandomKeysOnEveryKindOfData(t *testing.T) {
	t.Chdir(t.TempDir())
	moves := randomMoves()
	for kind, settings := range kindsOfData() {
		t.Run(kind, func(t *testing.T) {
			source := rand.New(rand.NewPCG(*seed, uint64(len(kind))))
			d := onKind(t, settings)
			for range *keyRuns {
				d.hurry(moves[source.IntN(len(moves))])
				if source.IntN(2) == 0 {
					d.finish()
				}
				checkState(t, d)
				for d.top() != nil && source.IntN(4) > 0 {
					d.finish().press("esc")
				}
			}
			d.wayBack(t.Context())
		})
	}
}

var keyRuns = flag.Int("keys.runs", 150, "the number of random moves on each kind of data")
