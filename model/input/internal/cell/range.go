package cell

import (
	"regexp"
	"strconv"
)

var ranges = []*regexp.Regexp{
	regexp.MustCompile(`^(\d+(?:\.\d+)?) ?(?:-|–|—|to) ?<? ?(\d+(?:\.\d+)?)$`),
	regexp.MustCompile(`^[\[(\]](\d+(?:\.\d+)?) ?[-–—,;] ?(\d+(?:\.\d+)?)[\])\[]$`),
}

// UpperEnd returns that of a range such as 0-1 or (0,1]. It returns any other cell as it is.
func UpperEnd(cell []byte) (upper []byte, isRange bool) {
	for _, pattern := range ranges {
		match := pattern.FindSubmatch(cell)
		if match == nil {
			continue
		}
		// The pattern admits only numbers.
		from, _ := strconv.ParseFloat(string(match[1]), 64)
		to, _ := strconv.ParseFloat(string(match[2]), 64)
		if from < to {
			return match[2], true
		}
	}
	return cell, false
}
