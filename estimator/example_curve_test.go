package estimator_test

import (
	"context"
	"fmt"

	"github.com/kmscope/kmscope/estimator"
)

// sixUnits are the paper's: ages 1 to 6, with failures at 2, 4 and 5. must panics on an error.
func sixUnits() *estimator.Curve { return must(estimator.Fit(paper())) }

// R's survfit gives the same with conf.type = "log-log".
func ExampleConfidence_Limits() {
	p := sixUnits().At(4)
	lower, upper := estimator.Confidence{Level: 0.95}.Limits(p)
	fmt.Printf("S(4) = %.3f (%.3f to %.3f)\n", p.Survival, lower, upper)
	// Output: S(4) = 0.533 (0.068 to 0.863)
}

// The upper limit of the median is never reached, as in R's survfit.
func ExampleCurve_Quantile() {
	curve := sixUnits()
	lower, upper := curve.QuantileLimits(0.5, estimator.Confidence{Level: 0.95})
	fmt.Println(curve.Quantile(0.5), lower, upper)
	// Output: 5 2 NaN
}

// The area under S is 2 + 2·4/5 + 8/15 + 4/15. The standard error is that of R's survfit.
func ExampleCurve_RestrictedMean() {
	mean, stdErr := sixUnits().RestrictedMean(6)
	fmt.Printf("%.2f ± %.3f\n", mean, stdErr)
	// Output: 4.40 ± 0.656
}

// The hazard by age 4 is 1/5 + 1/3. Had the censored units stayed and never failed, it would be 1/6 + 1/5.
func ExampleCurve_SplitHazard() {
	fromFailed, fromCensored := sixUnits().SplitHazard().At(4)
	fmt.Printf("%.4f + %.4f\n", fromFailed, fromCensored)
	// Output: 0.3667 + 0.1667
}

// Under an exponential with the mean 2, the unit censored at 3 fails by 5 with the chance 1 − 1/e.
func ExampleCurve_Impute() {
	model := estimator.Distribution{Family: estimator.Exponential, Shape: 1, Scale: 2}
	fmt.Printf("%.4f\n", must(sixUnits().Impute(model)).G(2, 5))
	// Output: 0.6321
}

// Kaplan-Meier has the unit censored at 3 last past 5 with the chance 1/3. Failing twice as fast, it has 1/9.
func ExampleCurve_Tilt() {
	fmt.Printf("%.4f\n", must(sixUnits().Tilt(2)).G(2, 5))
	// Output: 0.8889
}

// Of three units, one is censored at 1, one fails at 2, and one lasts to 4. With the tilt γ, the censored one
// passes 2 with the chance 2^−γ, so the mean up to 4 is (8 + 2·2^−γ)/3. That is 17/6 for γ = 2.
func ExampleCurve_TippingHazard() {
	curve := must(estimator.Fit(estimator.Sample{Ages: []float64{1, 2, 4}, Failed: []bool{false, true, false}}))
	fmt.Printf("%.3f\n", must(curve.TippingHazard(context.Background(), 4, 17./6)))
	// Output: 2.000
}

// The iteration starts from the failures alone, 3 of 6, and reaches Kaplan-Meier's 11/15.
func ExampleCurve_Iterate() {
	round := must(sixUnits().Iterate())
	fmt.Printf("%.4f\n", round.At(5).CDF)
	for range 50 {
		round = round.Next()
	}
	fmt.Printf("%.4f\n", round.At(5).CDF)
	// Output:
	// 0.5000
	// 0.7333
}

// Among 100 units without censoring, the failed part is a binomial share. R's qbinom has these limits for it.
func ExampleCurve_Bootstrap() {
	units := estimator.Sample{Ages: []float64{1, 2}, Failed: []bool{true, true}, Weights: []float64{50, 50}}
	plan := estimator.Bootstrap{Replicates: 20_000, Level: 0.95, Seed: 1}
	limits := must(must(estimator.Fit(units)).Bootstrap(context.Background(), plan, []float64{1}))
	fmt.Printf("%.2f to %.2f\n", limits[0].FailedLower, limits[0].FailedUpper)
	// Output: 0.40 to 0.60
}

// Half have failed when the third unit enters, so it stands for two, of which one failed unseen.
func ExampleFit_delayedEntry() {
	curve := must(estimator.Fit(estimator.Sample{
		Ages:    []float64{2, 5, 4},
		Failed:  []bool{true, false, true},
		Entries: []float64{0, 0, 3},
	}))
	p := curve.At(4)
	fmt.Printf("F(4) = %.2f, of which %.2f unseen, among %v units\n", p.CDF, p.FromUnseen, curve.Population())
	// Output: F(4) = 0.75, of which 0.25 unseen, among 4 units
}

// One unit fails by 2 and two between 2 and 4. The unit that is known only to fail by 4 is shared in that ratio.
func ExampleFitIntervals() {
	curve := must(estimator.FitIntervals(context.Background(), estimator.Intervals{
		Lower: []float64{0, 2, 2, 0},
		Upper: []float64{2, 4, 4, 4},
	}))
	least, greatest := curve.Range(3)
	fmt.Printf("F(2) = %.4f, and F(3) is from %.4f to %.4f\n", curve.At(2).CDF, least, greatest)
	// Output: F(2) = 0.3333, and F(3) is from 0.3333 to 1.0000
}

// The failures at 2 and 5 are from cause 1, with the masses 1/5 and 4/15. That at 4 is from cause 2.
func ExampleCurve_SplitCauses() {
	causes := must(sixUnits().SplitCauses([]uint8{0, 1, 0, 2, 1, 0}, 2))
	for k, incidence := range causes.At(5) {
		fmt.Printf("cause %d: %.4f\n", k+1, incidence.CDF)
	}
	// Output:
	// cause 1: 0.4667
	// cause 2: 0.2667
}
