package tui

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
)

func TestProbabilityPaper(t *testing.T) {
	// The steps of F have their middles at 1/10, 1/3 and 3/5, and the paper runs from 1/20 to 4/5.
	paper := func(cdf float64) float64 { return math.Log(-math.Log(1 - cdf)) }
	dots := subject{file: sixUnits, show: Show{View: "probability"}}.panels(t)[0].Paper.Dots
	for i, want := range [][2]float64{{2, 0.1}, {4, 1. / 3}, {5, 0.6}} {
		height := (paper(want[1]) - paper(0.05)) / (paper(0.8) - paper(0.05))
		checkLayers(t, want[0], []layer{{"place", dots[i].Place}, {"height", dots[i].Value}}, []layer{{"place", math.Log(want[0])}, {"height", height}})
	}
	// R has these shapes for the fans, with limits from the profile likelihood.
	d := onExample(t, "fans").press(": probab enter").sees("Weibull 1.06 (0.606 to 1.66)", "log-normal σ 1.68")
	d.press("space").lacks("1.06 (0.606").press("v").sees("log-normal paper")
	onExample(t, "lung").press("b sex enter : probab enter").sees("proportional hazards", "female", "male")
}

func TestTheForecastView(t *testing.T) {
	// Within 2, Kaplan-Meier expects 1/5 + 2/3, and the exponential with its mean of 7 three times 1 − exp(−2/7).
	f := subject{file: sixUnits, analysis: func(a *model.Analysis) { a.Ahead = 2 }, show: Show{View: "forecast"}}.panels(t)[0]
	last := func(line int) layer { return layer{f.Lines[line].Name, f.Lines[line].Values[len(f.Ages)-1]} }
	checkLayers(t, 2, []layer{last(1), last(2)}, []layer{{"Kaplan-Meier", 13. / 15}, {"exponential", -3 * math.Expm1(-2./7)}})
	d := onFile(t, withReasons).press(": forecast enter t").sees("Time ahead").press("2 enter").sees("Kaplan-Meier 0.867", "1 unit will pass the last age", "All 3 censored units", "> 6 6 +")
	d.press("w risks enter enter")
	if got := string(must(os.ReadFile("units-risks.csv"))); !strings.Contains(got, "risk_ahead\n6,all,6,1,weibull,2,") || strings.Count(got, "\n") != 4 {
		t.Errorf("the risks are\n%s", got)
	}
	d.press("f reason=lost enter right").sees("the 2 censored units with reason=lost", "failures within 5")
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
	from := paper(must(strconv.ParseFloat(low.Label, 64)) / 100)
	to := paper(must(strconv.ParseFloat(high.Label, 64)) / 100)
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

func TestProbabilityShowsTheBLifeThatIsAskedFor(t *testing.T) {
	a := model.DefaultAnalysis()
	a.BLife = 1
	source := must(examples.Named("fans")).Source()
	d := start(t, Options{Source: source, Analysis: a, Show: Show{View: "probability"}}, colored())
	d.sees("B1 ", "341 (37.2 to 1065)").lacks("B10")
	if command := d.reproduction(t.Context()); !strings.Contains(command, "--b-life 1") {
		t.Errorf("the command on quitting is %s", command)
	}
}

func TestTheModelKeyGoesRoundFromTheBestOrTheGivenModel(t *testing.T) {
	d := onExample(t, "fans").press(": forecast enter").sees("Model: Weibull, the usual choice")
	d.press("m m").sees("Model: log-normal, as chosen").press("m").sees("Model: Weibull, the usual choice")

	a := model.DefaultAnalysis()
	a.Imputer = must(model.ParseImputer("weibull:2,9000"))
	d = start(t, Options{Source: must(examples.Named("pumps")).Source(), Analysis: a, Show: Show{View: "forecast"}}, colored())
	d.sees("Model: given Weibull, with shape 2 and scale 9000").press("m").sees("Model: Weibull for each cause")
	d.press("m m m").sees("Model: given Weibull")
	if command := d.reproduction(t.Context()); !strings.Contains(command, "--impute weibull:2,9000") {
		t.Errorf("the command on quitting is %s", command)
	}
	d.press("z").sees("given model is for failures from any cause").press("m").sees("failures from bearing")
}

func TestCompareGivesTheDifferenceOfIncidences(t *testing.T) {
	// By age 2, a quarter of a and half of b have failed from x. The net curve of a has a third.
	const file = "time,mode,arm\n1,y,a\n2,x,a\n3,0,a\n3,0,a\n2,x,b\n3,0,b\n"
	options := Options{Source: input.Bytes("arms", []byte(file)), Input: input.Options{Time: "time", Cause: "mode", Group: "arm"}}
	start(t, options, colored()).press("z t 2 enter").sees("Difference in F(2): 0.25 (").lacks("in mean")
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

func TestTheListIsRankedByTheModelOnShow(t *testing.T) {
	// The Weibull's hazard rises, so the oldest fan leads. The exponential gives every fan the same risk.
	const oldest, ahead, meanLife = 11500, 2000, 344440.0 / 12
	weibull := 1 - (1-fansCDF(oldest+ahead))/(1-fansCDF(oldest))
	d := onExample(t, "fans").press(": forecast enter").sees(fmt.Sprintf("> 70 11500 + %.4f", weibull))
	d.press("m").sees(fmt.Sprintf("+ %.4f", -math.Expm1(-ahead/meanLife))).lacks(fmt.Sprintf("%.4f", weibull))
}

func TestTheTimeAheadFollowsTheUnitOfTime(t *testing.T) {
	d := onExample(t, "fans").press(": forecast enter t 2400 enter").sees("failures within 2400")
	d.press("T days enter").sees("failures within 100 ")
}

func TestAGivenModelFollowsTheUnitOfTime(t *testing.T) {
	a := model.DefaultAnalysis()
	a.Ahead = 2400
	a.Imputer = must(model.ParseImputer("exponential:24000"))
	options := Options{Source: must(examples.Named("fans")).Source(), Analysis: a, Show: Show{View: "forecast"}}
	// Each of the 58 running fans has the risk 1 − exp(−0.1).
	d := start(t, options, colored()).sees("Expect 5.52 failures").press("T days enter").sees("Expect 5.52 failures")
	d.press("m m m m").sees("with mean 1000", "Expect 5.52 failures")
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
