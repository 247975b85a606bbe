package chart

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// LogTicks gives some choices of round ticks for a logarithmic axis, the densest first.
func LogTicks(x Range, ages display.AgeFormat) [][]Tick {
	var choices [][]Tick
	for _, round := range ages.RoundAges(x.Start(), x.To) {
		choices = append(choices, labelled(round, ages))
	}
	sparsest := choices[len(choices)-1]
	if ages.IsClock() {
		choices = appendWholeUnits(choices, sparsest)
	}
	for every := 2; every < len(sparsest); every++ {
		var thinned []Tick
		for i := 0; i < len(sparsest); i += every {
			thinned = append(thinned, sparsest[i])
		}
		choices = append(choices, thinned)
	}
	return choices
}

// appendWholeUnits adds the choice of 1 ms, 1 s, 1m, 1h and so on, if an axis has enough of them.
func appendWholeUnits(choices [][]Tick, ticks []Tick) [][]Tick {
	const enough = 4
	// The sparsest ticks are 1, 10 or 100 of some unit.
	isMultiple := func(tick Tick) bool { return strings.HasPrefix(tick.Label, "10") }
	whole := slices.DeleteFunc(slices.Clone(ticks), isMultiple)
	if len(whole) < enough {
		return choices
	}
	return append(choices, whole)
}

func labelled(round []float64, ages display.AgeFormat) []Tick {
	var ticks []Tick
	for _, age := range round {
		label := display.Short(age)
		if ages.IsClock() {
			label = ages.Readable(age)
		}
		ticks = append(ticks, Tick{Value: age, Label: label})
	}
	return ticks
}

// LogAxisTicks adds to LogTicks the tick of an axis that starts at 0, and for a short one ticks at even steps.
// The choices with the most ticks come first.
func LogAxisTicks(x Range, ages display.AgeFormat) [][]Tick {
	const shortRatio, most = 8, 12
	var choices [][]Tick
	if x.To < shortRatio*x.Start() {
		for _, step := range AgeSteps(x, ages) {
			choices = append(choices, TicksEvery(Range{From: x.Start(), To: x.To}, ages, step, most))
		}
	}
	choices = append(choices, LogTicks(x, ages)...)
	if x.From == 0 {
		choices = withZero(x, choices)
	}
	// The tick of 0 alone would always fit, and give no scale.
	givesNoScale := func(ticks []Tick) bool { return len(ticks) == 0 || ticks[len(ticks)-1].Value == 0 }
	choices = slices.DeleteFunc(choices, givesNoScale)
	slices.SortStableFunc(choices, func(a, b []Tick) int { return len(b) - len(a) })
	return choices
}

// withZero makes two choices of each, with less and with more room after the tick of 0.
func withZero(x Range, choices [][]Tick) [][]Tick {
	var all [][]Tick
	for _, ticks := range choices {
		for _, room := range []float64{0.08, 0.25} {
			crowdsZero := func(tick Tick) bool { return x.Share(tick.Value) < room }
			apart := slices.DeleteFunc(slices.Clone(ticks), crowdsZero)
			all = append(all, slices.Insert(apart, 0, Tick{Label: "0"}))
		}
	}
	return all
}

// LeastGap is the share of an axis between the two closest of some ticks.
func LeastGap(x Range, ticks []Tick) float64 {
	least := 1.0
	for i := 1; i < len(ticks); i++ {
		least = min(least, x.Share(ticks[i].Value)-x.Share(ticks[i-1].Value))
	}
	return least
}

func fittingLogTicks(x Range, ages display.AgeFormat, width int) []Tick {
	for _, ticks := range LogAxisTicks(x, ages) {
		if haveRoom(x, ticks, width) {
			return ticks
		}
	}
	return nil
}

// haveRoom reports whether each tick has room for its label, and for a number at risk.
func haveRoom(x Range, ticks []Tick, width int) bool {
	const leastLabel, air = 4, 1.5
	half := func(tick Tick) float64 { return float64(max(leastLabel, screen.Width(tick.Label))) / 2 }
	for i := 1; i < len(ticks); i++ {
		gap := (x.Share(ticks[i].Value) - x.Share(ticks[i-1].Value)) * float64(width-1)
		if gap < half(ticks[i-1])+half(ticks[i])+air {
			return false
		}
	}
	return true
}
