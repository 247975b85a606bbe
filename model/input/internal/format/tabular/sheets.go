package tabular

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

// PlainValue matches a number, date or time.
var PlainValue = regexp.MustCompile(`^\s*[-+>]?\.?\d[-+\d\s.,:/eETZ]*$`)

// FindSheet takes a name, in any letter case, or a position from 1.
func FindSheet(names []string, wanted string) (int, error) {
	at := slices.Index(names, wanted)
	if at < 0 {
		at = slices.IndexFunc(names, func(name string) bool {
			return strings.EqualFold(text.Clean(name), text.Clean(wanted))
		})
	}
	if at >= 0 {
		return at, nil
	}
	position, _ := strconv.Atoi(wanted)
	if position >= 1 && position <= len(names) {
		return position - 1, nil
	}
	return 0, fmt.Errorf("it has no sheet %s; --sheet takes one of: %s", text.Quote(wanted), text.List(names))
}

// ColumnLetters names a column from 0 as a spreadsheet does.
func ColumnLetters(column int) string {
	letters := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters
}

// ChooseSheet returns the index of the table that the options name, or else 0, and records the choice.
func (t *Table) ChooseSheet(names []string) (int, error) {
	at, err := FindSheet(names, cmp.Or(t.Options.Sheet, names[0]))
	if err != nil {
		return 0, err
	}
	t.Sheets = names
	t.Sheet = names[at]
	return at, nil
}
