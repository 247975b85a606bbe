package guess

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

var (
	// Without a unit these name an endpoint's age as often as its status.
	endpointNames = profile.Words("os pfs dfs rfs efs dss")
	// These name a status, or the height of a curve, unless the values say otherwise.
	survivalNames = profile.Words("survival surv supervivencia sobrevida survie")
	overallTopics = profile.Words("os overall death dth")
	usualTopics   = profile.Words(`follow followup fu surv failure event life run service operating running
		elapsed obs observation observed study exit last total test on up at use used to
		survie suivi jr supervivencia seguimiento sobrevida
		company employment
		employed job`, overallTopics)
	endpointTopics = profile.Words("pfi dfi relapse recurrence progression remission", endpointNames)
	calendarWords  = profile.Words("year years")
	personalWords  = profile.Words("age edad idade alter")
	// MeasurementWords name what is measured of a unit, and is no age.
	MeasurementWords = profile.Words(`dose weight wt height bmi temp temperature volt voltage stress load pressure score
		size price income charges salary cost amount thickness wbc`)
)

// DescribesUnit is true of the name of a measurement or of a patient's age, and not of lower_age or age_exit.
func DescribesUnit(n profile.Name) bool {
	if n.Has(MeasurementWords) {
		return true
	}
	return n.Has(personalWords) && len(n.Without(personalWords).Without(personalFillers)) == 0
}

var personalFillers = profile.Words("years yrs in patient")

// ageRank is that of the column's name, corrected by its values.
func ageRank(table *profile.Table, c *profile.Column) profile.AgeRank {
	const enoughToTell = 6
	switch rank := c.Name.AgeRank(); {
	case !MayHold(table, c, (*profile.Column).IsLength), c.Name.Has(calendarWords) && c.HoldsYears():
		return profile.NoAge
	case c.TimeOfDay && c.Name.String() == "time":
		return profile.AgeVaguely
	case c.Name.Is(endpointNames) && !c.IsMarker():
		return profile.AgeByWord
	case c.Kind == profile.Durations && !c.TimeOfDay && rank > profile.AgeByWord:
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

// Ages proposes the column of ages, or the two that hold it between them.
func Ages(c Candidate) []Candidate {
	if c.Column(request.Time) != nil {
		return []Candidate{c}
	}
	named := withoutConstants(withoutVisitTimes(c, NamedAges(c)))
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
			const note = "took %s as the age; --time chooses another, such as %s"
			next = next.Noting(note, age.Label(), profile.Labels(others))
		case ageRank(c.Table, age) == profile.AgeByWord && age.Name.Stem() != "" && !isGeneral(age):
			next = next.Noting("took %s as the age; --time chooses another column", age.Label())
		}
		all = append(all, next)
	}
	return Each(append(all, rivalsOfOddNames(c, best, named)...), eitherColumn)
}

// isGeneral is true of a name that says no more than "age", such as follow_up_days.
func isGeneral(age *profile.Column) bool { return age.Name.Without(usualTopics).Topic() == "" }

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
	isNearlyFull := func(age *profile.Column) bool { return 10*age.Gaps() <= len(age.Cells) }
	if complete := profile.Keep(overall, isNearlyFull); complete != nil {
		overall = complete
	}
	if overall != nil && rank > profile.AgeByName {
		return overall
	}
	return profile.Keep(named, func(age *profile.Column) bool { return ageRank(c.Table, age) == rank })
}

// withoutVisitTimes drops the age that changes from visit to visit of one id, where the status and another age do not.
func withoutVisitTimes(c Candidate, named []*profile.Column) []*profile.Column {
	id, statuses := repeatingID(c), namedStatuses(c)
	if id == nil || len(statuses) != 1 || !id.Determines(statuses[0]) {
		return named
	}
	steady := profile.Keep(named, id.Determines)
	if slices.ContainsFunc(steady, func(age *profile.Column) bool { return ageCost(c, age) == 0 }) {
		return steady
	}
	return named
}

// withoutConstants drops an age that is the same in every row, beside one that varies and is as well named.
func withoutConstants(named []*profile.Column) []*profile.Column {
	return profile.Keep(named, func(age *profile.Column) bool {
		isBetter := func(other *profile.Column) bool {
			return len(other.Values) > 1 && other.Name.AgeRank() <= age.Name.AgeRank()
		}
		return !age.IsConstant() || !slices.ContainsFunc(named, isBetter)
	})
}
