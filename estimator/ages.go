package estimator

import (
	"slices"
	"sort"

	"github.com/kmscope/kmscope/estimator/internal/radix"
)

const tieTolerance = 1e-10

// atMost reports whether a is below b or tied with it.
func atMost(a, b float64) bool { return a-b <= tieTolerance*b }

// timeline is a sample's distinct ages, with its units in order of age.
type timeline struct {
	ages  []float64
	order []radix.Tag
	// first[i] is the rank of the first unit at ages[i]; a last element closes the range.
	first []int32
}

func newTimeline(ages []float64, failed []bool) timeline {
	if distinct, first, order := radix.Count(ages, failed); distinct != nil {
		return timeline{distinct, order, first}
	}
	sorted, order := radix.Sort(ages, failed)
	first := make([]int32, len(sorted)+1)
	distinct := 1
	for rank, age := range sorted {
		if !atMost(age, sorted[distinct-1]) {
			sorted[distinct], first[distinct] = age, int32(rank)
			distinct++
		}
	}
	first[distinct] = int32(len(sorted))
	t := timeline{ages: sorted[:distinct], order: order, first: first[:distinct+1]}
	if distinct < len(sorted)/4 {
		t.ages, t.first = slices.Clone(t.ages), slices.Clone(t.first)
	}
	return t
}

// Len is the number of units, each counted once whatever its weight.
func (t *timeline) Len() int { return len(t.order) }

// ByAge returns the unit with the given rank, from 0 for the youngest.
func (t *timeline) ByAge(rank int) int { return t.order[rank].Index() }

// NumAges is the number of distinct ages.
func (t *timeline) NumAges() int { return len(t.ages) }

// Age returns the i-th distinct age, from 0.
func (t *timeline) Age(i int) float64 { return t.ages[i] }

// LastAge is the greatest observed age.
func (t *timeline) LastAge() float64 { return t.ages[len(t.ages)-1] }

// AgesUpTo counts the distinct ages up to and including age.
func (t *timeline) AgesUpTo(age float64) int {
	return sort.Search(len(t.ages), func(i int) bool { return !atMost(t.ages[i], age) })
}

// cluster returns the index of the distinct age that an observed age belongs to.
func (t *timeline) cluster(observed float64) int {
	return sort.Search(len(t.ages), func(i int) bool { return t.ages[i] > observed }) - 1
}

// clusters is cluster for every unit, without a search for each.
func (t *timeline) clusters() []int32 {
	clusters := make([]int32, t.Len())
	for i := range t.ages {
		for _, tag := range t.tied(i) {
			clusters[tag.Index()] = int32(i)
		}
	}
	return clusters
}

// agesBefore counts the distinct ages below age.
func (t *timeline) agesBefore(age float64) int {
	return sort.Search(len(t.ages), func(i int) bool { return atMost(age, t.ages[i]) })
}

// tied returns the units at the i-th distinct age.
func (t *timeline) tied(i int) []radix.Tag { return t.order[t.first[i]:t.first[i+1]] }

// rank finds unit j, observed at the given age, in the order of age.
func (t *timeline) rank(j int, observed float64) int {
	i := t.cluster(observed)
	tied := t.tied(i)
	at := sort.Search(len(tied), func(k int) bool { return tied[k].Index() >= j })
	if at == len(tied) || tied[at].Index() != j {
		// Units tied only within the tolerance are not in order of index.
		at = slices.IndexFunc(tied, func(tag radix.Tag) bool { return tag.Index() == j })
	}
	return int(t.first[i]) + at
}
