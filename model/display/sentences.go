package display

import (
	"math"
	"strconv"
	"strings"
)

// These are for sentences that a reader could repeat. They give only digits that mean something.

// Share writes a fraction in percent, and a very small one per million.
// It never rounds to none or to all what is neither.
func Share(fraction float64) string {
	rest := 1 - fraction
	switch {
	case math.IsNaN(fraction):
		return Undefined
	case fraction == 0:
		return "0%"
	case math.Abs(rest) < 1e-12:
		return "100%"
	case fraction < 1e-10:
		return "almost 0%"
	case fraction < 1e-5:
		return Rounded(1e6*fraction, 2) + " per million"
	case fraction < 0.01:
		return Rounded(100*fraction, 2) + "%"
	case rest > 0 && rest < 1e-8:
		return "almost 100%"
	case rest > 0 && rest < 0.001:
		return strconv.FormatFloat(100*fraction, 'f', -int(math.Floor(math.Log10(100*rest))), 64) + "%"
	}
	return Percent(fraction)
}

// Points writes the size of a difference of two shares.
func Points(difference float64) string {
	size := math.Abs(difference)
	if size > 0 && size < 1e-5 {
		return Share(size)
	}
	points := Rounded(100*size, 2)
	if points == "1" {
		return "1 point"
	}
	return points + " points"
}

// Readable writes an age with all its digits if they are few, and else with the first four.
func Readable(age float64) string {
	const few, first = 6, 4
	exact := Age(age)
	if exact != Rounded(age, few) {
		return Rounded(age, first)
	}
	return exact
}

// secondsIn gives the units of time that a tiny length may be written in, the longest first.
var secondsIn = []struct {
	unit    string
	seconds float64
}{
	{"years", 365.25 * 86400},
	{"months", 365.25 * 86400 / 12},
	{"weeks", 7 * 86400},
	{"days", 86400},
	{"hours", 3600},
	{"minutes", 60},
	{"seconds", 1},
}

// Duration writes a length of time with its unit, which may be unknown. A tiny one gets a shorter unit.
func Duration(length float64, unit string) string {
	const tiny = 0.01
	isTiny := length > 0 && length < tiny
	for i := 1; isTiny && i < len(secondsIn); i++ {
		if secondsIn[i-1].unit == unit && length < 1-1e-9 {
			length *= secondsIn[i-1].seconds / secondsIn[i].seconds
			unit = secondsIn[i].unit
		}
	}
	number := Readable(length)
	if length >= 1e4 {
		number = Count(math.Round(length))
	}
	if number == "1" {
		unit = strings.TrimSuffix(unit, "s")
	}
	return strings.TrimSpace(number + " " + unit)
}

// Moment writes an age so that it can follow "by" or "at": "day 310", "2000 hours", or without a unit "age 5".
func Moment(age float64, unit string) string {
	switch {
	case unit == "":
		return "age " + Duration(age, unit)
	case unit == "days" && age == math.Trunc(age):
		return "day " + Duration(age, "")
	}
	return Duration(age, unit)
}

// BriefP is P with two digits, down to where more would say nothing.
func BriefP(p float64) string {
	switch {
	case math.IsNaN(p):
		return P(p)
	case p < 1e-4:
		return "< 0.0001"
	case Rounded(p, 2) == "0.05":
		return P(p)
	}
	return "= " + Rounded(p, 2)
}
