package estimator_test

import (
	"math"
	"testing"

	"github.com/kmscope/kmscope/estimator"
)

// checkWidth compares the mean width of 95% prediction limits, over some seeds, with that of a normal count.
func checkWidth(t *testing.T, variance float64, forecast func(seed uint64) ([]estimator.Forecast, error)) {
	t.Helper()
	const seeds = 8
	width := 0.0
	for seed := range uint64(seeds) {
		forecasts, err := forecast(seed)
		if err != nil {
			t.Fatal(err)
		}
		width += (forecasts[0].Upper - forecasts[0].Lower) / seeds
	}
	want := 2 * 1.959964 * math.Sqrt(variance)
	if math.Abs(width/want-1) > 0.04 {
		t.Errorf("the limits are %v apart, want about %v", width, want)
	}
}

// Of 1,000 tested units, 400 fail at age 1 and 600 last to age 2. The limits are for 1,000 new units, within 1.
func TestPredictionLimitsAllowForChanceAndForTheEstimate(t *testing.T) {
	const failures, running = 400, 1000
	tested := estimator.Sample{Ages: []float64{1, 2}, Failed: []bool{true, false}, Weights: []float64{failures, 600}}
	plan := func(seed uint64) estimator.ForecastPlan {
		return estimator.ForecastPlan{Running: []estimator.Batch{{Weight: running}}, Ahead: []float64{1}, Level: 0.95, Seed: seed}
	}
	// By chance the count has the variance n p (1 − p), and the estimate of p adds n² Var(p).
	variance := func(risk, riskVariance float64) float64 {
		return running*risk*(1-risk) + running*running*riskVariance
	}
	t.Run("Kaplan-Meier", func(t *testing.T) {
		curve := fit(t, tested)
		checkWidth(t, variance(0.4, 0.4*0.6/1000), func(seed uint64) ([]estimator.Forecast, error) {
			return curve.Forecast(t.Context(), plan(seed))
		})
	})
	// The exponential's rate is r = d / (d + 2c), for d failed and c censored, and p = 1 − exp(−r).
	const rate = 0.25
	risk := -math.Expm1(-rate)
	const rateVariance = rate * rate / failures
	check := func(t *testing.T, units estimator.Sample) {
		model, err := fit(t, units).FitModel(t.Context(), estimator.Exponential)
		if err != nil {
			t.Fatal(err)
		}
		checkWidth(t, variance(risk, (1-risk)*(1-risk)*rateVariance), func(seed uint64) ([]estimator.Forecast, error) {
			return model.Forecast(t.Context(), plan(seed))
		})
	}
	t.Run("from new", func(t *testing.T) { check(t, tested) })
	t.Run("delayed entry", func(t *testing.T) {
		delayed := tested
		delayed.Entries = []float64{0, 0}
		check(t, delayed)
	})
}

func TestAForecastThatCoversNoUnitIsUndefined(t *testing.T) {
	curve := fit(t, estimator.Sample{Ages: []float64{1, 2, 3}, Failed: []bool{false, true, false}})
	plan := estimator.ForecastPlan{Running: []estimator.Batch{{Age: 1, Weight: 4}}, Ahead: []float64{2, 3}, Level: 0.95}
	forecasts, err := curve.Forecast(t.Context(), plan)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "the forecast up to the last age", forecasts[0].Expected, 2)
	beyond := forecasts[1]
	near(t, "the weight not covered", beyond.NotCovered, 4)
	for _, value := range []float64{beyond.Expected, beyond.Lower, beyond.Upper} {
		near(t, "the forecast past the last age", value, math.NaN())
	}
}

// Of a million units with the risk 1/2, the count is normal with the standard deviation 500.
func TestAHighLevelGetsEnoughDraws(t *testing.T) {
	plan := estimator.ForecastPlan{Running: []estimator.Batch{{Weight: 1e6}}, Ahead: []float64{math.Ln2}, Level: 0.9999}
	f := must(exponential(1).Forecast(t.Context(), plan))[0]
	within(t, "the width in standard deviations", (f.Upper-f.Lower)/500, 2*3.8906, 0.4)
}

func TestNothingFailsInNoTime(t *testing.T) {
	plan := estimator.ForecastPlan{Running: []estimator.Batch{{Age: 2, Weight: 100}}, Ahead: []float64{0}, Level: 0.95}
	if f := must(sixUnits().Forecast(t.Context(), plan))[0]; f != (estimator.Forecast{}) {
		t.Errorf("the forecast is %+v", f)
	}
}

// Units enter from age 60 on, and fail at a rate of about 1/5. That leaves the shape vague, and the rate well known.
func TestLateEntryLeavesPredictionLimitsNearTheExponentials(t *testing.T) {
	var late estimator.Sample
	for i := range 60 {
		entry := 60 + float64(i%20)
		late.Entries = append(late.Entries, entry)
		late.Ages = append(late.Ages, entry+[]float64{0.4, 1.4, 2.7, 4.4, 7, 13}[i%6])
		late.Failed = append(late.Failed, true)
	}
	plan := estimator.ForecastPlan{Running: []estimator.Batch{{Age: 72, Weight: 100}}, Ahead: []float64{4}, Level: 0.95}
	// 60 failures in an exposure of 289 give a risk of 0.564. With the rate's error of 13%, the count's is 6.8.
	const lower, upper, slack = 43, 70, 4
	for _, family := range []estimator.Family{estimator.Weibull, estimator.LogNormal} {
		model, err := fit(t, late).FitModel(t.Context(), family)
		if err != nil {
			t.Fatal(err)
		}
		forecasts, err := model.Forecast(t.Context(), plan)
		if err != nil {
			t.Fatal(err)
		}
		if got := forecasts[0]; math.Abs(got.Lower-lower) > slack || math.Abs(got.Upper-upper) > slack {
			t.Errorf("the %v has the limits %v and %v", family, got.Lower, got.Upper)
		}
	}
}
