package estimator

import "math"

// A HazardSplit divides the Nelson-Aalen cumulative hazard into what the
// failures alone give and what each censored unit adds by leaving the risk set.
type HazardSplit struct {
	curve *Curve
	// sums[i] covers the first i distinct ages.
	sums []hazardSums
}

type hazardSums struct{ fromFailed, fromCensored, perCensored float64 }

// SplitHazard computes the split in O(n).
func (c *Curve) SplitHazard() *HazardSplit {
	h := &HazardSplit{curve: c, sums: make([]hazardSums, len(c.ages)+1)}
	var sums hazardSums
	gone := 0.0
	for i, t := range c.tallies() {
		atRisk := t.failed + t.censored + c.later[i]
		alone := t.failed / (atRisk + gone)
		sums.fromFailed += alone
		sums.fromCensored += alone * gone / atRisk
		sums.perCensored += alone / atRisk
		h.sums[i+1] = sums
		gone += t.censored
	}
	return h
}

// At returns the two parts of [Point.Hazard]. fromFailed is the hazard had every
// censored unit stayed at risk and never failed.
func (h *HazardSplit) At(age float64) (fromFailed, fromCensored float64) {
	if !h.curve.definedAt(age) {
		return math.NaN(), math.NaN()
	}
	sums := h.sums[h.curve.AgesUpTo(age)]
	return sums.fromFailed, sums.fromCensored
}

// Share returns unit j's term at age: in fromFailed if it failed, in fromCensored if not.
func (h *HazardSplit) Share(j int, age float64) float64 {
	c := h.curve
	own, upTo := c.cluster(c.sample.Ages[j]), c.AgesUpTo(age)
	switch {
	case !c.definedAt(age):
		return math.NaN()
	case upTo <= own:
		return 0
	case c.failed(j):
		return (h.sums[own+1].fromFailed - h.sums[own].fromFailed) * c.weights.of(j) / c.tallyAt(own).failed
	}
	return (h.sums[upTo].perCensored - h.sums[own+1].perCensored) * c.weights.of(j)
}
