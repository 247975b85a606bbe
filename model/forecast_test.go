package model_test

import (
	"math"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

// The figures are those of R's survreg.
func TestFitsAgreeWithR(t *testing.T) {
	for name, want := range map[string][3][3]float64{
		"fans":     {{1.73938578535, 1686.20737204, 274.305439887}, {math.NaN(), 1717.47135333, 272.354444937}, {2.64530489724, 1641.06072433, 273.099296444}},
		"cosmesis": {{1.95993448288, 6.11539021943, 315.635045467}, {math.NaN(), 3.30075882055, 325.414069114}, {1.08115467312, 6.88184547948, 317.094134046}},
	} {
		for i, fit := range must(example(name, input.Options{}).All.Fits(t.Context(), model.DefaultAnalysis(), model.Families()...)) {
			agree(t, name+": the shape's upper limit", fit.Shape.Upper, want[i][0], 1e-7)
			agree(t, name+": B10's lower limit", fit.B10.Lower, want[i][1], 1e-7)
			agree(t, name+": AIC", fit.AIC, want[i][2], 1e-9)
		}
	}
}

func TestDelayedEntryCountsOnlyTheTimeWatched(t *testing.T) {
	// Two failures in 1 + 4 + 3 units of time give a mean of 4, and a log-likelihood of −2 log 4 − 2.
	all := open("entry_age,time,status\n2,3,1\n1,5,0\n4,7,1\n", input.Options{}).All
	fits := must(all.Fits(t.Context(), model.DefaultAnalysis(), estimator.Exponential, estimator.Weibull))
	agree(t, "the mean", fits[0].Scale.Value, 4, 1e-9)
	agree(t, "the log-likelihood", fits[0].LogLikelihood, -2*math.Log(4)-2, 1e-9)
	// For a given shape k, the best scale^k is Σ(t^k − e^k)/2.
	profile := func(k float64) float64 {
		exposure := math.Pow(3, k) - math.Pow(2, k) + math.Pow(5, k) - 1 + math.Pow(7, k) - math.Pow(4, k)
		return 2*math.Log(k) + (k-1)*math.Log(21) - 2*math.Log(exposure/2) - 2
	}
	best := math.Inf(-1)
	for k := 0.1; k < 10; k += 1e-4 {
		best = max(best, profile(k))
	}
	agree(t, "the Weibull's", fits[1].LogLikelihood, best, 1e-8)
}

func TestAFitThatCannotBeMadeStopsNoOther(t *testing.T) {
	table := must(open("time,status\n1,0\n3,1\n", input.Options{}).FitTable(t.Context(), model.DefaultAnalysis()))
	if got := csvOf(table); !strings.Contains(got, "weibull,,,") || !strings.Contains(got, "exponential,,,,4") && !strings.Contains(got, "exponential,,,,3.9999") || strings.Count(strings.Join(table.Notes, " "), "There is no") != 2 {
		t.Errorf("got %s%q", got, table.Notes)
	}
}

func TestAFitThatCannotBeMadeKeepsItsFamily(t *testing.T) {
	all := open("time,status\n1,0\n3,1\n", input.Options{}).All
	fit := must(all.Fits(t.Context(), model.DefaultAnalysis(), estimator.LogNormal))[0]
	if fit.Err == nil || fit.Family != estimator.LogNormal || !math.IsNaN(fit.AIC) || !math.IsNaN(fit.LogLikelihood) {
		t.Errorf("got %+v", fit)
	}
}

func TestTheForecastIsTheSumOfTheRunningUnitsRisks(t *testing.T) {
	// Within 2, unit 1 gets G(3) = 1/5 and unit 3 gets G(5) = 2/3. Unit 6 is not covered. The exponential has a mean of 7.
	s := open("time,status,state\n1,0,on\n2,1,\n3,0,off\n4,1,\n5,1,\n6,0,on\n", input.Options{Event: "status"})
	p := must(s.All.Forecast(t.Context(), model.DefaultAnalysis(), []float64{2}, nil, estimator.Exponential))
	agree(t, "Kaplan-Meier's sum", p.Predictions[0].Forecasts[0].Expected, 13./15, 1e-12)
	agree(t, "what it does not cover", p.Predictions[0].Forecasts[0].NotCovered, 1, 0)
	agree(t, "the exponential's", p.Predictions[1].Forecasts[0].Expected, -3*math.Expm1(-2./7), 1e-12)
	if got := csvOf(must(s.ForecastTable(t.Context(), model.DefaultAnalysis(), []float64{2}, []string{"state=on"}))); !strings.Contains(got, "all,km,2,2,1,0.1999") && !strings.Contains(got, "all,km,2,2,1,0.2") {
		t.Errorf("of those that are on:\n%s", got)
	}
}

func BenchmarkForecast(b *testing.B) {
	source := simulatedArms(1_000_000)
	for b.Loop() {
		must(must(model.Open(b.Context(), source, input.Options{}, nil)).ForecastTable(b.Context(), model.DefaultAnalysis(), []float64{300}, nil))
	}
}

func TestAForecastFromIntervalsCountsWeights(t *testing.T) {
	// Of 5 units, 1 fails by age 1. The other 4 share the masses at (2, 3] and (5, 6] equally,
	// so each of the 2 that run at age 2 fails within 2 more with a chance of 1/2.
	const file = "lower,upper,count\n0,1,1\n2,,2\n2,3,1\n5,6,1\n"
	s := open(file, input.Options{Lower: "lower", Upper: "upper", Weight: "count"})
	f := must(s.All.Forecast(t.Context(), model.DefaultAnalysis(), []float64{2, 9}, nil))
	agree(t, "the failures", f.Predictions[0].Forecasts[0].Expected, 1, 1e-6)
	agree(t, "the units not covered", f.Predictions[0].Forecasts[1].NotCovered, 2, 0)
}

func TestASnapshotsOwnForecastCountsTheSameUnitsAtEveryTime(t *testing.T) {
	// Within 4, only the unit of age 1 is covered. It has the risks 1/5 and 11/15.
	for file, options := range map[string]input.Options{
		"time,status\n1,0\n2,1\n3,0\n4,1\n5,1\n6,0\n":   {},
		"lower,upper\n1,\n2,2\n3,\n4,4\n5,5\n6,\n0,6\n": {Lower: "lower", Upper: "upper", Where: []string{"lower>0"}},
	} {
		s := open(file, options)
		own := must(s.Forecast(t.Context(), s.All, model.DefaultAnalysis(), []float64{2, 4})).Predictions[0].Forecasts
		agree(t, "within 2", own[0].Expected, 1./5, 1e-8)
		agree(t, "not covered within 2", own[0].NotCovered, 2, 0)
		agree(t, "within 4", own[1].Expected, 11./15, 1e-8)
	}
}
