package layout

import (
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// numbersAlive has a row for each age of each series, with how many are still alive, and perhaps the other counts.
var numbersAlive = Layout{
	Name:  "numbers alive",
	Needs: []request.Setting{request.Time, request.Alive},
	Takes: []request.Setting{
		request.FailedCount, request.CensoredCount, request.Total, request.Cumulative, request.Series, request.From,
	},
	propose:  proposeAlive,
	describe: ages.describe,
	recipe:   seriesRecipe,
}

var aliveWords = profile.Words(`alive nalive live living surviving survivors survived remaining remain working intact
	ungerminated active vivos vivas vivants survivants sobrevivientes sobreviventes lebend lebende`)

func isNumberAlive(column *profile.Column) bool {
	name := column.Name
	isOfTime := name.AgeRank() <= profile.AgeByWord
	named := name.Has(aliveWords) || name.Has(atStartWords) && !guess.IsEntryName(name)
	return named && !isOfTime && !name.Identifies() && column.IsCount() && column.Max > 2
}

func proposeAlive(c guess.Candidate) []guess.Candidate {
	if c.Column(request.Alive) != nil {
		return guess.Each(countedAges(c), obeyAlive)
	}
	if c.Declined(request.Event) {
		return nil
	}
	all := unnamedAlive(c)
	for _, alive := range c.Free(isNumberAlive) {
		all = append(all, guess.Each(countedAges(c.With(request.Alive, alive)), judgeAlive)...)
	}
	return all
}

// countedAges proposes the counts and the age. It leaves out a count of failures only where there is none.
func countedAges(c guess.Candidate) []guess.Candidate {
	counted := withCounts(c)
	if len(counted) > 1 {
		counted = counted[:len(counted)-1]
	}
	return guess.Each(counted, likeliestAges)
}

// bestWays keeps the ways that account for every unit, or else all that fit.
func bestWays(ways []sampled) []sampled {
	fitting := thoseThatFit(ways)
	exact := slices.DeleteFunc(slices.Clone(fitting), func(s sampled) bool { return !s.ledger.isExact() })
	if len(exact) > 0 {
		return exact
	}
	return fitting
}

func obeyAlive(c guess.Candidate) []guess.Candidate {
	ways := sampleSeries(c)
	return asGiven(ways, bestWays(ways))
}

func judgeAlive(c guess.Candidate) []guess.Candidate {
	ways := sampleSeries(c)
	best := bestWays(ways)
	if len(best) == 0 && addsUpToTotal(c) {
		// These are running totals whatever else is wrong with them, and reading them will say what is.
		return []guess.Candidate{unlessSpelledOut(lastOf(ways))}
	}
	alive := c.Column(request.Alive)
	var all []guess.Candidate
	for _, s := range best {
		l := s.ledger
		showsNothing := s.steps == 0 || alive.Min == alive.Max
		addsNothing := l.atStart && l.isExact() && l.survivors == 0 && !s.Cumulative
		// A number at risk does not say when its last units were censored, and a gap or a slip leaves more open.
		isAtRisk := l.atStart || alive.Name.Has(atStartWords)
		leavesOpen := l.lost > 0 || l.gaps > 0 || l.misfits != nil && !addsUpToTotal(c)
		standsAlone := s.Column(request.FailedCount) == nil
		switch {
		case showsNothing, addsNothing:
		case isAtRisk, leavesOpen:
			doubt := alive.Label() + " holds more units than the other columns count"
			all = append(all, s.AtMost(guess.Plausible, request.Alive, doubt).Costing(-5))
		case standsAlone && (s.steps < leastSteps || guess.HasStatus(s.Candidate)):
			all = append(all, s.AtMost(guess.Plausible, request.Alive, alive.Label()+" may be the number still alive"))
		default:
			taken := unlessSpelledOut(s.Costing(-5))
			all = slices.Concat(all, []guess.Candidate{taken}, furtherCounts(taken))
			for _, withTotal := range unnamedTotals(s) {
				all = append(all, withTotal.Costing(-2))
			}
		}
	}
	return all
}

func lastOf(ways []sampled) guess.Candidate {
	c := ways[len(ways)-1].Candidate
	c.Cumulative = true
	return c
}

// addsUpToTotal reports whether the alive and the counts make the same few sums in nearly all rows.
func addsUpToTotal(c guess.Candidate) bool {
	const rowsASum = 4
	counts := countColumns(&c.Reading)
	sums := map[float64]bool{}
	numbersAlive := map[float64]bool{}
	for row, alive := range c.Column(request.Alive).Numbers {
		sum := alive
		for _, column := range counts {
			sum += column.Numbers[row]
		}
		if !math.IsNaN(sum) {
			sums[sum] = true
			numbersAlive[alive] = true
		}
	}
	return c.Column(request.FailedCount) != nil && len(sums) > 0 && rowsASum*len(sums) <= len(numbersAlive)
}

// unnamedAlive finds, under any names, a column that falls from row to row by just what another says.
func unnamedAlive(c guess.Candidate) []guess.Candidate {
	const mostCounts, leastRows = 8, 4
	counts := c.Free(func(column *profile.Column) bool { return column.IsCount() && !column.IsSerial() })
	if len(counts) > mostCounts || c.Table.Rows < leastRows || slices.ContainsFunc(counts, isNumberAlive) ||
		c.Given.Has(request.FailedCount, request.CensoredCount) {
		return nil
	}
	var all []guess.Candidate
	for _, alive := range counts {
		for _, failed := range counts {
			if failed.Max > 1 && fallsBy(alive, failed) {
				doubt := fmt.Sprintf("%s falls by %s in each row, as if they were the alive and the failed",
					alive.Label(), failed.Label())
				pair := c.With(request.Alive, alive).With(request.FailedCount, failed)
				all = append(all, guess.Ages(pair.AtMost(guess.Plausible, request.Alive, doubt).Costing(-5))...)
			}
		}
	}
	return all
}

// fallsBy takes the count of either the row itself or the one before.
func fallsBy(alive, failed *profile.Column) bool {
	byOwn := true
	byEarlier := true
	for row := 1; row < len(alive.Numbers); row++ {
		fall := alive.Numbers[row-1] - alive.Numbers[row]
		byOwn = byOwn && fall == failed.Numbers[row]
		byEarlier = byEarlier && fall == failed.Numbers[row-1]
	}
	return byOwn || byEarlier
}
