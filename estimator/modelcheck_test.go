package estimator_test

import (
	"math"
	"testing"

	"github.com/kmscope/kmscope/estimator"
)

func exponential(mean float64) estimator.Distribution {
	return estimator.Distribution{Family: estimator.Exponential, Shape: 1, Scale: mean}
}

// The cells meet at 5.5. Before that the units spend 10 + 90·5.5, and after it 90·4.5.
func TestAGivenModelKeepsEveryDegreeOfFreedom(t *testing.T) {
	units := estimator.Sample{Ages: []float64{1, 10}, Failed: []bool{true, false}, Weights: []float64{10, 90}}
	check := fit(t, units).CheckModel(exponential(100), 0)
	chiSquare := 2 * (10*math.Log(10/5.05) - 10 + 5.05 + 4.05)
	near(t, "chi-square", check.ChiSquare, chiSquare)
	near(t, "p on 2 df", check.P, math.Exp(-chiSquare/2))
	near(t, "the failures expected late", check.Expected, 4.05)

	// Entering at 0.5 takes 100·0.5 from the first cell, which under a longer life departs most.
	units.Entries = []float64{0.5, 0.5}
	check = fit(t, units).CheckModel(exponential(1000), 0)
	near(t, "the first age", check.From, 0)
	near(t, "the last age", check.To, 5.5)
	near(t, "the failures seen early", check.Observed, 10)
	near(t, "the failures expected early", check.Expected, 0.455)
}

// With a cell for each interval between inspections, the rival model is the life table itself.
func TestTheCheckOfInspectionsIsTheirMultinomialLikelihoodRatio(t *testing.T) {
	counts := []float64{30, 10, 60}
	units := estimator.Intervals{Lower: []float64{0, 1, 2}, Upper: []float64{1, 2, math.Inf(1)}, Weights: counts}
	// The model halves the survivors in each interval.
	check := fitIntervals(t, units).CheckModel(exponential(1 / math.Ln2))
	chiSquare := 2 * (30*math.Log(30./50) + 10*math.Log(10./25) + 60*math.Log(60./25))
	within(t, "chi-square", check.ChiSquare, chiSquare, 1e-4)
	near(t, "the degrees of freedom", float64(check.DF), 2)
	near(t, "the start of the worst cell", check.From, 1)
	near(t, "its failures", check.Observed, 10)
	// The hazard that lets 60 of 70 through is this many times the model's.
	within(t, "seen over expected", check.Observed/check.Expected, math.Log(70./60)/math.Ln2, 1e-4)
}

func TestTooFewFailuresHaveNoCheck(t *testing.T) {
	near(t, "p of a fit to 3", must(sixUnits().FitModel(t.Context(), estimator.Weibull)).Check().P, math.NaN())
	near(t, "p of a given model that expects 2.1", sixUnits().CheckModel(exponential(10), 0).P, math.NaN())
	// Nothing has failed, where the model expects 20.
	none := fit(t, estimator.Sample{Ages: []float64{2}, Failed: []bool{false}, Weights: []float64{100}})
	near(t, "chi-square without a failure", none.CheckModel(exponential(10), 0).ChiSquare, 40)
}

// Each weight is what an exponential with the mean 1 gives, among so many units that a slip at a cell's edge would show.
func TestRoundedAgesBesideIntervalsCountOnTheRightSide(t *testing.T) {
	const units, step = 1e6, 0.02
	model := exponential(1)
	var data estimator.Intervals
	add := func(lower, upper, share float64) {
		data.Lower = append(data.Lower, lower)
		data.Upper = append(data.Upper, upper)
		data.Weights = append(data.Weights, units*share)
	}
	for k := range 100 {
		from := float64(k) * step
		add(from+step/2, from+step/2, model.CDF(from+step)-model.CDF(from))
	}
	add(0, 0.507, model.CDF(0.507))
	add(0.507, 2, model.CDF(2)-model.CDF(0.507))
	add(2, math.Inf(1), 2*(1-model.CDF(2)))
	within(t, "chi-square", fitIntervals(t, data).CheckModel(model).ChiSquare, 0, 1)
}

// A Weibull so steep leaves the early interval no chance that a number can hold.
func TestACheckThatCannotBeComputedRejectsNothing(t *testing.T) {
	units := estimator.Intervals{Lower: []float64{0, 9, 10}, Upper: []float64{1, 9, 10}, Weights: []float64{5, 5, 5}}
	check := fitIntervals(t, units).CheckModel(estimator.Distribution{Shape: 1000, Scale: 10})
	near(t, "p", check.P, math.NaN())
}
