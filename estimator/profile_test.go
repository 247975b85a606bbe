package estimator_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/kmscope/kmscope/estimator"
)

// naiveLikelihood is that of intervals with entry ages, written out.
func naiveLikelihood(d estimator.Distribution, units estimator.Intervals, entries []float64) float64 {
	total := 0.0
	for j, lower := range units.Lower {
		upper := units.Upper[j]
		if upper == lower {
			// A constant width changes no likelihood ratio.
			lower, upper = lower*(1-1e-5), upper*(1+1e-5)
		}
		total += math.Log(d.CDF(upper) - d.CDF(lower))
		if entries != nil {
			total -= math.Log1p(-d.CDF(entries[j]))
		}
	}
	return total
}

// greatest searches by thirds.
func greatest(low, high float64, function func(float64) float64) float64 {
	for range 30 {
		first, second := (2*low+high)/3, (low+2*high)/3
		if function(first) < function(second) {
			low = first
		} else {
			high = second
		}
	}
	return function((low + high) / 2)
}

// So many units are pooled before their limits are sought.
func TestTheLikelihoodFallsToItsLevelAtTheLimitsOfALargeSample(t *testing.T) {
	const units, drop = 12_000, 3.841459 / 2
	intervals := mixedWithExact(units, 0.3, 2500)
	delayed := estimator.Sample{}
	source := rand.New(rand.NewPCG(3, 4))
	for j, age := range intervals.Lower {
		delayed.Ages = append(delayed.Ages, age+1)
		delayed.Failed = append(delayed.Failed, !math.IsInf(intervals.Upper[j], 1))
		delayed.Entries = append(delayed.Entries, age*source.Float64()/2)
	}
	for name, c := range map[string]struct {
		fit     estimator.ModelFit
		units   estimator.Intervals
		entries []float64
	}{
		"intervals": {must(fitIntervals(t, intervals).FitModel(t.Context(), estimator.LogNormal)), intervals, nil},
		"entry":     {must(fit(t, delayed).FitModel(t.Context(), estimator.Weibull)), rightCensored(delayed), delayed.Entries},
	} {
		ratio := func(shape, scale float64) float64 {
			other := estimator.Distribution{Family: c.fit.Family, Shape: shape, Scale: scale}
			return naiveLikelihood(other, c.units, c.entries)
		}
		top := ratio(c.fit.Shape, c.fit.Scale)
		shape, _ := c.fit.ShapeLimits(0.95)
		atShape := greatest(0.9*c.fit.Scale, 1.1*c.fit.Scale, func(scale float64) float64 { return ratio(shape, scale) })
		within(t, name+": the fall at the shape's lower limit", top-atShape, drop, 0.002)
		_, scale := c.fit.ScaleLimits(0.95)
		atScale := greatest(0.9*c.fit.Shape, 1.1*c.fit.Shape, func(shape float64) float64 { return ratio(shape, scale) })
		within(t, name+": the fall at the scale's upper limit", top-atScale, drop, 0.002)
		if !(shape < c.fit.Shape && c.fit.Scale < scale) {
			t.Errorf("%s: %v lies outside the limits %v and %v", name, c.fit, shape, scale)
		}
	}
}

func TestTheBandOnPaperPassesThroughTheLimitsOfEachLife(t *testing.T) {
	for _, family := range []estimator.Family{estimator.Weibull, estimator.Exponential, estimator.LogNormal} {
		model := must(sixUnits().FitModel(t.Context(), family))
		early, late := model.QuantileLimits(0.1, 0.9)
		_, upper := model.PaperLimits(early, 0.9)
		lower, _ := model.PaperLimits(late, 0.9)
		within(t, "the band's upper edge at B10's lower limit", upper, family.Paper(0.1), 1e-5)
		within(t, "its lower edge at the upper limit", lower, family.Paper(0.1), 1e-5)
	}
}

