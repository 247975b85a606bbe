package estimator_test

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/estimator"
)

func TestTheIterationReachesG(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		it, err := fit(t, units.sample()).Iterate()
		if err != nil {
			t.Fatal(err)
		}
		for it.Gap() > 1e-12 && it.Round() < 100_000 {
			it = it.Next()
		}
		it = it.Next()
		for _, age := range units.ages() {
			within(t, "H", it.At(age).CDF, float(units.cdf(age)), 1e-9)
			for j := range units {
				within(t, "H_j", it.G(j, age), float(units.g(j, age)), 1e-9)
			}
		}
	})
}

func TestTheFirstRoundByHand(t *testing.T) {
	// H(3) = 1/6 and H(5) = 1/2 at the start, so H_1(5) = 1/2 and H_3(5) = 2/5.
	it, err := fit(t, paper()).Iterate()
	if err != nil {
		t.Fatal(err)
	}
	near(t, "H at the start", it.At(5).CDF, 0.5)
	near(t, "H_3", it.Next().G(2, 5), 0.4)
	near(t, "H_3 before its age", it.Next().G(2, 1), 0)
	near(t, "H", it.Next().At(5).CDF, 3.9/6)
}

func TestModelImputationIsTheMeanOfItsUnits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		shape, scale := rapid.Float64Range(0.3, 4).Draw(t, "shape"), rapid.SampledFrom([]float64{0.01, 3, 50}).Draw(t, "scale")
		imputed, err := fit(t, units.sample()).Impute(estimator.Distribution{Shape: shape, Scale: scale})
		if err != nil {
			t.Fatal(err)
		}
		for age := 0.0; age < 10; age += 0.5 {
			mean := 0.0
			for j, u := range units {
				g := float(units.g(j, age))
				if !u.failed {
					g = max(0, 1-math.Exp(math.Pow(u.age/scale, shape)-math.Pow(age/scale, shape)))
				}
				near(t, "G", imputed.G(j, age), g)
				mean += g * u.weight / float(units.weight())
			}
			near(t, "F", imputed.At(age).CDF, mean)
		}
	})
}

func TestFitsWithClosedForms(t *testing.T) {
	exponential, err := fit(t, paper()).FitDistribution(t.Context(), estimator.Exponential)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "mean", exponential.Scale, 21./3)
	// Log ages 0 and 2 have mean 1 and standard deviation 1; a unit censored at 0 says nothing.
	sample := estimator.Sample{Ages: []float64{0, 1, math.Exp(2)}, Failed: []bool{false, true, true}}
	logNormal, err := fit(t, sample).FitDistribution(t.Context(), estimator.LogNormal)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "median", logNormal.Scale, math.E)
	near(t, "sdlog", logNormal.Shape, 1)
}

func TestTheWeibullFitSolvesItsScoreEquations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := append(drawUnits(t), naiveUnit{age: 3, weight: 1, failed: true}, naiveUnit{age: 9, weight: rapid.SampledFrom([]float64{1, 1e6}).Draw(t, "fleet")})
		shift := rapid.SampledFrom([]float64{1e-6, 1, 1e4}).Draw(t, "shift")
		for j := range units {
			units[j].age += shift
		}
		curve := fit(t, units.sample())
		if _, err := curve.FitDistribution(t.Context(), estimator.LogNormal); err != nil {
			t.Fatal(err)
		}
		d, err := curve.FitDistribution(t.Context(), estimator.Weibull)
		if err != nil {
			t.Fatal(err)
		}
		var byScale, byShape float64
		for _, u := range units {
			z := d.Shape * math.Log(u.age/d.Scale)
			byScale, byShape = byScale-u.weight*math.Exp(z), byShape-u.weight*z*math.Exp(z)
			if u.failed {
				byScale, byShape = byScale+u.weight, byShape+u.weight*(1+z)
			}
		}
		within(t, "score by scale", byScale, 0, 1e-7)
		within(t, "score by shape", byShape, 0, 1e-6)
	})
}

func TestAFitThatCannotBeMadeSaysWhy(t *testing.T) {
	for reason, sample := range map[string]estimator.Sample{
		"no failures": {Ages: []float64{1, 2}, Failed: []bool{false, false}},
		"age 0":       {Ages: []float64{0, 2}, Failed: []bool{true, true}},
		"converge":    {Ages: []float64{1, 2, 2}, Failed: []bool{false, true, true}},
	} {
		if _, err := fit(t, sample).FitDistribution(t.Context(), estimator.Weibull); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want an error about %q", err, reason)
		}
	}
}
