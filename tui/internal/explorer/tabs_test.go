package explorer

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

const tabBar = "1 Curve 2 Units 3 Groups 4 Numbers 5 Fit 6 Forecast"

func TestTheSixTabsAlwaysStandInTheirPlaces(t *testing.T) {
	for kind, settings := range kindsOfData() {
		d := onKind(t, settings)
		for _, key := range strings.Fields("1 2 3 4 5 6") {
			if row := strings.Split(d.press(key).sees(tabBar).text(), "\n")[d.layout.Tabs[0].Y]; row[1:10] != " 1 Curve " {
				t.Errorf("with %s, tab %s has the bar %q", kind, key, row)
			}
		}
	}
	onExample(t, "lung").resize(50, 24).press("4").sees("1 2 3 4 Numbers 5 6")
}

func TestATabThatDoesNotSuitIsDimAndSaysWhy(t *testing.T) {
	for _, c := range []struct {
		file string
		tab  int
		why  string
	}{
		{"time,status\n1,1\n2,0\n", 3, "no other column"},
		{"time,status,arm\n1,0,a\n2,0,b\n", 5, "No unit has failed"},
		{"time,status,arm\n1,1,a\n2,1,b\n", 6, "No unit is still running"},
	} {
		d := onFile(t, c.file)
		for i, tab := range d.layout.Tabs {
			if _, style := tab.Get(1, 0); (style.FG == theme.Faint) != (i+1 == c.tab) {
				t.Errorf("of %q, tab %d has the style %+v", c.file, i+1, style)
			}
		}
		d.press(strconv.Itoa(c.tab)).sees(c.why)
	}
}

func TestFormsAreNamedAndEachTabKeepsItsOwn(t *testing.T) {
	d := onExample(t, "lung").sees("v [split] line imputed share hazard")
	d.press("v v").sees("split line [imputed share] hazard").press("tab v").sees("stack [a panel each] lifelines")
	d.press("shift+tab").sees("[imputed share]").press("v v").sees("[split]").press("2").sees("[a panel each]")
	d.press("6 v").sees("Forecast has no other form").press("tab").sees("[split]")
}

// The figures of lung are from R's survfit, coxph and survreg.
func TestEveryViewLeadsWithAnAnswer(t *testing.T) {
	for keys, want := range map[string]string{
		"":             "Kaplan-Meier: 50.5% fail by day 310. ▆ 46.9% were seen to fail; ▆ 3.6% is imputed to censored units.",
		"s c":          "Kaplan-Meier: 49.5% survive past day 310 (42.4% to 56.2%). 50.5% fail: ▆ 46.9% were seen to",
		"v":            "Kaplan-Meier: 50.5% fail by day 310. 46.9% were seen to",
		"v v":          "7.1% of the curve at day 310 is imputed, and not seen. At no age is more than half",
		"v v v":        "The cumulative hazard is 0.7 by day 310.",
		"home 2":       "Unit 57 makes up 0.44 points of the 50.5% that fail by day 310.",
		"2 v v":        "46.9% of 228 units were seen to fail by day 310. 16.7% had been censored",
		"3 enter":      "Group male fails at 1.70 times the rate of female (1.23 to 2.36); median 270 against 426 days.",
		"3 down enter": "Half fail by day 118 at the soonest (3), and by day 394 at the latest (0). The groups differ",
		"4":            "Half fail by day 310 (95% limits 284 to 361).",
		"5":            "Weibull: 10% fail by 75.6 days (58.3 to 94.7); the mean life is 385 days. Its shape is above 1",
		"t 2000 enter": "Kaplan-Meier ends at day 1022, the last age seen.",
		"6 t 90 enter": "Expect 15.1 failures in the next 90 days",
	} {
		onExample(t, "lung").press(keys).sees(tabBar + " " + want)
	}
}

func TestTheCursorOpensAtTheMedianOrAtHalfTheLastValue(t *testing.T) {
	// F is 1/10, 2/10 and 3/10 at the ages 1, 2 and 3.
	onFile(t, "time,status,count\n1,1,1\n2,1,1\n3,1,1\n4,0,7\n").sees("20.0% fail by age 2.")
	onFile(t, "time,status\n1,1\n2,1\n3,1\n4,1\n").sees("50.0% fail by age 2.")
}

func TestNoSingleKeyChangesTheEstimator(t *testing.T) {
	for key := '!'; key <= '~'; key++ {
		d := onExample(t, "paper").press(string(key))
		s := d.scene()
		if s.Analysis.Imputer.IsModel() || s.Round != scene.Off || s.Analysis.Bootstrap.Replicates > 0 || s.Edited() {
			t.Errorf("%c has changed the curve", key)
		}
	}
}

