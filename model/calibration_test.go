package model_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

var calibrationSamples = flag.Int("calibration.samples", 0,
	"simulate the whole table of coverage and false alarms, with so many samples in each cell")

// A trial draws samples of units from a known model. The oldest unit has the age 1.
type trial struct {
	life  estimator.Distribution
	units int
	// A staggered fleet has ages spread evenly up to 1. Otherwise all units went into service together.
	isStaggered bool
}

// newTrial sets the scale so that so many of the units are expected to have failed.
func newTrial(family estimator.Family, shape float64, units int, failures float64, isStaggered bool) trial {
	t := trial{life: estimator.Distribution{Family: family, Shape: shape}, units: units, isStaggered: isStaggered}
	low, high := -50.0, 50.0
	for range 60 {
		t.life.Scale = math.Exp((low + high) / 2)
		expected := 0.0
		for j := range units {
			expected += t.life.CDF(t.age(j))
		}
		if expected > failures {
			low = (low + high) / 2
		} else {
			high = (low + high) / 2
		}
	}
	return t
}

func (t trial) age(j int) float64 {
	if t.isStaggered {
		return float64(j+1) / float64(t.units)
	}
	return 1
}

// A fleet is a sample as it is seen, with the lives that its units will turn out to have.
type fleet struct {
	*model.Snapshot
	trial trial
	lives []float64
}

// draw passes over samples without a failure, which have no fit. cells writes a unit's row.
func (t trial) draw(source *rand.Rand, header string, cells func(life, age float64) string) fleet {
	for {
		f := fleet{trial: t}
		var file strings.Builder
		file.WriteString(header + "\n")
		anyFailed := false
		for j := range t.units {
			life := t.life.Draw(source)
			f.lives = append(f.lives, life)
			anyFailed = anyFailed || life <= t.age(j)
			file.WriteString(cells(life, t.age(j)))
		}
		if anyFailed {
			f.Snapshot = open(file.String(), optionsFor[header])
			return f
		}
	}
}

const (
	plainHeader    = "time,failed"
	entryHeader    = "entry,time,failed"
	intervalHeader = "lower,upper"
)

var optionsFor = map[string]input.Options{
	plainHeader:    {Time: "time", Event: "failed"},
	entryHeader:    {Entry: "entry", Time: "time", Event: "failed"},
	intervalHeader: {Lower: "lower", Upper: "upper"},
}

func plainRow(life, age float64) string {
	if life <= age {
		return fmt.Sprintf("%v,1\n", life)
	}
	return fmt.Sprintf("%v,0\n", age)
}

// entryRow watches the older units only from a third of their age.
func entryRow(life, age float64) string {
	switch {
	case age < 0.5:
		return "0," + plainRow(life, age)
	case life <= age/3:
		return ""
	}
	return fmt.Sprint(age/3, ",", plainRow(life, age))
}

// roundedRow counts in twentieths, and gives a failure the end of the one that it is in.
func roundedRow(life, age float64) string { return plainRow(math.Ceil(20*life), math.Floor(20*age)) }

// intervalRow inspects a unit at each fifth of its age.
func intervalRow(life, age float64) string {
	if life > age {
		return fmt.Sprintf("%v,\n", age)
	}
	passed := math.Floor(5 * life / age)
	return fmt.Sprintf("%v,%v\n", passed*age/5, (passed+1)*age/5)
}

// outcome counts the running units, up to an age, that fail within some time.
func (f fleet) outcome(ahead, oldest float64) float64 {
	failures := 0.0
	for j, life := range f.lives {
		age := f.trial.age(j)
		if age < life && life <= age+ahead && age <= oldest*(1+1e-10) {
			failures++
		}
	}
	return failures
}

// A rate counts how often something held.
type rate struct{ held, tried int }

func (r *rate) count(held bool) {
	r.tried++
	if held {
		r.held++
	}
}

func (r rate) percent() float64 { return 100 * float64(r.held) / float64(r.tried) }

func covers(f estimator.Forecast, outcome float64) bool {
	return f.Lower <= outcome && outcome <= f.Upper
}

var bg = context.Background()

// A study is a row of the table. Its cells are for some numbers of failures.
type study struct {
	name     string
	failures []float64
	// once says whether the thing held in one sample.
	once func(source *rand.Rand, failures float64) bool
	// A percent must lie between these.
	least, most float64
}

// trials remembers them, since setting a scale takes longer than a sample.
type trials map[float64]trial

func (known trials) of(family estimator.Family, shape, failures float64, isStaggered bool) trial {
	if _, found := known[failures]; !found {
		known[failures] = newTrial(family, shape, max(200, int(2*failures)), failures, isStaggered)
	}
	return known[failures]
}

var (
	fewFailures  = []float64{3, 5, 20}
	manyFailures = []float64{10, 20, 100, 1000, 10000}
)

func lifeStudy(name string, least float64, limits func(model.Fit) model.Limited) study {
	known := trials{}
	return study{name: name, failures: fewFailures, least: least, most: 99, once: func(source *rand.Rand, failures float64) bool {
		t := known.of(estimator.Weibull, 2, failures, false)
		f := t.draw(source, plainHeader, plainRow)
		b10 := t.life.Scale * math.Sqrt(-math.Log(0.9))
		found := limits(must(f.All.Fits(bg, model.DefaultAnalysis(), estimator.Weibull))[0])
		return found.Lower <= b10 && b10 <= found.Upper
	}}
}

