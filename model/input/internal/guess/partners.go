package guess

import (
	"regexp"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/profile"
)

// arePartners reports whether an age and a status are named after one endpoint, as OS_MONTHS and OS_STATUS are.
func arePartners(age, status *profile.Column) bool {
	if len(age.Name) == 2 && len(status.Name) == 2 && isNumeral(age.Name[1]) {
		// Of single letters only d names a status, as in t1 and d1.
		couldNameStatus := len(status.Name[0]) > 1 || status.Name[0] == "d"
		return age.Name[1] == status.Name[1] && age.Name[:1].AgeRank() == profile.AgeByName && couldNameStatus
	}
	return age.Name.Stem() != "" && age.Name.Stem() == status.Name.Stem()
}

// Related is looser: it also pairs TIMEDTH with DEATH, edrel with rel, and t1 with d1.
func Related(age, status *profile.Column) bool {
	topic, name := age.Name.Topic(), status.Name.String()
	if topic == "" || name == "" || topic == "event" && name == "event" {
		return false
	}
	if shareSuffix(age, status) {
		return true
	}
	// Z1 and Z10 are two of a list, and no pair.
	if strings.TrimRight(topic, digits) == strings.TrimRight(name, digits) && topic != name {
		return false
	}
	shortened := len(topic) > 1 && abbreviates(topic, name) && name != "status" && !isNumeral(age.Name[len(age.Name)-1])
	return arePartners(age, status) || shortened || len(name) > 2 && strings.Contains(topic, name)
}

const digits = "0123456789"

// Textbooks write t for the time and d or delta for the status of one endpoint.
var (
	timeOfEndpoint   = regexp.MustCompile(`^(?:time|t)(\w{1,2})$`)
	statusOfEndpoint = regexp.MustCompile(`^(?:delta|status|event|cens|d)(\w{1,2})$`)
)

// shareSuffix pairs T1 with delta1, and ta with da.
func shareSuffix(age, status *profile.Column) bool {
	ofAge := timeOfEndpoint.FindStringSubmatch(age.Name.String())
	ofStatus := statusOfEndpoint.FindStringSubmatch(status.Name.String())
	return ofAge != nil && ofStatus != nil && ofAge[1] == ofStatus[1]
}

// abbreviates reports whether short is the start of a word with some letters left out.
func abbreviates(short, word string) bool {
	if short[0] != word[0] {
		return false
	}
	for _, letter := range short {
		_, after, found := strings.Cut(word, string(letter))
		if !found {
			return false
		}
		word = after
	}
	return true
}
