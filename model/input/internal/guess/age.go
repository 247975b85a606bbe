package guess

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

var (
	// Without a unit these name an endpoint's age as often as its status.
	endpointNames = profile.Words("os pfs dfs rfs efs dss")
	// These name a status, or the height of a curve, unless the values say otherwise.
	survivalNames = profile.Words("survival surv supervivencia sobrevida survie")
	overallTopics = profile.Words("os overall death dth")
	usualTopics   = profile.Words(`follow followup fu surv failure event life run service operating running elapsed
		obs observation observed study exit last total test on up at use used to company employment employed job`, overallTopics)
	endpointTopics = profile.Words("pfi dfi relapse recurrence progression remission", endpointNames)
	calendarWords  = profile.Words("year years")
	personalWords  = profile.Words("age edad idade alter")
	// MeasurementWords name what is measured of a unit, and is no age.
	MeasurementWords = profile.Words(`dose weight wt height bmi temp temperature volt voltage stress load pressure score
		size price income charges salary cost amount thickness wbc`)
)

// DescribesUnit is true of the name of a measurement or of a patient's age, and not of lower_age or age_exit.
func DescribesUnit(n profile.Name) bool {
	return n.Has(MeasurementWords) || n.Has(personalWords) && len(n.Without(personalWords).Without(personalFillers)) == 0
}

var personalFillers = profile.Words("years yrs in patient")

// sameMeasure is the correlation above which two columns hold one age in different units.
const sameMeasure = 0.999

// ageRank is that of the column's name, corrected by its values.
func ageRank(table *profile.Table, c *profile.Column) profile.AgeRank {
	const enoughToTell = 6
	switch rank := c.Name.AgeRank(); {
	case !MayHold(table, c, (*profile.Column).IsLength), c.Name.Has(calendarWords) && c.HoldsYears():
		return profile.NoAge
	case c.TimeOfDay && c.Name.String() == "time":
		return profile.AgeVaguely
	case c.Name.Is(endpointNames) && !c.IsMarker(), c.Kind == profile.Durations && !c.TimeOfDay && rank > profile.AgeByWord:
		return profile.AgeByWord
	case c.Name.Is(survivalNames) && c.Max > 1 && !c.IsMarker() && !c.IsCategory():
		return profile.AgeByWord
	case rank >= profile.AgeByWord && (c.IsMarker() || c.IsConstant()) && c.Filled >= enoughToTell:
		return profile.NoAge
	default:
		return rank
	}
}

// NamedAges lists the free columns that are named like an age and could be one.
func NamedAges(c Candidate) []*profile.Column {
	return c.Free(func(column *profile.Column) bool { return ageRank(c.Table, column) <= profile.AgeByWord })
}

// Measures lists the free columns of numbers that have no other evident purpose.
func Measures(c Candidate) []*profile.Column {
	return c.Free(func(column *profile.Column) bool {
		if ageRank(c.Table, column) != profile.NoAge {
			return true
		}
		n := column.Name
		return column.IsLength() && !column.IsMarker() && !column.IsSerial() && !column.IsCategory() && !column.HoldsDates() &&
			!column.HoldsYears() && !n.Identifies() && !n.IsStatus() && !isNamedCount(column) && !IsAtRisk(column)
	})
}

// Ages proposes the column of ages, or the two that hold it between them.
func Ages(c Candidate) []Candidate {
	if c.Column(request.Time) != nil {
		return []Candidate{c}
	}
	named := withoutVisitTimes(c, NamedAges(c))
	if len(named) == 0 {
		return Each(unnamedAges(c), eitherColumn)
	}
	best := likeliestAges(c, named)
	var all []Candidate
	for _, age := range named {
		next := c.With(request.Time, age).Costing(ageCost(c, age) + particularCost(c, age))
		others := profile.Keep(named, func(other *profile.Column) bool { return other != age })
		switch {
		case !slices.Contains(best, age) && isRival(c, age, best[0]):
			next = next.AtMost(Plausible, request.Time, "")
		case !slices.Contains(best, age) && len(best) == 1:
			continue
		case !slices.Contains(best, age):
			next = next.AtMost(Plausible, request.Time, "").Costing(float64(len(named)))
		case len(others) > 0:
			next = next.Noting("took %s as the age; --time chooses another, such as %s", age.Label(), profile.Labels(others))
		case ageRank(c.Table, age) == profile.AgeByWord && age.Name.Stem() != "" && !isGeneral(age):
			next = next.Noting("took %s as the age; --time chooses another column", age.Label())
		}
		all = append(all, next)
	}
	return Each(append(all, rivalsOfOddNames(c, best, named)...), eitherColumn)
}

