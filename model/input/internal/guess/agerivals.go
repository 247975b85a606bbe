package guess

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// sameMeasure is the correlation above which two columns hold one age in different units.
const sameMeasure = 0.999

// isRival reports whether an age that lost on its name could still be the one meant.
func isRival(c Candidate, age, best *profile.Column) bool {
	isUsual := overallTopics[best.Name.Topic()] || best.Name.String() == "aval"
	settled := isUsual || c.Status() != nil && Related(best, c.Status())
	if settled || age.Filled == 0 || profile.Proportional(age.Numbers, best.Numbers, sameMeasure) {
		return false
	}
	isTwin := isNumberedAfter(age.Name, best.Name)
	// With one status between them, time and a later time2 are an entry and an exit.
	isTwin = isTwin && (HasSecondStatus(c) || !profile.Compare(best.Numbers, age.Numbers).Ascends())
	return isTwin || ageRank(c.Table, age) == profile.AgeByWord && isGeneral(age) || ageCost(c, age) < ageCost(c, best)
}

// isNumberedAfter is true of a name that adds a numeral to another, as time2 does to time.
func isNumberedAfter(name, base profile.Name) bool {
	return len(name) == len(base)+1 && slices.Equal(name[:len(base)], base) && isNumeral(name[len(base)])
}

func isNumeral(word string) bool { return word[0] >= '0' && word[0] <= '9' }

// rivalsOfOddNames proposes the other measures where the likeliest age is of something
// particular, such as icu_days, and neither an endpoint nor a status vouches for it.
func rivalsOfOddNames(c Candidate, best, named []*profile.Column) []Candidate {
	if slices.ContainsFunc(best, func(age *profile.Column) bool { return isVouchedFor(c, age) }) {
		return nil
	}
	var all []Candidate
	for _, other := range Measures(c) {
		if slices.Contains(named, other) || isOfOneFate(c, other) {
			continue
		}
		if other.Name.Has(MeasurementWords) || other.Name.Has(personalWords) || IsEntryName(other.Name) {
			continue
		}
		rival := c.With(request.Time, other).AtMost(Plausible, request.Time, "")
		all = append(all, rival.Costing(unnamedCost(c, other)))
	}
	return all
}

// isVouchedFor is true of an age that has more in its favour than a word such as "days" in its name.
func isVouchedFor(c Candidate, age *profile.Column) bool {
	isTimeTo := slices.Contains(age.Name, "to") || slices.Contains(age.Name, "until")
	switch {
	case isOfOneFate(c, age):
		return false
	case ageRank(c.Table, age) < profile.AgeByWord, age.Kind == profile.Durations:
		return true
	case isTimeTo, age.Name.Has(endpointTopics):
		return true
	case isGeneral(age) && !age.Name.Has(profile.Words("total use")):
		return true
	}
	return ageCost(c, age) == 0 || partnersOf(c.With(request.Time, age), age) != nil
}
