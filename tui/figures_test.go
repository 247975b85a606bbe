package tui

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"sort"
	"testing"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report/svgtest"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// The figures are worked by hand. In sixUnits, units 2, 4 and 5
// fail at those ages, so F is 1/5, 7/15 and 11/15, and unit 3 has G(4) = 1/3 and G(5) = 2/3.

const sixUnits = "id,time,status\n1,1,0\n2,2,1\n3,3,0\n4,4,1\n5,5,1\n6,6,0\n"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A subject is data, and how it is to be shown.
type subject struct {
	file     string
	options  input.Options
	toggle   []string
	analysis func(*model.Analysis)
	show     Show
}

func (s subject) plot(t *testing.T) *Plot {
	t.Helper()
	snapshot := must(model.Open(t.Context(), input.Bytes("f", []byte(s.file)), s.options, nil))
	snapshot, _, err := snapshot.ToggleIDs(t.Context(), s.toggle)
	analysis := model.DefaultAnalysis()
	if s.analysis != nil {
		s.analysis(&analysis)
	}
	return must(NewPlot(t.Context(), must(snapshot, err), analysis, s.show))
}

func (s subject) panels(t *testing.T) []*chart.Figure {
	t.Helper()
	return must(view.Page(s.plot(t).scene)).Panels
}

func (s subject) picture(t *testing.T) *svgtest.Picture {
	t.Helper()
	var svg bytes.Buffer
	must(0, must(s.plot(t).Figure("f.svg", 0, 0))(&svg))
	return must(svgtest.Read(svg.Bytes()))
}

func valueAt(f *chart.Figure, series chart.Series, age float64) float64 {
	return series[sort.Search(len(f.Ages), func(i int) bool { return f.Ages[i] > age })-1]
}

// layer is a named series of a figure, with its value at some age.
type layer struct {
	name  string
	value float64
}

func checkLayers(t *testing.T, age float64, got []layer, want []layer) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b layer) bool {
		return a.name == b.name && (math.Abs(a.value-b.value) < 1e-6 || math.IsNaN(a.value) && math.IsNaN(b.value))
	}) {
		t.Errorf("at age %v there is\n%v\nwant\n%v", age, got, want)
	}
}

// checkAreas takes the areas from below, each named by its label or else its key.
func checkAreas(t *testing.T, f *chart.Figure, age float64, want ...layer) {
	t.Helper()
	var got []layer
	for _, area := range f.Areas {
		name := area.Name
		if area.Label != "" {
			name = area.Label
		}
		got = append(got, layer{name, valueAt(f, area.Thickness, age)})
	}
	checkLayers(t, age, got, want)
}

func checkLines(t *testing.T, f *chart.Figure, age float64, want ...layer) {
	t.Helper()
	var got []layer
	for _, line := range f.Lines {
		got = append(got, layer{line.Name, valueAt(f, line.Values, age)})
	}
	checkLayers(t, age, got, want)
}

func checkBand(t *testing.T, f *chart.Figure, age, lower, upper float64) {
	t.Helper()
	b := f.Bands[0]
	checkLayers(t, age, []layer{{"lower", valueAt(f, b.Lower, age)}, {"upper", valueAt(f, b.Upper, age)}}, []layer{{"lower", lower}, {"upper", upper}})
}

func TestTheCurveFigure(t *testing.T) {
	f := subject{file: sixUnits, show: Show{Unit: "3"}}.panels(t)[0]
	checkAreas(t, f, 1.9, layer{"failed", 0}, layer{"unit 3", 0}, layer{"censored", 0})
	checkAreas(t, f, 4, layer{"failed", 2. / 6}, layer{"unit 3", 1. / 18}, layer{"censored", 7. / 90})
	checkAreas(t, f, 5.5, layer{"failed", 3. / 6}, layer{"unit 3", 1. / 9}, layer{"censored", 11. / 90})
	checkAreas(t, f, 6.1, layer{"failed", math.NaN()}, layer{"unit 3", math.NaN()}, layer{"censored", math.NaN()})
	if got := fmt.Sprint(f.Risk[0].At(0), f.Risk[0].At(3), f.Risk[0].At(3.5), f.Flipped); got != "6 4 3 false" {
		t.Errorf("the numbers at risk and the flip are %s", got)
	}
	var marked []float64
	for i, mark := range f.Marks {
		if mark {
			marked = append(marked, f.Ages[i])
		}
	}
	if !slices.Equal(marked, []float64{1, 3, 6}) {
		t.Errorf("censoring is marked at %v", marked)
	}
	f = subject{file: sixUnits, show: Show{Unit: "4"}}.panels(t)[0]
	checkAreas(t, f, 5, layer{"failed", 2. / 6}, layer{"unit 4", 1. / 6}, layer{"censored", 7. / 30})
}