// forecastStudy is of the prediction that kmscope goes by, or of Kaplan-Meier's.
func forecastStudy(name string, family estimator.Family, shape float64, isStaggered bool, ahead float64, ofCurve bool) study {
	known := trials{}
	return study{name: name, failures: fewFailures, least: 92, most: 100, once: func(source *rand.Rand, failures float64) bool {
		f := known.of(family, shape, failures, isStaggered).draw(source, plainHeader, plainRow)
		families := model.Families()
		switch {
		case ofCurve:
			families = nil
		case family != estimator.Weibull:
			families = []estimator.Family{family}
		}
		a := model.DefaultAnalysis()
		a.Bootstrap.Seed = source.Uint64()
		forecast := must(f.Forecast(bg, f.All, a, []float64{ahead}, families...))
		oldest := 1.0
		if forecast.Best == 0 {
			oldest = f.All.LastAge() - ahead
		}
		return covers(forecast.Predictions[forecast.Best].Forecasts[0], f.outcome(ahead, oldest))
	}}
}

func misfitStudy(name string, family estimator.Family, header string, row func(life, age float64) string) study {
	known := trials{}
	shape := 2.0
	if family != estimator.Weibull {
		shape = 1
	}
	return study{name: name, failures: manyFailures, most: 100. / 15, once: func(source *rand.Rand, failures float64) bool {
		f := known.of(family, shape, failures, true).draw(source, header, row)
		// A forecast's fit has the check, and does without the limits.
		return must(f.All.Forecast(bg, model.DefaultAnalysis(), []float64{1}, []int{}, family)).Predictions[1].Misfits != nil
	}}
}

func hazardsStudy() study {
	return study{name: "hazards not proportional", failures: manyFailures, most: 8, once: func(source *rand.Rand, failures float64) bool {
		var file strings.Builder
		file.WriteString("arm,time,failed\n")
		for j := range int(2 * failures) {
			fmt.Fprint(&file, j%2, ",", plainRow(source.ExpFloat64(), source.ExpFloat64()))
		}
		s := open(file.String(), input.Options{Time: "time", Event: "failed", Group: "arm"})
		caveats := must(s.Contrast(bg, model.DefaultAnalysis(), 1, 0)).Caveats
		return strings.Contains(strings.Join(caveats, " "), "not proportional")
	}}
}

func studies() []study {
	const together, staggered = false, true
	return []study{
		lifeStudy("B10 within likelihood-ratio limits", 92, func(f model.Fit) model.Limited { return f.Profile.B10 }),
		lifeStudy("B10 within Wald's limits", 0, func(f model.Fit) model.Limited { return f.B10 }),
		forecastStudy("Weibull, one cohort, 0.2 ahead", estimator.Weibull, 2, together, 0.2, false),
		forecastStudy("Weibull, one cohort, 1 ahead", estimator.Weibull, 2, together, 1, false),
		forecastStudy("Weibull, staggered, 0.2 ahead", estimator.Weibull, 2, staggered, 0.2, false),
		forecastStudy("Weibull, staggered, 1 ahead", estimator.Weibull, 2, staggered, 1, false),
		forecastStudy("Weibull of shape 0.7, staggered, 1 ahead", estimator.Weibull, 0.7, staggered, 1, false),
		forecastStudy("Weibull of shape 4, one cohort, 1 ahead", estimator.Weibull, 4, together, 1, false),
		forecastStudy("exponential, one cohort, 1 ahead", estimator.Exponential, 1, together, 1, false),
		forecastStudy("log-normal, one cohort, 1 ahead", estimator.LogNormal, 0.7, together, 1, false),
		forecastStudy("Kaplan-Meier, staggered, 0.5 ahead", estimator.Weibull, 2, staggered, 0.5, true),
		misfitStudy("Weibull does not fit", estimator.Weibull, plainHeader, plainRow),
		misfitStudy("exponential does not fit", estimator.Exponential, plainHeader, plainRow),
		misfitStudy("log-normal does not fit", estimator.LogNormal, plainHeader, plainRow),
		misfitStudy("Weibull does not fit, delayed entry", estimator.Weibull, entryHeader, entryRow),
		misfitStudy("Weibull does not fit, intervals", estimator.Weibull, intervalHeader, intervalRow),
		hazardsStudy(),
		misfitStudy("Weibull does not fit, ages rounded up", estimator.Weibull, plainHeader, roundedRow),
	}
}

// Without the flag, each study has a hundred samples with its fewest failures, and room for their chance.
func TestLimitsCoverAndFalseAlarmsAreRare(t *testing.T) {
	for i, s := range studies() {
		samples, slack := *calibrationSamples, 0.0
		if samples == 0 {
			samples, slack = 100, 4
			s.failures = s.failures[:1]
		}
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			var cells []string
			for _, failures := range s.failures {
				source := rand.New(rand.NewPCG(uint64(i), uint64(failures)))
				var r rate
				for range samples {
					r.count(s.once(source, failures))
				}
				cells = append(cells, fmt.Sprintf("%v failures %.1f%%", failures, r.percent()))
				if r.percent() < s.least-slack || r.percent() > s.most+slack {
					t.Errorf("with %v failures it is %.1f%%, and not from %v to %.1f", failures, r.percent(), s.least, s.most)
				}
			}
			t.Log(s.name + ": " + strings.Join(cells, ", "))
		})
	}
}
