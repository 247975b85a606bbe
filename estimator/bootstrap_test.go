package estimator_test

import (
	"context"
	"math"
	"testing"

	"github.com/kmscope/kmscope/estimator"
)

type bootstrappable interface {
	Bootstrap(context.Context, estimator.Bootstrap, []float64) ([]estimator.PartLimits, error)
}

func limitsAt(t *testing.T, curve bootstrappable, plan estimator.Bootstrap, age float64) estimator.PartLimits {
	t.Helper()
	plan.Level = 0.95
	limits, err := curve.Bootstrap(t.Context(), plan, []float64{age})
	if err != nil {
		t.Fatal(err)
	}
	return limits[0]
}

// The failed part is a binomial proportion, whatever the weights.
func TestTheFailedPartHasBinomialLimits(t *testing.T) {
	huge := paper()
	huge.Weights = []float64{1e10, 1e10, 1e10, 1e10, 1e10, 1e10}
	for age, sample := range map[float64]estimator.Sample{0.8: simulate(500, 1), 4: huge} {
		curve := fit(t, sample)
		p := curve.At(age)
		reach := 1.96 * math.Sqrt(p.FromFailed*(1-p.FromFailed)/curve.Population())
		limits := limitsAt(t, curve, estimator.Bootstrap{Replicates: 2000, Seed: 1}, age)
		within(t, "lower", limits.FailedLower, p.FromFailed-reach, reach/8)
		within(t, "upper", limits.FailedUpper, p.FromFailed+reach, reach/8)
		if !(limits.CensoredLower < p.FromCensored && p.FromCensored < limits.CensoredUpper) {
			t.Errorf("%+v does not hold the censored part %v", limits, p.FromCensored)
		}
	}
}

func TestResamplingOneKindHoldsItsCountFixed(t *testing.T) {
	curve := fit(t, paper())
	censored := limitsAt(t, curve, estimator.Bootstrap{Replicates: 200, Resample: estimator.ResampleCensored}, 4)
	near(t, "lower", censored.FailedLower, 2./6)
	near(t, "upper", censored.FailedUpper, 2./6)
	failed := limitsAt(t, curve, estimator.Bootstrap{Replicates: 200, Resample: estimator.ResampleFailed}, 6)
	near(t, "lower", failed.FailedLower, 3./6)
	near(t, "upper", failed.FailedUpper, 3./6)
}

func TestTheSeedDecidesTheBootstrap(t *testing.T) {
	sample := simulate(60, 2)
	curve, plan := fit(t, sample), estimator.Bootstrap{Replicates: 50, Seed: 4}
	first := limitsAt(t, curve, plan, 0.5)
	if first != limitsAt(t, curve, plan, 0.5) || first == limitsAt(t, curve, estimator.Bootstrap{Replicates: 50, Seed: 5}, 0.5) {
		t.Error("the limits must repeat with the seed and change with it")
	}
	asIntervals := limitsAt(t, fitIntervals(t, rightCensored(sample)), plan, 0.5)
	within(t, "the same draws as intervals", asIntervals.CensoredUpper, first.CensoredUpper, 1e-8)
}
