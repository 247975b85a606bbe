package guess

import (
	"math"
	"slices"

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
	eventWords = profile.Words(`relapse recurrence recur progression rejection tumour tumor default
		attrition arrest infection infect hospital terminated exited left cancelled divorce divorced germinated
		killed mortality defect defective`, FailureWords)
	// A column with such a name is as often the number that failed.
	countableWords = profile.Words("dead death died failed fail failure alive survived censored")
	causeWords     = profile.Words("mode cause reason outcome result fate causa motivo desfecho ursache")
	traitWords     = profile.Words("sex gender male female race marital smoking sexo sexe geschlecht")
	sideWords      = profile.Words("eye side hand ear leg laterality position")
	armWords       = profile.Words("trt treat treated treatment arm group rx drug type")
)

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
	return c.Status() != nil || anyKeepsLevel(NamedStatuses(c), c.Level)
}

// anyKeepsLevel reports whether some proposal is still at the level of the candidate that it came from.
func anyKeepsLevel(proposals []Candidate, level Level) bool {
	return slices.ContainsFunc(proposals, func(next Candidate) bool { return next.Level == level })
}

// Statuses proposes the status. bare is the candidate as it stands where no
// column is one, and own the level of a column of 0 and 1 with a name of its own.
func Statuses(c, bare Candidate, own Level) []Candidate {
	if c.CauseIsStatus() && !c.Given.Has(request.EventValue) {
		if named := NamedStatuses(c); anyKeepsLevel(named, c.Level) {
			return named
		}
	}
	if c.Status() != nil || c.Declined(request.Event) {
		return []Candidate{WithWrittenCause(c)}
	}
	c = WithWrittenCause(c)
	all := statusesOfUnits(c, bare, own)
	if state := jobState(c); state != nil {
		const aheadOfOthers = -5
		all = append(withEach(c.Costing(aheadOfOthers), []*profile.Column{state}), all...)
	}
	return all
}

func statusesOfUnits(c, bare Candidate, own Level) []Candidate {
	all := NamedStatuses(c)
	if anyKeepsLevel(all, c.Level) {
		return Each(all, withUnions)
	}
	if worded := wordedStatuses(c); len(worded) > 0 && bare.Level < c.Level {
		return append(all, worded...)
	}
	if counts := c.Free(countsFailures); counts != nil && bare.Level < Plain {
		bare = bare.AtMost(Unfit, request.FailedCount, counts[0].Label()+" holds numbers of units and not statuses")
	}
	worded := wordedStatuses(c.AtMost(Plausible, request.Event, ""))
	all = slices.Concat(all, worded, ownStatuses(c, min(own, max(bare.Level, Possible))))
	if bare.Level == Possible && slices.ContainsFunc(all, isEvidentStatus) {
		// To count every unit as failed would make failures of the survivors.
		return all
	}
	return append(all, bare)
}

// isEvidentStatus is true of a reading whose status has two fates, under a name that speaks of one of them.
func isEvidentStatus(c Candidate) bool {
	status := c.Status()
	return (hintsAtStatus(status) || status.Name.IsLeaving() || status.Name.Has(censorHints)) &&
		status.IsMarker() && len(status.Values) == 2
}

var censorHints = profile.Words("alive survived")

func countsFailures(c *profile.Column) bool {
	isHTTP := slices.Contains(c.Values, "200") && c.Min >= 100 && c.Max < 600 && slices.Contains(c.Name, "status")
	return c.Name.MentionsStatus() && c.IsCount() && !holdsStatus(c) && !isHTTP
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
	related := profile.Keep(named, func(column *profile.Column) bool { return age != nil && Related(age, column) })
	if related != nil {
		return withEach(c, related)
	}
	spoken := c.Free(func(column *profile.Column) bool {
		return !slices.Contains(named, column) && holdsWordsForBothFates(column)
	})
	if named != nil {
		c = doubtWhoseStatus(c, age)
		rival := c.AtMost(Plausible, request.Event, "")
		all := append(withEach(c, named), withEach(rival, spoken)...)
		hasClearSense := func(column *profile.Column) bool { return column.Name.Sense() != coding.Unclear }
		if !slices.ContainsFunc(named, hasClearSense) {
			// An IsActive says less plainly than an Exited who has gone.
			all = append(all, withEach(rival.Costing(-NoStatusCost), leavers(c, age))...)
		}
		return all
	}
	if spoken == nil {
		spoken = leavers(c, age)
	}
	return withEach(doubtWhoseStatus(c, age), spoken)
}

