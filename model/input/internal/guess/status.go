package guess

import (
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

const (
	// A status has at most mostCodes different values.
	mostCodes = 12
	// NoStatusCost places the reading without a status after the first few columns that could be one.
	NoStatusCost = 5
)

var (
	eventWords = profile.Words(`relapse recurrence recur progression rejection tumour tumor default attrition arrest infection infect hospital
		terminated exited left cancelled divorce divorced germinated killed mortality defect defective`, FailureWords)
	// A column with such a name is as often the number that failed.
	countableWords = profile.Words("dead death died failed fail failure")
	causeWords     = profile.Words("mode cause reason outcome result fate")
	traitWords     = profile.Words("sex gender male female race marital smoking")
	sideWords      = profile.Words("eye side hand ear leg laterality position")
	armWords       = profile.Words("trt treat treated treatment arm group rx drug type")
)

// arePartners reports whether an age and a status are named after one endpoint, as OS_MONTHS and OS_STATUS are.
func arePartners(age, status *profile.Column) bool {
	if len(age.Name) == 2 && len(status.Name) == 2 && isNumeral(age.Name[1]) {
		return age.Name[1] == status.Name[1] && age.Name[:1].AgeRank() == profile.AgeByName && (len(status.Name[0]) > 1 || status.Name[0] == "d")
	}
	return age.Name.Stem() != "" && age.Name.Stem() == status.Name.Stem()
}

// Related is looser: it also pairs TIMEDTH with DEATH, edrel with rel, and t1 with d1.
func Related(age, status *profile.Column) bool {
	topic, name := age.Name.Topic(), status.Name.String()
	if topic == "" || name == "" || topic == "event" && name == "event" {
		return false
	}
	// Textbooks write t for the time and d for the delta of one endpoint.
	asInTextbooks := len(topic) == 2 && len(name) == 2 && topic[0] == 't' && name[0] == 'd' && topic[1] == name[1]
	return arePartners(age, status) || asInTextbooks ||
		abbreviates(topic, name) && name != "status" && !isNumeral(age.Name[len(age.Name)-1]) || len(name) > 2 && strings.Contains(topic, name)
}

// abbreviates reports whether short is the start of a word with some letters left out.
func abbreviates(short, word string) bool {
	if short[0] != word[0] {
		return false
	}
	for _, letter := range short {
		_, after, found := strings.Cut(word, string(letter))
		if word = after; !found {
			return false
		}
	}
	return true
}

// holdsStatus is true of a few small codes, or of values that are mostly a status's words.
func holdsStatus(c *profile.Column) bool {
	if c.Kind == profile.Numbers {
		few := len(c.Values) <= mostCodes && c.Max <= mostCodes || len(c.Values) <= 4 && c.Repeats()
		if c.Name.Has(countableWords) {
			few = few && (c.Max <= 2 || c.IsCategory())
		}
		return c.Whole && (few || c.Name.IsCNSR())
	}
	known := 0
	for _, value := range c.Cells[:min(len(c.Cells), 1000)] {
		if value != "" && (coding.IsWord(value) || !math.IsNaN(coding.Code(value))) {
			known++
		}
	}
	return c.Kind == profile.Text && (2*known >= min(c.Filled, 1000) || known > 0 && c.Name.String() != "state")
}

// HasStatus reports whether a status is given, or some free column plainly is one.
func HasStatus(c Candidate) bool {
	return c.Status() != nil || slices.ContainsFunc(NamedStatuses(c), func(next Candidate) bool { return next.Level == c.Level })
}

// Statuses proposes the status. bare is the candidate as it stands where no
// column is one, and own the level of a column of 0 and 1 with a name of its own.
func Statuses(c, bare Candidate, own Level) []Candidate {
	if c.CauseIsStatus() && !c.Given.Has(request.EventValue) {
		if named := NamedStatuses(c); slices.ContainsFunc(named, func(next Candidate) bool { return next.Level == c.Level }) {
			return named
		}
	}
	if c.Status() != nil || c.Declined(request.Event) {
		return []Candidate{WithWrittenCause(c)}
	}
	c = WithWrittenCause(c)
	all := NamedStatuses(c)
	if slices.ContainsFunc(all, func(next Candidate) bool { return next.Level == c.Level }) {
		return all
	}
	if worded := wordedStatuses(c); len(worded) > 0 && bare.Level < c.Level {
		return append(all, worded...)
	}
	if counts := c.Free(countsFailures); counts != nil && bare.Level < Plain {
		bare = bare.AtMost(Unfit, request.FailedCount, counts[0].Label()+" holds numbers of units and not statuses")
	}
	worded := wordedStatuses(c.AtMost(Plausible, request.Event, ""))
	return slices.Concat(all, worded, ownStatuses(c, min(own, max(bare.Level, Possible))), []Candidate{bare})
}

func countsFailures(c *profile.Column) bool {
	return c.Name.MentionsStatus() && c.IsCount() && !holdsStatus(c)
}

// NamedStatuses proposes the columns that are a status by their names or by their words.
func NamedStatuses(c Candidate) []Candidate {
	age := c.Column(request.Time)
	if partners := partnersOf(c, age); partners != nil {
		return withEach(c, partners)
	}
	named := c.Free(func(column *profile.Column) bool {
		return column.Name.IsStatus() && MayHold(c.Table, column, holdsStatus)
	})
	if cnsr := profile.Keep(named, func(column *profile.Column) bool { return column.Name.IsCNSR() }); len(cnsr) == 1 {
		return withEach(c, cnsr)
	}
	if related := profile.Keep(named, func(column *profile.Column) bool { return age != nil && Related(age, column) }); related != nil {
		return withEach(c, related)
	}
	spoken := c.Free(func(column *profile.Column) bool {
		return !slices.Contains(named, column) && column.Kind == profile.Text && column.All(coding.IsWord) && coding.SpeakForThemselves(column.Values)
	})
	if named != nil {
		c = doubtWhoseStatus(c, age)
		return append(withEach(c, named), withEach(c.AtMost(Plausible, request.Event, ""), spoken)...)
	}
	return withEach(doubtWhoseStatus(c, age), spoken)
}

// partnersOf lists the status columns of the age's own endpoint.
func partnersOf(c Candidate, age *profile.Column) []*profile.Column {
	if age != nil && age.Header == "_t" {
		// Stata's stset writes _t and _d.
		return c.Free(func(column *profile.Column) bool { return column.Header == "_d" })
	}
	if age == nil || len(c.Columns(request.Time)) > 1 || ageRank(c.Table, age) != profile.AgeByWord {
		return nil
	}
	return c.Free(func(column *profile.Column) bool {
		marked := column.Name.MentionsStatus() && MayHold(c.Table, column, holdsStatus)
		return arePartners(age, column) && column.Name.AgeRank() > profile.AgeByWord && (marked || column.IsMarker())
	})
}

// doubtWhoseStatus lowers a general status where the age is one endpoint's among several.
func doubtWhoseStatus(c Candidate, age *profile.Column) Candidate {
	if age == nil || len(c.Columns(request.Time)) > 1 || ageRank(c.Table, age) != profile.AgeByWord || age.Name.Stem() == "" || isGeneral(age) {
		return c
	}
	others := NamedAges(c)
	anyOverall := slices.ContainsFunc(others, func(other *profile.Column) bool { return overallTopics[other.Name.Topic()] })
	if len(others) > 0 && (anyOverall || len(c.Free((*profile.Column).IsMarker)) > 1) {
		return c.AtMost(Possible, request.Event, age.Label()+" is the age of one endpoint among several, and no status is named after it").Costing(NoStatusCost)
	}
	return c
}

// withEach takes each column as the status, both ways round where its name leaves that open.
func withEach(c Candidate, columns []*profile.Column) []Candidate {
	var all []Candidate
	for _, column := range columns {
		sense := column.Name.Sense()
		hasCodes := slices.ContainsFunc(column.Values, func(value string) bool { return !math.IsNaN(coding.Code(value)) })
		hasFlags := slices.ContainsFunc(column.Values, coding.IsFlag)
		switch {
		case sense == coding.MarksFailed, c.Given.Has(request.EventValue):
			all = append(all, asStatus(c, column, coding.MarksFailed))
		case sense == coding.TrueIsCensored && hasCodes:
			all = append(all, asStatus(c, column, coding.MarksCensored), asStatus(c, column, coding.MarksFailed).Costing(1))
		case sense == coding.Unclear && (hasCodes || hasFlags):
			all = append(all, asStatus(c, column, coding.MarksFailed), asStatus(c, column, coding.MarksCensored).Costing(1))
		default:
			all = append(all, asStatus(c, column, sense))
		}
	}
	return all
}

func asStatus(c Candidate, column *profile.Column, sense coding.Sense) Candidate {
	if c.Sense = sense; sense == coding.MarksFailed {
		return c.With(request.Event, column)
	}
	return c.With(request.Censor, column)
}

// wordedStatuses proposes a column named "status" whose words are the file's own, or that is empty.
func wordedStatuses(c Candidate) []Candidate {
	return withEach(c, c.Free(func(column *profile.Column) bool {
		isText := column.Kind == profile.Text && len(column.Values) <= mostCodes && !holdsStatus(column)
		return column.Name.IsStatus() && (isText && (column.Name.String() != "state" || c.Given.Has(request.EventValue)) || column.Kind == profile.Empty)
	}))
}

// ownStatuses proposes the columns that could be a status by their values alone.
func ownStatuses(c Candidate, level Level) []Candidate {
	const reversed = 2 * NoStatusCost
	var all []Candidate
	columns := c.Free(couldBeStatus)
	if related := profile.Keep(columns, func(column *profile.Column) bool { return ownCost(c, column) == 0 }); related != nil {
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
		all = append(all, withEach(next, []*profile.Column{column})...)
		if column.Name.Sense() == coding.MarksFailed && column.All(coding.IsFlag) && len(column.Values) == 2 && ownCost(c, column) > 1 && !column.Name.Has(armWords) {
			all = append(all, asStatus(next.Costing(reversed), column, coding.MarksCensored))
		}
	}
	return all
}

// tellsFates is true of a few phrases of which some, and not all, speak of failure or of censoring.
func tellsFates(c *profile.Column) bool {
	saysCensored := func(value string) bool {
		return len(value) > 2 && coding.SaysCensored(value) && !coding.IsFlag(value) && value != coding.None
	}
	speaks := slices.ContainsFunc(c.Values, coding.MentionsFailure) && !c.All(coding.MentionsFailure) || slices.ContainsFunc(c.Values, saysCensored)
	return c.Kind == profile.Text && speaks && !coding.AreKinds(c.Values)
}

func couldBeStatus(c *profile.Column) bool {
	switch {
	case c.Name.Has(traitWords), c.Name.Has(CountWords) && !c.IsMarker(), c.Name.Identifies(), c.Name.IsStatus(), c.Name.AgeRank() <= profile.AgeByWord, len(c.Values) > mostCodes:
		return false
	case c.Name.Has(causeWords), c.Name.MentionsStatus(), tellsFates(c), c.Name.Has(eventWords) && c.Kind == profile.Text && c.IsCategory():
		return c.Kind == profile.Text || holdsStatus(c)
	case c.Kind == profile.Text && !c.IsMarker():
		// A failure mode is empty, or has a word such as "censored", for a unit that has not failed.
		return c.Repeats() && (5*c.Gaps() > len(c.Cells) || slices.ContainsFunc(c.Values, func(v string) bool { return coding.Word(v) == coding.None }))
	case c.Kind == profile.Text && coding.AreKinds(c.Values):
		return !c.Name.Has(sideWords)
	case c.Name.Has(armWords):
		return c.All(coding.IsFlag) && len(c.Values) == 2
	}
	return c.IsMarker() && (len(c.Values) == 2 || len(c.Values) == 1 && c.Gaps() > 0)
}

// ownCost prefers a column named after the age or like an event, then one that stands beside the age.
func ownCost(c Candidate, status *profile.Column) int {
	age := c.Column(request.Time)
	switch {
	case age != nil && Related(age, status), status.Name.Sense() != coding.MarksFailed:
		return 0
	case status.Name.Has(eventWords), status.Name.Has(causeWords), coding.AreKinds(status.Values), tellsFates(status):
		return 1
	case status.Name.Has(armWords):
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

// HasSecondStatus reports whether there is a status such as death2, for an age such as time2.
func HasSecondStatus(c Candidate) bool {
	return c.Free(func(column *profile.Column) bool {
		return column.IsMarker() && len(column.Name) > 1 && column.Name[len(column.Name)-1] == "2"
	}) != nil
}
