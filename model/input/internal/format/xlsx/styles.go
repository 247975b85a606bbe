package xlsx

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A display is what a cell's type and number format make of its stored text.
type display uint8

const (
	asNumber display = iota
	asDate
	asClock
	// The formats that are asDateOrClock show a date in Japanese and Korean, and a time in Chinese.
	asDateOrClock
	asText
	asShared
	asBoolean
)

var (
	// formatLiterals are the parts of a number format that are shown as they stand.
	formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|general|standard|am/pm|a/p`)
	elapsedTime    = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	formatBrackets = regexp.MustCompile(`\[[^\]]*\]`)
	partOfASecond  = regexp.MustCompile(`s[.,]0+`)
	// The built-in formats, by their numbers in ECMA-376, 18.8.30. Those from 71 on are Thai.
	dateFormats      = []int{14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 77, 81}
	clockFormats     = []int{18, 19, 20, 21, 32, 33, 45, 46, 47, 75, 76, 78, 79, 80}
	ambiguousFormats = []int{34, 35, 52, 53, 55, 56}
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
	case slices.Contains(ambiguousFormats, id):
		return asDateOrClock
	}
	return asNumber
}

// displayOfCode takes a format with a day, a month or a year for a date, and a time alone for a duration.
func displayOfCode(code string) display {
	code = formatLiterals.ReplaceAllString(strings.ToLower(code), "")
	// An m is a month unless it stands with hours or seconds, or in brackets.
	code = elapsedTime.ReplaceAllString(code, "s")
	code = formatBrackets.ReplaceAllString(code, "")
	code = partOfASecond.ReplaceAllString(code, "s")
	forPositives, _, _ := strings.Cut(code, ";")
	switch {
	case strings.ContainsAny(forPositives, "0#?"):
		return asNumber
	case strings.ContainsAny(forPositives, "dy"):
		return asDate
	case strings.ContainsAny(forPositives, "hs"):
		return asClock
	case strings.Contains(forPositives, "m"):
		return asDate
	}
	return asNumber
}

// dateOrClock goes by the value. Nobody means a date in the first 1,000 days of the workbook's calendar.
func dateOrClock(stored []byte) display {
	days, _ := strconv.ParseFloat(string(stored), 64)
	if days < 1000 {
		return asClock
	}
	return asDate
}
