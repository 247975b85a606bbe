package model_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

// The modes are in the order of their names.
var modes = []struct {
	name string
	life estimator.Distribution
}{
	{"early", estimator.Distribution{Shape: 0.5, Scale: 400_000}},
	{"random", estimator.Distribution{Shape: 1, Scale: 40_000}},
	{"wear", estimator.Distribution{Shape: 4, Scale: 9000}},
}

// simulatedFleet has units of ages up to 10,000, in some groups. Each fails by the first of the modes.
func simulatedFleet(units, groups int) *input.Source {
	source := rand.New(rand.NewPCG(20, 1))
	var file strings.Builder
	file.WriteString("hours,mode,failed,lot\n")
	for j := range units {
		age, cause := 10_000*source.Float64(), "0"
		for _, mode := range modes {
			if life := mode.life.Draw(source); life < age {
				age, cause = life, mode.name
			}
		}
		fmt.Fprintf(&file, "%v,%s,%t,%d\n", age, cause, cause != "0", j%groups)
	}
	return input.Bytes("fleet", []byte(file.String()))
}

var byMode = input.Options{Time: "hours", Cause: "mode"}

// trueRisks follows a unit in small steps.
func trueRisks(age float64, ahead int) (risks [3]float64) {
	const step = 20
	intact := 1.0
	for hour := 0; hour < ahead; hour += step {
		for k, mode := range modes {
			failing := intact * mode.life.Risk(age+float64(hour), step)
			risks[k] += failing
			intact -= failing
		}
	}
	return risks
}

func TestAFleetWithThreeModesIsForecastAndRankedAsItWasSimulated(t *testing.T) {
	const ahead, riskiest = 2000, 1000
	s := must(model.Open(t.Context(), simulatedFleet(20_000, 1), byMode, nil))
	// truth has each unit's risk from any mode, and then from each.
	truth := make([][]float64, 1+len(modes))
	for j := range s.All.Len() {
		var risks [3]float64
		if !s.All.Unit(j).Failed {
			risks = trueRisks(s.All.Unit(j).Age, ahead)
		}
		for k, risk := range []float64{risks[0] + risks[1] + risks[2], risks[0], risks[1], risks[2]} {
			truth[k] = append(truth[k], risk)
		}
	}
	for cause, risks := range truth {
		only := s.Only(model.Outcome(cause))
		f := must(only.Forecast(t.Context(), only.All, model.DefaultAnalysis(), []float64{ahead}, model.Families()...))
		best := f.Predictions[f.Best]
		got := best.Forecasts[0]
		want := sum(risks)
		if best.Name() != "weibull" || math.Abs(got.Expected/want-1) > 0.1 || want < got.Lower || want > got.Upper {
			t.Errorf("cause %d: %s expects %+v, and the truth is %v", cause, best.Name(), got, want)
		}
		ranked, byRow := f.Riskiest(best)
		found, worst := 0.0, 0.0
		for _, j := range ranked[:riskiest] {
			found += risks[j]
			worst = max(worst, math.Abs(byRow[j]-risks[j]))
		}
		possible := sum(slices.Sorted(slices.Values(risks))[len(risks)-riskiest:])
		t.Logf("cause %d: %.1f (%v to %v) against %.1f; the first %d units hold %.1f%% of the risk that any could; "+
			"their risks are within %.3f", cause, got.Expected, got.Lower, got.Upper, want, riskiest, 100*found/possible, worst)
		if found < 0.98*possible || worst > 0.05 {
			t.Errorf("cause %d: the first units hold the risk %v of %v, and are off by up to %v", cause, found, possible, worst)
		}
	}
}

func sum(values []float64) float64 {
	total := 0.0
	for _, value := range values {
		total += value
	}
	return total
}

func TestWithoutItsModesThatFleetIsLeftToKaplanMeier(t *testing.T) {
	options := input.Options{Time: "hours", Event: "failed", Cause: input.None}
	s := must(model.Open(t.Context(), simulatedFleet(1000, 1), options, nil))
	fits := must(s.All.Fits(t.Context(), model.DefaultAnalysis(), model.Families()...))
	for _, fit := range fits {
		if !strings.Contains(fit.Caveats[0], "does not fit") {
			t.Errorf("the %v has the caveats %q", fit.Family, fit.Caveats)
		}
	}
	f := must(s.Forecast(t.Context(), s.All, model.DefaultAnalysis(), []float64{2000}, model.Families()...))
	if f.Best != 0 || !strings.Contains(f.Predictions[0].Caveats[0], "does not fit") {
		t.Errorf("the forecast is by %s, with the caveats %q", f.Predictions[f.Best].Title, f.Predictions[f.Best].Caveats)
	}
	ranked, risks := f.Riskiest(f.Predictions[0])
	first := s.All.Unit(int(ranked[0]))
	if first.Failed || first.Age < 0.95*s.All.LastAge() || !math.IsNaN(risks[ranked[0]]) {
		t.Errorf("the list starts with %+v, and not with an old unit that is not covered", first)
	}
	// So far ahead, Kaplan-Meier covers under half of the units.
	f = must(s.Forecast(t.Context(), s.All, model.DefaultAnalysis(), []float64{8000}, model.Families()...))
	if f.Best == 0 || !strings.Contains(f.Predictions[f.Best].Caveats[0], "does not fit") {
		t.Errorf("the forecast is by %s, with the caveats %q", f.Predictions[f.Best].Title, f.Predictions[f.Best].Caveats)
	}
}

func BenchmarkForecastOfManyGroups(b *testing.B) {
	options := byMode
	options.Group = "lot"
	s := must(model.Open(b.Context(), simulatedFleet(100_000, 100), options, nil))
	for _, byCause := range []bool{false, true} {
		b.Run(fmt.Sprint("by cause ", byCause), func(b *testing.B) {
			a := model.DefaultAnalysis()
			a.ByCause = byCause
			for b.Loop() {
				must(s.ForecastTable(b.Context(), a, []float64{2000}, nil))
			}
		})
	}
}
