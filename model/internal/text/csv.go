package text

import (
	"math"
	"strconv"
	"strings"
)

// AppendCSV appends a cell. It keeps a spreadsheet from running text as a formula, and this program from taking it for a comment.
func AppendCSV(line []byte, s string) []byte {
	if s != "" && strings.IndexByte("=+-@", s[0]) >= 0 {
		if x, err := strconv.ParseFloat(s, 64); err != nil || math.IsInf(x, 0) {
			s = "'" + s
		}
	}
	if strings.ContainsAny(s, `,;|"`) || strings.HasPrefix(s, "#") {
		s = `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return append(line, s...)
}

// AppendExact appends a number with round-trip digits.
func AppendExact(line []byte, x float64, undefined string) []byte {
	switch size := math.Abs(x); {
	case !(size <= math.MaxFloat64):
		return append(line, undefined...)
	case size == 0:
		return append(line, '0')
	case size < 1e-5 || size >= 1e21:
		return strconv.AppendFloat(line, x, 'g', -1, 64)
	}
	return strconv.AppendFloat(line, x, 'f', -1, 64)
}