func TestOverlays(t *testing.T) {
	f := subject{file: sixUnits, toggle: []string{"3"}, show: Show{Unit: "3", Bounds: true}}.panels(t)[0]
	checkAreas(t, f, 5, layer{"failed", 3. / 6}, layer{"unit 3", 1. / 6}, layer{"censored", 2. / 15})
	checkLines(t, f, 5, layer{"before", 11. / 15}, layer{"bound", 5. / 6})

	// Greenwood's sum at age 4 is 1/(5·4) + 1/(3·2), and the normal's 90% point 1.2815516.
	plain := func(a *model.Analysis) { a.Confidence.Transform, a.Confidence.Level = estimator.Plain, 0.8 }
	f = subject{file: sixUnits, analysis: plain, show: Show{View: "outline", Band: true}}.panels(t)[0]
	reach := 1.2815516 * 8 / 15 * math.Sqrt(1./20+1./6)
	checkLines(t, f, 4, layer{"Kaplan-Meier", 7. / 15})
	checkBand(t, f, 4, 7./15-reach, 7./15+reach)

	exponential := func(a *model.Analysis) { a.Imputer = must(model.ParseImputer("exponential:2")) }
	f = subject{file: sixUnits, analysis: exponential, show: Show{Unit: "3"}}.panels(t)[0]
	checkAreas(t, f, 5, layer{"failed", 0.5}, layer{"unit 3", (1 - math.Exp(-1)) / 6}, layer{"censored", (1 - math.Exp(-2)) / 6})
	checkLines(t, f, 5, layer{"Kaplan-Meier", 11. / 15}, layer{"model", 1 - math.Exp(-2.5)})

	// In round 1, H is from_failed: unit 1 gets 1/2, and unit 3 (1/2 − 1/6)/(5/6).
	f = subject{file: sixUnits, show: Show{View: "iteration", Round: 1, Unit: "3"}}.panels(t)[0]
	checkAreas(t, f, 5, layer{"failed", 0.5}, layer{"unit 3", 0.4 / 6}, layer{"censored", 0.5 / 6})
}

func TestTheStackFigure(t *testing.T) {
	f := subject{file: sixUnits, show: Show{View: "stack", Unit: "3"}}.panels(t)[0]
	checkAreas(t, f, 4, layer{"2", 1. / 6}, layer{"4", 1. / 6}, layer{"5", 0}, layer{"1", 7. / 90}, layer{"3", 1. / 18}, layer{"6", 0})

	// Ten copies of each unit give the same curve, in pools.
	many := "time,status\n"
	for row := range 60 {
		many += fmt.Sprintf("%d,%c\n", 1+row/10, "010110"[row/10])
	}
	f = subject{file: many, show: Show{View: "stack", Unit: "21"}}.panels(t)[0]
	totals := map[theme.Color]float64{}
	for _, area := range f.Areas {
		totals[area.Color] += valueAt(f, area.Thickness, 5)
	}
	checkLayers(t, 5, []layer{
		{"failed", totals[theme.Failed] + totals[theme.FailedAlt]}, {"selected", totals[theme.Selected]},
		{"censored", totals[theme.Censored] + totals[theme.CensoredAlt]},
	}, []layer{{"failed", 0.5}, {"selected", 1. / 90}, {"censored", 7./30 - 1./90}})
}

func TestTheMultiples(t *testing.T) {
	panels := subject{file: sixUnits, show: Show{View: "multiples"}}.panels(t)
	for j, g := range []float64{7. / 15, 1, 1. / 3, 1, 0, 0} {
		checkAreas(t, panels[j], 4, layer{"", g})
	}
}

