package layout

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// These count no units that left: they are sums of other columns, or those who came.
var notOutflowWords = profile.Words("removed entrance enter entered entry",
	totalWords, runningWords, aliveWords, atStartWords)

// furtherCounts proposes a reading with the columns that a table of counts has besides, such as the worms that
// crawled off. Those named for a death count as failed, and the others as censored.
func furtherCounts(c guess.Candidate) []guess.Candidate {
	const most = 4
	further := c.Free(func(column *profile.Column) bool { return isFurtherCount(c, column) })
	if further == nil || len(further) > most || c.Given.Has(request.CensoredCount) {
		return nil
	}
	failed := slices.Clone(c.Columns(request.FailedCount))
	failedBefore := len(failed)
	censored := slices.Clone(c.Columns(request.CensoredCount))
	for _, column := range further {
		if column.Name.Has(failureNouns) && failed != nil {
			failed = append(failed, column)
		} else {
			censored = append(censored, column)
		}
	}
	c = c.With(request.FailedCount, failed...).With(request.CensoredCount, censored...)
	doubt := profile.Labels(further) + " may count further units"
	// Only a name for a death makes that likelier than the reading without them.
	cost := 0.25
	if len(failed) > failedBefore {
		cost = -cost
	}
	return []guess.Candidate{c.AtMost(guess.Plausible, request.FailedCount, doubt).Costing(cost)}
}

// isFurtherCount is true of small counts that are often 0, and that rise and fall from one age to the next.
func isFurtherCount(c guess.Candidate, column *profile.Column) bool {
	name := column.Name
	isOften0 := column.IsCount() && !column.IsPercentage() && (column.Min == 0 || column.Gaps() > 0)
	if !isOften0 || name.Has(notOutflowWords) || name.Identifies() || name.AgeRank() != profile.NoAge {
		return false
	}
	ages := c.Column(request.Time).Numbers
	rises, falls := false, false
	for row := 1; row < len(ages); row++ {
		before := zeroIfMissing(column.Numbers[row-1])
		now := zeroIfMissing(column.Numbers[row])
		rises = rises || ages[row] > ages[row-1] && now > before
		falls = falls || ages[row] > ages[row-1] && now < before
	}
	return rises && falls && !guess.DescribesUnit(name) && !isSumOf(column, countColumns(&c.Reading))
}

func zeroIfMissing(count float64) float64 {
	if math.IsNaN(count) {
		return 0
	}
	return count
}

// isSumOf reports whether a column is the sum of some others in every row.
func isSumOf(column *profile.Column, parts []*profile.Column) bool {
	for row, whole := range column.Numbers {
		sum := 0.0
		for _, part := range parts {
			sum += zeroIfMissing(part.Numbers[row])
		}
		if sum != zeroIfMissing(whole) {
			return false
		}
	}
	return true
}