// Of ten units seen at age 1, four have failed, and of ten at age 2, five. The data allow F to be flat at 45%.
func TestALimitIsOpenWhereTheDataAllowAFlatLine(t *testing.T) {
	never := math.Inf(1)
	units := estimator.Intervals{
		Lower:   []float64{0, 1, 0, 2},
		Upper:   []float64{1, never, 2, never},
		Weights: []float64{4, 6, 5, 5},
	}
	model := must(fitIntervals(t, units).FitModel(t.Context(), estimator.Weibull))
	flattest, steepest := model.ShapeLimits(0.95)
	earliest, latest := model.QuantileLimits(0.1, 0.95)
	soonest, last := model.QuantileLimits(0.9, 0.95)
	if flattest != 0 || earliest != 0 || !math.IsInf(last, 1) {
		t.Errorf("the open limits are %v, %v and %v", flattest, earliest, last)
	}
	if !(steepest < 5 && 0.1 < latest && latest < 1 && 2 < soonest && soonest < 5) {
		t.Errorf("the other limits are %v, %v and %v", steepest, latest, soonest)
	}
}

func TestAModelThatWasNotFittedHasNoLimitsAndNoCheck(t *testing.T) {
	given := estimator.ModelFit{Distribution: estimator.Distribution{Shape: 2, Scale: 3}}
	shape, _ := given.ShapeLimits(0.95)
	scale, _ := given.ScaleLimits(0.95)
	band, _ := given.PaperLimits(1, 0.95)
	for _, value := range []float64{shape, scale, band, given.Check().P} {
		near(t, "a figure", value, math.NaN())
	}
}

func BenchmarkFitWithLimits(b *testing.B) {
	curve := fit(b, simulate(1_000_000, 1))
	for b.Loop() {
		model := must(curve.FitModel(b.Context(), estimator.Weibull))
		model.ShapeLimits(0.95)
		model.QuantileLimits(0.1, 0.95)
		model.Check()
	}
}

// These units enter late, so a hazard that falls as 1/t suits them, with any scale that is small enough.
// R finds a deviance of 0.348 for every σ from 10 on.
func TestLimitsWithLateEntryStayOpenToTheEnd(t *testing.T) {
	curve := fit(t, estimator.Sample{
		Ages:    []float64{1000, 1100, 1200, 1300},
		Failed:  []bool{true, true, false, false},
		Entries: []float64{900, 950, 800, 850},
	})
	if _, widest := must(curve.FitModel(t.Context(), estimator.LogNormal)).ShapeLimits(0.95); !math.IsInf(widest, 1) {
		t.Errorf("σ is at most %v", widest)
	}
	if least, _ := must(curve.FitModel(t.Context(), estimator.Weibull)).ScaleLimits(0.95); least != 0 {
		t.Errorf("the scale is at least %v", least)
	}
}

// A search that stops short of a line's greatest likelihood finds a limit too soon, and seldom at both levels.
func TestLimitsWidenWithTheirLevel(t *testing.T) {
	source := rand.New(rand.NewPCG(5, 6))
	for sample := range 300 {
		var delayed estimator.Sample
		var inspected estimator.Intervals
		for range 4 + source.IntN(12) {
			age := 10 + 30*source.Float64()
			failed := source.IntN(3) == 0
			delayed.Ages = append(delayed.Ages, age)
			delayed.Failed = append(delayed.Failed, failed)
			delayed.Entries = append(delayed.Entries, age*source.Float64())
			lower, upper := age, math.Inf(1)
			if failed {
				lower, upper = age*float64(source.IntN(2))/2, age
			}
			inspected.Lower = append(inspected.Lower, lower)
			inspected.Upper = append(inspected.Upper, upper)
		}
		for _, family := range []estimator.Family{estimator.Weibull, estimator.LogNormal} {
			// A sample without a fit has no limits, and passes.
			late, _ := must(estimator.FitRiskSets(delayed)).FitModel(t.Context(), family)
			seen, _ := fitIntervals(t, inspected).FitModel(t.Context(), family)
			for _, limits := range []func(float64) (float64, float64){
				late.ShapeLimits, late.ScaleLimits, seen.ShapeLimits, seen.ScaleLimits,
			} {
				lower, upper := limits(0.9)
				lowest, highest := limits(0.99)
				if lowest > lower || highest < upper {
					t.Errorf("sample %d, %v: %v to %v, and wider %v to %v", sample, family, lower, upper, lowest, highest)
				}
			}
		}
	}
}
