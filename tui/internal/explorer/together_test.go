package explorer

import (
	"encoding/base64"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/flags"
)

func onLung(t *testing.T, choices model.Choices, show flags.Show) *driver {
	settings := model.Settings{Input: input.Options{Group: "sex"}, Choices: choices}
	return start(t, opening{Source: must(examples.Named("lung")).Source(), Settings: settings, Show: show}, colored())
}

func TestForecastKeepsItsOwnOrderAndLeavesTheUsers(t *testing.T) {
	d := onExample(t, "fans").press(": sort enter id enter 6").sees("by risk", "> 70 11500")
	d.press(": sort enter").sees("Forecast lists the units by risk", "> 70 11500")
	d.press("1").sees("by id").lacks("by risk")
}

func TestTheSelectionIsNotTheRunningUnits(t *testing.T) {
	d := onLung(t, model.Choices{}, flags.Show{}).press(": fragility enter : forecast enter").sees("• 13 tip the test", "All 63 censored units")
	// Of the 63 patients with ecog 0, 37 died.
	d.press("esc : running enter ecog=0 enter").sees("the 26 censored units with ecog=0").lacks("•")
	if command := d.wayBack(t.Context()); !strings.Contains(command, "--running ecog=0") || strings.Contains(command, "#") {
		t.Errorf("the command on quitting is %s", command)
	}
	d.press("1 space").sees("* 1 edit").press("u : forecast enter").sees("the 26 censored units")
	d.press(": add enter enter down").sees("the 26 censored units", "Added units meet no condition")
	d.press("esc").sees("All 64 censored units")
}

func TestTheForecastsModelIsNotTheImputer(t *testing.T) {
	d := onExample(t, "fans")
	curve := d.press("home").text()
	d.press(": forecast space model enter expo enter").sees("Model: exponential")
	if command := d.wayBack(t.Context()); !strings.Contains(command, "--impute exponential") {
		t.Errorf("the command on quitting is %s", command)
	}
	if after := d.press("1 home").text(); after != curve {
		t.Errorf("the curve was\n%s\nand is now\n%s", curve, after)
	}
	d.press(": impute enter log enter").sees("No longer Kaplan-Meier").press(": forecast enter").sees("Model: exponential")
}

// The figures are from R's survreg and integrate. One Weibull for all causes would give the oldest pump 0.36.
func TestForecastAndItsListFollowTheCause(t *testing.T) {
	t.Chdir(t.TempDir())
	d := onExample(t, "pumps").press(": forecast enter").sees("Expect 57.8 failures", "> 374 11805 + 75.7%")
	d.press("z").sees("Expect 33.5 failures from bearing", "> 374 11805 + 66.8%")
	d.press("esc").sees("Expect 57.8 failures").press("z w risks enter enter")
	if got := string(must(os.ReadFile("pumps-risks.csv"))); !strings.Contains(got, ",cause,hours,failed,mode,site\n374,") {
		t.Errorf("the risks are\n%.200s", got)
	}
}

func TestUnitsThatAreGoneLeaveTheSelection(t *testing.T) {
	// Early failures added to x make the arms differ, and censoring some of them undoes that.
	d := onFile(t, "time,status,arm\n5,0,x\n6,0,y\n7,0,y\n8,0,y\n9,0,y\n10,0,y\n").press("home g enter : add enter 5 tab 1 tab right enter : fragility enter")
	marked := d.scene().Marked
	if marked == nil || marked.Rows[len(marked.Rows)-1] < 6 {
		t.Fatalf("no added unit is selected: %+v\n%s", marked, d.text())
	}
	d.press("u space")
	for _, row := range d.scene().Snapshot.Edits.ToggledRows() {
		if row >= 6 {
			t.Errorf("row %d is toggled, and does not exist", row)
		}
	}
	if d.scene().Marked.Has(6) {
		t.Error("a unit that is gone is still selected")
	}
	d = onFile(t, withReasons).press(": select enter reason=lost enter").sees("• 2 with reason=lost")
	d.press(": leave enter").sees("• 1 selected").press("space").sees("* 2 edits")
}

func TestAUnitThatAPendingUndoRemovesCannotBeEdited(t *testing.T) {
	large := examples.Study()[1]
	large.Units = 30_000
	d := start(t, opening{Source: large.Source("large")}, colored()).press("home : leave enter : add enter enter / new1 enter")
	d.hurry("u space").sees("has removed what you selected").hurry(": leave enter").finish().sees("* 1 edit", "29,999 units")
}

func TestCaveatsStayOnTheScreenAndGoWithTheReadout(t *testing.T) {
	d := onLung(t, model.Choices{Test: model.Test{Strata: "ecog"}}, flags.Show{}).sees("leaves out 1 row without a value in ecog")
	d.press(": add enter 20 enter down").sees("within ecog", "leaves out 1 row and 20 added units without a value in ecog")
	d.resize(60, 12).sees("L: more").press("L").sees("20 added units").press("esc : copy enter")
	if !strings.Contains(copied(t, d), "20 added units") {
		t.Errorf("the readout is %q", copied(t, d))
	}
}

func copied(t *testing.T, d *driver) string {
	t.Helper()
	encoded := strings.Trim(strings.TrimPrefix(d.terminal.String(), "\x1b]52;c;"), "\a")
	return string(must(base64.StdEncoding.DecodeString(encoded)))
}

func TestAWrittenTableBringsItsCaveats(t *testing.T) {
	d := onFile(t, sixUnits).press(": impute enter enter w life enter enter").sees("Wrote units-table.csv.", "no longer Kaplan-Meier")
	if table := string(must(os.ReadFile("units-table.csv"))); !strings.Contains(table, "model_cdf") {
		t.Errorf("the table is\n%s", table)
	}
	d.lacks("..")
}

func TestChoicesLastThroughEditsAndANewGrouping(t *testing.T) {
	choices := model.Choices{Test: model.Test{Kind: "gehan", Strata: "sex"}, Reference: "male", Running: []string{"ecog=0"}}
	d := onLung(t, choices, flags.Show{}).press("space : leave enter : unit enter years enter g ecog enter").sees("Gehan within sex", "minus 0")
	choices.Reference = ""
	if got := d.scene().Snapshot.Choices(); !reflect.DeepEqual(got, choices) {
		t.Errorf("the choices are %+v", got)
	}
}

func TestTheOpeningScreenNamesIdleFlags(t *testing.T) {
	d := onLung(t, model.Choices{Running: []string{"ecog=0"}}, flags.Show{View: "hazard", Band: true, Unit: "3", Sort: "id"})
	d.sees("--running and --band do not apply to the hazard view").press("down").lacks("apply")
	onLung(t, model.Choices{}, flags.Show{View: "curve", Band: true}).lacks("apply")
}

func TestUnitsAreSaidToTipTheTestOnlyUntilTheNextEdit(t *testing.T) {
	d := onLung(t, model.Choices{}, flags.Show{}).press("space : fragility enter").sees("tip the test")
	d.press("u").sees(" selected")
	if strings.Contains(d.text(), "tip the test") {
		t.Error(d.text())
	}
}

func TestAMistypedColumnIsNamedInTheForm(t *testing.T) {
	options := opening{Source: input.Bytes("units", []byte(twelveUnits))}
	options.Settings.Input.Group = "amr"
	start(t, options, colored()).sees(`no column "amr"`)
}
