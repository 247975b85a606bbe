package tui

import (
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

// With gamma = 2, unit 1 gets 1 − (4/15)² and unit 3 gets 1 − (1/3)² by age 5.
func TestTheDial(t *testing.T) {
	twice := func(a *model.Analysis) { a.Imputer = model.Imputer{Tilted: true, Gamma: 2} }
	f := subject{file: sixUnits, analysis: twice, show: Show{Unit: "3"}}.panels(t)[0]
	checkAreas(t, f, 5, layer{"failed", 0.5}, layer{"unit 3", 8. / 54}, layer{"censored", 209. / 1350})
	checkLines(t, f, 5, layer{"Kaplan-Meier", 11. / 15}, layer{"bound", 5. / 6})
	// In arm a, unit 2 gets 1 − (1/2)² by age 3.
	f = subject{file: twoArms, options: input.Options{Group: "arm"}, analysis: twice, show: Show{Unit: "2"}}.panels(t)[0]
	checkLines(t, f, 3.5, layer{"a, tilted", 2.75 / 4}, layer{"b", 0.5}, layer{"Kaplan-Meier", 5. / 8})
}