// isGeneral is true of a name that says no more than "age", such as follow_up_days.
func isGeneral(age *profile.Column) bool { return age.Name.Without(usualTopics).Topic() == "" }

// rivalsOfOddNames proposes the other measures where the likeliest age is of something
// particular, such as icu_days, and neither an endpoint nor a status vouches for it.
func rivalsOfOddNames(c Candidate, best, named []*profile.Column) []Candidate {
	vouchedFor := func(age *profile.Column) bool {
		if isOfOneFate(c, age) {
			return false
		}
		isTimeTo := slices.Contains(age.Name, "to") || slices.Contains(age.Name, "until")
		return ageRank(c.Table, age) < profile.AgeByWord || age.Kind == profile.Durations || isTimeTo || age.Name.Has(endpointTopics) ||
			isGeneral(age) && !age.Name.Has(profile.Words("total use")) || ageCost(c, age) == 0 || partnersOf(c.With(request.Time, age), age) != nil
	}
	if slices.ContainsFunc(best, vouchedFor) {
		return nil
	}
	var all []Candidate
	for _, other := range Measures(c) {
		if !slices.Contains(named, other) && !isOfOneFate(c, other) && !other.Name.Has(MeasurementWords) && !other.Name.Has(personalWords) && !IsEntryName(other.Name) {
			all = append(all, c.With(request.Time, other).AtMost(Plausible, request.Time, "").Costing(unnamedCost(c, other)))
		}
	}
	return all
}

func namedStatuses(c Candidate) []*profile.Column {
	if status := c.Status(); status != nil {
		return []*profile.Column{status}
	}
	return c.Free(func(column *profile.Column) bool { return column.Name.IsStatus() && holdsStatus(column) })
}

// ageCost puts first the age that a status is named after.
func ageCost(c Candidate, age *profile.Column) float64 {
	if slices.ContainsFunc(namedStatuses(c), func(status *profile.Column) bool { return Related(age, status) }) {
		return 0
	}
	return 1
}

// particularCost puts the time of something particular after a general one, and last one that only the failed have.
func particularCost(c Candidate, age *profile.Column) float64 {
	switch {
	case isOfOneFate(c, age):
		return 3
	case isGeneral(age):
		return 0
	}
	return 0.5
}

// isOfOneFate is true of a column that only the failed have, or only the censored.
func isOfOneFate(c Candidate, age *profile.Column) bool {
	return age.Gaps() > 1 && slices.ContainsFunc(namedStatuses(c), age.GapsGoWith)
}

// likeliestAges narrows the named ages to the partner of a given status, to overall survival, or to the best rank.
func likeliestAges(c Candidate, named []*profile.Column) []*profile.Column {
	if filled := profile.Keep(named, func(age *profile.Column) bool { return age.Filled > 0 }); filled != nil {
		named = filled
	}
	if status := c.Status(); status != nil {
		partners := profile.Keep(named, func(age *profile.Column) bool { return arePartners(age, status) })
		if partners == nil {
			partners = profile.Keep(named, func(age *profile.Column) bool { return Related(age, status) })
		}
		if partners != nil {
			return partners
		}
		if status.Name.Stem() != "" {
			// The status is some endpoint's own, so a general age is its only if no other status claims it.
			general := profile.Keep(named, func(age *profile.Column) bool { return age.Name.Topic() == "" })
			if len(general) == 1 && len(namedStatuses(c.With(request.Event).With(request.Censor))) == 0 {
				return general
			}
			return named
		}
	}
	rank := profile.NoAge
	for _, age := range named {
		rank = min(rank, ageRank(c.Table, age))
	}
	overall := profile.Keep(named, func(age *profile.Column) bool { return overallTopics[age.Name.Topic()] })
	if complete := profile.Keep(overall, func(age *profile.Column) bool { return 10*age.Gaps() <= len(age.Cells) }); complete != nil {
		overall = complete
	}
	if overall != nil && rank > profile.AgeByName {
		return overall
	}
	return profile.Keep(named, func(age *profile.Column) bool { return ageRank(c.Table, age) == rank })
}

