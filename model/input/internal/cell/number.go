package cell

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/kmscope/kmscope/model/internal/text"
)

// A Mark is what a number's spelling says about the decimal mark of its column.
type Mark uint8

// MaybePoint (1.234) and MaybeComma (1,234) could be thousands marks instead.
const (
	NotNumber Mark = iota
	NoMark
	Point
	Comma
	MaybePoint
	MaybeComma
	MarkCount
)

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// Number reads a trimmed cell. A mark in doubt is read as decimal, so the other
// reading is a thousand times as much.
func Number(cell []byte) (float64, Mark) {
	var digits uint64
	markAt := -1
	for i, b := range cell {
		switch {
		case b-'0' <= 9:
			digits = digits*10 + uint64(b-'0')
		case (b == '.' || b == ',') && markAt < 0:
			markAt = i
		default:
			return spelledNumber(cell)
		}
	}
	// Up to 15 digits and their power of ten are exact, so one division rounds correctly.
	switch n := len(cell); {
	case n == 0 || n == 1 && markAt == 0:
		return 0, NotNumber
	case n > 15:
		return spelledNumber(cell)
	case markAt < 0:
		return float64(digits), NoMark
	default:
		mark := Point
		if cell[markAt] == ',' {
			mark = Comma
		}
		decimals := n - 1 - markAt
		if decimals == 3 && markAt >= 1 && markAt <= 3 && cell[0] != '0' {
			mark += MaybePoint - Point
		}
		return float64(digits) / powersOfTen[decimals], mark
	}
}

// spelledNumber reads whatever the fast path leaves: many digits, exponents, signs and thousands marks.
func spelledNumber(cell []byte) (float64, Mark) {
	if mark := scientificMark(cell); mark != NotNumber {
		if value, err := strconv.ParseFloat(string(cell), 64); err == nil {
			return value, mark
		}
	}
	return anyNumber(string(cell))
}

// scientificMark lets unsigned numbers as programs write them skip the patterns.
func scientificMark(cell []byte) Mark {
	mark := NoMark
	for i, b := range cell {
		switch {
		case b == '.':
			mark = Point
		case b-'0' > 9 && (i == 0 || b != 'e' && b != 'E' && b != '+' && b != '-'):
			return NotNumber
		}
	}
	return mark
}

var (
	spelled  = regexp.MustCompile(`^([+-]?)([\d.,' ]*\d[.,]?)([eE][+-]?\d+)?$`)
	doubtful = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	// Groups of two are the Indian way: 12,34,567.
	grouped   = regexp.MustCompile(`^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d{2})+_\d{3}$|^\d*$`)
	lookalike = strings.NewReplacer("−", "-", "’", "'")
)

func anyNumber(s string) (float64, Mark) {
	s = lookalike.Replace(width.Narrow.String(text.Clean(s)))
	// Spreadsheets keep a number as text by writing '12 or ="12".
	s = strings.TrimPrefix(s, "'")
	if strings.HasPrefix(s, `="`) {
		s = strings.TrimSuffix(s[2:], `"`)
	}
	switch strings.TrimPrefix(strings.ToLower(s), "+") {
	case "inf", "infinity", "∞":
		return math.Inf(1), NoMark
	}
	parts := spelled.FindStringSubmatch(s)
	if parts == nil {
		return 0, NotNumber
	}
	sign, body, exponent := parts[1], parts[2], parts[3]
	whole, fraction, mark := splitDecimal(body)
	if exponent == "" && doubtful.MatchString(body) {
		mark += MaybePoint - Point
	}
	if at := strings.IndexAny(whole, ".,' "); at >= 0 {
		whole = strings.ReplaceAll(whole, whole[at:at+1], "_")
	}
	if !grouped.MatchString(whole) {
		return 0, NotNumber
	}
	value, err := strconv.ParseFloat(sign+strings.ReplaceAll(whole, "_", "")+"."+fraction+exponent, 64)
	if err != nil && !math.IsInf(value, 0) {
		return 0, NotNumber
	}
	return value, mark
}

// splitDecimal cuts at the last point or comma, unless that repeats and so groups thousands.
func splitDecimal(body string) (whole, fraction string, mark Mark) {
	at := strings.LastIndexAny(body, ".,")
	if at < 0 {
		return body, "", NoMark
	}
	mark, other := Point, Comma
	if body[at] == ',' {
		mark, other = Comma, Point
	}
	if strings.IndexByte(body, body[at]) < at {
		return body, "", other
	}
	return body[:at], body[at+1:], mark
}
