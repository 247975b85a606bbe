package estimator_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/estimator"
)

func TestThePapersExample(t *testing.T) {
	curve := fit(t, paper())
	for age, want := range map[float64][2]float64{1: {0, 0}, 2: {1. / 5, 0}, 4: {7. / 15, 1. / 3}, 5.5: {11. / 15, 2. / 3}} {
		near(t, "F", curve.At(age).CDF, want[0])
		near(t, "G_1", curve.G(0, age), want[0])
		near(t, "G_3", curve.G(2, age), want[1])
		near(t, "G_6", curve.G(5, age), 0)
	}
	for j, want := range []float64{2. / 45, -1. / 15, 1. / 15, -2. / 15, -4. / 15, 0} {
		near(t, "toggle effect", curve.ToggleEffect(j, 5), want)
	}
	near(t, "F past the last age", curve.At(6.5).CDF, math.NaN())
	near(t, "last failure", curve.LastFailure(), 5)
}

func TestTheMeanOfTheUnitCurvesIsF(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		curve := fit(t, units.sample())
		for p := range curve.Points() {
			var failed, censored float64
			for j, u := range units {
				if share := u.weight * curve.G(j, p.Age) / curve.Population(); u.failed {
					failed += share
				} else {
					censored += share
				}
			}
			near(t, "F", p.CDF, float(units.cdf(p.Age)))
			near(t, "S", p.Survival, float(units.survival(p.Age)))
			near(t, "at risk", p.AtRisk, float(units.atRisk(p.Age)))
			near(t, "mean of G", failed+censored, float(units.cdf(p.Age)))
			near(t, "from failed", p.FromFailed, failed)
			near(t, "from censored", p.FromCensored, censored)
			near(t, "F read at one age", curve.At(p.Age).CDF, p.CDF)
		}
	})
}

func TestTheRiskSetAndImputationFormsAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		curve := fit(t, units.sample())
		for j, u := range units {
			for _, age := range units.ages() {
				riskSet := units.g(j, age)
				near(t, "G", curve.G(j, age), float(riskSet))
				if !u.failed && age >= u.age && riskSet.Cmp(oneMinus(over(units.survival(age), units.survival(u.age)))) != 0 {
					t.Fatalf("the two forms differ for unit %d at %v", j, age)
				}
			}
		}
	})
}

func TestWithoutCensoringFIsTheEmpiricalCDF(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		for j := range units {
			units[j].failed = true
		}
		curve := fit(t, units.sample())
		for age := 0.0; age < 10; age += 0.5 {
			p := curve.At(age)
			near(t, "F", p.CDF, float(over(units.where(func(u naiveUnit) bool { return u.age <= age }).weight(), units.weight())))
			if p.FromCensored != 0 {
				t.Fatalf("from censored = %v, want exactly 0", p.FromCensored)
			}
		}
	})
}

func TestUnitsCensoredBeforeTheFirstFailureLeaveFUnchanged(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		for j := range units {
			units[j].age++
		}
		early := naiveUnit{age: rapid.Float64Range(0, 0.9).Draw(t, "age"), weight: 20}
		curve := fit(t, append(slices.Clone(units), early).sample())
		for _, age := range units.ages() {
			near(t, "F", curve.At(age).CDF, float(units.cdf(age)))
		}
	})
}

func TestAnySequenceOfTogglesEqualsARefit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		start := fit(t, units.sample())
		sequence := rapid.SliceOfN(rapid.IntRange(0, len(units)-1), 1, 8).Draw(t, "toggles")
		curve := start
		for _, j := range sequence {
			next := units.toggled(j)
			for _, age := range units.ages() {
				near(t, "toggle effect", curve.ToggleEffect(j, age), float(next.cdf(age))-float(units.cdf(age)))
			}
			curve, units = toggle(t, curve, j), next
			for want := range fit(t, units.sample()).Points() {
				got := curve.At(want.Age)
				near(t, "F", got.CDF, float(units.cdf(want.Age)))
				near(t, "from censored", got.FromCensored, want.FromCensored)
				near(t, "standard error", got.StdErr, want.StdErr)
			}
			near(t, "F past the last age", curve.At(99).CDF, fit(t, units.sample()).At(99).CDF)
			near(t, "G", curve.G(j, curve.LastAge()), float(units.g(j, curve.LastAge())))
		}
		slices.Reverse(sequence)
		sameCurve(t, toggle(t, curve, sequence...), start)
	})
}

// sameCurve asks for the same bits, at every age and past the last.
func sameCurve(t rapid.TB, got, want *estimator.Curve) {
	t.Helper()
	for _, points := range [][2][]estimator.Point{
		{slices.Collect(got.Points()), slices.Collect(want.Points())},
		{{got.At(1e9)}, {want.At(1e9)}},
	} {
		if g, w := fmt.Sprint(points[0]), fmt.Sprint(points[1]); g != w {
			t.Fatalf("got  %s\nwant %s", g, w)
		}
	}
}

