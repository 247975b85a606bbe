package estimator_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/estimator"
)

func fitIntervals(t rapid.TB, data estimator.Intervals) *estimator.IntervalCurve {
	t.Helper()
	curve, err := estimator.FitIntervals(context.Background(), data)
	if err != nil {
		t.Fatal(err)
	}
	return curve
}

func rightCensored(sample estimator.Sample) estimator.Intervals {
	data := estimator.Intervals{Lower: sample.Ages, Weights: sample.Weights}
	for j, upper := range sample.Ages {
		if !sample.Failed[j] {
			upper = math.Inf(1)
		}
		data.Upper = append(data.Upper, upper)
	}
	return data
}

func TestTurnbullByHand(t *testing.T) {
	curve := fitIntervals(t, estimator.Intervals{Lower: []float64{0, 1, 0, 4}, Upper: []float64{2, 3, 6, 5}})
	// Mass lies in (1, 2] and (4, 5]; the likelihood p·p·1·(1 − p) peaks at p = 2/3.
	for age, want := range map[float64]float64{0.5: 0, 1: 0, 1.5: math.NaN(), 2: 2. / 3, 3.5: 2. / 3, 4.5: math.NaN(), 5: 1, 9: 1} {
		within(t, "F", curve.At(age).CDF, want, 1e-9)
	}
	least, greatest := curve.Range(4.5)
	within(t, "least", least, 2./3, 1e-9)
	within(t, "greatest", greatest, 1, 1e-9)
	within(t, "G of the widest interval", curve.G(2, 3), 2./3, 1e-9)
	near(t, "from failed", curve.At(2).FromFailed, 0.25)
	near(t, "median", curve.Quantile(0.5), 2)
}

func TestTurnbullOnRightCensoredDataIsKaplanMeier(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		plain, curve := fit(t, units.sample()), fitIntervals(t, rightCensored(units.sample()))
		for age := 0.0; age < 10; age += 0.5 {
			within(t, "F", curve.At(age).CDF, plain.At(age).CDF, 1e-8)
			within(t, "from censored", curve.At(age).FromCensored, plain.At(age).FromCensored, 1e-8)
			within(t, "G", curve.G(0, age), plain.G(0, age), 1e-8)
		}
		near(t, "median", curve.Quantile(0.5), plain.Quantile(0.5))
	})
}

func TestTurnbullIsSelfConsistentAndOptimal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var data estimator.Intervals
		for _, u := range append(drawUnits(t), drawUnits(t)...) {
			length := rapid.SampledFrom([]float64{0, 1, 2, 3, 5, math.Inf(1)}).Draw(t, "length")
			data.Lower, data.Upper = append(data.Lower, u.age), append(data.Upper, u.age+length)
			data.Weights = append(data.Weights, u.weight)
		}
		curve := fitIntervals(t, data)
		for p := range curve.Points() {
			mean := 0.0
			for j, weight := range data.Weights {
				mean += weight * curve.G(j, p.Age) / curve.Population()
			}
			within(t, "mean of G", mean, p.CDF, 1e-8)
			within(t, "sum of the parts", p.FromFailed+p.FromCensored, p.CDF, 1e-8)
		}
		// Self-consistency is not enough: no age may be worth more mass than it has.
		cdf := func(age float64) float64 { least, _ := curve.Range(age); return least }
		for age := 0.0; age < 15; age += 0.5 {
			worth := 0.0
			for j, lower := range data.Lower {
				switch upper := data.Upper[j]; {
				case lower == upper && age == upper:
					_, before := curve.Range(age - 0.25)
					worth += data.Weights[j] / (cdf(age) - before)
				case lower < age && math.IsInf(upper, 1):
					worth += data.Weights[j] / (1 - cdf(lower))
				case lower < age && age <= upper:
					worth += data.Weights[j] / (cdf(upper) - cdf(lower))
				}
			}
			if worth > curve.Population()*(1+1e-7) {
				t.Fatalf("the likelihood rises with mass at %v", age)
			}
		}
	})
}

// inspections watches each unit at its own irregular ages among 300.
func inspections(n int) estimator.Intervals {
	source := rand.New(rand.NewPCG(7, 7))
	var data estimator.Intervals
	for range n {
		failure, lower, upper := 150*math.Pow(source.ExpFloat64(), 1/1.4), 0.0, math.Inf(1)
		for age := 1 + source.IntN(60); age <= 300 && math.IsInf(upper, 1); age += 1 + source.IntN(60) {
			if float64(age) < failure {
				lower = float64(age)
			} else {
				upper = float64(age)
			}
		}
		data.Lower, data.Upper = append(data.Lower, lower), append(data.Upper, upper)
	}
	return data
}

func TestTurnbullRecoversTheTruthFromInspections(t *testing.T) {
	within(t, "F(150)", fitIntervals(t, inspections(20_000)).At(150).CDF, 1-math.Exp(-1), 0.02)
}

func BenchmarkFitIntervals(b *testing.B) {
	data := inspections(100_000)
	for b.Loop() {
		fitIntervals(b, data)
	}
}

// mixedWithExact gives a share of the failures their exact age, and the others an interval of their own around it.
// Units are censored at ages up to a limit, which may be infinite.
func mixedWithExact(n int, exactShare, watchedUpTo float64) estimator.Intervals {
	source := rand.New(rand.NewPCG(7, 8))
	life := estimator.Distribution{Shape: 1.5, Scale: 1000}
	var data estimator.Intervals
	for range n {
		lower := life.Draw(source)
		upper := lower
		watched := watchedUpTo * source.Float64()
		switch {
		case lower > watched:
			lower = watched
			upper = math.Inf(1)
		case source.Float64() > exactShare:
			lower = max(0, lower-100*source.Float64())
			upper += 100 * source.Float64()
		}
		data.Lower = append(data.Lower, lower)
		data.Upper = append(data.Upper, upper)
	}
	return data
}

// At the maximum, each unit's G is the estimate conditioned on its interval, and their mean is the estimate again.
func TestIntervalsMixedWithExactAgesAreSelfConsistent(t *testing.T) {
	const units = 20_000
	curve := fitIntervals(t, mixedWithExact(units, 0.3, 2500))
	for _, age := range []float64{100, 1000, 2200} {
		mean := 0.0
		for j := range units {
			least, _ := curve.GRange(j, age)
			mean += least / units
		}
		least, _ := curve.Range(age)
		within(t, "the mean of G", mean, least, 1e-8)
		within(t, "F", least, -math.Expm1(-math.Pow(age/1000, 1.5)), 0.02)
	}
}

func BenchmarkIntervalsMixedWithExactAges(b *testing.B) {
	for _, units := range []int{100_000, 1_000_000} {
		for name, data := range map[string]estimator.Intervals{
			"half exact":               mixedWithExact(units, 0.5, 2500),
			"a tenth exact, none left": mixedWithExact(units, 0.1, math.Inf(1)),
		} {
			b.Run(fmt.Sprint(units, " ", name), func(b *testing.B) {
				for b.Loop() {
					fitIntervals(b, data)
				}
			})
		}
	}
}
