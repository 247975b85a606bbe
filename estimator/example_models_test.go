package estimator_test

import (
	"context"
	"fmt"
	"math"

	"github.com/kmscope/kmscope/estimator"
)

// R's survreg gives the same.
func ExampleCurve_FitModel() {
	fit := must(sixUnits().FitModel(context.Background(), estimator.Weibull))
	fmt.Println(fit)
	// Output: Weibull, shape 2.724, scale 5.3085
}

// A search along the profile likelihood in R finds the same.
func ExampleModelFit_QuantileLimits() {
	fit := must(sixUnits().FitModel(context.Background(), estimator.Weibull))
	lower, upper := fit.QuantileLimits(0.1, 0.95)
	fmt.Printf("B10 is %.3f (%.3f to %.3f)\n", math.Exp(fit.LogQuantile(0.1).Value), lower, upper)
	// Output: B10 is 2.323 (0.460 to 4.048)
}

// Ten of 100 units fail at age 1, and no other by 10. Of the 910 units of time watched, 405 are after the age 5.5,
// so a constant hazard expects 4.45 failures there, and chi-square is 20 log(910/505).
func ExampleModelFit_Check() {
	units := estimator.Sample{Ages: []float64{1, 10}, Failed: []bool{true, false}, Weights: []float64{10, 90}}
	check := must(must(estimator.Fit(units)).FitModel(context.Background(), estimator.Exponential)).Check()
	fmt.Printf("from %.1f to %.1f: %v seen, %.2f expected\n", check.From, check.To, check.Observed, check.Expected)
	fmt.Printf("chi-square %.2f on %d df\n", check.ChiSquare, check.DF)
	// Output:
	// from 5.5 to 10.0: 0 seen, 4.45 expected
	// chi-square 11.78 on 1 df
}

// Within 2, the unit of age 1 has the risk 1/5 and that of age 3 the risk 2/3. The curve does not reach to 8.
func ExampleCurve_Forecast() {
	running := []estimator.Batch{{Age: 1, Weight: 1}, {Age: 3, Weight: 1}, {Age: 6, Weight: 1}}
	plan := estimator.ForecastPlan{Running: running, Ahead: []float64{2}, Level: 0.95}
	f := must(sixUnits().Forecast(context.Background(), plan))[0]
	fmt.Printf("%.4f (%v to %v), and %v not covered\n", f.Expected, f.Lower, f.Upper, f.NotCovered)
	// Output: 0.8667 (0 to 2), and 1 not covered
}

// Each of 12 units fails within the median with the chance 1/2. R's qbinom has these limits.
func ExampleDistribution_Forecast() {
	model := estimator.Distribution{Family: estimator.Exponential, Shape: 1, Scale: 1}
	plan := estimator.ForecastPlan{Running: []estimator.Batch{{Age: 5, Weight: 12}}, Ahead: []float64{math.Ln2}, Level: 0.92}
	f := must(model.Forecast(context.Background(), plan))[0]
	fmt.Printf("%.1f (%v to %v)\n", f.Expected, f.Lower, f.Upper)
	// Output: 6.0 (3 to 9)
}

// In 21 units of time, two fail from cause 1 and one from cause 2. Within 7, a unit then fails with the chance
// 1 − 1/e, and two thirds of that is from cause 1.
func ExampleCompetingFits() {
	ctx := context.Background()
	causes := must(sixUnits().SplitCauses([]uint8{0, 1, 0, 2, 1, 0}, 2))
	var fits estimator.CompetingFits
	for cause := 1; cause <= causes.NumCauses(); cause++ {
		fits = append(fits, must(must(causes.Specific(cause)).FitModel(ctx, estimator.Exponential)))
	}
	fmt.Printf("a unit: %.4f of %.4f\n", fits.Risk(1, 3, 7), fits.Risk(estimator.AnyCause, 3, 7))
	plan := estimator.ForecastPlan{Running: []estimator.Batch{{Age: 3, Weight: 100}}, Ahead: []float64{7}, Level: 0.95}
	fmt.Printf("100 units: %.2f\n", must(fits.Forecast(ctx, plan, 1))[0].Expected)
	// Output:
	// a unit: 0.4214 of 0.6321
	// 100 units: 42.14
}
