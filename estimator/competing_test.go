package estimator_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/estimator"
)

// naiveCauseRisk gives the first cause its share of the hazard, in each of many small steps of log age.
func naiveCauseRisk(own, other estimator.Distribution, age, ahead float64) float64 {
	const steps = 20_000
	from := max(age, 1e-30)
	growth := math.Pow((age+ahead)/from, 1./steps)
	risk, intact := 0.0, 1.0
	for range steps {
		byOwn := own.Risk(from, from*(growth-1))
		byOther := other.Risk(from, from*(growth-1))
		risk += intact * byOwn * (1 - byOther/2)
		intact *= (1 - byOwn) * (1 - byOther)
		from *= growth
	}
	return risk
}

func TestACausesRiskIsItsIntegral(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		family := rapid.SampledFrom([]estimator.Family{estimator.Weibull, estimator.LogNormal}).Draw(t, "family")
		fits := make(estimator.CompetingFits, 3)
		// Nothing fails from the second cause.
		for _, k := range []int{0, 2} {
			fits[k].Family = family
			fits[k].Shape = rapid.Float64Range(0.3, 4).Draw(t, "shape")
			fits[k].Scale = rapid.Float64Range(1, 10).Draw(t, "scale")
		}
		age := rapid.SampledFrom([]float64{0, 0.01, 1, 2}).Draw(t, "age")
		ahead := rapid.SampledFrom([]float64{1e-6, 0.5, 3, 1000}).Draw(t, "ahead")
		first := fits.Risk(1, age, ahead)
		within(t, "the first cause", first, naiveCauseRisk(fits[0].Distribution, fits[2].Distribution, age, ahead), 1e-4)
		near(t, "the second", fits.Risk(2, age, ahead), 0)
		within(t, "the sum", first+fits.Risk(3, age, ahead), fits.Risk(estimator.AnyCause, age, ahead), 1e-7)
	})
}

func TestManyAgesArePooledWithoutChangingACausesForecast(t *testing.T) {
	fits := make(estimator.CompetingFits, 2)
	fits[0].Distribution = estimator.Distribution{Shape: 4, Scale: 1}
	fits[1].Distribution = estimator.Distribution{Shape: 0.5, Scale: 3}
	plan := estimator.ForecastPlan{Ahead: []float64{0.6}, Level: 0.95}
	var mean, variance float64
	for i := range 10_000 {
		batch := estimator.Batch{Age: float64(i) / 10_000, Weight: float64(1 + i%3)}
		plan.Running = append(plan.Running, batch)
		risk := fits.Risk(1, batch.Age, 0.6)
		mean += batch.Weight * risk
		variance += batch.Weight * risk * (1 - risk)
	}
	f := must(fits.Forecast(t.Context(), plan, 1))[0]
	within(t, "the forecast over the sum of the risks", f.Expected/mean, 1, 1e-6)
	within(t, "the middle of the limits", (f.Lower+f.Upper-2*mean)/2/math.Sqrt(variance), 0, 0.25)
	// These models were not fitted, so their limits are for chance alone.
	checkWidth(t, variance, func(seed uint64) ([]estimator.Forecast, error) {
		plan.Seed = seed
		return fits.Forecast(t.Context(), plan, 1)
	})
}

// Among very many running units chance hardly counts. The estimate's variance is Σ w (∂E/∂w)² over the data's weights.
func TestTheLimitsOfAnIncidencesForecastHaveItsVariance(t *testing.T) {
	causes := []uint8{2, 0, 1, 2, 1, 2, 0, 1, 0}
	units := estimator.Sample{Ages: []float64{1, 1.5, 2, 2, 3, 4, 4, 5, 6}}
	for j, cause := range causes {
		units.Failed = append(units.Failed, cause > 0)
		units.Weights = append(units.Weights, float64(1e5*(1+j%3)))
	}
	running := []estimator.Batch{{Age: 0.5, Weight: 1e11}, {Age: 2, Weight: 2e11}}
	forecast := func(weights []float64, seed uint64) ([]estimator.Forecast, error) {
		sample := units
		sample.Weights = weights
		plan := estimator.ForecastPlan{Running: running, Ahead: []float64{3}, Level: 0.95, Seed: seed}
		return must(fit(t, sample).SplitCauses(causes, 2)).Of(1).Forecast(t.Context(), plan)
	}
	expected := must(forecast(units.Weights, 0))[0].Expected
	variance := 0.0
	for j, weight := range units.Weights {
		more := append([]float64(nil), units.Weights...)
		more[j]++
		variance += weight * math.Pow(must(forecast(more, 0))[0].Expected-expected, 2)
	}
	checkWidth(t, variance, func(seed uint64) ([]estimator.Forecast, error) { return forecast(units.Weights, seed) })
}

// With none of n failed, Clopper and Pearson's upper limit is 1 − 0.025^(1/n). With all failed, the lower is its mirror.
func TestAgesWithoutAFailureAreNotTakenToBeSafe(t *testing.T) {
	const tested, running = 30, 1e6
	limit := 1 - math.Pow(0.025, 1./tested)
	plan := estimator.ForecastPlan{Running: []estimator.Batch{{Weight: running}}, Ahead: []float64{2}, Level: 0.95}
	units := estimator.Sample{Ages: []float64{2}, Failed: []bool{false}, Weights: []float64{tested}}
	none := must(fit(t, units).Forecast(t.Context(), plan))[0]
	near(t, "the lower limit", none.Lower, 0)
	within(t, "the upper limit", none.Upper/running, limit, limit/8)
	units.Failed = []bool{true}
	all := must(fit(t, units).Forecast(t.Context(), plan))[0]
	within(t, "the lower limit", all.Lower/running, 1-limit, limit/8)
	near(t, "the upper limit", all.Upper, running)
}

// Beside the hazard t², a constant rate r takes r e^(r²/4) (√π/2) (erf(t + r/2) − erf(r/2)) of new units by t.
func TestASmallRiskKeepsItsDigits(t *testing.T) {
	const rate = 1e-3
	fits := make(estimator.CompetingFits, 2)
	fits[0].Distribution = exponential(1 / rate)
	fits[1].Distribution = estimator.Distribution{Shape: 2, Scale: 1}
	for _, ahead := range []float64{1e-3, 0.1, 5} {
		want := rate * math.Exp(rate*rate/4) * math.SqrtPi / 2 * (math.Erf(ahead+rate/2) - math.Erf(rate/2))
		within(t, "the risk over its closed form", fits.Risk(1, 0, ahead)/want, 1, 1e-6)
	}
}
