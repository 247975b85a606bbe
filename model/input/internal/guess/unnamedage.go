package guess

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// unnamedAges proposes what else could be an age. An "age" is as often the
// patient's, beside a time under some other name, so it is plain only alone.
func unnamedAges(c Candidate) []Candidate {
	occupied := Occupied(c.Table)
	rest := profile.Keep(occupied, func(column *profile.Column) bool {
		return c.IsFree(column) && (len(occupied) == 1 || !isNamedForOtherRole(column))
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
	vague := profile.Keep(measures, func(column *profile.Column) bool {
		return ageRank(c.Table, column) == profile.AgeVaguely
	})
	rivals := profile.Keep(measures, func(column *profile.Column) bool {
		return !column.Name.Is(countHints) && !IsEntryName(column.Name)
	})
	vagueIsAlone := len(rivals) == 1 && slices.Contains(vague, rivals[0])
	if vagueIsAlone && len(c.Free((*profile.Column).HoldsDates)) < 2 {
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

// Measures lists the free columns of numbers that have no other evident purpose.
func Measures(c Candidate) []*profile.Column {
	return c.Free(func(column *profile.Column) bool {
		if column.IsPercentage() || column.Name.Is(pValueNames) && isShare(column) {
			return false
		}
		if ageRank(c.Table, column) != profile.NoAge {
			return true
		}
		return column.IsLength() && !holdsOtherThanMeasures(column) && !isNamedForOtherRole(column)
	})
}

func holdsOtherThanMeasures(c *profile.Column) bool {
	return c.IsMarker() || c.IsSerial() || c.IsCategory() || c.HoldsDates() || c.HoldsYears()
}

// isNamedForOtherRole is true of an id, a status, a number of units and a number at risk.
func isNamedForOtherRole(c *profile.Column) bool {
	return c.Name.Identifies() || c.Name.IsStatus() || isNamedCount(c) || IsAtRisk(c)
}
