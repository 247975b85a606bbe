package display

import (
	"math"
	"strings"
)

// An AgeFormat writes the ages of one data set: as numbers in its unit, or as on a clock, such as 3m 48s.
// The zero value writes numbers without a unit.
type AgeFormat struct {
	unit string
	// seconds is the length of the unit on a clock, and 0 for plain numbers.
	seconds float64
}

// PlainAges writes numbers in a unit, which is empty if unknown.
func PlainAges(unit string) AgeFormat { return AgeFormat{unit: unit} }

// AgeFormatFor takes the clock for ages that are on its scale. Infinite ones do not count.
func AgeFormatFor(unit string, columns ...[]float64) AgeFormat {
	seconds := lengthOf(unit)
	if seconds > 0 && (seconds <= 1 || suitClock(seconds, columns)) {
		return AgeFormat{unit: unit, seconds: seconds}
	}
	return PlainAges(unit)
}

// suitClock holds for ages that are not all whole, and that last at most a week.
// In days or longer units most of them under a day will do, since one stuck job must not undo a log.
func suitClock(secondsEach float64, columns [][]float64) bool {
	oneDay := day / secondsEach
	var anyBroken, anyLong bool
	var all, short int
	for _, ages := range columns {
		for _, age := range ages {
			if math.IsInf(age, 1) {
				continue
			}
			all++
			if age < oneDay {
				short++
			}
			anyLong = anyLong || age > 7*oneDay
			if anyLong && secondsEach < day {
				return false
			}
			anyBroken = anyBroken || age != math.Trunc(age)
		}
	}
	return anyBroken && (!anyLong || 2*short > all)
}

// lengthOf is in seconds, and 0 for a unit that is not known.
func lengthOf(unit string) float64 {
	if unit == "milliseconds" {
		return 1e-3
	}
	for _, known := range secondsIn {
		if known.unit == unit {
			return known.seconds
		}
	}
	return 0
}

// IsClock reports whether each age is written with units of its own.
func (f AgeFormat) IsClock() bool { return f.seconds > 0 }

// Unit is the word to go beside a bare number. It is empty if unknown, and on a clock.
func (f AgeFormat) Unit() string {
	if f.IsClock() {
		return ""
	}
	return f.unit
}

// Rounded has so many digits of a plain number, and about three on a clock.
func (f AgeFormat) Rounded(age float64, digits int) string {
	if f.IsClock() {
		return briefClock(age * f.seconds)
	}
	return Rounded(age, digits)
}

// Fine is Rounded for a table, whose neighbouring rows must not read the same.
func (f AgeFormat) Fine(age float64, digits int) string {
	// Ages from timestamps have noise beyond these.
	const trusted = 6
	if f.IsClock() {
		return fineClock(age*f.seconds, min(digits, trusted))
	}
	return Rounded(age, digits)
}

// Readable is for an age that stands without a word for its unit.
func (f AgeFormat) Readable(age float64) string {
	if f.IsClock() {
		return briefClock(age * f.seconds)
	}
	return Readable(age)
}

// Duration writes a length of time with its unit.
func (f AgeFormat) Duration(length float64) string {
	if f.IsClock() {
		return briefClock(length * f.seconds)
	}
	return Duration(length, f.unit)
}

// Moment writes an age so that it can follow "by" or "at".
func (f AgeFormat) Moment(age float64) string {
	if f.IsClock() {
		return briefClock(age * f.seconds)
	}
	return Moment(age, f.unit)
}

// Tick labels an axis. It has every digit and no space, as in 1m30s.
func (f AgeFormat) Tick(age float64) string {
	const digits = 12
	if !f.IsClock() || age == 0 {
		return Rounded(age, digits)
	}
	return strings.ReplaceAll(fineClock(age*f.seconds, digits), " ", "")
}

// Typed writes an age as a flag or a prompt takes it.
func (f AgeFormat) Typed(age float64) string {
	switch {
	case !f.IsClock():
		return f.Tick(age)
	case age*f.seconds < 1:
		return Rounded(1000*age*f.seconds, 12) + "ms"
	}
	return strings.Replace(f.Tick(age), "m", "min", 1)
}

// Rate spreads an amount over a length of time on a clock, per the longest unit that fits in it.
func (f AgeFormat) Rate(amount, length float64) string {
	seconds := length * f.seconds
	unit := "milliseconds"
	for _, shorter := range []string{"days", "hours", "minutes", "seconds"} {
		if lengthOf(shorter) <= seconds {
			unit = shorter
			break
		}
	}
	return Rounded(amount/seconds*lengthOf(unit), 2) + " per " + strings.TrimSuffix(unit, "s")
}
