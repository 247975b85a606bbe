package estimator

import (
	"context"
	"math"
	"sort"
)

// A HazardsCheck tests whether a hazard ratio stays the same at all ages, as R's cox.zph does by default.
//
// It is the score test for θ = 0 where the log ratio is β + θ g(t), and g is 1 − Kaplan-Meier of all units just
// before t. At the estimate of β, let r be a failure's residual and v its variance. Then the score is U = Σ g r, and
// ChiSquare is U² / (Σ g² v − (Σ g v)² / Σ v). With failures at only one age, all its figures are NaN.
type HazardsCheck struct {
	ChiSquare, P float64
	// Rising says that the ratio grows with age, and does not fall.
	Rising bool
}

// CheckHazards takes what [LogHazardRatio] does, and the value that it returned.
func CheckHazards(ctx context.Context, strata [][2]*Curve, logRatio float64) (HazardsCheck, error) {
	clock, err := newPooledClock(ctx, strata)
	if err != nil {
		return HazardsCheck{}, err
	}
	hazardRatio := math.Exp(logRatio)
	// These are Σ g r, Σ r, Σ v, Σ g v and Σ g² v.
	var score, residual, plain, linear, squared float64
	for _, pair := range strata {
		_, err := eachCoxTerm(ctx, pair, func(m meeting, t coxTerm) {
			g := clock.before(m.age)
			first := 1 / (1 + t.odds*hazardRatio)
			second := t.odds * hazardRatio * first
			r := t.weight * (m.failed[1]/(m.failed[0]+m.failed[1]) - second)
			v := t.weight * first * second
			score += g * r
			residual += r
			plain += v
			linear += g * v
			squared += g * g * v
		})
		if err != nil {
			return HazardsCheck{}, err
		}
	}
	// Σ r is 0 but for the error in β, whose effect this takes out.
	score -= residual * linear / plain
	variance := squared - linear*linear/plain
	if !(variance > 1e-10*squared) {
		return HazardsCheck{ChiSquare: math.NaN(), P: math.NaN()}, nil
	}
	chiSquare := score * score / variance
	return HazardsCheck{ChiSquare: chiSquare, P: chiSquareTail(1, chiSquare), Rising: score > 0}, nil
}

// A pooledClock is g: for each age with failures, F of both groups and all strata just before it.
type pooledClock struct {
	ages, failed []float64
	// latest indexes the age last asked for. The next is usually that or the one after.
	latest int
}

func newPooledClock(ctx context.Context, strata [][2]*Curve) (*pooledClock, error) {
	var groups [2]*Curve
	for g := range groups {
		var err error
		groups[g], err = joinStrata(strata, g)
		if err != nil {
			return nil, err
		}
	}
	clock := &pooledClock{}
	failed := 0.0
	err := eachMeeting(ctx, groups[0], groups[1], func(m meeting) {
		d := m.failed[0] + m.failed[1]
		if d > 0 {
			clock.ages = append(clock.ages, m.age)
			clock.failed = append(clock.failed, failed)
			failed += (1 - failed) * d / (m.atRisk[0] + m.atRisk[1])
		}
	})
	return clock, err
}

func (c *pooledClock) before(age float64) float64 {
	switch {
	case c.ages[c.latest] == age:
	case c.latest+1 < len(c.ages) && c.ages[c.latest+1] == age:
		c.latest++
	default:
		after := sort.Search(len(c.ages), func(i int) bool { return !atMost(c.ages[i], age) })
		c.latest = max(0, after-1)
	}
	return c.failed[c.latest]
}

// joinStrata fits one group's units from all strata.
func joinStrata(strata [][2]*Curve, group int) (*Curve, error) {
	if len(strata) == 1 && strata[0][group] != nil {
		return strata[0][group], nil
	}
	var all Sample
	isDelayed := false
	for _, pair := range strata {
		c := pair[group]
		if c == nil {
			continue
		}
		isDelayed = isDelayed || c.entries != nil
		for j, age := range c.sample.Ages {
			all.Ages = append(all.Ages, age)
			all.Failed = append(all.Failed, c.failed(j))
			all.Weights = append(all.Weights, c.weights.of(j))
		}
		if c.entries == nil {
			all.Entries = append(all.Entries, make([]float64, c.Len())...)
		} else {
			all.Entries = append(all.Entries, c.sample.Entries...)
		}
	}
	if !isDelayed {
		all.Entries = nil
	}
	return FitRiskSets(all)
}
