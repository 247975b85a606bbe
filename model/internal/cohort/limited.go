package cohort

import (
	"fmt"
	"math"
	"strconv"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// A Limited is an estimate with its confidence limits. What is undefined is NaN.
type Limited struct{ Value, Lower, Upper float64 }

// Undefined has no number at all.
func Undefined() Limited { return Limited{math.NaN(), math.NaN(), math.NaN()} }

// Wald gives an estimate its limits.
func Wald(d estimator.Difference, level float64) Limited {
	lower, upper := d.Limits(level)
	return Limited{d.Value, lower, upper}
}

// WaldOfLog is Wald for an estimate of a logarithm, on the plain scale.
func WaldOfLog(d estimator.Difference, level float64) Limited {
	l := Wald(d, level)
	return Limited{math.Exp(l.Value), math.Exp(l.Lower), math.Exp(l.Upper)}
}

// Significant writes a number with some significant digits. It keeps zeros that are among them,
// and below ten million every digit before the point.
func Significant(x float64, digits int) string {
	size := math.Abs(x)
	switch {
	case math.IsInf(x, 1):
		return "over 1e+308"
	case size >= 1e7:
		return strconv.FormatFloat(x, 'g', digits, 64)
	case size >= 1e-5:
		return strconv.FormatFloat(x, 'f', max(0, digits-1-int(math.Floor(math.Log10(size)))), 64)
	}
	return display.Rounded(x, digits)
}

// Show writes the three numbers with some significant digits.
func (l Limited) Show(digits int) string { return l.ShowAge(display.AgeFormat{}, digits) }

// ShowPositive is Show for a figure that must be above 0, so that a lower limit of 0 is an open one.
func (l Limited) ShowPositive(digits int) string {
	return l.ShowPositiveAge(display.AgeFormat{}, digits)
}

// ShowAge is Show for a length of time.
func (l Limited) ShowAge(ages display.AgeFormat, digits int) string {
	return SignificantAge(ages, l.Value, digits) + bracketed(ages, l, digits, false)
}

// ShowPositiveAge is ShowPositive for a length of time.
func (l Limited) ShowPositiveAge(ages display.AgeFormat, digits int) string {
	return SignificantAge(ages, l.Value, digits) + PositiveLimits(ages, l, digits)
}

// SignificantAge is Significant for a length of time.
func SignificantAge(ages display.AgeFormat, age float64, digits int) string {
	if ages.IsClock() && !math.IsInf(age, 1) {
		return ages.Readable(age)
	}
	return Significant(age, digits)
}

// PositiveLimits is what ShowPositiveAge has after the value: a space and the limits in brackets, or nothing.
func PositiveLimits(ages display.AgeFormat, l Limited, digits int) string {
	return bracketed(ages, l, digits, l.Lower == 0)
}

func bracketed(ages display.AgeFormat, l Limited, digits int, isOpenBelow bool) string {
	if math.IsNaN(l.Lower) {
		return ""
	}
	lower := SignificantAge(ages, l.Lower, digits)
	if isOpenBelow {
		lower = "open"
	}
	upper := SignificantAge(ages, l.Upper, digits)
	if math.IsInf(l.Upper, 1) {
		upper = "open"
	}
	return fmt.Sprintf(" (%s to %s)", lower, upper)
}