func simulate(n int, seed uint64) estimator.Sample {
	source := rand.New(rand.NewPCG(seed, 0))
	sample := estimator.Sample{Ages: make([]float64, n), Failed: make([]bool, n)}
	for j := range n {
		failure, censoring := math.Pow(source.ExpFloat64(), 1/1.4), 1.5*source.ExpFloat64()
		sample.Ages[j], sample.Failed[j] = math.Ceil(min(failure, censoring)*float64(n))/float64(n), failure <= censoring
	}
	return sample
}

// Small samples fit one leaf; this one needs the whole tree and the parallel paths.
func TestALargeFitMatchesOnePlainPass(t *testing.T) {
	sample := simulate(400_000, 1)
	toggles := []int{0, 17, 250_000, 399_999}
	curve := toggle(t, fit(t, sample), toggles...)
	failed, leaving := map[float64]float64{}, map[float64]float64{}
	for j, age := range sample.Ages {
		leaving[age]++
		if sample.Failed[j] != slices.Contains(toggles, j) {
			failed[age]++
		}
	}
	atRisk, survival, area, previous, i := 400_000.0, 1.0, 0.0, 0.0, 0
	for p := range curve.Points() {
		area += survival * (p.Age - previous)
		survival *= 1 - failed[p.Age]/atRisk
		if p.AtRisk != atRisk || math.Abs(p.Survival-survival) > 1e-11 || math.Abs(p.CDF+survival-1) > 1e-11 {
			t.Fatalf("at %v: got %+v, want %v at risk and S = %v", p.Age, p, atRisk, survival)
		}
		if i++; i%1009 == 0 {
			mean, _ := curve.RestrictedMean(p.Age)
			within(t, "restricted mean", mean, area, 1e-11)
			within(t, "S", curve.At(p.Age).Survival, survival, 1e-11)
			if curve.Rank(curve.ByAge(i)) != i {
				t.Fatalf("Rank does not invert ByAge at %d", i)
			}
		}
		atRisk, previous = atRisk-leaving[p.Age], p.Age
	}
	if atRisk != 0 {
		t.Fatalf("%v units were never visited", atRisk)
	}
}

func TestTiesAreRelativeAndDoNotChain(t *testing.T) {
	tenth := 0.1
	for _, c := range []struct {
		ages     []float64
		distinct int
	}{
		{[]float64{tenth + 0.2, 0.3}, 1},
		{[]float64{1e-9, 2e-9, 0}, 3},
		{[]float64{1.7e9, 1.7e9 + 1}, 2},
		{[]float64{1 + 1.6e-10, 1 + 0.8e-10, 1}, 2},
	} {
		curve := fit(t, estimator.Sample{Ages: c.ages, Failed: make([]bool, len(c.ages))})
		if curve.NumAges() != c.distinct {
			t.Errorf("%v has %d distinct ages, want %d", c.ages, curve.NumAges(), c.distinct)
		}
		for j := range c.ages {
			if curve.ByAge(curve.Rank(j)) != j {
				t.Errorf("%v: unit %d is not at its rank", c.ages, j)
			}
		}
	}
}

func TestFitRefusesBadSamples(t *testing.T) {
	one := []bool{true}
	for name, sample := range map[string]estimator.Sample{
		"empty":         {},
		"negative":      {Ages: []float64{-1}, Failed: one},
		"not a number":  {Ages: []float64{math.NaN()}, Failed: one},
		"infinite":      {Ages: []float64{math.Inf(1)}, Failed: one},
		"no marker":     {Ages: []float64{1, 2}, Failed: one},
		"zero weight":   {Ages: []float64{1}, Failed: one, Weights: []float64{0}},
		"entry at exit": {Ages: []float64{1}, Failed: one, Entries: []float64{1}},
	} {
		if _, err := estimator.Fit(sample); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestOrdersPutTheGreatestFirst(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		curve := toggle(t, fit(t, units.sample()), 0)
		age := rapid.SampledFrom(units.ages()).Draw(t, "age")
		check := func(order []int32, size func(j int, age float64) float64) {
			if len(slices.Compact(slices.Sorted(slices.Values(order)))) != len(units) {
				t.Fatalf("%v does not list each unit once", order)
			}
			for k := 1; k < len(order); k++ {
				if math.Abs(size(int(order[k]), age)) > math.Abs(size(int(order[k-1]), age))+1e-11 {
					t.Fatalf("%v is out of order at %d", order, k)
				}
			}
		}
		check(curve.ByToggleEffect(age), curve.ToggleEffect)
		check(curve.ByG(age), curve.G)
	})
}

func TestPooledContributionsAreSumsOfUnits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		curve := fit(t, units.sample())
		cut, age := rapid.SampledFrom(units.ages()).Draw(t, "cut"), rapid.SampledFrom(units.ages()).Draw(t, "age")
		want := map[bool]float64{}
		for j, u := range units {
			if u.age <= cut {
				want[u.failed] += float(over(times(exact(u.weight), units.g(j, age)), units.weight()))
			}
		}
		failed, censored := curve.At(age).FromUnitsUpTo(curve.At(cut))
		near(t, "failed", failed, want[true])
		near(t, "censored", censored, want[false])
	})
}

func BenchmarkFit(b *testing.B) {
	for _, n := range []int{1e5, 1e6, 1e7} {
		sample := simulate(n, 1)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				fit(b, sample)
			}
		})
	}
}
