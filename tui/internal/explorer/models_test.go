package explorer

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/flags"
)

func TestProbabilityPaper(t *testing.T) {
	// R has these shapes for the fans, with limits from the profile likelihood.
	d := onExample(t, "fans").press("5").sees("Weibull 1.06 (0.606 to 1.66)", "log-normal σ 1.68")
	d.press("space").lacks("1.06 (0.606").press("v").sees("[log-normal paper]", "Log-normal: 10% fail by")
	onExample(t, "lung").press("g sex enter 5").sees("proportional hazards", "female", "male")
}

func TestTheForecastView(t *testing.T) {
	d := onFile(t, withReasons).press(": forecast enter t").sees("Time ahead").press("2 enter").sees("Kaplan-Meier 0.867", "1 unit will pass the last age", "All 3 censored units", "> 6 6 +")
	d.press("w risks enter enter")
	if got := string(must(os.ReadFile("units-risks.csv"))); !strings.Contains(got, "risk_ahead,days,status,reason,site\n6,all,6,1,weibull,2,") ||
		!strings.Contains(got, ",6,0,ended,Lima\n3,") || strings.Count(got, "\n") != 4 {
		t.Errorf("the risks are\n%s", got)
	}
	d.press(": running enter reason=lost enter right").sees("the 2 censored units with reason=lost", "failures within 5")
}

// R's survreg gives the fans a Weibull with this shape and scale.
const fansShape, fansScale = 1.05844585, 26296.8452

func fansCDF(age float64) float64 { return -math.Expm1(-math.Pow(age/fansScale, fansShape)) }

func TestProbabilityShowsTheBLifeThatIsAskedFor(t *testing.T) {
	a := model.DefaultAnalysis()
	a.BLife = 1
	source := must(examples.Named("fans")).Source()
	d := start(t, opening{Source: source, Analysis: a, Show: flags.Show{View: "probability"}}, colored())
	d.sees("B1 ", "341 (37.2 to 1065)").lacks("B10")
	if command := d.wayBack(t.Context()); !strings.Contains(command, "--b-life 1") {
		t.Errorf("the command on quitting is %s", command)
	}
}

func TestTheForecastsModelIsTheBestTheChosenOrTheGivenOne(t *testing.T) {
	d := onExample(t, "fans").press(": forecast enter").sees("Model: Weibull, the usual choice")
	d.press(": forecast space model enter log enter").sees("Model: log-normal, as chosen", "forecast by the log-normal")
	d.press("esc").sees("Model: Weibull, the usual choice")

	a := model.DefaultAnalysis()
	a.Imputer = must(model.ParseImputer("weibull:2,9000"))
	d = start(t, opening{Source: must(examples.Named("pumps")).Source(), Analysis: a, Show: flags.Show{View: "forecast"}}, colored())
	d.sees("Model: given Weibull, with shape 2 and scale 9000").press("esc").sees("Model: Weibull for each cause")
	d.press(": forecast space model enter given enter").sees("Model: given Weibull")
	if command := d.wayBack(t.Context()); !strings.Contains(command, "--impute weibull:2,9000") {
		t.Errorf("the command on quitting is %s", command)
	}
	d.press("z").sees("given model is for failures from any cause").press("esc").sees("failures from bearing")
}

func TestCompareGivesTheDifferenceOfIncidences(t *testing.T) {
	// By age 2, a quarter of a and half of b have failed from x. The net curve of a has a third.
	const file = "time,mode,arm\n1,y,a\n2,x,a\n3,0,a\n3,0,a\n2,x,b\n3,0,b\n"
	options := opening{Source: input.Bytes("arms", []byte(file)), Input: input.Options{Time: "time", Cause: "mode", Group: "arm"}}
	start(t, options, colored()).press("z t 2 enter").sees("b minus a: F(2) +25 points (").lacks("mean to")
}

func TestTheListIsRankedByTheModelOnShow(t *testing.T) {
	// The Weibull's hazard rises, so the oldest fan leads. The exponential gives every fan the same risk.
	const oldest, ahead, meanLife = 11500, 2000, 344440.0 / 12
	weibull := 1 - (1-fansCDF(oldest+ahead))/(1-fansCDF(oldest))
	d := onExample(t, "fans").press(": forecast enter").sees(fmt.Sprintf("> 70 11500 + %.1f%%", 100*weibull))
	d.sees("Unit 70 is the likeliest").press(": forecast space model enter expo enter")
	d.sees(fmt.Sprintf("share the greatest risk, %.1f%%", -100*math.Expm1(-ahead/meanLife))).lacks("likeliest")
}

func TestTheTimeAheadFollowsTheUnitOfTime(t *testing.T) {
	d := onExample(t, "fans").press(": forecast enter t 2400 enter").sees("failures within 2400")
	d.press(": unit enter days enter").sees("failures within 100 ")
}

func TestAGivenModelFollowsTheUnitOfTime(t *testing.T) {
	a := model.DefaultAnalysis()
	a.Ahead = 2400
	a.Imputer = must(model.ParseImputer("exponential:24000"))
	options := opening{Source: must(examples.Named("fans")).Source(), Analysis: a, Show: flags.Show{View: "forecast"}}
	// Each of the 58 running fans has the risk 1 − exp(−0.1).
	d := start(t, options, colored()).sees("Expect 5.52 failures").press(": unit enter days enter").sees("Expect 5.52 failures")
	d.press("esc : forecast space model enter given enter").sees("with mean 1000", "Expect 5.52 failures")
}
