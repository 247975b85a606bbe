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

// Show writes the three numbers with some significant digits.
func (l Limited) Show(digits int) string {
	show := func(x float64) string {
		// Zeros that are significant stay.
		if size := math.Abs(x); size >= 1e-5 && size < 1e15 {
			return strconv.FormatFloat(x, 'f', max(0, digits-1-int(math.Floor(math.Log10(size)))), 64)
		}
		return display.Rounded(x, digits)
	}
	if math.IsNaN(l.Lower) {
		return show(l.Value)
	}
	return fmt.Sprintf("%s (%s to %s)", show(l.Value), show(l.Lower), show(l.Upper))
}
