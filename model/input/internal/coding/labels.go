package coding

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

var (
	negations     = set("no not non never without free sin sem nao sans pas nicht kein ohne")
	censoringCues = set("censored censoring alive living survived surviving survivor suspended vivo vivant")
	missingLabels = set(`unknown missing notknown dontknow don'tknow donotknow dk refused noanswer notstated
		notavailable notapplicable notrecorded notreported na n/a desconocido desconhecido ignorado inconnu
		unbekannt fehlend`)
)

// withoutCode allows for Stata's numlabel, which writes "1. Dead".
func withoutCode(label string) string { return strings.TrimLeft(label, "0123456789.:=()[] ") }

// SaysUnknown is true of the label of a code that stands for no value.
func SaysUnknown(label string) bool { return missingLabels[Word(withoutCode(label))] }

// gist is the plain status word that a value label amounts to, or empty. A phrase gives one only if it leans one way.
func gist(label string) (word string, isPhrase bool) {
	label = withoutCode(label)
	if word := Word(label); IsWord(label) && len(word) > 1 || word == "y" || word == "n" {
		return word, false
	} else if missingLabels[word] {
		return "unknown", false
	}
	words := wordsOf(label)
	has := func(among map[string]bool) bool {
		return slices.ContainsFunc(words, func(word string) bool { return len(word) > 1 && among[word] })
	}
	failed, censored, negated := has(failedWords), has(censoringCues), has(negations)
	switch {
	case failed && !censored && !negated:
		return "failed", true
	case censored && !failed && !negated, failed && negated && deniesFailure(words):
		return "censored", true
	case slices.Equal(words, []string{"not", "censored"}), slices.Equal(words, []string{"uncensored"}):
		return "failed", false
	}
	return "", false
}

// deniesFailure is true of "not dead" and "relapse-free", but not of "dead, no relapse".
func deniesFailure(words []string) bool {
	first := slices.IndexFunc(words, func(word string) bool { return len(word) > 1 && failedWords[word] })
	return first > 0 && negations[words[first-1]] || first == len(words)-2 && words[first+1] == "free"
}

// Gists gives each value the status word that its label amounts to, where there is one,
// and reports whether all have one.
func Gists(values []string, labels map[string]string) (gists map[string]string, all bool) {
	gists = map[string]string{}
	var causes []string
	for _, value := range values {
		word, isPhrase := gist(labels[value])
		if word != "" {
			gists[value] = word
		}
		if isPhrase && word == "failed" {
			causes = append(causes, value)
		}
	}
	isNoFailure := func(word string) bool { return !failedWords[word] }
	failures := slices.DeleteFunc(slices.Collect(maps.Values(gists)), isNoFailure)
	if len(failures) > 1 {
		// Of "died of cancer" and "died of other causes", only the user knows which count.
		for _, value := range causes {
			delete(gists, value)
		}
	}
	lacksGist := func(value string) bool { return value != "" && gists[value] == "" }
	return gists, len(gists) > 0 && !slices.ContainsFunc(values, lacksGist)
}

// byLabels lets the labels decide. Where only some of them speak, the codes decide as long as they agree with those.
func (d *decision) byLabels() error {
	gists, all := Gists(d.all, d.Labels)
	if all {
		return d.byConvention(func(value string) string { return gists[value] })
	}
	if d.Guessed && d.labelsAreForeign(gists) {
		return d.askFailures("kmscope does not know those words")
	}
	err := d.byConvention(func(value string) string {
		if gists[value] == "unknown" {
			return "unknown"
		}
		return value
	})
	if err != nil {
		return err
	}
	for i, value := range d.values {
		word, _ := gist(d.Labels[value])
		failed := failedWords[word] || isTruth(word) && trueWords[word] == (d.Sense == MarksFailed)
		if (failedWords[word] || censoredWords[word] || isTruth(word)) && failed != d.fates[i].IsFailure() {
			return d.askFailures("its labels do not plainly say which are failures")
		}
	}
	return nil
}

// labelsAreForeign reports whether values have labels in words, of which none says what became of a unit.
func (d *decision) labelsAreForeign(gists map[string]string) bool {
	isWorded := func(value string) bool { return withoutCode(d.Labels[value]) != "" && gists[value] != "unknown" }
	isKnown := func(value string) bool { return gists[value] != "" && gists[value] != "unknown" }
	return slices.ContainsFunc(d.all, isWorded) && !slices.ContainsFunc(d.all, isKnown)
}

// matcher finds the values that --event-value names: by their own text, or else by their label.
func (d *decision) matcher(wanted string) func(value string) bool {
	if byValue := matcher(wanted); slices.ContainsFunc(d.all, byValue) {
		return byValue
	}
	return func(value string) bool {
		return d.Labels[value] != "" && strings.EqualFold(d.Labels[value], text.Clean(wanted))
	}
}

// list names values in a message, each with its label.
func (c Coding) list(values []string) string {
	named := slices.Clone(values)
	for i, value := range values {
		if label := c.labels[value]; label != "" {
			named[i] += " (" + label + ")"
		}
		named[i] = byUser.ReplaceAllString(named[i], "$1 UID")
	}
	return text.List(slices.Compact(named))
}

// Slurm says who has cancelled a job, which would fill a list with one word.
var byUser = regexp.MustCompile(`^(CANCELLED by) \d+$`)
