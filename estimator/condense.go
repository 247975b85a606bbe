package estimator

import (
	"cmp"
	"math"
	"slices"
)

// Limits and checks go through the likelihood hundreds of times. Beyond so many terms, they use pooled ones.
const mostExactTerms = 4000

// condensed has its points in order of age. Where there are many terms, those that lie within a hundredth on the
// scale of z are pooled at their mean, which changes the likelihood's curvature by a few parts in a million.
func (l *likelihood) condensed(slope float64) *likelihood {
	// The ages span 1 on the scale of x.
	const coarsestInZ, coarsestInX = 0.01, 0.0005
	width := min(coarsestInZ/slope, coarsestInX)
	few := *l
	if len(l.points) > mostExactTerms {
		few.points = poolPoints(l.points, width)
	}
	if len(l.stretches) > mostExactTerms {
		few.stretches = poolStretches(l.stretches, width)
	}
	slices.SortFunc(few.points, func(a, b likelyPoint) int { return cmp.Compare(a.x, b.x) })
	return &few
}

// A mean adds up weighted values.
type mean struct{ weight, sum float64 }

func (m *mean) add(value, weight float64) {
	m.weight += weight
	m.sum += weight * value
}

func (m mean) value() float64 { return m.sum / m.weight }

// poolPoints keeps the failed, the censored and those that enter apart.
func poolPoints(points []likelyPoint, width float64) []likelyPoint {
	type bin struct{ failed, censored, entering mean }
	var bins []*bin
	byPlace := map[float64]*bin{}
	var current *bin
	currentPlace := math.NaN()
	for _, p := range points {
		// Most points follow one of the same bin, and need no look-up.
		if place := math.Floor(p.x / width); place != currentPlace {
			if byPlace[place] == nil {
				byPlace[place] = &bin{}
				bins = append(bins, byPlace[place])
			}
			current = byPlace[place]
			currentPlace = place
		}
		current.failed.add(p.x, p.failed)
		current.censored.add(p.x, max(0, p.censored))
		current.entering.add(p.x, max(0, -p.censored))
	}
	var pooled []likelyPoint
	keep := func(m mean, t tally) {
		if m.weight > 0 {
			pooled = append(pooled, likelyPoint{m.value(), t})
		}
	}
	for _, b := range bins {
		keep(b.failed, tally{failed: b.failed.weight})
		keep(b.censored, tally{censored: b.censored.weight})
		keep(b.entering, tally{censored: -b.entering.weight})
	}
	return pooled
}

// poolStretches joins those that end together and whose lengths are within a few percent.
func poolStretches(stretches []likelyStretch, width float64) []likelyStretch {
	const lengthRatio = 0.05
	type place struct{ end, length float64 }
	type bin struct{ from, to mean }
	var bins []bin
	indexes := map[place]int{}
	for _, s := range stretches {
		at := place{end: math.Floor(s.to / width), length: math.Floor(math.Log(s.to-s.from) / lengthRatio)}
		i, known := indexes[at]
		if !known {
			i = len(bins)
			indexes[at] = i
			bins = append(bins, bin{})
		}
		bins[i].from.add(s.from, s.weight)
		bins[i].to.add(s.to, s.weight)
	}
	pooled := make([]likelyStretch, len(bins))
	for i, b := range bins {
		pooled[i] = likelyStretch{from: b.from.value(), to: b.to.value(), weight: b.to.weight}
	}
	return pooled
}
