// Package turnbull finds the distribution over ordered slots that makes a set
// of observed ranges most likely.
package turnbull

import (
	"cmp"
	"context"
	"errors"
	"slices"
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

// inOrder sorts ranges by their first slot, and then by their last. It counts, so that it compares few.
func inOrder(observations []Observation, slots int) []Observation {
	next := make([]int, slots+1)
	for _, o := range observations {
		next[o.From+1]++
	}
	for slot := range slots {
		next[slot+1] += next[slot]
	}
	sorted := make([]Observation, len(observations))
	for _, o := range observations {
		sorted[next[o.From]] = o
		next[o.From]++
	}
	start := 0
	for _, end := range next {
		slices.SortFunc(sorted[start:end], func(a, b Observation) int { return cmp.Compare(a.To, b.To) })
		start = end
	}
	return sorted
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
