package coding

import (
	"maps"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

var (
	negations     = set("no not non never without free")
	censoringCues = set("censored censoring alive living survived surviving survivor suspended")
	missingLabels = set("unknown missing notknown")
)

// gist is the plain status word that a value label amounts to, or empty. A phrase gives one only if it leans one way.
func gist(label string) (word string, isPhrase bool) {
	// Stata's numlabel writes "1. Dead".
	label = strings.TrimLeft(label, "0123456789.:=()[] ")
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

// Gists gives each value the status word that its label amounts to, where there is one, and reports whether all have one.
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
	failures := slices.DeleteFunc(slices.Collect(maps.Values(gists)), func(word string) bool { return !failedWords[word] })
	if len(failures) > 1 {
		// Of "died of cancer" and "died of other causes", only the user knows which count.
		for _, value := range causes {
			delete(gists, value)
		}
	}
	return gists, len(gists) > 0 && !slices.ContainsFunc(values, func(value string) bool { return value != "" && gists[value] == "" })
}

// byLabels lets the labels decide. Where only some of them speak, the codes decide as long as they agree with those.
func (d *decision) byLabels() error {
	gists, all := Gists(d.all, d.Labels)
	if all {
		return d.byConvention(func(value string) string { return gists[value] })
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
	}
	return text.List(named)
}
