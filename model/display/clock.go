package display

import (
	"math"
	"strconv"
	"strings"
)

// These are in seconds.
const (
	minute = 60.0
	hour   = 60 * minute
	day    = 24 * hour
)

// briefClock writes seconds with three digits, or from a minute on in two units.
func briefClock(seconds float64) string {
	const digits = 3
	switch {
	case seconds < 0:
		return "-" + briefClock(-seconds)
	case seconds < minute-0.05:
		return underAMinute(seconds, digits)
	case seconds < hour:
		return inParts(math.Round(seconds), 0)
	case seconds < day:
		return inParts(math.Round(seconds/minute)*minute, 0)
	case seconds < 100*day:
		return inParts(math.Round(seconds/hour)*hour, 0)
	}
	return inDays(seconds)
}

// fineClock has so many digits, and at least the whole seconds.
func fineClock(seconds float64, digits int) string {
	switch {
	case !(seconds < 1e4*day):
		return inDays(seconds)
	case significant(seconds, digits) < minute:
		return underAMinute(seconds, digits)
	}
	decimals := max(0, digits-1-int(math.Log10(seconds)))
	scale := math.Pow10(decimals)
	return inParts(math.Round(seconds*scale)/scale, decimals)
}

func inDays(seconds float64) string {
	if math.IsNaN(seconds) {
		return Undefined
	}
	return Rounded(seconds/day, 3) + "d"
}

// significant rounds before a unit is chosen, so that 999.9 ms becomes 1 s.
func significant(x float64, digits int) float64 {
	// What was formatted always parses.
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return rounded
}

func underAMinute(seconds float64, digits int) string {
	rounded := significant(seconds, digits)
	switch {
	case rounded >= 1, rounded == 0:
		return Rounded(rounded, digits) + " s"
	case rounded >= 1e-3:
		return Rounded(rounded*1e3, digits) + " ms"
	case rounded >= 1e-6:
		return Rounded(rounded*1e6, digits) + " µs"
	}
	return Rounded(rounded*1e9, digits) + " ns"
}

// inParts leaves out the units of which there are none.
func inParts(seconds float64, decimals int) string {
	units := []struct {
		letter string
		length float64
	}{{"d", day}, {"h", hour}, {"m", minute}}
	var parts []string
	for _, unit := range units {
		whole := math.Floor(seconds / unit.length)
		seconds -= whole * unit.length
		if whole > 0 {
			parts = append(parts, Rounded(whole, 1)+unit.letter)
		}
	}
	scale := math.Pow10(decimals)
	rest := math.Round(seconds*scale) / scale
	if rest > 0 {
		parts = append(parts, strconv.FormatFloat(rest, 'f', -1, 64)+"s")
	}
	return strings.Join(parts, " ")
}
