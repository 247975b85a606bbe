package layout

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
)

// tallies has a row for each age, with how many failed and how many were censored there.
var tallies = Layout{
	Name:  "numbers failed and censored",
	Needs: []request.Setting{request.Time, request.FailedCount},
	Takes: []request.Setting{
		request.CensoredCount, request.Total, request.Cumulative, request.Series, request.From,
	},
	propose:  proposeTallies,
	describe: ages.describe,
	recipe:   talliesRecipe,
}

func talliesRecipe(rows *scan.Rows) units.Recipe {
	if rows.Cumulative || rows.Column(request.Total) != nil {
		return seriesRecipe(rows)
	}
	explain := func([]*units.Sink) (string, error) {
		if rows.Column(request.Series) != nil {
			rows.Note("--series changes nothing without --cumulative, --alive or --total")
		}
		warnOfMissingCounts(rows)
		warnOfTalliesWithoutAge(rows)
		return explainTallies(rows), nil
	}
	return units.Recipe{Read: readTallies, Counted: true, Sources: countColumns(rows.Reading), Explain: explain}
}

// countColumns lists those that count the failed, and then those that count the censored.
func countColumns(r *reading.Reading) []*profile.Column {
	return slices.Concat(r.Columns(request.FailedCount), r.Columns(request.CensoredCount))
}

var (
	failureNouns = profile.Words(`dead deaths death died failed failures failure fail fails events event churned broken
		germinated germ emerged hatched muertos muertes mortos mortes obitos morts deces tote`)
	failedCounts   = profile.Words("observed d ndead nevent nevents nfail", failureNouns)
	censoredCounts = profile.Words(`censored censor censors cens censorings suspended suspensions lost losses withdrawn
		withdrawals withdrew removed escaped bagged missing dropouts c ncensor ncens censurados censures zensiert`)
	tallyFillers = profile.Words("of to follow up followup units new net total seeds worms flies", guess.CountWords)
)

func isTally(c *profile.Column, names profile.Vocabulary) bool {
	return c.Name.Without(tallyFillers).Is(names) && (c.IsCount() || c.Kind == profile.Empty)
}

// namedFailures lists the ways to count the failed: each column that is named so, or else all that name a kind of them.
func namedFailures(c guess.Candidate) [][]*profile.Column {
	var ways [][]*profile.Column
	for _, column := range c.Free(func(column *profile.Column) bool { return isTally(column, failedCounts) }) {
		ways = append(ways, []*profile.Column{column})
	}
	kinds := c.Free(func(column *profile.Column) bool {
		name := column.Name.Without(tallyFillers)
		isKind := len(name) == 2 && name.Has(failureNouns) && !name.Has(runningWords)
		return isKind && column.IsCount() && column.Max > 1 && name.AgeRank() == profile.NoAge
	})
	if ways == nil && len(kinds) > 1 {
		return [][]*profile.Column{kinds}
	}
	return ways
}

func namedCensored(c guess.Candidate) []*profile.Column {
	censored := c.Free(func(column *profile.Column) bool { return isTally(column, censoredCounts) })
	if len(censored) < 2 {
		return censored
	}
	// Beside the censored, the "removed" are all that left.
	return profile.Keep(censored, func(column *profile.Column) bool { return column.Name.String() != "removed" })
}

func proposeTallies(c guess.Candidate) []guess.Candidate {
	if c.Cumulative || c.Column(request.Total) != nil {
		return runningTallies(c)
	}
	if c.Declined(request.Event) {
		return plainTallies(c)
	}
	return append(plainTallies(c), runningTallies(c)...)
}

// plainTallies proposes counts that each stand for themselves.
func plainTallies(c guess.Candidate) []guess.Candidate {
	if c.Given.Has(request.FailedCount, request.CensoredCount) {
		return guess.Ages(withOtherTally(c))
	}
	failed := c.Free(func(column *profile.Column) bool { return isTally(column, failedCounts) })
	censored := namedCensored(c)
	ways := namedFailures(c)
	if ways != nil && censored != nil {
		var all []guess.Candidate
		for _, way := range ways {
			counted := c.With(request.FailedCount, way...).With(request.CensoredCount, censored...)
			all = append(all, guess.Each(guess.Ages(counted), judgeTallies)...)
		}
		return all
	}
	// Nothing names these as counts, so the ages must speak for them: a tally has each age once.
	return slices.DeleteFunc(guess.Each(unnamedTallies(c, failed), guess.Ages), func(next guess.Candidate) bool {
		age := next.Column(request.Time)
		if counts := next.Column(request.FailedCount); counts.Min == 1 && counts.Max == 2 {
			// That is R's coding of a status, unless all else speaks of a tally.
			return age.Repeats() || !slices.IsSorted(age.Numbers) || next.Column(request.CensoredCount) == nil
		}
		return age.Gaps() > 0 || age.Repeats() && (failed == nil || next.Level == guess.Possible)
	})
}

