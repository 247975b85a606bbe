package arff

import (
	"regexp"
	"strings"
	"time"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// A datePattern is one of Java's SimpleDateFormat, as a layout of package time.
type datePattern struct {
	// layout is empty for a pattern with a field that has no counterpart.
	layout string
}

// patternPiece is text in quotes, or a run of one letter, or another character.
var patternPiece = regexp.MustCompile(`'[^']*'|y+|M+|d+|H+|h+|m+|s+|S+|E+|X+|Z+|(?s:.)`)

// Java reads a number with or without its leading zero, as the short forms of a layout do.
var fieldLayouts = map[string]string{
	"yyyy": "2006", "y": "2006", "yy": "06",
	"M": "1", "MM": "1", "MMM": "Jan", "MMMM": "January", "d": "2", "dd": "2",
	"H": "15", "HH": "15", "h": "3", "hh": "3", "m": "4", "mm": "4", "s": "5", "ss": "5", "SSS": "000", "a": "PM",
	"E": "Mon", "EEE": "Mon", "EEEE": "Monday", "Z": "-0700", "X": "Z07", "XX": "Z0700", "XXX": "Z07:00",
}

// paddedLayouts are for fields that touch, which only their width tells apart.
var paddedLayouts = map[string]string{"MM": "01", "dd": "02", "hh": "03", "mm": "04", "ss": "05"}

func newDatePattern(pattern string) *datePattern {
	pieces := patternPiece.FindAllString(pattern, -1)
	isField := func(i int) bool { return i >= 0 && i < len(pieces) && (pieces[i][0]|' ')-'a' < 26 }
	var layout strings.Builder
	for i, piece := range pieces {
		switch {
		case !isField(i):
			layout.WriteString(strings.Trim(piece, "'"))
		case paddedLayouts[piece] != "" && (isField(i-1) || isField(i+1)):
			layout.WriteString(paddedLayouts[piece])
		case fieldLayouts[piece] != "":
			layout.WriteString(fieldLayouts[piece])
		default:
			return &datePattern{}
		}
	}
	return &datePattern{layout.String()}
}

// rewrite leaves a cell that does not fit the pattern as it is, to be judged like a date in any text.
func (p *datePattern) rewrite(cell []byte) []byte {
	date, err := time.Parse(p.layout, string(cell))
	if err != nil || p.layout == "" {
		return cell
	}
	return tabular.AppendDate(nil, date)
}
