package xlsx

import (
	"regexp"
	"slices"
	"strings"
)

// A display is what a cell's type and number format make of its stored text.
type display uint8

const (
	asNumber display = iota
	asDate
	asClock
	asText
	asShared
	asBoolean
)

var (
	// formatLiterals are the parts of a number format that are shown as they stand.
	formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].`)
	formatBrackets = regexp.MustCompile(`\[[^\]]*\]`)
	clockFormat    = regexp.MustCompile(`(?i)\[(h+|m+|s+)\]|h+[:. ]?m|m+[:. ]?s`)
	// The built-in formats, by their numbers in ECMA-376.
	dateFormats  = []int{14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58}
	clockFormats = []int{18, 19, 20, 21, 32, 33, 45, 46, 47}
)

func (b *workbook) readStyles(part string) error {
	if b.part(part) == nil {
		return nil
	}
	custom := map[int]display{}
	return b.scan(part, maxIndexBytes, func(x *tags) error {
		if !x.is("numFmts") && !x.is("cellXfs") {
			return nil
		}
		for depth := x.depth(); x.within(depth); {
			id, _ := wholeNumber(x.raw("numFmtId"))
			switch {
			case x.is("numFmt"):
				custom[id] = displayOfCode(x.attribute("formatCode"))
			case x.is("xf"):
				b.displays = append(b.displays, displayOfID(id, custom))
			}
		}
		return nil
	})
}

func displayOfID(id int, custom map[int]display) display {
	shown, isCustom := custom[id]
	switch {
	case isCustom:
		return shown
	case slices.Contains(dateFormats, id):
		return asDate
	case slices.Contains(clockFormats, id):
		return asClock
	}
	return asNumber
}

// displayOfCode takes a format with a day or a year for a date, and a time alone for a duration.
func displayOfCode(code string) display {
	code = formatLiterals.ReplaceAllString(code, "")
	bare := formatBrackets.ReplaceAllString(code, "")
	switch {
	case strings.ContainsAny(bare, "dDyY") && !strings.ContainsAny(bare, "#?"):
		return asDate
	case clockFormat.MatchString(code):
		return asClock
	}
	return asNumber
}
