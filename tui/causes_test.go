package tui

import (
	"testing"

	"github.com/kmscope/kmscope/model/input"
)

// Of the six units, 2 and 5 fail from wear and 4 from shock. By age 5 wear has 1/5 + 4/15 = 7/15, and shock 4/15.
// Their net curves are 1 − 4/5 · 1/2 = 3/5 and 1/3.
const sixCauses = "id,time,mode,arm\n1,1,,a\n2,2,wear,b\n3,3,,a\n4,4,shock,b\n5,5,wear,a\n6,6,,b\n"

func TestTheFiguresOfCauses(t *testing.T) {
	causes := subject{file: sixCauses, options: input.Options{Cause: "mode"}}
	wear, shock := causes.panels(t)[0], causes.panels(t)[1]
	checkAreas(t, wear, 5, layer{"failed", 2. / 6}, layer{"censored", 2. / 15})
	checkAreas(t, shock, 5, layer{"failed", 1. / 6}, layer{"censored", 0.1})
	if wear.Title != "wear" || shock.Title != "shock" || wear.Fit != shock.Fit {
		t.Errorf("the panels are %s up to %v, and %s up to %v", wear.Title, wear.Fit, shock.Title, shock.Fit)
	}
	lines := causes.showing(Show{View: "outline"}).panels(t)[0]
	checkLines(t, lines, 5, layer{"wear", 7. / 15}, layer{"shock", 4. / 15})
	causes.show = Show{Cause: "wear", Unit: "3"}
	f := causes.panels(t)[0]
	checkAreas(t, f, 5, layer{"failed", 2. / 6}, layer{"unit 3", 1. / 18}, layer{"censored", 7. / 90})
	checkLines(t, f, 5, layer{"net, as if no other cause", 0.6})
	causes.show.Unit = "4"
	checkAreas(t, causes.panels(t)[0], 5, layer{"failed", 2. / 6}, layer{"unit 4", 0}, layer{"censored", 2. / 15})
}
