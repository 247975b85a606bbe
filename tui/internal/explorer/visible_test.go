package explorer

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

func TestTheSelectionShowsHoweverThinItsBand(t *testing.T) {
	d := onExample(t, "lung").sees("unit 214", "censored at 92")
	plot := d.layout.Frame.Plot
	if glyph, _ := d.surfaceAt(plot.X+d.layout.Frame.Column(92), plot.Y+plot.Height); glyph != '◆' {
		t.Errorf("the axis at age 92 has %q", glyph)
	}
}

// Failing unit 3 moves F from 1/5, 7/15 and 11/15 to 2/5, 3/5 and 4/5.
func TestTheChangeHasItsOwnScaleAndTheChartsSign(t *testing.T) {
	d := onFile(t, sixUnits).resize(160, 45).press("down down").sees("> 3 3 + 0.667 +0.0667").lacks("Change in")
	d.press("s").sees("> 3 3 + 0.667 -0.0667").press("s space").sees("Change in F on its own scale, up to +0.2000; +0.0667 at 5", "now failed at 3", "before")
	lines := strings.Split(d.text(), "\n")
	title := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "Change in F") })
	for age, want := range map[float64]int{2.5: 0, 3.5: 32, 4.5: 21, 5.5: 11} {
		// The panel has 4 rows of 8 levels.
		got := 0
		for y := range 4 {
			glyph, _ := d.surfaceAt(d.layout.Frame.Plot.X+d.layout.Frame.Column(age), title+1+y)
			got += 1 + slices.Index([]rune("▁▂▃▄▅▆▇█"), glyph)
		}
		if got != want {
			t.Errorf("at age %v the change is %d levels high, want %d", age, got, want)
		}
	}
	d.press("s").sees("Change in S on its own scale, down to -0.2000; -0.0667 at 5")
	d.press("s up space").sees("-0.2000 to +0.0500")
}

func TestCompareListsGWithinTheUnitsOwnGroup(t *testing.T) {
	// Unit 2 has two older units in arm a, of which one fails. Pooled it has three.
	d := onFile(t, twoArms).resize(160, 45).press("b enter t 3 enter / 2 enter").sees("own G", "> 2 a 2 + 0.500 +0.1250")
	d.sees("arm units failed median at risk F(3)", "> a 4 2 3 2 0.6250", "b 2 1 2 1 0.5000")
	d.press("1").sees("> 2 a 2 + 0.333")
}

func TestNoGroupIsCutOffInSilence(t *testing.T) {
	file := "time,status,site\n"
	for row := range 60 {
		file += fmt.Sprintf("%d,%d,site%02d\n", 1+row, row/20%2, row%20)
	}
	options := opening{Source: input.Bytes("f", []byte(file)), Input: input.Options{Group: "site"}}
	d := start(t, options, theme.New("", termenv.Ascii, false)).sees("F(τ) by site", "site 1-4 of 20", "> A site00 3 1", "Groups 1 to 8 of 20", "H site07")
	d.press("[").sees("site 17-20 of 20", "> D site19 3 1", "Groups 17 to 20 of 20")
	d.press("6").sees("of 20", "> site19").press("]").sees("> site00")
}

func TestTabsShowTheViewsThatSuit(t *testing.T) {
	d := onFile(t, "lower,upper\n0,2\n1,3\n4,\n").lacks("Compare").lacks("Hazard").lacks("Study")
	d.press("6 tab").sees("Weibull paper")
	onExample(t, "lung").resize(50, 24).sees("4 Lifelines ›").press("9").sees("‹", "9 Study").lacks("1 Curve")
}

func TestThePaletteFindsCommandsAndViews(t *testing.T) {
	d := onExample(t, "paper").press(": hazard enter").sees("Cum. hazard")
	d.press(": toggle enter").sees("* 1 edit").press(": undo enter").lacks("* 1 edit").press(": redo enter").sees("* 1 edit")
	d.press(": quantiles enter").sees("Lower quartile").press(": multi enter").sees("G(τ) from 0 to 1")
}
