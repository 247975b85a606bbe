package estimator

import (
	"math"
	"slices"
	"sort"
)

// A replicator finds the parts of a bootstrap's replicates at some ages. A replicate has the curve's own order
// of ages, so it takes one pass and no new fit.
type replicator struct {
	urn *urn
	// leaving has an entry for each unit of the urn that bears on those ages.
	leaving []leaver
	// A stop counts the distinct ages up to a wanted one. stops has each once and in order,
	// and stopOf indexes it for each wanted age.
	stops, stopOf []int
	// distinct counts the ages that a pass goes through.
	distinct int
	// total is the weight of all units, which every replicate has too.
	total   float64
	delayed bool
}

// A leaver is a unit by the indexes of the first and the last distinct age at which it is at risk.
type leaver struct {
	first, last int32
	// marker is 1 for a failed unit. Multiplying by it avoids a branch that the processor cannot predict.
	marker float64
}

func newReplicator(c *Curve, units *urn, ages []float64) *replicator {
	r := &replicator{urn: units, delayed: c.entries != nil, total: c.root.failed + c.root.censored}
	var passed []int
	for _, age := range ages {
		passed = append(passed, c.AgesUpTo(age))
	}
	r.stops = slices.Compact(slices.Sorted(slices.Values(passed)))
	for _, stop := range passed {
		k, _ := slices.BinarySearch(r.stops, stop)
		r.stopOf = append(r.stopOf, k)
		r.distinct = max(r.distinct, stop)
	}
	if r.delayed {
		// The population has a term for every entry.
		r.distinct = c.NumAges()
	}
	last := 0
	for _, u := range units.pool {
		for c.ages[last] < u.Age {
			last++
		}
		if last >= r.distinct {
			break
		}
		l := leaver{last: int32(last)}
		if u.Failed {
			l.marker = 1
		}
		if r.delayed {
			l.first = int32(sort.Search(last, func(i int) bool { return !atMost(c.ages[i], u.Entry) }))
		}
		r.leaving = append(r.leaving, l)
	}
	return r
}

// replicate is nil for one in which S reaches 0 before some units enter.
func (r *replicator) replicate(number int) []parts {
	counts := r.urn.draw(number, len(r.leaving))
	walk := replicateWalk{atRisk: r.total, population: r.total, survival: 1}
	if r.delayed {
		walk = replicateWalk{entering: make([]float64, r.distinct), survival: 1}
		for i, l := range r.leaving {
			walk.entering[l.first] += counts[i]
		}
	}
	sums := make([]parts, len(r.stops))
	for k, stop := range r.stops {
		walk.passAges(stop, r.leaving, counts)
		sums[k] = walk.sums
	}
	walk.passAges(r.distinct, r.leaving, counts)
	if math.IsInf(walk.population, 1) {
		return nil
	}
	found := make([]parts, len(r.stopOf))
	for i, k := range r.stopOf {
		found[i] = parts{failed: sums[k].failed / walk.population, censored: sums[k].censored / walk.population}
	}
	return found
}

// A replicateWalk is the part of a [span] that a replicate needs.
type replicateWalk struct {
	// age and unit index the next of each.
	age, unit int
	// entering is the weight that is first at risk at each age, and nil without delayed entry.
	entering []float64
	// sums holds the weight seen to fail, and that imputed as failed. carried is the rest of the censored weight.
	sums                                  parts
	carried, atRisk, survival, population float64
}

func (w *replicateWalk) passAges(upTo int, leaving []leaver, counts []float64) {
	for ; w.age < upTo; w.age++ {
		if w.entering != nil && w.entering[w.age] > 0 {
			w.atRisk += w.entering[w.age]
			w.population += w.entering[w.age] / w.survival
		}
		var left, failed float64
		for ; w.unit < len(leaving) && int(leaving[w.unit].last) == w.age; w.unit++ {
			left += counts[w.unit]
			failed += counts[w.unit] * leaving[w.unit].marker
		}
		// Weights are whole, so nothing fails where less than 1 is at risk.
		hazard := failed / max(w.atRisk, 1)
		w.sums.failed += failed
		w.sums.censored += w.carried * hazard
		w.carried = w.carried*(1-hazard) + (left - failed)
		w.survival *= 1 - hazard
		w.atRisk -= left
	}
}
