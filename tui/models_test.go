package tui

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/tui/internal/view"
)

func TestProbabilityPaper(t *testing.T) {
	// The steps of F have their middles at 1/10, 1/3 and 3/5, and the paper runs from 1/20 to 4/5.
	paper := func(cdf float64) float64 { return math.Log(-math.Log(1 - cdf)) }
	dots := subject{file: sixUnits, show: Show{View: "probability"}}.panels(t)[0].Paper.Dots
	for i, want := range [][2]float64{{2, 0.1}, {4, 1. / 3}, {5, 0.6}} {
		height := (paper(want[1]) - paper(0.05)) / (paper(0.8) - paper(0.05))
		checkLayers(t, want[0], []layer{{"place", dots[i].Place}, {"height", dots[i].Value}}, []layer{{"place", math.Log(want[0])}, {"height", height}})
	}
}

func TestTheForecastsFigureHasItsAnswerAsTheTitle(t *testing.T) {
	// The exponential has a mean of 7, so within 2 it expects three times 1 − exp(−2/7).
	exponential := func(a *model.Analysis) {
		a.Ahead = 2
		a.Imputer = must(model.ParseImputer("exponential"))
	}
	s := subject{file: sixUnits, analysis: exponential, show: Show{View: "forecast"}}
	line := s.panels(t)[0].Lines[0]
	got := layer{line.Name, line.Values[len(line.Values)-1]}
	checkLayers(t, 2, []layer{got}, []layer{{"exponential", -3 * math.Expm1(-2./7)}})
	page := must(view.Page(s.plot(t).scene))
	// Kaplan-Meier expects 1/5 + 2/3.
	if !strings.HasPrefix(page.Title, "Expect 0.746 failures in the next 2") || page.Table.Rows[0].Cells[1] != "0.867" {
		t.Errorf("the title is %q, over %v", page.Title, page.Table)
	}
}

func TestNotesNameOnlyWhatIsDrawn(t *testing.T) {
	notes := func(s subject) string { return string(must(svgOf(s.plot(t), PlotOptions{}))) }
	for view, want := range map[string]bool{"curve": true, "probability": false, "forecast": false} {
		if got := strings.Contains(notes(subject{file: sixUnits, show: Show{View: view, Band: true}}), "Greenwood"); got != want {
			t.Errorf("the %s figure names Greenwood: %v", view, got)
		}
	}
	tilted := wards
	tilted.analysis = func(a *model.Analysis) { a.Imputer = model.Imputer{Tilted: true, Gamma: 2} }
	if svg := notes(tilted); !strings.Contains(svg, "tilted") || strings.Contains(svg, "before the edits") {
		t.Error("a tilted figure lacks its tilt, or speaks of edits")
	}
}

// R's survreg gives the fans a Weibull with this shape and scale.
const fansShape, fansScale = 1.05844585, 26296.8452

func fansCDF(age float64) float64 { return -math.Expm1(-math.Pow(age/fansScale, fansShape)) }

func fans() subject { return subject{file: string(must(examples.Named("fans")).CSV())} }

func TestTheLineOnProbabilityPaperIsTheFit(t *testing.T) {
	f := fans().showing(Show{View: "probability"}).panels(t)[0]
	// The axis is read by its own ticks.
	paper := func(cdf float64) float64 { return math.Log(-math.Log1p(-cdf)) }
	low, high := f.Paper.ValueTicks[0], f.Paper.ValueTicks[1]
	from := paper(must(strconv.ParseFloat(strings.TrimSuffix(low.Label, "%"), 64)) / 100)
	to := paper(must(strconv.ParseFloat(strings.TrimSuffix(high.Label, "%"), 64)) / 100)
	for _, i := range []int{len(f.Ages) / 3, 2 * len(f.Ages) / 3} {
		age := math.Exp(f.Ages[i])
		height := low.Value + (high.Value-low.Value)*(paper(fansCDF(age))-from)/(to-from)
		checkLayers(t, age, []layer{{"line", f.Lines[0].Values[i]}}, []layer{{"line", height}})
	}
	// The band crosses 10% at R's likelihood-ratio limits of B10.
	tenth := low.Value + (high.Value-low.Value)*(paper(0.1)-from)/(to-from)
	for limit, edge := range map[float64][]float64{1420.247: f.Bands[0].Upper, 5662.484: f.Bands[0].Lower} {
		i := slices.IndexFunc(edge, func(height float64) bool { return height >= tenth })
		crossing := f.Ages[i] - (f.Ages[i]-f.Ages[i-1])*(edge[i]-tenth)/(edge[i]-edge[i-1])
		if math.Abs(crossing-math.Log(limit)) > 0.005 {
			t.Errorf("the band reaches 10%% at %v, want %v", math.Exp(crossing), limit)
		}
	}
}

func TestTheForecastsBandRunsBetweenItsLimits(t *testing.T) {
	s := fans().showing(Show{View: "forecast"})
	s.analysis = func(a *model.Analysis) { a.Ahead = 2000 }
	scene := s.plot(t).scene
	forecast := must(scene.Cohort().Forecast(t.Context(), scene.Analysis, []float64{2000}, nil, estimator.Weibull))
	want := forecast.Predictions[1].Forecasts[0]
	if !(want.Lower < want.Expected && want.Expected < want.Upper) {
		t.Fatalf("the limits do not enclose the forecast: %+v", want)
	}
	band := s.panels(t)[0].Bands[0]
	last := len(band.Upper) - 1
	got := []layer{{"lower", band.Lower[last]}, {"upper", band.Upper[last]}}
	checkLayers(t, 2000, got, []layer{{"lower", want.Lower}, {"upper", want.Upper}})
}

func TestDotsAfterALateStartLieOnTheScaleOfTheLine(t *testing.T) {
	// These are the older half of 200 quantiles of a Weibull, seen from its median on.
	file := "entry_age,time,status\n"
	for j := 100; j < 200; j++ {
		file += fmt.Sprint(math.Sqrt(math.Ln2), ",", math.Sqrt(-math.Log(1-(float64(j)+0.5)/200)), ",1\n")
	}
	f := subject{file: file, show: Show{View: "probability"}}.panels(t)[0]
	for _, dot := range f.Paper.Dots[:90] {
		at, _ := slices.BinarySearch(f.Ages, dot.Place)
		if line := f.Lines[0].Values[at]; !(math.Abs(line-dot.Value) < 0.02) {
			t.Fatalf("the dot at %v has the height %v, and the line %v", math.Exp(dot.Place), dot.Value, line)
		}
	}
}
