package guess

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// ownStatuses proposes the columns that could be a status by their values alone.
func ownStatuses(c Candidate, level Level) []Candidate {
	var all []Candidate
	columns := c.Free(couldBeStatus)
	age := c.Column(request.Time)
	related := profile.Keep(columns, func(column *profile.Column) bool { return age != nil && Related(age, column) })
	if related != nil {
		columns = related
	}
	for _, column := range columns {
		next := c.AtMost(Possible, request.Event, "no column is named like a status")
		if tellsFates(column) {
			next = c.AtMost(Plausible, request.Event, column.Label()+" may be the status")
		} else if column.All(coding.IsFlag) || coding.AreKinds(column.Values) {
			next = c.AtMost(level, request.Event, "no column is named like a status")
		}
		next = next.Costing(ownCost(c, column))
		if column.IsMarker() && len(column.Values) > 1 {
			next = next.Costing(3 * column.ShareOfGaps())
		}
		isNamed := ownCost(c, column) <= 1 || column.Name.Has(armWords)
		if column.Name.Sense() == coding.MarksFailed && isFlags(column) && !isNamed {
			all = append(all, bothWays(next, column)...)
		} else {
			all = append(all, withEach(next, []*profile.Column{column})...)
		}
	}
	return all
}

// tellsFates is true of a few phrases of which some, and not all, speak of failure or of censoring.
func tellsFates(c *profile.Column) bool {
	saysCensored := func(value string) bool {
		return len(value) > 2 && coding.SaysCensored(value) && !coding.IsFlag(value) && value != coding.None
	}
	someSayFailed := slices.ContainsFunc(c.Values, coding.MentionsFailure) && !c.All(coding.MentionsFailure)
	speaks := someSayFailed || slices.ContainsFunc(c.Values, saysCensored)
	return c.Kind == profile.Text && speaks && !coding.AreKinds(c.Values)
}

func couldBeStatus(c *profile.Column) bool {
	switch {
	case c.Name.Has(traitWords), c.Name.Has(CountWords) && !c.IsMarker(), c.Name.Identifies():
		return false
	case c.Name.IsStatus(), c.Name.AgeRank() <= profile.AgeByWord, len(c.Values) > mostCodes:
		return false
	case c.Name.Has(causeWords), c.Name.MentionsStatus(), tellsFates(c),
		c.Name.Has(eventWords) && c.Kind == profile.Text && c.IsCategory():
		return c.Kind == profile.Text || holdsStatus(c)
	case c.Kind == profile.Text && !c.IsMarker():
		// A failure mode is empty, or has a word such as "censored", for a unit that has not failed.
		saysNone := func(value string) bool { return coding.Word(value) == coding.None }
		return c.Repeats() && (5*c.Gaps() > len(c.Cells) || slices.ContainsFunc(c.Values, saysNone)) || isFewWords(c)
	case c.Kind == profile.Text && coding.AreKinds(c.Values):
		return !c.Name.Has(sideWords)
	case c.Name.Has(armWords):
		return c.All(coding.IsFlag) && len(c.Values) == 2
	}
	// Codes from 0 may be those of competing causes.
	const mostCauses = 4
	runsFromZero := c.IsCount() && c.Min == 0 && len(c.Values) == int(c.Max)+1
	isCoded := runsFromZero && c.Max > 1 && c.Max <= mostCauses && c.Repeats()
	return isCoded || c.IsMarker() && (len(c.Values) == 2 || len(c.Values) == 1 && c.Gaps() > 0)
}

var groupWords = profile.Words("strain genotype diet condition species site model state region country", armWords)

// isFewWords is true of two or three words that may be fates in a language that kmscope does not know.
func isFewWords(c *profile.Column) bool {
	const mostWords = 3
	return len(c.Values) > 1 && len(c.Values) <= mostWords && c.IsCategory() && !c.Name.Has(groupWords)
}

// ownCost prefers a column named after the age or like an event, then one that stands beside the age.
func ownCost(c Candidate, status *profile.Column) float64 {
	isUnusual := len(status.Values) > 2 || !status.IsMarker() && status.Gaps() == 0
	age := c.Column(request.Time)
	switch {
	case age != nil && Related(age, status), status.Name.Sense() != coding.MarksFailed:
		return 0
	case status.Name.Has(eventWords), status.Name.Has(causeWords), status.Name.IsLeaving(), hintsAtStatus(status),
		coding.AreKinds(status.Values), tellsFates(status):
		return 1
	case status.Name.Has(armWords):
		return NoStatusCost + 1
	case isUnusual && age != nil && status.Index == age.Index+1:
		return 3.5
	case isUnusual:
		return NoStatusCost + 1
	case age != nil && status.Index == age.Index+1:
		return 2
	case age != nil && status.Index == age.Index-1, status.Index == len(c.Table.Columns)-1:
		return 3
	case status.All(coding.IsFlag):
		return 4
	}
	return NoStatusCost + 1
}
