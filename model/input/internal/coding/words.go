// Package coding decides which values of a status column mean a failure.
package coding

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Fate is what a status value says of its unit.
type Fate uint8

// The fates. All from Failed on are failures.
const (
	Unknown Fate = iota
	Missing
	// Began is the start of a unit, in a log with a line for each event.
	Began
	Censored
	Failed
	// Exact failed at its age, even if the row has no upper end.
	Exact
	// Left failed at some time before its age.
	Left
	// Between failed within an interval, which takes two ages to give.
	Between
)

// IsFailure reports whether the unit is known to have failed.
func (f Fate) IsFailure() bool { return f >= Failed }

// If returns Failed or Censored.
func If(failed bool) Fate {
	if failed {
		return Failed
	}
	return Censored
}

func set(list string) map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		words[word] = true
	}
	return words
}

var (
	failedWords = set(`failed failure fail f dead deceased died death event churned broken relapse relapsed
		progressed progression recurred germinated
		muerto muerta muerte fallecido fallecida falla fallo morto morta morte obito falha mort decede decedee deces
		panne defaillant tot verstorben gestorben ausfall ausgefallen defekt`)
	censoredWords = set(`censored censor cens c rightcensored s suspended suspension susp alive living
		running survived active working operating inservice intact noevent losttofollowup unfailed notfailed
		stayed retained runout vivo viva censurado censurada censura vivant vivante censure lebend lebt zensiert
		intakt`)
	trueWords  = set("true t yes y wahr ja vrai oui si sim verdadero verdadeiro")
	falseWords = set("false f no n falsch nein faux non nao falso")
	// kindWords say how a failure was observed. A bare "left" may as well be a customer who left.
	kindWords = map[string]Fate{
		"left": Left, "leftcensored": Left, "right": Censored,
		"interval": Between, "intervalcensored": Between, "exact": Exact,
	}
	// kindLetters stand for them beside the ends of an interval.
	kindLetters = map[string]Fate{
		"l": Left, "lc": Left, "i": Between, "ic": Between, "e": Exact, "f": Failed, "d": Failed,
		"r": Censored, "rc": Censored, "s": Censored, "c": Censored,
	}
	codePrefix = regexp.MustCompile(`^(\d+)\s*:`)
	separators = strings.NewReplacer(" ", "", "-", "", "_", "")
)

// Code returns a value's number, also from "1:DECEASED", or NaN.
func Code(value string) float64 {
	if match := codePrefix.FindStringSubmatch(value); match != nil {
		value = match[1]
	}
	code, mark := cell.Number([]byte(value))
	if mark == cell.NotNumber {
		return math.NaN()
	}
	return code
}

// Word joins a value's words in lower case. Signs such as "?" stay, since they may change its meaning.
func Word(value string) string { return separators.Replace(text.Folded(value)) }

func isTruth(word string) bool { return trueWords[word] || falseWords[word] }

// IsWord is true of the words that a status is written with.
func IsWord(value string) bool {
	word := Word(value)
	return failedWords[word] || censoredWords[word] || isTruth(word) || kindWords[word] != Unknown
}

// IsMarker is true of the values of a plain status: its words, 0, 1 and 2.
func IsMarker(value string) bool {
	return slices.Contains([]float64{0, 1, 2}, Code(value)) || IsWord(value)
}

// IsFlag is true of 0, 1 and the words for true and false.
func IsFlag(value string) bool {
	return Code(value) == 0 || Code(value) == 1 || isTruth(Word(value))
}

// SaysCensored is true of a value that no one would use for a failure.
func SaysCensored(value string) bool {
	word := Word(value)
	return Code(value) == 0 || censoredWords[word] || falseWords[word] && word != "f" || word == "right" || word == None
}

// None is the failure mode of a unit that has not failed.
const None = "none"

// SpeakForThemselves reports whether the values are words for both fates, such as dead and alive,
// so that their column is a status whatever its name.
func SpeakForThemselves(values []string) bool {
	has := func(words map[string]bool) bool {
		return slices.ContainsFunc(values, func(v string) bool { return len(v) > 1 && words[Word(v)] })
	}
	// Left and right alone may be sides.
	isKind := func(v string) bool { return SaysInterval(v) || Word(v) == "leftcensored" }
	if has(failedWords) && has(censoredWords) {
		return true
	}
	return AreKinds(values) && len(values) > 1 && slices.ContainsFunc(values, isKind)
}

// AreKinds reports whether the values say how each unit was observed: left, right, interval.
func AreKinds(values []string) bool {
	kinds := map[string]bool{}
	for _, value := range values {
		word := Word(value)
		if kindWords[word] != Unknown {
			kinds[word] = true
		} else if !failedWords[word] && !censoredWords[word] {
			return false
		}
	}
	if len(kinds) == 1 && kinds["left"] {
		// Beside a word for failed, "left" can hardly be another.
		return slices.ContainsFunc(values, func(v string) bool { return failedWords[Word(v)] })
	}
	return len(kinds) > 0
}

// AreKindLetters reports whether the values are such as L, I and R, for left, interval and right.
func AreKindLetters(values []string) bool {
	anyOwn := false
	for _, value := range values {
		word := Word(value)
		if value != "" && kindLetters[word] == Unknown {
			return false
		}
		anyOwn = anyOwn || value != "" && strings.ContainsRune("lir", rune(word[0]))
	}
	return anyOwn
}

// MentionsCensoring is true of a phrase with a word for a censored unit in it, such as "alive at last visit".
func MentionsCensoring(value string) bool {
	return slices.ContainsFunc(wordsOf(value), func(word string) bool { return len(word) > 1 && censoredWords[word] })
}

// IsTrue is true of 1 and of the words for true.
func IsTrue(value string) bool { return Code(value) == 1 || trueWords[Word(value)] }

// SaysInterval is true of the word for a failure between two inspections.
func SaysInterval(value string) bool { return kindWords[Word(value)] == Between }

// MentionsFailure is true of a phrase with a word for failure in it, such as "found dead".
func MentionsFailure(value string) bool {
	words := wordsOf(value)
	return !slices.Contains(words, "no") && !slices.Contains(words, "not") &&
		slices.ContainsFunc(words, func(word string) bool { return len(word) > 1 && failedWords[word] })
}

func wordsOf(phrase string) []string {
	return strings.FieldsFunc(text.Folded(phrase), func(r rune) bool { return !unicode.IsLetter(r) })
}
