package explorer

import (
	"os"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

const withReasons = "id,days,status,reason,site\n1,1,0,lost,Oslo\n2,2,1,,Lima\n\n3,3,0,lost,Singapore\n4,4,1,,Oslo\n5,5,1,,Lima\n6,6,0,ended,Lima\n"

func TestEnterShowsTheUnitsOwnRow(t *testing.T) {
	d := onFile(t, withReasons).press("down down enter").sees("Unit 3: line 5 of units.csv", "reason lost", "site Singapore")
	d.press("end c").sees("unit site", "> 3 Singapore 3 +", "4 Oslo 4 x")
	d.press("space enter").sees("your toggle is not in it").press("end c").lacks("Singapore")
	d.press(": add enter enter / new1 enter enter").sees("no row in the file")
	must(0, os.WriteFile("units.csv", []byte(withReasons+"7,7,0,,\n"), 0o600))
	d.press("home enter").sees("has changed").lacks("line 2")

	start(t, opening{Source: input.Replay("standard input", strings.NewReader(withReasons))}, colored()).press("enter").sees("line 2", "site Oslo")
}

// With units 1 and 3 failed too, five of the six have failed by age 5.
func TestUnitsAreToggledTogetherByACondition(t *testing.T) {
	d := onFile(t, withReasons).press(": select enter reason space = space lost enter").sees("Selected 2 units", ">•1 1 + 73.3%", "•3 3 +")
	d.press("down").sees(">•3").press("space").sees("Toggled 2 units.", "F(5) = 0.8333").press("esc").lacks("•")
	if got, want := d.wayBack(t.Context()), "kmscope units.csv --toggle-where 'reason = lost' --unit 3 --at 5"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	d.press("u").sees("F(5) = 0.7333").lacks("* ")
	d.press(": select enter reason=gone enter").sees("lost").lacks("Selected")
	d.press("/ 2 enter enter end f").sees("Selected 3 units")

	options := opening{Source: input.File("units.csv"), Settings: model.Settings{ToggleWhere: []string{"reason=lost"}}}
	if got := start(t, options, colored()).sees("F(3) = 0.5000").wayBack(t.Context()); got != "kmscope units.csv --toggle-where reason=lost" {
		t.Errorf("got %s", got)
	}
}

func TestAgesInAnotherUnit(t *testing.T) {
	d := onFile(t, withReasons).press("down down space t 96 space hours enter").sees("F(4) = 0.6000")
	d.press(": unit enter hours enter").sees("F(96) = 0.6000", "hours 0", "> 3 72 x*").press("u").sees("F(96) = 0.4667").press("t 5d enter").sees("F(120) = 0.7333")
	if got := d.wayBack(t.Context()); !strings.Contains(got, "--time-unit hours") {
		t.Errorf("got %s", got)
	}
	d = onFile(t, sixUnits).press("t 2y enter").sees("unit").press(": unit enter").sees("does not say its unit").press("weeks enter days enter")
	d.sees("F(35) = 0.7333")
}

func TestWritingKeepsTheOtherColumns(t *testing.T) {
	d := onFile(t, withReasons).press("down down space w all enter enter").sees("Wrote units-edited.csv")
	d.press("o units-edited.csv enter").sees("F(4) = 0.6000", "days 0").press("/ 3 enter enter").sees("site Singapore")
}