func TestTheFractionFigure(t *testing.T) {
	f := subject{file: sixUnits, show: Show{View: "fraction"}}.panels(t)[0]
	checkAreas(t, f, 2, layer{"imputed", 1. / 6}, layer{"over half", 0})
	checkAreas(t, f, 5, layer{"imputed", 7. / 22}, layer{"over half", 0})
	f = subject{file: "time,status,count\n1,0,3\n2,1,1\n", show: Show{View: "fraction"}}.panels(t)[0]
	checkAreas(t, f, 2, layer{"imputed", 0.5}, layer{"over half", 0.25})
	f = subject{file: sixUnits, toggle: []string{"3"}, show: Show{View: "fraction"}}.panels(t)[0]
	checkAreas(t, f, 5, layer{"imputed", 1. / 6}, layer{"over half", 0})
	checkLines(t, f, 5, layer{"before", 7. / 22})
}

func TestTheHazardFigure(t *testing.T) {
	// The failures alone give 1/6 + 1/5 + 1/4, of 1/5 + 1/3 + 1/2. Unit 3 adds 1/(3·5) + 1/(2·4).
	f := subject{file: sixUnits, show: Show{View: "hazard", Unit: "3"}}.panels(t)[0]
	checkAreas(t, f, 5, layer{"failed", 37. / 60}, layer{"unit 3", 23. / 120}, layer{"censored", 27. / 120})
	f = subject{file: sixUnits, show: Show{View: "hazard", Unit: "4"}}.panels(t)[0]
	checkAreas(t, f, 5, layer{"failed", 25. / 60}, layer{"unit 4", 1. / 5}, layer{"censored", 25. / 60})
}

func TestTheLifelinesFigure(t *testing.T) {
	f := subject{file: "entry_age,time,status\n1,5,1\n0,2,0\n", show: Show{View: "lifelines", Unit: "1"}}.panels(t)[0]
	if want := []chart.Lane{{Label: "2", IntactUntil: 2, FailedBy: math.Inf(1)}, {Label: "1", Entry: 1, IntactUntil: 5, FailedBy: 5, Selected: true}}; !slices.Equal(f.Lanes, want) {
		t.Errorf("the lanes are %v", f.Lanes)
	}
}

const twoArms = "time,status,arm\n1,1,a\n2,0,a\n3,1,a\n4,0,a\n2,1,b\n8,0,b\n"

func TestTheCompareFigure(t *testing.T) {
	arms := subject{file: twoArms, options: input.Options{Group: "arm"}}
	f := arms.panels(t)[0]
	checkLines(t, f, 3.5, layer{"a", 5. / 8}, layer{"b", 0.5})
	checkLines(t, f, 5, layer{"a", math.NaN()}, layer{"b", 0.5})
	if got := fmt.Sprint(f.Risk[0].Name, f.Risk[0].At(2), f.Risk[1].Name, f.Risk[1].At(3)); got != "a3b1" {
		t.Errorf("the numbers at risk are %s", got)
	}
	arms.toggle = []string{"2"}
	checkLines(t, arms.panels(t)[0], 3.5, layer{"a", 0.75}, layer{"b", 0.5}, layer{"", 5. / 8})

	// Arm a has S = 3/4 with a Greenwood sum of 1/(4·3).
	arms.toggle, arms.show.Band = nil, true
	arms.analysis = func(a *model.Analysis) { a.Confidence.Transform, a.Confidence.Level = estimator.Plain, 0.8 }
	checkBand(t, arms.panels(t)[0], 1.5, 0, 0.25+1.2815516*0.75*math.Sqrt(1./12))
}

