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
	totalWords   = profile.Words("total totals initial n0 sown planted gesamt")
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

// likeliestAges keeps few, since adding up the series takes long for each.
func likeliestAges(c guess.Candidate) []guess.Candidate {
	const most = 3
	aged := guess.Ages(c)
	slices.SortStableFunc(aged, guess.Compare)
	return aged[:min(len(aged), most)]
}

// unlessSpelledOut leaves flags that name the age and the counts to be obeyed, with a warning of this reading.
func unlessSpelledOut(c guess.Candidate) guess.Candidate {
	if c.Given.IsSpelledOut() {
		return c.AtMost(guess.Plausible, request.Total, "")
	}
	return c
}

// A sampled series reading is a candidate with what its counts add up to in the sample.
type sampled struct {
	guess.Candidate
	// ledger is nil if no columns tell the series apart.
	ledger *ledger
	// steps counts the rows that follow another in their series.
	steps  int
	series [][]census
}

// sampleSeries completes a candidate with its series and its total, and adds it up both as running totals and not.
func sampleSeries(c guess.Candidate) []sampled {
	c = withSeries(c)
	all := sampledSeries(c)
	if all == nil {
		return []sampled{{Candidate: c}}
	}
	if total := namedTotal(c, all); total != nil {
		c = c.With(request.Total, total)
		all = sampledSeries(c)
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
		results = append(results, sampled{way, balance(&way.Reading, all), steps, all})
	}
	return results
}

// sampledSeries is nil if the series of the sample cannot be told apart.
func sampledSeries(c guess.Candidate) [][]census {
	split := func(roles ...request.Setting) [][]census {
		var key []*profile.Column
		for _, role := range roles {
			key = append(key, c.Columns(role)...)
		}
		return seriesOf(c, key)
	}
	all, _ := divide(&c.Reading, split)
	if firstRepeat(all) != nil {
		return nil
	}
	return all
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

// runningTallies proposes counts that are running totals, or that leave some of a total over.
func runningTallies(c guess.Candidate) []guess.Candidate {
	isAsked := c.Cumulative || c.Column(request.Total) != nil
	var all []guess.Candidate
	for _, counted := range withCounts(c) {
		failed := counted.Column(request.FailedCount)
		if failed == nil || !isAsked && failed.Max <= 1 {
			continue
		}
		for _, aged := range likeliestAges(counted) {
			ways := sampleSeries(aged)
			fitting := thoseThatFit(ways)
			if isAsked {
				all = append(all, asGiven(ways, fitting)...)
				continue
			}
			for _, way := range fitting {
				all = append(all, judgeRunning(way, len(fitting))...)
			}
			if len(fitting) > 0 && fitting[0].steps > 1 {
				all = append(all, unnamedTotals(fitting[0])...)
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

// thoseThatFit allows for a few slips of the pen.
func thoseThatFit(ways []sampled) []sampled {
	const stepsASlip = 7
	var fitting []sampled
	for _, s := range ways {
		if s.ledger != nil && len(s.ledger.misfits) <= s.steps/stepsASlip {
			fitting = append(fitting, s)
		}
	}
	return fitting
}

// Fewer counts than this rise by chance too often.
const leastSteps = 3

func mayBeRunning(c guess.Candidate) guess.Candidate {
	doubt := countColumns(&c.Reading)[0].Label() + " keeps rising, as if it were a running total"
	return c.AtMost(guess.Plausible, request.Cumulative, doubt).Costing(-4)
}

// judgeRunning weighs a way to add up counts, of so many that fit.
func judgeRunning(s sampled, ways int) []guess.Candidate {
	failed := s.Column(request.FailedCount)
	total := s.Column(request.Total)
	saysRunning := failed.Name.Has(runningWords)
	// "Total dead" may be those so far, or those of all plates.
	isHinted := saysRunning || failed.Name.Has(totalWords)
	mayBeStatus := failed.Min == 1 && failed.Max == 2
	// A named total settles it where the counts fit under it in one way only.
	isSettled := total != nil && total.Name.Has(totalWords) && (ways == 1 || saysRunning) && s.ledger.misfits == nil
	switch {
	case saysRunning && !s.Cumulative, s.steps == 0:
		return nil
	case total == nil && !isHinted && (s.steps < leastSteps || mayBeStatus):
		return nil
	case isSettled:
		return []guess.Candidate{unlessSpelledOut(s.Costing(-4))}
	case s.Cumulative:
		return []guess.Candidate{mayBeRunning(s.Candidate)}
	case total != nil:
		return []guess.Candidate{mayBeTotal(s.Candidate)}
	}
	return nil
}
