package explorer

import (
	"fmt"
	"testing"

	"github.com/muesli/termenv"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

func TestTheSelectionShowsHoweverThinItsBand(t *testing.T) {
	d := onExample(t, "lung").sees("◆ Unit 214, censored at day 92")
	plot := d.layout.Frame.Plot
	if glyph, _ := d.surfaceAt(plot.X+d.layout.Frame.Column(92), plot.Y+plot.Height); glyph != '◆' {
		t.Errorf("the axis at age 92 has %q", glyph)
	}
}

func TestGroupsListsGWithinTheUnitsOwnGroup(t *testing.T) {
	// Unit 2 has two older units in arm a, of which one fails. Pooled it has three.
	d := onFile(t, twoArms).resize(160, 45).press("g enter t 3 enter").lacks("own G")
	d.sees("arm units failed median F(3) 95% limits at risk hazard ratio", "> a 4 2 3 62.5%", "b 2 1 2 50.0%")
	d.press(": sort enter id enter / 2 enter").sees("own G", "> 2 a 2 + 50.0% +12")
	d.press("1").sees("> 2 a 2 + 33.3%")
}

func TestNoGroupIsCutOffInSilence(t *testing.T) {
	file := "time,status,site\n"
	for row := range 60 {
		file += fmt.Sprintf("%d,%d,site%02d\n", 1+row, row/20%2, row%20)
	}
	options := opening{Source: input.Bytes("f", []byte(file)), Input: input.Options{Group: "site"}}
	d := start(t, options, theme.New("", termenv.Ascii, false))
	d.sees("site 1-3 of 20", "> A site00 3 1", "groups 1 to 8 of 20", "H site07")
	d.press("end").sees("site 18-20 of 20", "> D site19 3 1", "groups 17 to 20 of 20")
	d.press("4").sees("of 20", "> site19").press("home").sees("> site00")
}
