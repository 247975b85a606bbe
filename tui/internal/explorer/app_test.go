package explorer

import (
	"encoding/base64"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/examples"
)

const sixUnits = "id,time,status\n1,1,0\n2,2,1\n3,3,0\n4,4,1\n5,5,1\n6,6,0\n"

func TestSelectToggleAndUndo(t *testing.T) {
	d := onExample(t, "paper").sees("F(5) = 0.7333 = 0.5000 failed + 0.2333 censored", "73.3% fail by age 5")
	before := d.press("down down").sees("Unit 3, censored", "Had unit 3 failed at age 3, F(5) would rise by 6.7 points").View()
	d.press("space").sees("F(5) = 0.8000", "* 1 edit", "Unit 3 is now failed. F rises most at age 3, by 20 points")
	if after := d.press("u down up").View(); after != before {
		t.Errorf("undo left\n%s\nwant\n%s", after, before)
	}
	d.press("ctrl+r").sees("F(5) = 0.8000").press(": drop enter").sees("F(5) = 0.7333").press("u").sees("F(5) = 0.8000")
}

func TestOtherEdits(t *testing.T) {
	d := onExample(t, "paper")
	d.press(": add enter 20 tab 0 enter").sees("26 units", "F is the same at every age", "0.7333 = 0.1154 failed").press("u")
	d.press(": add enter 0 enter").sees("whole number").press("esc")
	// Without unit 2: S(5) = 2/3 · 1/2.
	d.press("down : leave enter").sees("Unit 2 is left out", "F(5) = 0.6667", "◆ Unit 3").press("u").sees("◆ Unit 2")
	d.press(strings.Repeat(": leave enter ", 6)).sees("at least one unit", "1 unit")
}

func TestAModelReachesPastTheDataAndSaysWhereItIsNotUsed(t *testing.T) {
	// With a mean of 1, the three censored units have all but surely failed by age 30.
	d := onExample(t, "paper").press(": impute enter end enter 1 tab 1 enter t 30 enter").sees("F(30) = 1.0000 = 0.5000 + (0.3333 + 0.1667 unit 1)", "ends at age 6")
	if column := d.layout.Frame.Column(30); column >= d.layout.Frame.Plot.Width {
		t.Errorf("the cursor is off the axis, in column %d", column)
	}
	d.press("4").sees("Weibull model imputes, not used here")
}

func TestMovingAround(t *testing.T) {
	d := onExample(t, "paper")
	d.press("left").sees("F(4) = 0.4667").press("t 2.5 enter").sees("F(2.5) = 0.2000").press("right s").sees("S(3) = 0.8000").press("s")
	d.press("t 7 enter").sees("F(7) is undefined").press("t x enter").sees("is not an age")
	d.press("t 5 enter : sort enter toggle enter").sees("toggle pts", "> 5 5 x -27").press("down").sees("> 4 4 x -13")
	d.press("/ 6 enter").sees("◆ Unit 6").press("/ zz enter").sees(`No id contains "zz"`)
	d.press("+").sees("esc all ages").lacks("age 0 1").press("esc : sort enter enter home jj").sees("age 0 1").sees("◆ Unit 3")
	d.press("4 v up").sees("F(4) =", "> 4 3 1 0")
}

func TestMouse(t *testing.T) {
	d := onExample(t, "paper")
	click := func(x, y int) *driver { return d.send(tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft}) }
	click(d.layout.List.X+3, d.layout.List.Y+3).sees("◆ Unit 4")
	click(d.layout.Frame.Plot.X+d.layout.Frame.Column(2), 8).sees("F(2) = 0.2000")
	d.send(tea.MouseMsg{Button: tea.MouseButtonWheelDown}).sees("◆ Unit 5")
	link := d.layout.Links["fraction"]
	click(link.X+1, link.Y).sees("[imputed share]")
	click(d.layout.Tabs[1].X+1, 1).sees("[stack]")
}

