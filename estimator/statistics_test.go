package estimator_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/estimator"
)

var standard = estimator.Confidence{Level: 0.95}

func TestGreenwoodAndTheBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		total, sum := float(units.weight()), 0.0
		for p := range fit(t, units.sample()).Points() {
			if p.CDF < p.FromFailed-1e-15 || p.CDF > p.Ceiling+1e-15 {
				t.Fatalf("F is outside its bounds: %+v", p)
			}
			near(t, "ceiling", p.Ceiling, float(units.where(func(u naiveUnit) bool { return u.age <= p.Age }).weight())/total)
			s, n, d := float(units.survival(p.Age)), float(units.atRisk(p.Age)), float(units.failedAt(p.Age))
			sum += d / (n * (n - d))
			near(t, "standard error", p.StdErr, s*math.Sqrt(sum))
			near(t, "variance share", p.CensoringVarianceShare, 1-s*(1-s)/(total*s*s*sum))
		}
	})
}

// scannedQuantile is the rule of R's print.survfit, applied to every point.
func scannedQuantile(curve *estimator.Curve, p float64, height func(estimator.Point) float64) float64 {
	steps := slices.DeleteFunc(slices.Collect(curve.Points()), func(q estimator.Point) bool {
		return q.Failed == 0 || !(height(q) < 1-p+1.5e-8)
	})
	if len(steps) == 0 {
		return math.NaN()
	}
	lower := slices.IndexFunc(steps, func(q estimator.Point) bool { return height(q) < height(steps[0]) })
	if math.Abs(height(steps[0])-(1-p)) < 1.5e-8 && lower >= 0 {
		return (steps[0].Age + steps[lower].Age) / 2
	}
	return steps[0].Age
}

func TestQuantileSearchMatchesAScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sample := simulate(rapid.SampledFrom([]int{2, 4, 10, 300, 2000}).Draw(t, "n"), rapid.Uint64().Draw(t, "seed"))
		curve := fit(t, sample)
		p := rapid.SampledFrom([]float64{0.01, 0.1, 0.25, 0.5, 0.75, 0.97}).Draw(t, "p")
		confidence := estimator.Confidence{Level: 0.95, Transform: estimator.Transform(rapid.IntRange(0, 2).Draw(t, "transform"))}
		survival := func(q estimator.Point) float64 { return q.Survival }
		near(t, "quantile", curve.Quantile(p), scannedQuantile(curve, p, survival))
		lower, upper := curve.QuantileLimits(p, confidence)
		near(t, "lower", lower, scannedQuantile(curve, p, func(q estimator.Point) float64 { l, _ := confidence.Limits(q); return l }))
		near(t, "upper", upper, scannedQuantile(curve, p, func(q estimator.Point) float64 { _, u := confidence.Limits(q); return u }))
		flipped := estimator.Sample{Ages: sample.Ages}
		for _, failed := range sample.Failed {
			flipped.Failed = append(flipped.Failed, !failed)
		}
		near(t, "follow-up", curve.MedianFollowUp(), scannedQuantile(fit(t, flipped), 0.5, survival))
	})
}

func TestRestrictedMeanMatchesItsDefinition(t *testing.T) {
	curve := fit(t, simulate(1000, 3))
	const horizon = 1.2345
	after, variance, end := 0.0, 0.0, horizon
	for _, p := range slices.Backward(slices.Collect(curve.Points())) {
		if p.Age <= horizon {
			after += p.Survival * (end - p.Age)
			variance += after * after * p.Failed / (p.AtRisk * (p.AtRisk - p.Failed))
			end = p.Age
		}
	}
	mean, stdErr := curve.RestrictedMean(horizon)
	near(t, "mean", mean, after+end)
	near(t, "standard error", stdErr, math.Sqrt(variance))
	mean, _ = fit(t, paper()).RestrictedMean(7)
	near(t, "mean past the last age", mean, math.NaN())
}

