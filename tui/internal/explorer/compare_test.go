package explorer

import (
	"fmt"
	"testing"
)

// R's coxph gives 1.701 (1.226 to 2.360) for men against women, and survfit a difference
// in F(365) of 0.190 (0.0456 to 0.335).
func TestCompareGivesTheContrastAtTheCursor(t *testing.T) {
	d := onExample(t, "lung").press("g sex enter t 365 enter")
	d.sees("male fails at 1.70 times the rate of female (1.23 to 2.36)", "F(365) +19 points (4.6 to 34)").lacks("cross")
	d.press("s").sees("S(365) -19 points (-34 to -4.6)")
	d.press(": reference enter down enter").sees("female fails at 0.588 times the rate of male")
	d.press(": test enter fh:1 enter").sees("Fleming-Harrington(1, 0): chi-square 12.71").press(": strata enter ecog enter").sees("within ecog")
}

func TestFragilityIsMarkedAndAppliedAsOneEdit(t *testing.T) {
	d := onExample(t, "lung").press("g sex enter : fragility enter").sees("13 toggles suffice", "• 13 tip the test")
	d.press("space").sees("* 13 edits", "p = 0.05").press("u").lacks("* 13").sees("p = 0.00131")
	d.press("esc : sort enter end enter").sees("chi-sq")
}

// With gamma = 2, unit 1 gets 1 − (4/15)² and unit 3 gets 1 − (1/3)² by age 5.
func TestTheDial(t *testing.T) {
	d := onFile(t, sixUnits).press("> >").sees("F(5) = 0.7333", "does nothing")
	d.press(": dial enter enter").sees("F(5) = 0.8030", "censored fail 2× as fast", "No longer Kaplan-Meier")
	d.press("< < < < < <").sees("F(5) = 0.5000").press("esc").sees("F(5) = 0.7333").lacks("as fast")
}

func TestANumericColumnIsCut(t *testing.T) {
	file := "time,status,dose\n"
	for row := range 20 {
		file += fmt.Sprintf("%d,1,%d.5\n", 1+row*7%20, row-5)
	}
	// The doses run from −5.5 to 14.5, and the middle two are 4.5 and 5.5.
	d := onFile(t, file).press("g dose enter").sees("quartiles").press("enter").sees("up to 5 10", "over 5 10")
	d.press("g dose enter own enter -1.5,99 enter").sees("up to -1.5 5", "over -1.5 to 99 15")
}
