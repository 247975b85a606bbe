// Package turnbull finds the distribution over ordered slots that makes a set
// of observed ranges most likely.
package turnbull

import (
	"context"
	"errors"
)

const (
	tolerance = 1e-10
	maxRounds = 200_000
)

// An Observation says that some weight fell in the slots from From to before To.
type Observation struct {
	From, To int
	Weight   float64
}

// Solve returns the mass before each slot, and after the last. It overwrites observations.
func Solve(ctx context.Context, observations []Observation, slots int) ([]float64, error) {
	before := innermost(observations, slots)
	for i := range observations {
		o := &observations[i]
		o.From, o.To = before[o.From], before[o.To]
	}
	s := newSolver(merge(inOrder(observations, before[slots])), before[slots])
	for round := 0; !s.optimal(); round++ {
		if round == maxRounds {
			return nil, errors.New("the interval estimate did not reach its optimality conditions")
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.selfConsistencyStep()
		s.newtonStep()
	}
	s.dropDust()
	cumulative := make([]float64, slots+1)
	for slot, k := range before {
		cumulative[slot] = s.cdf[k]
	}
	return cumulative, nil
}

// innermost counts, before each slot, the slots that can carry mass: the last
// beginning of a range before each end of one.
func innermost(observations []Observation, slots int) []int {
	begins, ends := make([]bool, slots), make([]bool, slots)
	for _, o := range observations {
		begins[o.From], ends[o.To-1] = true, true
	}
	before, begun := make([]int, slots+1), -1
	for slot := range slots {
		if begins[slot] {
			begun = slot
		}
		if begun >= 0 && ends[slot] {
			before[begun+1], begun = 1, -1
		}
	}
	for slot := range slots {
		before[slot+1] += before[slot]
	}
	return before
}

// inOrder puts equal ranges side by side, in an order that suits the processor's cache: those that begin in one
// short run of slots stand together, by their ends. It overwrites observations.
func inOrder(observations []Observation, slots int) []Observation {
	const run = 1024
	spare := make([]Observation, len(observations))
	sortInto(spare, observations, slots, func(o Observation) int { return o.From % run })
	sortInto(observations, spare, slots, func(o Observation) int { return o.To })
	sortInto(spare, observations, slots, func(o Observation) int { return o.From / run })
	return spare
}

// sortInto is a stable counting sort, by a key from 0 to greatest.
func sortInto(sorted, observations []Observation, greatest int, key func(Observation) int) {
	next := make([]int32, greatest+2)
	for _, o := range observations {
		next[key(o)+1]++
	}
	for k := range greatest {
		next[k+1] += next[k]
	}
	for _, o := range observations {
		sorted[next[key(o)]] = o
		next[key(o)]++
	}
}

// merge pools equal ranges, which must be neighbours, and scales the weights to add up to 1.
func merge(observations []Observation) []Observation {
	merged, total := observations[:0], 0.0
	for _, o := range observations {
		total += o.Weight
		if last := len(merged) - 1; last >= 0 && merged[last].From == o.From && merged[last].To == o.To {
			merged[last].Weight += o.Weight
		} else {
			merged = append(merged, o)
		}
	}
	for i := range merged {
		merged[i].Weight /= total
	}
	return merged
}
