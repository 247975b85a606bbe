package estimator

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// maxGrayGroups bounds the work, which is k² for each failure.
const maxGrayGroups = 100

// A GrayTest compares the groups' incidences of one cause, as R's cmprsk::cuminc does.
type GrayTest struct {
	ChiSquare float64
	// DF is one less than the number of groups at risk at some failure from the cause. Where it is 0, P is 1.
	DF int
	P  float64
}

// Gray tests whether two or more groups share one cumulative incidence of a cause.
func Gray(ctx context.Context, groups []*CauseCurve, cause int) (GrayTest, error) {
	k := len(groups)
	if k < 2 || k > maxGrayGroups {
		return GrayTest{}, fmt.Errorf("the test of Gray takes from 2 to %d groups, not %d", maxGrayGroups, k)
	}
	// The variance at an age needs sums over the later ones, which a first pass provides.
	first := newGraySums(k, nil)
	if err := first.addAll(ctx, groups, cause); err != nil {
		return GrayTest{}, err
	}
	second := newGraySums(k, first.later)
	if err := second.addAll(ctx, groups, cause); err != nil {
		return GrayTest{}, err
	}
	test := LogRankTest{Observed: second.observed, Expected: second.expected, P: 1}
	if err := test.conclude(ctx, floats.SubTo(make([]float64, k), test.Observed, test.Expected), second.covariance); err != nil {
		return GrayTest{}, err
	}
	if !(test.ChiSquare >= 0) || math.IsInf(test.ChiSquare, 1) {
		return GrayTest{}, errors.New("the test of Gray is undefined here, as its variance is")
	}
	return GrayTest{test.ChiSquare, test.DF, test.P}, nil
}

// A grayGroup is one group just before an age, and what leaves it there.
type grayGroup struct {
	walker
	survival, incidence float64
	atRisk, own, other  float64
	// inflated is the number at risk over the survival.
	inflated float64
}

type graySums struct {
	observed, expected []float64
	// later[r][k] grows over the first pass, and in the second shrinks to the sum over the ages to come.
	later      [][]float64
	covariance [][]float64
	// pooled is the incidence under the hypothesis.
	pooled float64
	terms  []float64
}

func square(k int) [][]float64 {
	rows := make([][]float64, k)
	for i := range rows {
		rows[i] = make([]float64, k)
	}
	return rows
}

func newGraySums(k int, later [][]float64) *graySums {
	s := &graySums{observed: make([]float64, k), expected: make([]float64, k), later: square(k), terms: make([]float64, k)}
	if later != nil {
		s.later, s.covariance = later, square(k)
	}
	return s
}

// ratio is 0 where the denominator is.
func ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}

func (s *graySums) addAll(ctx context.Context, curves []*CauseCurve, cause int) error {
	groups := make([]grayGroup, len(curves))
	for r, c := range curves {
		groups[r] = grayGroup{walker: newWalker(c.all), survival: 1}
	}
	for step := 0; ; step++ {
		if step%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		age, anyFailed := math.Inf(1), false
		for r := range groups {
			age = min(age, groups[r].nextAge())
		}
		if math.IsInf(age, 1) {
			return nil
		}
		for r := range groups {
			g := &groups[r]
			g.atRisk, g.other = g.pass(age)
			if g.own, g.inflated = 0, ratio(g.atRisk, g.survival); g.other > 0 {
				weights := curves[r].weightsAt(g.next - 1)
				g.own, weights[cause] = weights[cause], 0
				g.other, anyFailed = floats.Sum(weights[:curves[r].count+1]), true
			}
		}
		if anyFailed {
			s.add(groups)
		}
	}
}

// add takes one age with failures, and moves the groups past it.
func (s *graySums) add(groups []grayGroup) {
	var inflated, failed, exposed float64
	for _, g := range groups {
		inflated, failed, exposed = inflated+g.inflated, failed+g.own, exposed+g.inflated*(1-g.incidence)
	}
	// influence is that of a failure in group r on the score of group k.
	influence := func(r, k int) float64 {
		if r == k {
			return groups[k].inflated * (1 - groups[r].inflated/inflated)
		}
		return -groups[k].inflated * groups[r].inflated / inflated
	}
	hazard := ratio(failed/inflated, 1-s.pooled)
	if s.pooled += failed / inflated; s.covariance != nil {
		hazard = -hazard
	}
	for r := range groups {
		g := &groups[r]
		s.observed[r] += g.own
		s.expected[r] += ratio(failed*g.inflated*(1-g.incidence), exposed)
		for k := 0; failed > 0 && k < len(groups); k++ {
			s.later[r][k] += influence(r, k) * hazard
		}
		if g.atRisk == 0 {
			continue
		}
		before := g.survival
		g.incidence += before * g.own / g.atRisk
		g.survival *= max(0, 1-(g.own+g.other)/g.atRisk)
		if s.covariance == nil {
			continue
		}
		q := ratio(1-s.pooled, g.survival)
		s.addSquares(tieFactor(failed, inflated*before)*before*failed/(inflated*g.atRisk), func(k int) float64 { return influence(r, k) + (1-q)*s.later[r][k] })
		s.addSquares(tieFactor(g.other, g.atRisk)*before*before*g.other/(g.atRisk*g.atRisk), func(k int) float64 { return q * s.later[r][k] })
	}
}

func tieFactor(failed, atRisk float64) float64 {
	if failed <= 1 {
		return 1
	}
	return 1 - ratio(failed-1, atRisk-1)
}

func (s *graySums) addSquares(weight float64, term func(k int) float64) {
	if weight == 0 {
		return
	}
	for k := range s.terms {
		s.terms[k] = term(k)
	}
	for k, row := range s.covariance {
		floats.AddScaled(row[k:], weight*s.terms[k], s.terms[k:])
	}
}
