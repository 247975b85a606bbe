// Package label has the one rule for when two labels are the same, whether they name groups, strata
// or causes, or are typed in a flag.
//
//   - Where all of a column's labels are numbers, they match by value. Among words a number is a code,
//     so 01 is not 1, though 1.0 is.
//   - Words match in any letter case, unless they have one or two letters or case carries meaning in their column.
//   - With --exact-groups every number is a code, and case always counts.
//   - A typed label means the one that is spelt like it, or else the only one that it resembles.
package label

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/kmscope/kmscope/model/internal/text"
)

// A rule is what the labels of one column say about how to match them.
type rule struct{ allNumbers, byValue, keepsCase bool }

func ruleFor(labels []string, exact bool) rule {
	isWord := func(label string) bool { return !IsNumber(label) }
	allNumbers := !slices.ContainsFunc(labels, isWord)
	return rule{allNumbers: allNumbers, byValue: allNumbers && !exact, keepsCase: exact || caseMatters(labels)}
}

// key is what the spellings of one label have in common.
func (r rule) key(label string) string {
	switch {
	case r.byValue && IsNumber(label):
		return looseKey(label)
	case IsNumber(label):
		return strings.TrimSuffix(label, ".0")
	case r.caseCounts(label):
		return norm.NFC.String(label)
	}
	return fold(label)
}

func (r rule) caseCounts(label string) bool { return r.keepsCase || isShort(label) }

// looseKey is what labels that resemble each other have in common.
func looseKey(label string) string {
	// A crossed group has a label from each of its columns.
	parts := strings.Split(fold(label), ",")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
		if IsNumber(parts[i]) {
			// Adding 0 turns −0 into 0.
			parts[i] = strconv.FormatFloat(Value(parts[i])+0, 'g', -1, 64)
		}
	}
	return strings.Join(parts, ",")
}

// Value is a label's number. It is infinite for a word, and for a code too long to be exact as a number.
func Value(label string) float64 {
	x, err := strconv.ParseFloat(label, 64)
	if err == nil && math.Abs(x) < 1e15 {
		return x
	}
	return math.Inf(1)
}

// IsNumber reports whether a label has a Value.
func IsNumber(label string) bool { return !math.IsInf(Value(label), 1) }

// Compare puts numbers first, by value.
func Compare(a, b string) int {
	return cmp.Or(cmp.Compare(Value(a), Value(b)), text.Compare(a, b))
}

// Same reports whether two labels are one, judged by these two alone.
func Same(a, b string, exact bool) bool {
	r := ruleFor([]string{a, b}, exact)
	return r.key(a) == r.key(b)
}

// Find returns the index of the name that a typed label means, or −1.
func Find(names []string, typed string) int {
	typed = norm.NFC.String(text.Clean(typed))
	if at := slices.Index(names, typed); at >= 0 {
		return at
	}
	similar := resembling(names, typed)
	if len(similar) != 1 {
		return -1
	}
	return slices.Index(names, similar[0])
}

func resembling(labels []string, typed string) []string {
	key := looseKey(typed)
	return slices.DeleteFunc(slices.Clone(labels), func(label string) bool { return looseKey(label) != key })
}
