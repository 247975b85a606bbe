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

// With an entry at 0 for every unit, or as intervals, the same draws take other paths to their parts.
func TestReplicatesAgreeWithFittingThemAnew(t *testing.T) {
	sample := simulate(300, 3)
	delayed := sample
	delayed.Entries = make([]float64, len(sample.Ages))
	ages := []float64{0.9, 0, 0.2, 0.9}
	for _, resample := range []estimator.Resample{estimator.ResampleAll, estimator.ResampleFailed} {
		plan := estimator.Bootstrap{Replicates: 20, Seed: 2, Level: 0.8, Resample: resample}
		want := must(fitIntervals(t, rightCensored(sample)).Bootstrap(t.Context(), plan, ages))
		for _, units := range []estimator.Sample{sample, delayed} {
			for i, got := range must(fit(t, units).Bootstrap(t.Context(), plan, ages)) {
				within(t, "the failed part's upper limit", got.FailedUpper, want[i].FailedUpper, 1e-8)
				within(t, "the censored part's lower limit", got.CensoredLower, want[i].CensoredLower, 1e-8)
			}
		}
	}
}

// Unit A fails at 2. Unit B is censored at 3, and C enters at 2 and fails at 4. Only the censored B is drawn again.
// Then half fail before C enters, so it stands for 2 units, and N is 4.
func TestAReplicateCountsTheUnseen(t *testing.T) {
	units := estimator.Sample{Ages: []float64{2, 3, 4}, Failed: []bool{true, false, true}, Entries: []float64{0, 0, 2}}
	plan := estimator.Bootstrap{Replicates: 5, Resample: estimator.ResampleCensored}
	limits := limitsAt(t, fit(t, units), plan, 4)
	near(t, "the failed part", limits.FailedLower, 2./4)
	near(t, "the censored part", limits.CensoredUpper, 1./4)
	// Drawing all, a replicate with A and C alone has no curve.
	limits = limitsAt(t, fit(t, units), estimator.Bootstrap{Replicates: 200}, 4)
	near(t, "the failed part of A alone, or C alone", limits.FailedUpper, 1)
}

// A large sample takes its counts from a table. The failed part is still a binomial proportion.
func TestALargeSampleHasBinomialLimits(t *testing.T) {
	const units = 30_000
	curve := fit(t, simulate(units, 1))
	share := curve.At(0.3).FromFailed
	reach := 1.96 * math.Sqrt(share*(1-share)/units)
	limits := limitsAt(t, curve, estimator.Bootstrap{Replicates: 1000, Seed: 1}, 0.3)
	within(t, "lower", limits.FailedLower, share-reach, reach/7)
	within(t, "upper", limits.FailedUpper, share+reach, reach/7)
}

func BenchmarkBootstrapAtTwoAges(b *testing.B) {
	curve := fit(b, simulate(1_000_000, 1))
	plan := estimator.Bootstrap{Replicates: 100, Level: 0.95}
	for b.Loop() {
		must(curve.Bootstrap(b.Context(), plan, []float64{0.5, 3}))
	}
}
