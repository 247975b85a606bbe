package estimator_test

import (
	"flag"
	"math"
	"math/big"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/estimator"
)

func TestMain(m *testing.M) {
	// Flags given on the command line are parsed later, and win.
	if flag.Set("rapid.seed", "2511") != nil || flag.Set("rapid.nofailfile", "true") != nil {
		os.Exit(1)
	}
	os.Exit(m.Run())
}

// naive is the textbook estimator in exact fractions.
type naive []naiveUnit

type naiveUnit struct {
	entry, age, weight float64
	failed             bool
}

func exact(x float64) *big.Rat     { return new(big.Rat).SetFloat64(x) }
func times(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func over(a, b *big.Rat) *big.Rat  { return new(big.Rat).Quo(a, b) }
func oneMinus(a *big.Rat) *big.Rat { return new(big.Rat).Sub(exact(1), a) }

func float(a *big.Rat) float64 {
	x, _ := a.Float64()
	return x
}

func (n naive) ages() []float64 {
	var ages []float64
	for _, u := range n {
		ages = append(ages, u.age)
	}
	slices.Sort(ages)
	return slices.Compact(ages)
}

func (n naive) where(keep func(naiveUnit) bool) naive {
	return slices.DeleteFunc(slices.Clone(n), func(u naiveUnit) bool { return !keep(u) })
}

func (n naive) weight() *big.Rat {
	total := exact(0)
	for _, u := range n {
		total.Add(total, exact(u.weight))
	}
	return total
}

func (n naive) atRisk(age float64) *big.Rat {
	return n.where(func(u naiveUnit) bool { return u.age >= age && (u.entry < age || u.entry == 0) }).weight()
}

func (n naive) failedAt(age float64) *big.Rat {
	return n.where(func(u naiveUnit) bool { return u.failed && u.age == age }).weight()
}

func (n naive) survival(at float64) *big.Rat {
	s := exact(1)
	for _, age := range n.ages() {
		if age <= at {
			s = times(s, oneMinus(over(n.failedAt(age), n.atRisk(age))))
		}
	}
	return s
}

func (n naive) cdf(at float64) *big.Rat { return oneMinus(n.survival(at)) }

// g is the risk-set form: the Kaplan-Meier curve of the older units.
func (n naive) g(j int, at float64) *big.Rat {
	switch {
	case at < n[j].age:
		return exact(0)
	case n[j].failed:
		return exact(1)
	}
	return n.where(func(u naiveUnit) bool { return u.age > n[j].age }).cdf(at)
}

func (n naive) toggled(j int) naive {
	flipped := slices.Clone(n)
	flipped[j].failed = !n[j].failed
	return flipped
}

func (n naive) sample() estimator.Sample {
	var s estimator.Sample
	for _, u := range n {
		s.Ages, s.Failed, s.Weights = append(s.Ages, u.age), append(s.Failed, u.failed), append(s.Weights, u.weight)
	}
	return s
}

func (n naive) delayed() estimator.Sample {
	s := n.sample()
	for _, u := range n {
		s.Entries = append(s.Entries, u.entry)
	}
	return s
}

// drawUnits makes unsorted data with ties, age 0, and whole or fractional weights.
func drawUnits(t *rapid.T) naive {
	weights := rapid.SampledFrom([][]float64{{1}, {1, 2, 7}, {0.1, 0.3, 1, 2.7}}).Draw(t, "weights")
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) naiveUnit {
		return naiveUnit{
			age:    float64(rapid.IntRange(0, 8).Draw(t, "age")),
			failed: rapid.Bool().Draw(t, "failed"),
			weight: rapid.SampledFrom(weights).Draw(t, "weight"),
		}
	}), 1, 12).Draw(t, "units")
}

func fit(t rapid.TB, sample estimator.Sample) *estimator.Curve {
	t.Helper()
	curve, err := estimator.Fit(sample)
	if err != nil {
		t.Fatal(err)
	}
	return curve
}

func toggle(t rapid.TB, curve *estimator.Curve, units ...int) *estimator.Curve {
	t.Helper()
	toggled, err := curve.Toggle(units...)
	if err != nil {
		t.Fatal(err)
	}
	return toggled
}

func near(t rapid.TB, what string, got, want float64) {
	t.Helper()
	within(t, what, got, want, 1e-12)
}

func within(t rapid.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > tolerance*max(1, math.Abs(want)) {
		t.Fatalf("%s = %v, want %v", what, got, want)
	}
}

func paper() estimator.Sample {
	return estimator.Sample{Ages: []float64{1, 2, 3, 4, 5, 6}, Failed: []bool{false, true, false, true, true, false}}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