// withOtherTally completes a request that names one of the two counts.
func withOtherTally(c guess.Candidate) guess.Candidate {
	role, names := request.CensoredCount, censoredCounts
	if c.Column(request.FailedCount) == nil {
		role, names = request.FailedCount, failedCounts
	}
	found := c.Free(func(column *profile.Column) bool { return isTally(column, names) })
	if len(found) == 1 && c.Column(role) == nil {
		return c.With(role, found[0])
	}
	return c
}

// judgeTallies tells counts from two columns of codes, which have one unit a row.
func judgeTallies(c guess.Candidate) []guess.Candidate {
	const largestCode = 4
	failed, censored := c.Column(request.FailedCount), c.Column(request.CensoredCount)
	both, neither := false, false
	for row, f := range failed.Numbers {
		both = both || f > 0 && censored.Numbers[row] > 0
		neither = neither || !(f > 0) && !(censored.Numbers[row] > 0)
	}
	largest, id := max(failed.Max, censored.Max), c.Column(request.ID)
	namedAsCounts := failed.Name.Has(guess.CountWords) || strings.HasSuffix(failed.Name.String(), "s")
	oneTwo := failed.Min == 1 && failed.Max == 2 && failed.Determines(censored) && !namedAsCounts
	hasIDs := id != nil && (!id.IsSerial() || !slices.IsSorted(c.Column(request.Time).Numbers))
	// Codes would give every row one fate or the other.
	hasIdleRows := neither && id == nil && failed.Name.String() != "event"
	unlikeCodes := both || largest > largestCode || namedAsCounts || hasIdleRows
	switch {
	case largest <= 1 && hasIDs && !both:
		return nil
	case len(c.Columns(request.FailedCount)) > 1, largest > 1 && !oneTwo && unlikeCodes:
		return append(furtherCounts(c.Costing(-3)), c.Costing(-3))
	}
	return []guess.Candidate{c.AtMost(guess.Plausible, request.FailedCount, "").Costing(1)}
}

// unnamedTallies proposes counts of which at most the failures are named as such.
func unnamedTallies(c guess.Candidate, failed []*profile.Column) []guess.Candidate {
	const mostUnnamed = 3
	failed = profile.Keep(failed, func(column *profile.Column) bool { return column.Max > 1 })
	unnamed := c.Free(func(column *profile.Column) bool {
		return couldBeTally(column) && !slices.Contains(failed, column)
	})
	level, doubt := guess.Plausible, ""
	if failed == nil {
		failed, level, doubt = unnamed, guess.Possible, noStatus
	}
	var all []guess.Candidate
	for _, f := range failed {
		next := c.With(request.FailedCount, f)
		// A status of its own, or a column named as a code is, speaks against counts.
		if len(unnamed) > mostUnnamed || guess.HasStatus(next) || f.Name.String() == "event" && f.Repeats() {
			continue
		}
		if level == guess.Plausible {
			doubt = f.Label() + " may count the failures at each age"
		}
		next = next.AtMost(level, request.FailedCount, doubt).Costing(2)
		for _, l := range unnamed {
			if l != f && min(f.Max, l.Max) > 1 {
				all = append(all, next.With(request.CensoredCount, l))
			} else if l != f && level == guess.Plausible && f.Min == 0 {
				all = append(all, next.With(request.CensoredCount, l).Costing(2))
			}
		}
		if level == guess.Plausible && c.Free(isInspected) == nil {
			all = append(all, next.Costing(1))
		}
	}
	return all
}

// couldBeTally is true of whole numbers that start low, under a name that gives them no other purpose.
func couldBeTally(column *profile.Column) bool {
	const largestLeastCount = 5
	n := column.Name
	startsLow := column.IsCount() && !column.IsPercentage() && column.Min <= largestLeastCount
	if !startsLow || n.Has(guess.MeasurementWords) || n.Identifies() || n.AgeRank() != profile.NoAge {
		return false
	}
	return !column.IsSerial() && !guess.IsAtRisk(column) && !guess.IsEntryName(n) && !n.IsStatus()
}

// isInspected is true of a number of units of which the failures are only some.
func isInspected(c *profile.Column) bool {
	return c.Name.Has(profile.Words("inspected tested exposed"))
}