func holdsWordsForBothFates(c *profile.Column) bool {
	return c.Kind == profile.Text && c.All(coding.IsWord) && coding.SpeakForThemselves(c.Values)
}

// leavers lists the columns of 0 and 1 that are named for leaving, beside a named time.
func leavers(c Candidate, age *profile.Column) []*profile.Column {
	if c.Column(request.Start) == nil && (age == nil || ageRank(c.Table, age) > profile.AgeByWord) {
		return nil
	}
	return c.Free(func(column *profile.Column) bool {
		return column.Name.IsLeaving() && len(column.Values) == 2 && column.All(coding.IsFlag)
	})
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
	if age == nil || len(c.Columns(request.Time)) > 1 {
		return c
	}
	isOfEndpoint := ageRank(c.Table, age) == profile.AgeByWord && age.Name.Stem() != "" && !isGeneral(age)
	if !isOfEndpoint {
		return c
	}
	others := NamedAges(c)
	isOverall := func(other *profile.Column) bool { return overallTopics[other.Name.Topic()] }
	if len(others) > 0 && (slices.ContainsFunc(others, isOverall) || len(c.Free((*profile.Column).IsMarker)) > 1) {
		doubt := age.Label() + " is the age of one endpoint among several, and no status is named after it"
		return c.AtMost(Possible, request.Event, doubt).Costing(NoStatusCost)
	}
	return c
}

// withEach takes each column as the status, both ways round where its name leaves that open.
func withEach(c Candidate, columns []*profile.Column) []Candidate {
	isCode := func(value string) bool { return !math.IsNaN(coding.Code(value)) }
	var all []Candidate
	for _, column := range columns {
		sense := column.Name.Sense()
		hasCodes := slices.ContainsFunc(column.Values, isCode)
		hasFlags := slices.ContainsFunc(column.Values, coding.IsFlag)
		switch {
		case sense == coding.MarksFailed, c.Given.Has(request.EventValue):
			all = append(all, asStatus(c, column, coding.MarksFailed))
		case sense == coding.TrueIsCensored && hasCodes, sense == coding.Unclear && (hasCodes || hasFlags):
			all = append(all, bothWays(c, column)...)
		default:
			all = append(all, asStatus(c, column, sense))
		}
	}
	return all
}

func asStatus(c Candidate, column *profile.Column, sense coding.Sense) Candidate {
	c.Sense = sense
	if sense == coding.MarksFailed {
		return c.With(request.Event, column)
	}
	return c.With(request.Censor, column)
}

// wordedStatuses proposes a column named "status" whose words are the file's own, or that is empty.
func wordedStatuses(c Candidate) []Candidate {
	return withEach(c, c.Free(func(column *profile.Column) bool {
		isText := column.Kind == profile.Text && len(column.Values) <= mostCodes && !holdsStatus(column)
		// A "state" may be a place.
		mayBePlace := column.Name.String() == "state" && !c.Given.Has(request.EventValue)
		return column.Name.IsStatus() && (isText && !mayBePlace || column.Kind == profile.Empty) ||
			mayBeJobState(c, column)
	}))
}

// HasSecondStatus reports whether there is a status such as death2, for an age such as time2.
func HasSecondStatus(c Candidate) bool {
	return c.Free(func(column *profile.Column) bool {
		return column.IsMarker() && len(column.Name) > 1 && column.Name[len(column.Name)-1] == "2"
	}) != nil
}
