package explorer

import (
	"os"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
)

func TestAFilterStandsInTheHeaderTheFigureAndTheCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	// R's coxph gives 1.81 for the 176 patients with an ecog of 0 or 1.
	d := onExample(t, "lung").press("g sex enter s f ecog<2 enter").sees("lung where ecog<2 176 units", "1.81 times")
	want := "kmscope --example lung --group sex --where 'ecog<2' --survival"
	if got := d.wayBack(t.Context()); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	d.press("w svg enter enter")
	if svg := string(must(os.ReadFile("lung-compare.svg"))); !strings.Contains(svg, "lung, where ecog&lt;2: 176 units") {
		t.Errorf("the figure does not name its filter:\n%.600s", svg)
	}
	d.press("f space & space days>100 enter").sees("where ecog<2 & days>100").press("esc").sees("228 units").lacks("where")
}

func TestAFilterThatKeepsNothingChangesNothing(t *testing.T) {
	d := onFile(t, withReasons)
	for _, condition := range []string{"site=Paris", "town=Oslo", "site"} {
		d.press("f "+condition+" enter").sees("6 units", "Where "+condition).lacks("Columns:").lacks("--where:").press("esc")
	}
	d.press("f site=Limo enter backspace a enter").sees("where site=Lima", "3 units")
}

func TestTogglesOfUnitsThatStayOutliveThoseOfOthers(t *testing.T) {
	// Unit 1 is not in Lima. Toggles from a flag count as written, and are asked about all the same.
	options := opening{Source: input.Bytes("f", []byte(withReasons))}
	options.Settings.Toggle = []string{"1", "5"}
	d := start(t, options, colored()).press("f site=Lima enter").sees("Not all your edits can go along")
	d.press("y").sees("3 units, 1 failed", "* 1 edit", "5 5 +*")
}

func TestAFilterKeepsTheOrderOfTheGroupsThatStay(t *testing.T) {
	lung := input.Bytes("f", must(examples.Named("lung")).CSV())
	d := start(t, opening{Source: lung, Input: input.Options{Group: "ecog", Order: "2,1,0"}}, colored())
	order := func() string { return strings.Join(d.scene().Snapshot.Data.GroupNames[:2], " ") }
	if d.press("f ecog<2 enter"); order() != "1 0" {
		t.Errorf("the filter leaves the order %s", order())
	}
	if d.press("esc"); order() != "2 1" {
		t.Errorf("without the filter the order is %s", order())
	}
}

func TestAFilterLeavesNoCursorOffTheAxis(t *testing.T) {
	onExample(t, "lung").press("t 1000 enter f days<200 enter").sees("where days<200", "▲").lacks("day 1000")
}

func TestAFilterKeepsTheScreenAndTheTogglesOfUnitsThatStay(t *testing.T) {
	// In Lima, units 2 and 5 fail and 6 is censored.
	d := onFile(t, withReasons).press("/ 5 enter space t 5.5 enter 2 f site=Lima enter")
	d.sees("3 units, 1 failed", "* 1 edit", "[stack]", "> 5 5 +*", "F(5.5) = 0.3333")
	d.press("esc").sees("6 units, 2 failed", "> 5 5 +*").press("q").sees("Unwritten edits")
}

func TestAFilterAsksBeforeItDropsAnEdit(t *testing.T) {
	for _, edit := range []string{"space", "down : leave enter", ": add enter enter"} {
		d := onFile(t, withReasons).press(edit + " f site=Lima enter").sees("Not all your edits can go along")
		d.press("n").sees("* 1 edit").lacks("where")
		d.press("f site=Lima enter y").sees("where site=Lima", "3 units").lacks("* 1 edit")
	}
}

func TestEscLeavesTheConditionsThatTheDataWasOpenedWith(t *testing.T) {
	options := opening{Source: input.Bytes("f", []byte(withReasons)), Input: input.Options{Where: []string{"days>1"}}}
	d := start(t, options, colored()).press("esc").sees("where days>1", "5 units")
	d.press("f space & space site=Lima enter").sees("3 units").press("esc").sees("where days>1 5 units")
	d.press("f" + strings.Repeat(" backspace", len("days>1")) + " enter").sees("6 units").lacks("unfilter")
	d.press("esc").sees("6 units")
}

func TestAFilterLetsGoOfAReferenceOrACauseThatIsGone(t *testing.T) {
	settings := kindsOfData()["one cause"]
	settings.Reference = "old"
	d := onKind(t, settings).press("f arm=new enter").sees("cause = wear", "where arm=new")
	d.press("esc esc z").sees("cause = shock").press("f mode!=shock enter").lacks("cause =")
}

func TestAFilterKeepsTheZoomAndTheOrderOfTheList(t *testing.T) {
	d := onExample(t, "lung").press("+ : sort enter id enter").sees("by id")
	zoom := d.scene().Zoom
	d.press("f sex=male enter").sees("by id")
	if d.scene().Zoom != zoom || zoom.To == 0 {
		t.Errorf("the zoom %v became %v", zoom, d.scene().Zoom)
	}
}
