package cell

import (
	"math"
	"strconv"
	"strings"
)

// TimeUnits names the units that ages can be given in, the shortest first.
var TimeUnits = []string{"seconds", "minutes", "hours", "days", "weeks", "months", "years"}

// UnitNamed returns the full name of a unit of time in any spelling, or "" for any other word.
func UnitNamed(word string) string {
	return UnitName(UnitLength(strings.ToLower(strings.TrimSpace(word))))
}

// A Scale turns ages into another unit. It is a ratio of whole numbers, so that whole multiples convert exactly.
type Scale struct{ times, over float64 }

// ScaleBetween takes two full names. If either is empty, the scale changes nothing.
func ScaleBetween(from, to string) Scale {
	if from == "" || to == "" {
		return Scale{1, 1}
	}
	return reduced(math.Round(1000*UnitLength(from)), math.Round(1000*UnitLength(to)))
}

func reduced(times, over float64) Scale {
	divisor, rest := times, over
	for rest != 0 {
		divisor, rest = rest, math.Mod(divisor, rest)
	}
	return Scale{times / divisor, over / divisor}
}

// After returns the scale that does the work of s on ages that first has converted already.
func (s Scale) After(first Scale) Scale { return reduced(s.times*first.over, s.over*first.times) }

// IsIdentity reports whether the scale changes nothing.
func (s Scale) IsIdentity() bool { return s.times == s.over }

// Apply converts an age.
func (s Scale) Apply(age float64) float64 { return age * s.times / s.over }

// ApplyTyped converts an age that a person has typed. It drops the rounding
// error beside a short decimal, so that the age comes back from another unit as it was.
func (s Scale) ApplyTyped(age float64) float64 {
	if s.IsIdentity() {
		return age
	}
	age = s.Apply(age)
	if short, err := strconv.ParseFloat(strconv.FormatFloat(age, 'g', 12, 64), 64); err == nil && math.Abs(short-age) <= 1e-15*age {
		return short
	}
	return age
}

// TypedAge reads a number, for which unit is empty, or a length of time such as 1y 6mo, in seconds.
func TypedAge(typed string) (age float64, unit string, ok bool) {
	typed = strings.TrimSpace(typed)
	if age, err := strconv.ParseFloat(typed, 64); err == nil {
		return age, "", age >= 0 && !math.IsInf(age, 1)
	}
	seconds, style := Duration([]byte(typed))
	return seconds, "seconds", seconds >= 0 && (style == Worded || style == Clock || style == DayClock)
}

// IsLoneM is true of an age such as 6m, which TypedAge refuses, since it could be minutes or months.
func IsLoneM(typed string) bool {
	_, style := Duration([]byte(strings.TrimSpace(typed)))
	return style == LoneM
}