func TestAnotherEstimatorStandsInTheHeaderUntilEsc(t *testing.T) {
	for keys, name := range map[string]string{
		": impute enter enter": "Weibull model imputes",
		": dial enter enter >": "censored fail 3× as fast",
		": iteration enter >":  "iteration, round 1",
		": bootstrap enter":    "bootstrap",
	} {
		d := onExample(t, "paper")
		before := d.text()
		d.press(keys).sees("paper "+name, "esc Kaplan-Meier").press("4").sees("paper " + name + ", not used here")
		if after := d.press("esc 1").text(); after != before {
			t.Errorf("after %s and esc the screen is\n%s", keys, after)
		}
	}
}

func TestThePaletteKnowsPeoplesWords(t *testing.T) {
	for typed, want := range map[string]string{
		"filter":             "filter the data",
		"subgroup":           "filter the data",
		"spares":             "Forecast: failures ahead",
		"Weibull":            "Fit: Weibull paper",
		"hazard space ratio": "Groups: curves",
		"hazard":             "Curve: hazard",
		"export":             "write a figure or data",
		"median":             "Numbers: summary",
		"forecast":           "Forecast: failures ahead",
		"study":              "Study: curves",
	} {
		onExample(t, "paper").press(": " + typed).sees("> " + want)
	}
	onExample(t, "paper").press(": zzz").sees("nothing matches")
}

func TestHelpOpensOnTheViewAndThenHasAllKeys(t *testing.T) {
	d := onExample(t, "paper").press("?").sees("Curve: split", "G one unit's own chance", "space toggle the censoring")
	d.lacks("for more").press("?").lacks("for more")
	for _, section := range keymap() {
		for _, b := range section.bindings {
			d.sees(b.label + " " + b.help)
		}
	}
	onExample(t, "fans").press("6 ?").sees("Forecast: failures ahead", "t time ahead").lacks("type an age")
}

func TestInASCIINoHintIsAnotherKey(t *testing.T) {
	d := start(t, opening{Source: must(examples.Named("lung")).Source()}, theme.New("", termenv.ANSI, true)).resize(120, 30)
	d.sees("up/down unit", "left/right age").lacks("<>").lacks("^v").press("g").sees("up/down choose")
}

func TestTheHeaderNamesTheUnitOfTime(t *testing.T) {
	options := opening{Source: input.Bytes("f", []byte("futime,status\n730.5,1\n800,0\n"))}
	options.Input = input.Options{FileUnit: "days", TimeUnit: "years"}
	start(t, options, colored()).sees("futime in years", "50.0% fail by 2 years", "years 0")
}

// Typed words aside, each takes at most eight keys.
func TestFourTasksOfANewUser(t *testing.T) {
	t.Chdir(t.TempDir())
	onExample(t, "lung").sees("t type age").press("t 365 enter").sees("59.1% fail by day 365", "6.0% is imputed")
	onExample(t, "lung").sees("space toggle").press("space").sees("F rises most at day 92, by 0.44 points")
	d := onExample(t, "lung").sees("f filter").press("f ecog<2 enter 3").sees("> sex").press("enter").sees("w write")
	d.sees("where ecog<2", "176 units").press("w enter enter").sees("Wrote lung-compare.pdf")
	onExample(t, "pumps").press("6").sees("failures within 2000", "bearing 33.5 23 to 45 374 (66.8%)")
}

func TestTheTableOfFitsScrollsToTheSelectedGroup(t *testing.T) {
	file := "time,status,lot\n"
	for lot := 'a'; lot <= 'h'; lot++ {
		file += fmt.Sprintf("1,1,lot_%c\n2,1,lot_%[1]c\n4,1,lot_%[1]c\n", lot)
	}
	d := onText(t, file, input.Options{Group: "lot"}).press("5 end").sees("-8 of 8", "> lot_h")
	d.lacks("AIC lot_a").lacks("mean lot_a")
}

func TestPooledBandsAreNamedByTheirAges(t *testing.T) {
	file := "time,status\n"
	for age := 1; age <= 90; age++ {
		file += fmt.Sprintf("%d,1\n", age)
	}
	// A band holds the ages after the last of the band before.
	labels := regexp.MustCompile(`\b(\d+)-(\d+)\b`).FindAllStringSubmatch(onFile(t, file).press("2").text(), -1)
	if len(labels) < 2 || labels[0][2] != "90" {
		t.Errorf("the labels are %q", labels)
	}
}

func TestTheStudyComesBackOnThePanelThatWasExplored(t *testing.T) {
	d := onExample(t, "paper").press(": study enter down down enter").sees("100 units")
	d.press(": study enter").sees("> Early censoring")
}
