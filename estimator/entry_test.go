package estimator_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/estimator"
)

func TestDelayedEntryPartsAddUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// One unit that is at risk throughout keeps S above 0.
		units := append(drawUnits(t), naiveUnit{age: 9, weight: 1})
		for j := range units {
			units[j].age++
			if j < len(units)-1 {
				units[j].entry = float64(rapid.IntRange(0, 2*int(units[j].age)-1).Draw(t, "entry")) / 2
			}
		}
		curve := toggle(t, fit(t, units.delayed()), 0)
		units = units.toggled(0)
		population := 0.0
		for _, u := range units {
			population += u.weight / float(units.survival(u.entry))
		}
		for age := 0.5; age <= 10; age += 0.5 {
			var unseen, seen float64
			for j, u := range units {
				unseen += u.weight * float(over(units.cdf(min(age, u.entry)), units.survival(u.entry))) / population
				seen += u.weight * curve.G(j, age) / population
			}
			p := curve.At(age)
			near(t, "at risk", p.AtRisk, float(units.atRisk(age)))
			near(t, "F", p.CDF, float(units.cdf(age)))
			near(t, "from unseen", p.FromUnseen, unseen)
			near(t, "from the units seen", p.FromFailed+p.FromCensored, seen)
			near(t, "toggle effect", curve.ToggleEffect(0, age), float(units.toggled(0).cdf(age))-p.CDF)
			fromFailed, fromCensored := curve.SplitHazard().At(age)
			near(t, "hazard", fromFailed+fromCensored, p.Hazard)
		}
	})
}

func TestEntryAtZeroIsKaplanMeier(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units := drawUnits(t)
		for j := range units {
			units[j].age++
		}
		plain := fit(t, units.sample())
		for p := range fit(t, units.delayed()).Points() {
			want := plain.At(p.Age)
			near(t, "F", p.CDF, float(units.cdf(p.Age)))
			near(t, "from censored", p.FromCensored, want.FromCensored)
			near(t, "from unseen", p.FromUnseen, 0)
			near(t, "standard error", p.StdErr, want.StdErr)
		}
	})
}

func TestSurvivalReachingZeroBeforeAnEntryIsAnError(t *testing.T) {
	sample := estimator.Sample{
		Ages: []float64{2, 5}, Entries: []float64{0, 2}, Failed: []bool{false, true}, Weights: []float64{0.1, 0.2},
	}
	_, err := fit(t, sample).Toggle(0)
	if extinct, ok := errors.AsType[*estimator.ExtinctError](err); !ok || extinct.Age != 2 {
		t.Fatalf("got %v, want extinction at age 2", err)
	}
}
