package guess

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// These words tell the column that is filled for a failed unit from the one that is filled for the rest.
var (
	FailureWords = profile.Words(`death dth died dead deceased dod fail failed failure event churn churned
		cancel cancelled canceled cancellation termination terminated term removed removal relapse recurrence
		progression returned broke ttf`)
	LastSeenWords = profile.Words(`last followup follow fu contact seen censor censored censoring cens alive
		suspension suspended lastfollowup lastcontact lastseen`)
)

// eitherColumn adds the readings in which a second column has the age of the units that the first lacks.
func eitherColumn(c Candidate) []Candidate {
	age := c.Column(request.Time)
	all := []Candidate{c}
	for _, other := range Measures(c) {
		first, second := age, other
		if comesFirst(other.Name, age.Name) {
			first, second = other, age
		}
		if level, completes := complements(c, first, second); completes {
			both := c.With(request.Time, first, second)
			both.Notes = nil
			both = both.AtMost(level, request.Time, first.Label()+" is empty where "+second.Label()+" has an age")
			all = append(all, both.Costing(eitherCost(first, second)))
		} else if isEventWithin(other, age) && namedStatuses(c) == nil {
			both := c.With(request.Time, other, age).AtMost(Possible, request.Event, "no column is named like a status")
			all = append(all, both.Costing(NoStatusCost*other.ShareOfGaps()))
		}
	}
	return all
}

// comesFirst reports whether, of two ages, the names say that a is the failed units' and b the others'.
func comesFirst(a, b profile.Name) bool {
	return a.Has(FailureWords) && !b.Has(FailureWords) || b.Has(LastSeenWords) && !a.Has(LastSeenWords)
}

// eitherCost doubts a column that only the failed have, such as the length of a repair, beside an age that all have.
func eitherCost(first, second *profile.Column) float64 {
	if second.Gaps() == 0 && !first.Name.Has(FailureWords) {
		return 2
	}
	return -1
}

func complements(c Candidate, first, second *profile.Column) (level Level, completes bool) {
	o := profile.OverlapOf(first, second)
	named := first.Name.Has(FailureWords) && second.Name.Has(LastSeenWords) && !second.Name.Has(FailureWords)
	if o.Second == 0 || o.Second < o.Neither || first.Filled == 0 && !named {
		return Possible, false
	}
	byStatus := slices.ContainsFunc(namedStatuses(c), first.GapsGoWith)
	switch apart := 10*o.Both <= o.First; {
	case named && (apart || second.Name.AgeRank() != profile.NoAge && (byStatus || namedStatuses(c) == nil)):
		return Plain, true
	case partnersOf(c.With(request.Time, second), second) != nil:
		// The second is an endpoint of its own.
		return Possible, false
	case named && second.Name.AgeRank() != profile.NoAge:
		return Plausible, true
	case apart && (o.Second > 1 || byStatus), byStatus && second.Name.AgeRank() <= profile.AgeByWord && o.Second > 1:
		return Plausible, true
	}
	return Possible, false
}

// isEventWithin is true of a time that only some units have, within the follow-up that all have.
func isEventWithin(event, followUp *profile.Column) bool {
	isTime := event.Name.AgeRank() <= profile.AgeByWord || strings.Contains(event.Name.String(), "time")
	onlySomeHaveIt := event.Filled > 0 && event.Gaps() > 0
	if !isTime || !onlySomeHaveIt || followUp.Gaps() != 0 {
		return false
	}
	return profile.Compare(event.Numbers, followUp.Numbers).Above == 0
}
