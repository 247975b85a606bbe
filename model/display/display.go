// Package display writes numbers and text for people, the same way on screen and in text output.
//
// Deprecated: it is shared by kmscope's own packages, and its wording may change.
package display

import (
	"math"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

// Undefined stands for a value that is not defined.
const Undefined = "-"

// Text returns s with nothing in it that a terminal would obey.
func Text(s string) string { return text.Clean(s) }

// Probability has four decimals, or four significant digits below 0.01.
func Probability(p float64) string {
	switch size := math.Abs(p); {
	case math.IsNaN(p):
		return Undefined
	case size == 0:
		return "0.0000"
	case size < 1e-6:
		return strconv.FormatFloat(p, 'e', 3, 64)
	case size < 0.01:
		return strconv.FormatFloat(p, 'f', 3-int(math.Floor(math.Log10(size))), 64)
	}
	return strconv.FormatFloat(p, 'f', 4, 64)
}

// Percent shows a fraction with one decimal.
func Percent(fraction float64) string {
	if math.IsNaN(fraction) {
		return Undefined
	}
	return strconv.FormatFloat(100*fraction, 'f', 1, 64) + "%"
}

// Age shows an observed age, with up to eight significant digits.
func Age(age float64) string { return Rounded(age, 8) }

// Rounded shows up to the given number of significant digits, and keeps every digit before the point.
func Rounded(x float64, digits int) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return Undefined
	case size == 0:
		return "0"
	case size < 1e-5 || size >= 1e15:
		return strconv.FormatFloat(x, 'g', digits, 64)
	}
	s := strconv.FormatFloat(x, 'f', max(0, digits-1-int(math.Floor(math.Log10(math.Abs(x))))), 64)
	if strings.Contains(s, ".") {
		s = strings.TrimRight(strings.TrimRight(s, "0"), ".")
	}
	return s
}

// Count shows a sum of weights, with commas from five digits on.
func Count(n float64) string {
	s := Rounded(n, 6)
	whole, _, _ := strings.Cut(s, ".")
	if n < 1e4 || n >= 1e15 {
		return s
	}
	for at := len(whole) - 3; at > 0; at -= 3 {
		s = s[:at] + "," + s[at:]
	}
	return s
}

// Counted is Count with a noun, such as "1 unit" or "20 units".
func Counted(n float64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Short shows a count in at most five characters or so, such as 12k or 3.4M.
func Short(n float64) string {
	for _, unit := range []struct {
		size   float64
		suffix string
	}{{1e12, "T"}, {1e9, "G"}, {1e6, "M"}, {1e3, "k"}} {
		if n >= max(unit.size, 1e4) {
			return Rounded(n/unit.size, 3) + unit.suffix
		}
	}
	return Rounded(n, 3)
}

// P shows a p-value, to follow the letter p.
func P(p float64) string {
	switch {
	case math.IsNaN(p):
		return "undefined"
	case p == 0:
		return "< 1e-300"
	case p < 1e-4:
		return "= " + strconv.FormatFloat(p, 'e', 2, 64)
	}
	return "= " + Rounded(p, 3)
}

// Command quotes arguments for a POSIX shell where they need it.
func Command(arguments []string) string {
	quoted := make([]string, len(arguments))
	for i, argument := range arguments {
		argument = text.Clean(argument)
		if argument == "" || strings.ContainsFunc(argument, func(r rune) bool {
			return !strings.ContainsRune("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.,/:=+@%", r)
		}) {
			argument = "'" + strings.ReplaceAll(argument, "'", `'\''`) + "'"
		}
		quoted[i] = argument
	}
	return strings.Join(quoted, " ")
}
