package cell

import (
	"regexp"
	"slices"
	"strconv"
)

var ranges = []*regexp.Regexp{
	regexp.MustCompile(`^(\d+(?:\.\d+)?) ?(?:-|–|—|to) ?<? ?(\d+(?:\.\d+)?)$`),
	regexp.MustCompile(`^[\[(\]](\d+(?:\.\d+)?) ?[-–—,;] ?(\d+(?:\.\d+)?)[\])\[]$`),
}

var (
	firstRange = regexp.MustCompile(`^(?:<=?|≤) ?(\d+(?:\.\d+)?)$`)
	lastRange  = regexp.MustCompile(`^[\[(](\d+(?:\.\d+)?) ?[,;] ?(?:Inf|inf|∞)[\])]$`)
)

// UpperEnd returns that of a range such as 0-1, (0,1] or <1, and 15+ for [15,Inf). It returns any other cell as it is.
func UpperEnd(cell []byte) (upper []byte, isRange bool) {
	if match := firstRange.FindSubmatch(cell); match != nil {
		return match[1], true
	}
	if match := lastRange.FindSubmatch(cell); match != nil {
		return slices.Concat(match[1], []byte("+")), true
	}
	for _, pattern := range ranges {
		match := pattern.FindSubmatch(cell)
		if match == nil {
			continue
		}
		// The pattern admits only numbers.
		from, _ := strconv.ParseFloat(string(match[1]), 64)
		to, _ := strconv.ParseFloat(string(match[2]), 64)
		// 2001-2005 is a span of the calendar, and no range of ages.
		isOfYears := from >= 1900 && to <= 2100
		if from < to && !isOfYears {
			return match[2], true
		}
	}
	return cell, false
}
