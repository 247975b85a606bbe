package estimator_test

import (
	"fmt"
	"log"

	"github.com/kmscope/kmscope/estimator"
)

// The six units of the paper.
func Example() {
	curve, err := estimator.Fit(estimator.Sample{
		Ages:   []float64{1, 2, 3, 4, 5, 6},
		Failed: []bool{false, true, false, true, true, false},
	})
	if err != nil {
		log.Fatal(err)
	}
	p := curve.At(5)
	fmt.Printf("F(5) = %.4f = %.4f + %.4f\n", p.CDF, p.FromFailed, p.FromCensored)
	fmt.Printf("G of the third unit = %.4f\n", curve.G(2, 5))
	// Output:
	// F(5) = 0.7333 = 0.5000 + 0.2333
	// G of the third unit = 0.6667
}

func ExampleCurve_Toggle() {
	curve, err := estimator.Fit(paper())
	if err != nil {
		log.Fatal(err)
	}
	toggled, err := curve.Toggle(2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f %+.4f = %.4f\n", curve.At(5).CDF, curve.ToggleEffect(2, 5), toggled.At(5).CDF)
	// Output: 0.7333 +0.0667 = 0.8000
}

func ExampleCurve_Points() {
	curve, err := estimator.Fit(estimator.Sample{
		Ages:    []float64{10, 10, 20},
		Failed:  []bool{true, false, true},
		Weights: []float64{1, 2, 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	for p := range curve.Points() {
		fmt.Printf("age %v: %v at risk, S = %.2f, %.0f%% imputed\n", p.Age, p.AtRisk, p.Survival, 100*p.ImputationFraction())
	}
	// Output:
	// age 10: 4 at risk, S = 0.75, 0% imputed
	// age 20: 1 at risk, S = 0.00, 50% imputed
}
