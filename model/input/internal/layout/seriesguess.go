package layout

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

var (
	runningWords = profile.Words("cum cumul cumulative cumulated accumulated running sum acumulado acumulados cumule")
	totalWords   = profile.Words("total totals initial n0 sown planted tested gesamt")
)

// withCounts proposes the columns that count the failed and the censored, where no flag names them.
// The candidate without a count of failures comes last.
func withCounts(c guess.Candidate) []guess.Candidate {
	isRunning := func(names profile.Vocabulary) func(*profile.Column) bool {
		return func(column *profile.Column) bool {
			bare := column.Name.Without(tallyFillers).Without(runningWords)
			return column.Name.Has(runningWords) && bare.Is(names) && column.IsCount()
		}
	}
	if !c.Given.Has(request.CensoredCount) {
		censored := namedCensored(c)
		if censored == nil {
			censored = c.Free(isRunning(censoredCounts))
		}
		c = c.With(request.CensoredCount, censored...)
	}
	if c.Given.Has(request.FailedCount) {
		return []guess.Candidate{c}
	}
	ways := namedFailures(c)
	for _, column := range c.Free(isRunning(failedCounts)) {
		ways = append(ways, []*profile.Column{column})
	}
	var all []guess.Candidate
	for _, way := range ways {
		all = append(all, c.With(request.FailedCount, way...))
	}
	return append(all, c)
}

// A sampled series reading is a candidate with what its counts add up to in the sample.
type sampled struct {
	guess.Candidate
	// ledger is nil if no columns tell the series apart.
	ledger *ledger
	// steps counts the rows that follow another in their series.
	steps int
}

// sampleSeries completes a candidate with its series and its total, and adds it up both as running totals and not.
func sampleSeries(c guess.Candidate) []sampled {
	c, all := withSeries(c)
	if all == nil {
		return []sampled{{Candidate: c}}
	}
	c = withTotal(c, all)
	all = seriesOf(c, c.Columns(request.Series))
	if firstRepeat(all) != nil {
		all = seriesOf(c, slices.Concat(c.Columns(request.Series), c.Columns(request.Group)))
	}
	steps := 0
	for _, series := range all {
		steps += len(series) - 1
	}
	ways := []guess.Candidate{c}
	if !c.Cumulative && countColumns(&c.Reading) != nil {
		running := c
		running.Cumulative = true
		ways = append(ways, running)
	}
	var results []sampled
	for _, way := range ways {
		results = append(results, sampled{way, balance(&way.Reading, all), steps})
	}
	return results
}

// seriesOf splits the sample by some columns.
func seriesOf(c guess.Candidate, key []*profile.Column) [][]census {
	numberIn := func(role request.Setting, row int) float64 {
		if c.Column(role) == nil {
			return math.NaN()
		}
		return c.Column(role).Numbers[row]
	}
	counts := countColumns(&c.Reading)
	var grouping seriesGrouping
	for row := range c.Table.Rows {
		one := census{
			age: numberIn(request.Time, row), alive: numberIn(request.Alive, row), total: numberIn(request.Total, row),
			place: row,
		}
		for _, column := range counts {
			one.counts = append(one.counts, column.Numbers[row])
		}
		if math.IsNaN(one.age) || one.isEmpty() {
			continue
		}
		var values []string
		for _, column := range key {
			values = append(values, column.Cells[row])
		}
		grouping.add(values, one)
	}
	return grouping.sorted()
}

// withTotal takes a column that is named like a total and stays the same within each series.
func withTotal(c guess.Candidate, all [][]census) guess.Candidate {
	if c.Given.Has(request.Total) {
		return c
	}
	totals := c.Free(func(column *profile.Column) bool {
		changes := func(series []census) bool {
			first := column.Numbers[series[0].place]
			differs := func(row census) bool {
				return column.Cells[row.place] != "" && column.Numbers[row.place] != first
			}
			return first < series[0].alive || slices.ContainsFunc(series, differs)
		}
		return isTotal(column) && !slices.ContainsFunc(all, changes)
	})
	if len(totals) != 1 {
		return c
	}
	return c.With(request.Total, totals[0])
}

var totalNames = profile.Words("n seeds nseeds samplesize nstart startn number noofseeds numberofseeds")

func isTotal(column *profile.Column) bool {
	name := column.Name
	named := name.Has(totalWords) && name.AgeRank() == profile.NoAge && !name.Has(guess.MeasurementWords) ||
		name.Is(totalNames)
	return named && column.IsCount() && column.Min > 1
}

// runningTallies proposes counts that are running totals, or that leave some of a total over.
func runningTallies(c guess.Candidate) []guess.Candidate {
	var all []guess.Candidate
	for _, counted := range withCounts(c) {
		if counted.Column(request.FailedCount) == nil {
			continue
		}
		for _, aged := range guess.Ages(counted) {
			ways := sampleSeries(aged)
			fitting := slices.DeleteFunc(slices.Clone(ways), func(s sampled) bool { return !s.fits() })
			if c.Cumulative || c.Column(request.Total) != nil {
				all = append(all, asGiven(ways, fitting)...)
				continue
			}
			for _, way := range fitting {
				all = append(all, judgeRunning(way, len(fitting))...)
			}
		}
	}
	return all
}

// asGiven obeys flags that ask for series. It guesses only whether the counts are running totals.
func asGiven(ways, fitting []sampled) []guess.Candidate {
	if len(fitting) == 0 {
		return []guess.Candidate{ways[0].Candidate}
	}
	all := []guess.Candidate{fitting[0].Candidate}
	if len(fitting) > 1 && fitting[1].steps >= leastSteps {
		all = append(all, mayBeRunning(fitting[1].Candidate))
	}
	return all
}

// fits allows for a few slips of the pen.
func (s sampled) fits() bool {
	const stepsASlip = 20
	return s.ledger != nil && len(s.ledger.misfits) <= s.steps/stepsASlip
}

// Fewer counts than this rise by chance too often.
const leastSteps = 3

func mayBeRunning(c guess.Candidate) guess.Candidate {
	doubt := profile.Labels(countColumns(&c.Reading)) + " never falls, as if it were a running total"
	return c.AtMost(guess.Plausible, request.Cumulative, doubt).Costing(-4)
}

// judgeRunning weighs a way to add up counts, of so many that fit.
func judgeRunning(s sampled, ways int) []guess.Candidate {
	failed := s.Column(request.FailedCount)
	total := s.Column(request.Total)
	named := failed.Name.Has(runningWords)
	switch {
	case failed.Max <= 1, named && !s.Cumulative, s.steps == 0:
		return nil
	case !named && (s.steps < leastSteps || failed.Min == 1 && failed.Max == 2) && total == nil:
		return nil
	case total != nil && total.Name.Has(totalWords) && (ways == 1 || named) && s.ledger.misfits == nil:
		return []guess.Candidate{s.Costing(-4)}
	case s.Cumulative:
		return []guess.Candidate{mayBeRunning(s.Candidate)}
	case total != nil:
		doubt := total.Label() + " may be the number of units at the start"
		return []guess.Candidate{s.AtMost(guess.Plausible, request.Total, doubt).Costing(-3.5)}
	}
	return nil
}
