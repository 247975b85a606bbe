package explorer

import (
	"os"
	"strings"
	"testing"
)

func TestTheWriteDialogKeepsAFiguresSettings(t *testing.T) {
	d := onFile(t, sixUnits).press("w png enter down 東 down down down down down 240 down 50 enter").sees("give at least width 240 and height")
	d.press("backspace backspace 200 enter").sees("Wrote units-curve.png. The PNG font lacks the characters 東; SVG keeps them.")
	d.press("w svg enter enter").sees("Wrote units-curve.svg.").lacks("font")
	if svg := string(must(os.ReadFile("units-curve.svg"))); !strings.Contains(svg, ">東<") || !strings.Contains(svg, `viewBox="0 0 240 200"`) {
		t.Errorf("the second figure lacks the first's title or size:\n%.300s", svg)
	}
}
