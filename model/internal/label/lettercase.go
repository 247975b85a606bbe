package label

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

func fold(label string) string { return norm.NFC.String(strings.ToLower(label)) }

// caseMatters reports whether labels that differ only in letter case may be
// different things, as genotypes are. It is judged from all of a column's labels.
func caseMatters(labels []string) bool {
	spellings := map[string][]string{}
	for _, label := range labels {
		label = norm.NFC.String(label)
		folded := fold(label)
		if !slices.Contains(spellings[folded], label) {
			spellings[folded] = append(spellings[folded], label)
		}
	}
	for _, same := range spellings {
		if len(same) > 1 && slices.ContainsFunc(same, func(label string) bool { return isDoubled(label) || !isCasedPlainly(label) }) {
			return true
		}
	}
	return false
}

// isShort is true of a label of one or two letters, whose case is taken to matter.
func isShort(label string) bool { return len(lettersOf(label)) <= 2 }

func lettersOf(label string) []rune {
	return slices.DeleteFunc([]rune(label), func(r rune) bool { return !unicode.IsLetter(r) })
}

// isDoubled is true of pairs of alleles: AABB, Aabb.
func isDoubled(label string) bool {
	letters := lettersOf(strings.ToLower(label))
	for pair := range slices.Chunk(letters, 2) {
		if len(pair) < 2 || pair[0] != pair[1] {
			return false
		}
	}
	return len(letters) > 2
}

// isCasedPlainly is true if each word is in lower case, in capitals, or has just an initial capital.
func isCasedPlainly(label string) bool {
	for word := range strings.FieldsFuncSeq(label, func(r rune) bool { return !unicode.IsLetter(r) }) {
		_, first := utf8.DecodeRuneInString(word)
		if rest := word[first:]; len(lettersOf(word)) > 2 && rest != strings.ToLower(rest) && word != strings.ToUpper(word) {
			return false
		}
	}
	return true
}

// titleRank prefers North to north and NORTH.
func titleRank(label string) int {
	if label == strings.ToLower(label) || label == strings.ToUpper(label) {
		return 0
	}
	return 1
}