// isRival reports whether an age that lost on its name could still be the one meant.
func isRival(c Candidate, age, best *profile.Column) bool {
	settled := overallTopics[best.Name.Topic()] || best.Name.String() == "aval" || c.Status() != nil && Related(best, c.Status())
	if settled || age.Filled == 0 || profile.Proportional(age.Numbers, best.Numbers, sameMeasure) {
		return false
	}
	isTwin := len(age.Name) == len(best.Name)+1 && slices.Equal(age.Name[:len(best.Name)], best.Name) && isNumeral(age.Name[len(best.Name)])
	// With one status between them, time and a later time2 are an entry and an exit.
	isTwin = isTwin && (HasSecondStatus(c) || !profile.Compare(best.Numbers, age.Numbers).Ascends())
	return isTwin || ageRank(c.Table, age) == profile.AgeByWord && isGeneral(age) || ageCost(c, age) < ageCost(c, best)
}

func isNumeral(word string) bool { return word[0] >= '0' && word[0] <= '9' }

// withoutVisitTimes drops the age that changes from visit to visit of one id, where the status and another age do not.
func withoutVisitTimes(c Candidate, named []*profile.Column) []*profile.Column {
	id, statuses := repeatingID(c), namedStatuses(c)
	if id == nil || len(statuses) != 1 || !id.Determines(statuses[0]) {
		return named
	}
	if steady := profile.Keep(named, id.Determines); slices.ContainsFunc(steady, func(age *profile.Column) bool { return ageCost(c, age) == 0 }) {
		return steady
	}
	return named
}

// unnamedAges proposes what else could be an age. An "age" is as often the
// patient's, beside a time under some other name, so it is plain only alone.
func unnamedAges(c Candidate) []Candidate {
	occupied := Occupied(c.Table)
	rest := profile.Keep(occupied, func(column *profile.Column) bool {
		return c.IsFree(column) && (len(occupied) == 1 || !column.Name.IsStatus() && !column.Name.Identifies() && !isNamedCount(column) && !IsAtRisk(column))
	})
	onlyOne := len(rest) == 1 && (len(occupied) == 1 || rest[0].IsLength() && !rest[0].Name.Has(MeasurementWords)) &&
		!isRate(rest[0]) &&
		!slices.ContainsFunc(occupied, func(column *profile.Column) bool {
			return column != rest[0] && column.Name.Identifies() && len(occupied) > 2
		})
	if onlyOne {
		return []Candidate{c.With(request.Time, rest[0])}
	}
	measures := Measures(c)
	vague := profile.Keep(measures, func(column *profile.Column) bool { return ageRank(c.Table, column) == profile.AgeVaguely })
	rivals := profile.Keep(measures, func(column *profile.Column) bool { return !column.Name.Is(countHints) && !IsEntryName(column.Name) })
	if len(vague) > 0 && len(rivals) == 1 && slices.Contains(vague, rivals[0]) && len(c.Free((*profile.Column).HoldsDates)) < 2 {
		return []Candidate{c.With(request.Time, rivals[0])}
	}
	doubt := "no column is named like an age"
	if len(vague) > 0 && len(rivals) > 1 {
		doubt = "several columns could be the age (" + profile.Labels(rivals) + ")"
	}
	var all []Candidate
	for _, age := range lastResort(c, measures, rest) {
		all = append(all, c.With(request.Time, age).AtMost(Possible, request.Time, doubt).Costing(unnamedCost(c, age)))
	}
	return all
}

// lastResort prefers measures that are not plainly of something else. Without any,
// an unreadable column with the right name gives the most useful error.
func lastResort(c Candidate, measures, rest []*profile.Column) []*profile.Column {
	for _, columns := range [][]*profile.Column{
		profile.Keep(measures, func(column *profile.Column) bool { return !column.Name.Has(MeasurementWords) }),
		measures,
		profile.Keep(rest, func(column *profile.Column) bool { return column.IsLength() && !column.IsMarker() }),
	} {
		if columns != nil {
			return columns
		}
	}
	return c.Free(func(column *profile.Column) bool {
		return column.Name.AgeRank() <= profile.AgeByWord && !column.HoldsDates()
	})
}

// unnamedCost orders the columns that no name makes the age, by what their names hint at and by their values.
func unnamedCost(c Candidate, age *profile.Column) float64 {
	const usual, partnered = 4, 3
	cost := usual + DurationCost(age)
	partners := c.Free(func(status *profile.Column) bool { return status.IsMarker() && Related(age, status) })
	if partners != nil || ageCost(c, age) == 0 {
		cost -= partnered
	}
	// Of several numbered endpoints, the first is the main one.
	if partners != nil && strings.HasSuffix(age.Name.String(), "1") {
		cost -= 2
	}
	if isOfOneFate(c, age) {
		cost += 2
	}
	return cost
}
