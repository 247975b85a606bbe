package format

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

var (
	startsWithDigit = regexp.MustCompile(`^\s*\d`)
	// plainValue is a number, date or time, which no column has for its name.
	plainValue = regexp.MustCompile(`^\s*[-+>]?\.?\d[-+\d\s.,:/eETZ]*$`)
)

// findSheet takes a name, in any letter case, or a position from 1.
func findSheet(names []string, wanted string) (int, error) {
	if at := slices.Index(names, wanted); at >= 0 {
		return at, nil
	}
	if at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(text.Clean(name), text.Clean(wanted)) }); at >= 0 {
		return at, nil
	}
	if position, _ := strconv.Atoi(wanted); position >= 1 && position <= len(names) {
		return position - 1, nil
	}
	return 0, fmt.Errorf("it has no sheet %s; --sheet takes one of: %s", text.Quote(wanted), text.Clean(text.List(names)))
}