func TestTheLimitsCoverAbout95Percent(t *testing.T) {
	const runs = 2000
	for _, age := range []float64{0.3, 0.77, 1.3} {
		truth, covered := math.Exp(-math.Pow(age, 1.4)), 0.0
		for seed := range uint64(runs) {
			if lower, upper := standard.Limits(fit(t, simulate(200, seed)).At(age)); lower <= truth && truth <= upper {
				covered++
			}
		}
		// Three standard errors of a proportion from 2000 runs.
		within(t, "coverage", covered/runs, 0.95, 0.015)
	}
}

func TestLogRankByHand(t *testing.T) {
	// Failures at 1 (A), 2 (B), 3 (A): E_A = 1/2 + 1/3 + 1/2, V = 1/4 + 2/9 + 1/4.
	a := fit(t, estimator.Sample{Ages: []float64{1, 3}, Failed: []bool{true, true}})
	b := fit(t, estimator.Sample{Ages: []float64{2, 4}, Failed: []bool{true, false}})
	neverAtRisk := fit(t, estimator.Sample{Ages: []float64{0.5}, Failed: []bool{false}})
	for _, groups := range [][]*estimator.Curve{{a, b}, {a, neverAtRisk, b}} {
		test, err := estimator.LogRank(t.Context(), groups)
		if err != nil || test.DF != 1 {
			t.Fatalf("got %+v, %v", test, err)
		}
		near(t, "expected", test.Expected[0], 4./3)
		near(t, "chi-square", test.ChiSquare, 8./13)
		near(t, "p", test.P, math.Erfc(math.Sqrt(4./13)))
	}
	if _, err := estimator.LogRank(t.Context(), []*estimator.Curve{a}); err == nil {
		t.Error("one group gave no error")
	}
}

func TestTheHazardPartsAddUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		curve := fit(t, units.sample())
		split := curve.SplitHazard()
		var hazard, alone float64
		for p := range curve.Points() {
			hazard += float(over(units.failedAt(p.Age), units.atRisk(p.Age)))
			intact := units.where(func(u naiveUnit) bool { return !u.failed || u.age >= p.Age })
			alone += float(over(units.failedAt(p.Age), intact.weight()))
			shares := map[bool]float64{}
			for j, u := range units {
				shares[u.failed] += split.Share(j, p.Age)
			}
			fromFailed, fromCensored := split.At(p.Age)
			near(t, "hazard", p.Hazard, hazard)
			near(t, "from failed", fromFailed, alone)
			near(t, "from censored", fromCensored, hazard-alone)
			near(t, "failed units' shares", shares[true], alone)
			near(t, "censored units' shares", shares[false], hazard-alone)
		}
	})
}

func TestLogRankCountsEntriesBetweenAGroupsExits(t *testing.T) {
	// When a fails at 2, the second unit of b has not entered yet, and at 4 it has; b's first exit is at 5.
	a := fit(t, estimator.Sample{Ages: []float64{2, 4, 6}, Failed: []bool{true, true, false}, Entries: []float64{0, 0, 0}})
	b := fit(t, estimator.Sample{Ages: []float64{5, 6}, Failed: []bool{false, false}, Entries: []float64{0, 3}})
	test, err := estimator.LogRank(t.Context(), []*estimator.Curve{a, b})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "expected in a", test.Expected[0], 3./4+2./4)
	near(t, "chi-square", test.ChiSquare, (3./4)*(3./4)/(3./16+1./4))
}

func TestWithIntervalsOnlyTheFailedPartIsCutByAge(t *testing.T) {
	// Three of four units fail, at the ages 1, 2 and 3.
	data := estimator.Intervals{Lower: []float64{1, 2, 3, 4}, Upper: []float64{1, 2, 3, math.Inf(1)}}
	curve, err := estimator.FitIntervals(t.Context(), data)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ age, cut, want float64 }{{3, 1, 0.25}, {2, 3, 0.5}} {
		failed, censored := curve.At(c.age).FromUnitsUpTo(curve.At(c.cut))
		if math.Abs(failed-c.want) > 1e-9 || !math.IsNaN(censored) {
			t.Errorf("%+v gives %v and %v", c, failed, censored)
		}
	}
}
