package explorer

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// Of the six units, 2 and 5 fail from wear and 4 from shock. By age 5 wear has 1/5 + 4/15 = 7/15, and shock 4/15.
// Their net curves are 1 − 4/5 · 1/2 = 3/5 and 1/3.
const sixCauses = "id,time,mode,arm\n1,1,,a\n2,2,wear,b\n3,3,,a\n4,4,shock,b\n5,5,wear,a\n6,6,,b\n"

func onCauses(t *testing.T, file string, look *theme.Theme) *driver {
	t.Chdir(t.TempDir())
	must(0, os.WriteFile("units.csv", []byte(file), 0o600))
	return start(t, opening{Source: input.File("units.csv"), Input: input.Options{Cause: "mode"}}, look)
}

func TestEditingCauses(t *testing.T) {
	d := onCauses(t, sixCauses, colored()).press("down down").sees("73.3% fail by age 5: wear 46.7%, shock 26.7%.")
	d.sees("would add up to 93.3%").press("4").sees("wear 2 46.7% 33.3% 13.3% 60.0% 33.3%")
	d.press("space").sees("Unit 3 fails from").press("shock enter").sees("Unit 3 now fails from shock", "shock 2 40.0%")
	const giveWear = ": fail enter wear enter"
	d.press(giveWear).sees("wear 3 60.0%", "* 1 edit").press("space").lacks("* 1 edit").press("u u").sees("shock 2 40.0%")
	d.press(": drop enter down space").sees("shock 0 0%").press("space").sees("shock 1 26.7%").lacks("* 1 edit")
	d.press(giveWear).sees("wear 3 73.3%", "* 1 edit")
	if got := d.wayBack(t.Context()); !strings.Contains(got, "No flag repeats: the edits") {
		t.Errorf("got %s", got)
	}
	d.press(": add enter tab tab right enter w enter enter w all enter all.csv enter")
	for _, written := range []string{"units-edited.csv", "all.csv"} {
		// With one more from shock at 5, S(4) is 5/6 · 3/4, and a third of that goes to shock.
		d.press("o "+written+" enter 4").sees("shock 1 20.8%", "wear 3 58.3%")
	}
}

func TestOneCauseAlone(t *testing.T) {
	d := onCauses(t, sixCauses, colored()).press("z z").sees("cause = wear", "46.7% fail from wear by age 5")
	d.sees("F(5) = 0.4667 = 0.3333 failed", "net curve has 60.0%: it imputes 13 points")
	d.press("down down space").sees("Unit 3 now fails from wear. F rises most at age 3, by 20 points", "F(5) = 0.6000")
	want := "kmscope units.csv --cause mode --toggle 3 --only-cause wear --unit 3"
	if got := d.wayBack(t.Context()); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	d.press("g arm enter").sees("Gray's test: chi-square", "Cause-specific")
	d.press(": hazard enter").sees("not defined here for one cause")
	// cmprsk::cuminc gives 26.12 for deaths from melanoma by ulceration.
	onExample(t, "melanoma").press("z g ulcer enter").sees("Gray's test: chi-square 26.12 on 1 df")
}

func TestRareCausesArePooled(t *testing.T) {
	file := "time,mode\n"
	for row := range 90 {
		file += fmt.Sprintf("%d,m%d\n%[1]d,\n", 1+row, min(row%15, row%12))
	}
	onCauses(t, file, colored()).sees("9 others", "and others.").press("v").sees("5 others")
}
