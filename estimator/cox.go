package estimator

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/mathext"
)

// A Difference is an estimate with its standard error.
type Difference struct{ Value, StdErr float64 }

// Limits are Wald's.
func (d Difference) Limits(level float64) (lower, upper float64) {
	reach := mathext.NormalQuantile(0.5+level/2) * d.StdErr
	return d.Value - reach, d.Value + reach
}

// ErrNoHazardRatio says that the partial likelihood has no maximum.
var ErrNoHazardRatio = errors.New("the hazard ratio is undefined, as one group has no failure while the other is at risk")

// A coxTerm is one failure's share of the partial likelihood: the odds that it is the second group's, were the hazards the same.
type coxTerm struct{ odds, weight float64 }

// eachCoxTerm visits the terms of one stratum in order of age, with Efron's rule for ties.
// It returns the failures of each curve that tell the two apart.
func eachCoxTerm(ctx context.Context, pair [2]*Curve, visit func(m meeting, t coxTerm)) (failed [2]float64, err error) {
	// Beyond so many tied failures, Efron's sum is taken in coarser steps.
	const mostSteps = 100_000
	if pair[0] == nil || pair[1] == nil {
		return failed, nil
	}
	err = eachMeeting(ctx, pair[0], pair[1], func(m meeting) {
		d := m.failed[0] + m.failed[1]
		if d == 0 || m.atRisk[0] == 0 || m.atRisk[1] == 0 {
			return
		}
		failed[0] += m.failed[0]
		failed[1] += m.failed[1]
		steps := min(math.Ceil(d), mostSteps)
		for k := 0.0; k < steps; k++ {
			gone := k/steps + max(0, 1/steps-1/d)/2
			odds := (m.atRisk[1] - gone*m.failed[1]) / (m.atRisk[0] - gone*m.failed[0])
			visit(m, coxTerm{odds: odds, weight: d / steps})
		}
	})
	return failed, err
}

// LogHazardRatio is Cox's estimate for the second curve of each pair against the first, with Efron's
// rule for ties, as R's coxph has it. Each pair is a stratum, with nil for a group that has no unit there.
func LogHazardRatio(ctx context.Context, strata [][2]*Curve) (Difference, error) {
	room := 0
	for _, pair := range strata {
		for _, c := range pair {
			if c != nil {
				room += int(min(c.root.failed, float64(c.Len())))
			}
		}
	}
	terms := make([]coxTerm, 0, room)
	var failed [2]float64
	for _, pair := range strata {
		own, err := eachCoxTerm(ctx, pair, func(_ meeting, t coxTerm) { terms = append(terms, t) })
		if err != nil {
			return Difference{}, err
		}
		failed[0] += own[0]
		failed[1] += own[1]
	}
	if failed[0] == 0 || failed[1] == 0 {
		return Difference{}, ErrNoHazardRatio
	}
	return maximiseCox(ctx, terms, failed[1])
}

// maximiseCox takes Newton's steps inside a bracket, which the concave likelihood narrows at each.
func maximiseCox(ctx context.Context, terms []coxTerm, observed float64) (Difference, error) {
	const longestStep, tolerance = 2, 1e-10
	beta, low, high := 0.0, math.Inf(-1), math.Inf(1)
	for range 200 {
		ratio, score, information := math.Exp(beta), observed, 0.0
		for _, t := range terms {
			rest := 1 / (1 + t.odds*ratio)
			share := t.weight * t.odds * ratio * rest
			score, information = score-share, information+share*rest
		}
		step := max(-longestStep, min(score/information, longestStep))
		if math.Abs(step) < tolerance || high-low < tolerance || ctx.Err() != nil {
			return Difference{beta + step, 1 / math.Sqrt(information)}, ctx.Err()
		}
		if step > 0 {
			low = beta
		} else {
			high = beta
		}
		if beta += step; beta <= low || beta >= high {
			beta = (low + high) / 2
		}
	}
	return Difference{}, ErrNoHazardRatio
}