// The figures are R's: survdiff on the leukemia arms, with and without unit 1 flipped.
func TestGroups(t *testing.T) {
	d := onExample(t, "leukemia").press("3").sees("Which column", "> arm").press("enter").sees("chi-square 16.79 on 1 df, p = 4.17e-05")
	d.press("1 home space 3").sees("p = 7.06e-05", "before the edits, p = 4.17e-05")
	d.press("enter").sees("arm = control", "21 units, 20 failed").press("esc").sees("42 units").press("up enter").sees("arm = 6-MP")
	if got, want := d.wayBack(t.Context()), "kmscope --example leukemia --group arm --toggle 1 --only 6-MP"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCompareShowsTheChangeInAGroupThatStillEndsAtOne(t *testing.T) {
	onFile(t, "time,status,arm\n1,1,a\n9,1,a\n10,0,b\n").press("home g enter space").sees("F of a falls most at age 1, by 50 points")
}

func TestWhatIsNotDefinedIsDeclined(t *testing.T) {
	d := onExample(t, "cosmesis")
	d.press("t 4.5 enter").sees("F(4.5) is undetermined: 0.0000 to 0.0445")
	d.press("c").sees("not defined for intervals").press(": hazard enter").sees("not defined here for interval")
	d.press("g enter").sees("The log-rank test needs numbers at risk")
	onExample(t, "channing").press(": impute enter").sees("observed from new")
	onFile(t, "time,status\n1,0\n2,0\n").press(": impute enter enter").sees("no failures")
	onFile(t, "entry_age,time,status\n0,2,0\n3,5,1\n").press("space").sees("Nothing was changed", "--from 2").lacks("edit")
}

func TestAWarningStaysOnTheScreen(t *testing.T) {
	d := onFile(t, "hours,failed,mode\n1,1,seal\n2,0,\n3,1,bearing\n4,0,\n").lacks("! L")
	d.press("g enter down 1").sees("! L only failed units have a value in mode")
}

func TestAFailedOrCancelledOpenKeepsTheEdits(t *testing.T) {
	d := onFile(t, sixUnits).press("down down space")
	d.press("o missing.csv enter").sees("Unwritten edits").press("y").sees("no such file", "F(5) = 0.8000")
	d.hurry("o lung enter y ctrl+c").finish().sees("Cancelled", "F(5) = 0.8000").press("u").sees("F(5) = 0.7333")
	d.press("o lung enter").sees("228 units")
}

func TestWritingAndQuitting(t *testing.T) {
	d := onFile(t, sixUnits).press("down down space q").sees("Unwritten edits").press("w").sees("Life table").press("esc")
	d.press("w data enter units.csv enter").sees("is the source").press("esc")
	d.press("w data enter nowhere/x.csv enter").sees("Cannot write nowhere/x.csv", "* 1 edit")
	d.press("w data enter enter").sees("Wrote units-edited.csv").press("w data enter enter").sees("exists. Replace it?").press("n")
	if got := string(must(os.ReadFile("units-edited.csv"))); !strings.Contains(got, "\n3,3,1\n") {
		t.Errorf("the edit is not in %q", got)
	}
	d.press("w svg enter enter").sees("Wrote units-curve.svg").press(": copy enter")
	if readout := base64.StdEncoding.EncodeToString([]byte("Kaplan-Meier: 80.0% fail by age 5.")[:33]); !strings.Contains(d.terminal.String(), "\x1b]52;c;"+readout) {
		t.Errorf("the terminal got %q", d.terminal.String())
	}
	if !d.press("q").quit || string(must(os.ReadFile("units.csv"))) != sixUnits {
		t.Error("written edits need no question, and the source never changes")
	}
}

func TestSlowWorkShowsNoStaleNumber(t *testing.T) {
	large := examples.Study()[1]
	large.Units = 30_000
	d := start(t, opening{Source: large.Source("large")}, colored()).press("t 1 enter")
	d.hurry("space").sees("* 1 edit", "F(1) =").lacks("Fitting")
	d.hurry(": leave enter").sees("Fitting the edited data").lacks("F(1) =")
	d.hurry("u").sees("30,000 units", "F(1) =").finish().sees("30,000 units")
	d.hurry(": impute enter enter").sees("Imputing with the Weibull").lacks("F(1) =").hurry(": impute enter down enter").finish().sees("exponential")
	d.hurry("esc : sort enter toggle enter").sees("sorting…").finish().sees("by toggle effect")
	if d.runner.Busy() {
		t.Error("work is still counted as running")
	}
}

func TestAFileThatChangesWhileOpenDoesNoHarm(t *testing.T) {
	d := onFile(t, "time,status,arm\n1,1,a\n2,0,b\n")
	must(0, os.Truncate("units.csv", 3))
	d.press("space 4 1").sees("2 units").press("g enter").sees("has changed").press("d").sees("no rows", "2 units")
}

func TestKeysTypedWhileLoadingAreKept(t *testing.T) {
	d := onExample(t, "fans").hurry("o paper enter down down space").finish()
	d.sees("F(5) = 0.8000")
}

func TestAddedUnitsDoNotFollowIntoAnotherGrouping(t *testing.T) {
	const added = ": add enter 50 tab tab tab right enter "
	d := onExample(t, "lung").press("g sex enter space " + added + "u g ecog enter").sees("no longer reach them")
	d.press("ctrl+r").sees("nothing to redo", "228 units", "* 1 edit").press("u").lacks("* 1 edit")
	d = onExample(t, "lung").press("g sex enter " + added + ": drop enter space g ecog enter")
	d.press("u u").sees("nothing to undo", "228 units")
}

func TestEachKindOfResamplingHasItsOwnBands(t *testing.T) {
	// With the failed alone redrawn, all three have failed by age 5; with the censored alone, so they have too.
	d := onExample(t, "paper").press(": bootstrap enter").lacks("failed 0.5000 to 0.5000").press(">").sees("failed 0.5000 to 0.5000")
	d.press("left left left").sees("At 2: failed 0.0000 to").press(">").sees("At 2: failed 0.1667 to 0.1667")
}
