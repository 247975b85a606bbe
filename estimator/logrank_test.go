package estimator_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/kmscope/kmscope/estimator"
)

// drawGroups gives ages in steps of 1/grid.
func drawGroups(t testing.TB, random *rand.Rand, k, size int, grid float64, delayed bool) ([]estimator.Sample, []*estimator.Curve) {
	t.Helper()
	samples, curves := make([]estimator.Sample, k), make([]*estimator.Curve, k)
	for g := range samples {
		s := &samples[g]
		for range size {
			steps := math.Ceil(random.ExpFloat64() * grid)
			s.Ages, s.Failed = append(s.Ages, steps/grid), append(s.Failed, random.IntN(3) > 0)
			s.Weights = append(s.Weights, float64(1+random.IntN(6))/2+1)
			if delayed {
				s.Entries = append(s.Entries, math.Floor(random.Float64()*steps)/grid)
			}
		}
		var err error
		if curves[g], err = estimator.FitRiskSets(*s); err != nil {
			t.Fatal(err)
		}
	}
	return samples, curves
}

// naiveLogRank counts each risk set afresh, and inverts the covariance of all groups but the last.
func naiveLogRank(t *testing.T, samples []estimator.Sample) (expected []float64, chiSquare float64) {
	t.Helper()
	k := len(samples)
	var ages []float64
	for _, s := range samples {
		ages = append(ages, s.Ages...)
	}
	slices.Sort(ages)
	expected, excess, covariance := make([]float64, k), make([]float64, k), mat.NewDense(k, k, nil)
	for _, age := range slices.Compact(ages) {
		atRisk, total, failed := make([]float64, k), 0.0, 0.0
		for g, s := range samples {
			for j, weight := range s.Weights {
				if s.Ages[j] >= age && (s.Entries == nil || s.Entries[j] < age) {
					atRisk[g], total = atRisk[g]+weight, total+weight
				}
				if s.Ages[j] == age && s.Failed[j] {
					excess[g], failed = excess[g]+weight, failed+weight
				}
			}
		}
		for g, n := range atRisk {
			expected[g], excess[g] = expected[g]+failed*n/total, excess[g]-failed*n/total
			for h, m := range atRisk {
				share := -m / total
				if g == h {
					share++
				}
				covariance.Set(g, h, covariance.At(g, h)+failed*(total-failed)/(total-1)*n/total*share)
			}
		}
	}
	var solved mat.VecDense
	leading := mat.NewVecDense(k-1, excess[:k-1])
	if err := solved.SolveVec(covariance.Slice(0, k-1, 0, k-1), leading); err != nil {
		t.Fatal(err)
	}
	return expected, mat.Dot(leading, &solved)
}

func TestLogRankAgreesWithCountingEveryRiskSet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for run := range 40 {
		k := 2 + random.IntN(12)
		samples, curves := drawGroups(t, random, k, 10+random.IntN(80), []float64{4, 1024}[run%2], run%4 > 1)
		test, err := estimator.LogRank(t.Context(), curves)
		if err != nil || test.DF != k-1 {
			t.Fatalf("got %+v, %v", test, err)
		}
		expected, chiSquare := naiveLogRank(t, samples)
		within(t, "chi-square", test.ChiSquare, chiSquare, 1e-9)
		for g := range expected {
			within(t, "expected", test.Expected[g], expected[g], 1e-9)
		}
	}
}

func TestLogRankRefusesTooManyGroups(t *testing.T) {
	groups := slices.Repeat([]*estimator.Curve{fit(t, paper())}, 10_000)
	if _, err := estimator.LogRank(t.Context(), groups); err == nil || !strings.Contains(err.Error(), "at most 5000 groups") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkLogRank(b *testing.B) {
	for _, c := range []struct {
		units, groups int
		delayed       bool
	}{{100_000, 1000, false}, {100_000, 1000, true}, {10_000_000, 2, false}, {10_000_000, 20, false}} {
		b.Run(fmt.Sprintf("%+v", c), func(b *testing.B) {
			_, curves := drawGroups(b, rand.New(rand.NewPCG(1, 2)), c.groups, c.units/c.groups, 1<<30, c.delayed)
			for b.Loop() {
				if _, err := estimator.LogRank(b.Context(), curves); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestGroupsThatNeverMeetCostADegreeOfFreedom(t *testing.T) {
	// In each stratum one unit fails while one of another group is at risk: O − E = 1/2 and V = 1/4, so it adds 1.
	failing := fit(t, estimator.Sample{Ages: []float64{1}, Failed: []bool{true}})
	lasting := fit(t, estimator.Sample{Ages: []float64{2}, Failed: []bool{false}})
	for _, c := range []struct {
		name   string
		strata [][]*estimator.Curve
		want   int
	}{
		{"nested", [][]*estimator.Curve{{failing, nil, lasting, nil}, {nil, lasting, nil, failing}}, 2},
		{"chained", [][]*estimator.Curve{{failing, nil, lasting}, {nil, lasting, failing}}, 2},
		{"alone", [][]*estimator.Curve{{failing, nil}, {nil, failing}}, 0},
		{"all fail at once", [][]*estimator.Curve{{failing, failing}}, 0},
	} {
		test, err := estimator.RankTest{}.Run(t.Context(), c.strata)
		if err != nil || test.DF != c.want {
			t.Errorf("%s: %d degrees of freedom (%v), want %d", c.name, test.DF, err, c.want)
		}
		near(t, c.name, test.ChiSquare, float64(c.want))
	}
}
