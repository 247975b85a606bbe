package estimator_test

import (
	"context"
	"fmt"
	"math"

	"github.com/kmscope/kmscope/estimator"
)

// twoArms has six units in each.
func twoArms() (treated, control *estimator.Curve) {
	treated = must(estimator.Fit(estimator.Sample{
		Ages:   []float64{6, 7, 10, 15, 19, 25},
		Failed: []bool{true, false, true, true, false, true},
	}))
	control = must(estimator.Fit(estimator.Sample{
		Ages:   []float64{1, 3, 4, 8, 12, 14},
		Failed: []bool{true, true, true, false, true, true},
	}))
	return treated, control
}

// R's survdiff gives the same.
func ExampleLogRank() {
	treated, control := twoArms()
	test := must(estimator.LogRank(context.Background(), []*estimator.Curve{treated, control}))
	fmt.Printf("chi-square %.3f on %d df, p = %.4f\n", test.ChiSquare, test.DF, test.P)
	// Output: chi-square 3.369 on 1 df, p = 0.0664
}

// R's coxph gives the same.
func ExampleLogHazardRatio() {
	treated, control := twoArms()
	logRatio := must(estimator.LogHazardRatio(context.Background(), [][2]*estimator.Curve{{treated, control}}))
	lower, upper := logRatio.Limits(0.95)
	fmt.Printf("%.3f (%.3f to %.2f)\n", math.Exp(logRatio.Value), math.Exp(lower), math.Exp(upper))
	// Output: 4.208 (0.801 to 22.12)
}

// R's cox.zph gives the same.
func ExampleCheckHazards() {
	treated, control := twoArms()
	strata := [][2]*estimator.Curve{{treated, control}}
	logRatio := must(estimator.LogHazardRatio(context.Background(), strata))
	check := must(estimator.CheckHazards(context.Background(), strata, logRatio.Value))
	fmt.Printf("chi-square %.6f, p = %.4f\n", check.ChiSquare, check.P)
	// Output: chi-square 0.004845, p = 0.9445
}

// R's cmprsk::cuminc gives the same.
func ExampleGray() {
	treated, control := twoArms()
	groups := []*estimator.CauseCurve{
		must(treated.SplitCauses([]uint8{1, 0, 2, 1, 0, 1}, 2)),
		must(control.SplitCauses([]uint8{1, 1, 2, 0, 1, 2}, 2)),
	}
	test := must(estimator.Gray(context.Background(), groups, 1))
	fmt.Printf("chi-square %.3f, p = %.4f\n", test.ChiSquare, test.P)
	// Output: chi-square 1.521, p = 0.2175
}

// Trying each toggle with R's survdiff finds the same.
func ExampleFragility() {
	treated, control := twoArms()
	flips, crossed, err := estimator.Fragility(context.Background(), treated, control, 0.05)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%d toggle gives chi-square %.3f; across the level: %v\n", len(flips), flips[0].ChiSquare, crossed)
	// Output: 1 toggle gives chi-square 5.107; across the level: true
}
