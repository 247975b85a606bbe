// Package text makes a file's text safe to show, and orders it as people do.
package text

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// Clean returns s trimmed and as valid UTF-8 with nothing that a terminal would
// obey. Text that is not UTF-8 is taken to be Windows-1252.
func Clean(s string) string {
	if Plain(s) {
		return strings.TrimSpace(s)
	}
	if !utf8.ValidString(s) {
		// The decoder maps every byte, so it cannot fail.
		s, _ = charmap.Windows1252.NewDecoder().String(s)
	}
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r):
			return utf8.RuneError
		case unicode.Is(unicode.Bidi_Control, r), r == '\ufeff', r == '\u200b':
			return -1
		}
		return r
	}, s))
}

// Plain reports whether s is printable ASCII.
func Plain[S string | []byte](s S) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

// Quote returns s cleaned, shortened and in quotes, for a message.
func Quote(s string) string { return `"` + shorten(Clean(s)) + `"` }

func shorten(s string) string {
	const most = 40
	if runes := []rune(s); len(runes) > most {
		return string(runes[:most]) + "..."
	}
	return s
}

// List joins the first few items for a message and counts the rest.
func List(items []string) string {
	const most = 12
	shown := make([]string, min(len(items), most))
	for i := range shown {
		shown[i] = shorten(items[i])
	}
	if len(items) > most {
		return strings.Join(shown, ", ") + " and " + strconv.Itoa(len(items)-most) + " more"
	}
	return strings.Join(shown, ", ")
}

// And joins one or more items as a sentence does, with none left out.
func And(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// Choices is List with quotes around the items that hold a comma.
func Choices(items []string) string {
	quoted := slices.Clone(items)
	for i, item := range items {
		if strings.Contains(item, ",") {
			quoted[i] = `"` + item + `"`
		}
	}
	return List(quoted)
}

// Count returns a number with its noun, such as "1 row" or "3 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Compare orders text with runs of digits by their value, so that A2 precedes A10.
func Compare(a, b string) int {
	for x, y := a, b; x != "" && y != ""; {
		i, j := digits(x), digits(y)
		if i == 0 || j == 0 {
			if x[0] != y[0] {
				return cmp.Compare(x[0], y[0])
			}
			i, j = 1, 1
		} else {
			m, n := strings.TrimLeft(x[:i], "0"), strings.TrimLeft(y[:j], "0")
			if order := cmp.Or(cmp.Compare(len(m), len(n)), cmp.Compare(m, n)); order != 0 {
				return order
			}
		}
		if x, y = x[i:], y[j:]; (x == "") != (y == "") {
			return cmp.Compare(len(x), len(y))
		}
	}
	return cmp.Compare(a, b)
}

func digits(s string) int {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}

// SplitNames cuts a list at its commas, but not inside one of some known names. A comma at its end is passed over.
func SplitNames(list string, known []string) []string {
	isKnown := map[string]bool{}
	mostPieces := 1
	for _, name := range known {
		isKnown[strings.ToLower(name)] = true
		mostPieces = max(mostPieces, 1+strings.Count(name, ","))
	}
	pieces := strings.Split(list, ",")
	first := func(count int) string {
		name := strings.TrimSpace(strings.Join(pieces[:count], ","))
		// Messages put quotes around a name with a comma, and people copy them.
		if bare := strings.Trim(name, `"`); !isKnown[strings.ToLower(name)] && isKnown[strings.ToLower(bare)] {
			return bare
		}
		return name
	}
	var names []string
	for len(pieces) > 0 {
		taken := min(len(pieces), mostPieces)
		for taken > 1 && !isKnown[strings.ToLower(first(taken))] {
			taken--
		}
		names = append(names, first(taken))
		pieces = pieces[taken:]
	}
	if last := len(names) - 1; last > 0 && names[last] == "" {
		return names[:last]
	}
	return names
}

// Folded returns s in lower case and without accents, for looking up words.
func Folded(s string) string {
	s = strings.ToLower(s)
	if Plain(s) {
		return s
	}
	withoutAccent := func(r rune) rune {
		if r >= '\u0300' && r <= '\u036f' {
			return -1
		}
		return r
	}
	return norm.NFC.String(strings.Map(withoutAccent, norm.NFD.String(s)))
}