func TestFiguresOfOtherKindsOfData(t *testing.T) {
	// The unit that enters at 2 stands for 1/S(2) = 2, so N = 4.
	f := subject{file: "entry_age,time,status\n0,1,1\n0,3,0\n2,4,1\n", show: Show{Unit: "2"}}.panels(t)[0]
	checkAreas(t, f, 1, layer{"failed", 0.25}, layer{"unit 2", 0}, layer{"censored", 0}, layer{"unseen", 0.25})
	checkAreas(t, f, 4, layer{"failed", 0.5}, layer{"unit 2", 0.25}, layer{"censored", 0}, layer{"unseen", 0.25})

	// Turnbull puts 2/3 in (1, 2] and 1/3 past 4.
	intervals := subject{file: "lower,upper\n0,2\n1,3\n4,\n", show: Show{Unit: "3"}}
	f = intervals.panels(t)[0]
	checkAreas(t, f, 1.5, layer{"failed", 0}, layer{"unit 3", 0}, layer{"imputed", 0}, layer{"undetermined", 2. / 3})
	checkAreas(t, f, 2.5, layer{"failed", 1. / 3}, layer{"unit 3", 0}, layer{"imputed", 1. / 3}, layer{"undetermined", 0})
	intervals.show.View = "outline"
	checkLines(t, intervals.panels(t)[0], 1.5, layer{"Turnbull", 0}, layer{"undetermined up to", 2. / 3})
}

func TestTheBootstrapFigures(t *testing.T) {
	// With the failed alone redrawn, all three have failed by age 5, and between none and all by age 2.
	failedAlone := func(a *model.Analysis) { a.Bootstrap.Replicates, a.Bootstrap.Resample = 2000, estimator.ResampleFailed }
	panels := subject{file: sixUnits, analysis: failedAlone}.panels(t)
	checkAreas(t, panels[0], 5, layer{"", 0.5})
	checkBand(t, panels[0], 5, 0.5, 0.5)
	checkBand(t, panels[0], 2, 0, 0.5)
	checkAreas(t, panels[1], 5, layer{"", 7. / 30})
	// F(5) is 3/5 if all three fail at 2, which one draw in 27 gives, and 3/4 if none does.
	checkBand(t, panels[1], 5, 0.1, 0.25)
}

func TestTheStudyFigures(t *testing.T) {
	curves, fractions := subject{file: sixUnits, show: Show{View: "study"}}, subject{file: sixUnits, show: Show{View: "study-fraction"}}
	study := curves.plot(t).scene.Study
	for panel, f := range curves.panels(t) {
		// A naive product over the panel's units, which have no ties.
		data := must(input.Read(t.Context(), study.Source(panel), input.Options{}, nil))
		survival, failed := 1.0, 0.0
		for j, age := range data.Ages {
			if older := len(slices.DeleteFunc(slices.Clone(data.Ages), func(other float64) bool { return other < age })); age <= 0.5 && data.Failed[j] {
				survival, failed = survival*(1-1/float64(older)), failed+0.01
			}
		}
		checkAreas(t, f, 0.5, layer{"failed", failed}, layer{"censored", 1 - survival - failed})
		share := 1 - failed/(1-survival)
		checkAreas(t, fractions.panels(t)[panel], 0.5, layer{"imputed", min(share, 0.5)}, layer{"over half", max(0, share-0.5)})
	}
}

func TestTheWrittenSVGHasTheNumbers(t *testing.T) {
	check := func(what, got, want string) {
		t.Helper()
		if got != want {
			t.Errorf("%s is %q, want %q", what, got, want)
		}
	}
	p := subject{file: sixUnits}.picture(t)
	check("failed", p.Fill(theme.Failed, 5.5), "0.000 0.500")
	check("censored", p.Fill(theme.Censored, 4.5), "0.333 0.467")
	p = subject{file: sixUnits, show: Show{Survival: true, Unit: "3"}}.picture(t)
	check("failed under S", p.Fill(theme.Failed, 5.5), "0.500 1.000")
	check("unit 3 under S", p.Fill(theme.Selected, 5.5), "0.389 0.500")
	check("censored under S", p.Fill(theme.Censored, 5.5), "0.267 0.389")
	p = subject{file: twoArms, options: input.Options{Group: "arm"}, show: Show{Survival: true}}.picture(t)
	check("arm a", p.Line(theme.Group(0), 3.5), "0.375")
	check("arm a past its end", p.Line(theme.Group(0), 4.2), "")
	check("arm b", p.Line(theme.Group(1), 7), "0.500")
	p = subject{file: sixUnits, show: Show{View: "hazard"}}.picture(t)
	check("the hazard", p.Fill(theme.Censored, 5.5), "0.617 1.033")
}
