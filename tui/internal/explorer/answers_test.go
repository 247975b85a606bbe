package explorer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// These are answers where features meet, which would mislead if they were worded as for plain data.

func onText(t *testing.T, content string, options input.Options) *driver {
	return start(t, opening{Source: input.Bytes("f", []byte(content)), Input: options}, colored())
}

func TestAnAnswerOnOneCauseSaysWhichFailuresItCounts(t *testing.T) {
	// Three patients had died of other causes by day 100, and none of melanoma.
	d := onExample(t, "melanoma").press(": one space cause enter melanoma enter t 100 enter")
	d.press("v v").sees("No unit has failed from melanoma by day 100")
	d.press("2 v v").sees("1.5% of 205 units were seen to fail from any cause")
}

func TestSurvivalWithCausesNamesWhatTheRestFailFrom(t *testing.T) {
	// One of four units fails from a, two from b, and the last is censored later.
	d := onText(t, "time,mode\n1,a\n2,b\n3,b\n4,\n", input.Options{Cause: "mode"}).press("t 3 enter s")
	d.sees("25.0% survive past age 3; the rest fail: b 50.0%, a 25.0%.", "fall of S").lacks("75.0% _")
	d.sees("25.0% _")
}

func TestGroupsWithoutAMedianAreNotComparedAtTheirLastUnit(t *testing.T) {
	// The last unit of a takes its curve from 1/4 to 1. Half of the pooled curve's rise is done by age 2.
	const file = "time,status,arm,count\n1,1,a,1\n3,0,a,2\n4,1,a,1\n2,1,b,4\n5,0,b,6\n5,0,c,6\n"
	d := onText(t, file, input.Options{Group: "arm"})
	d.sees("By age 2, from 0% (c) to 40.0% (b) fail.")
	d.press("down").resize(120, 40).sees("fitted to that group and the reference alone")
}

func TestTheDialLeadsWithTheCurveThatItDraws(t *testing.T) {
	// In a, the unit censored at 1 never fails under a dial of 0, so F(2) is 1/3 in place of 1/2.
	const file = "time,status,arm\n1,0,a\n2,1,a\n3,0,a\n1,1,b\n3,1,b\n"
	d := onText(t, file, input.Options{Group: "arm"}).press("t 2 enter : dial enter home enter")
	d.sees("fail 0 times as fast, 33.3% of group a fail by age 2. Kaplan-Meier has 50.0%.")
}

func TestAForecastSaysThatItPoolsTheGroups(t *testing.T) {
	d := onExample(t, "lung").press("g sex enter 6").sees("for all groups as one")
	d.press(": one space group enter enter").lacks("for all groups as one")
}

func TestAFitOfGroupsLeadsWithAMisfit(t *testing.T) {
	file := "time,status,arm\n"
	for i := range 200 {
		// Group a fails in two bursts, which no Weibull does.
		file += fmt.Sprintf("%v,1,a\n%v,1,b\n", float64(1+99*(i%2))+float64(i)/1000, i+1)
	}
	onText(t, file, input.Options{Group: "arm"}).press("5").sees("6 Forecast The Weibull does not fit group a.")
}

// lateEntries have a constant hazard of about 1/5, and enter from age 60 on.
func lateEntries() string {
	file := "entry,exit,died\n"
	for i := range 60 {
		entry := 60 + float64(i%20)
		file += fmt.Sprintf("%v,%v,1\n", entry, entry+[]float64{0.4, 1.4, 2.7, 4.4, 7, 13}[i%6]+float64(i)/100)
	}
	return file
}

func TestAFitSaysWhereItGuessesBeforeTheFirstEntry(t *testing.T) {
	d := onText(t, lateEntries(), input.Options{Entry: "entry"}).sees("Of all, seen or not:")
	d.press("5").sees("from new, 10% would fail by", "a guess beyond the data, which begin at age 60")
}

func TestTheLineOnPaperIsOfTheSameUnitsAsTheDots(t *testing.T) {
	d := onText(t, lateEntries(), input.Options{Entry: "entry"}).press("5")
	plot := d.layout.Frame.Plot
	rows := map[int]bool{}
	for y := range plot.Height {
		for x := range plot.Width {
			if _, style := plot.Get(x, y); style.FG == theme.Model {
				rows[y] = true
			}
		}
	}
	if len(rows) < 2 {
		t.Errorf("the line does not run through the dots:\n%s", d.text())
	}
}

func TestTheOldCurveShowsWithIntervals(t *testing.T) {
	d := onExample(t, "cosmesis").press(": select enter id>88 enter space").sees("before")
	d.resize(160, 40).press("g therapy enter").sees("dashed: before")
}

func TestNamesThatBeginAlikeStayApart(t *testing.T) {
	long := "a label that goes on and on and on and on for site "
	file := "time,status,site\n1,1," + long + "one\n2,1," + long + "two\n3,1,short\n"
	d := onText(t, file, input.Options{Group: "site"}).press("4").sees("site one", "site two")
	if !strings.Contains(d.text(), "…") {
		t.Errorf("no name is cut:\n%s", d.text())
	}
}

func TestALongAgeDoesNotRunIntoTheID(t *testing.T) {
	const file = "id,time,status\npatient31,0.000021,0\npatient32,0.5,1\n"
	onText(t, file, input.Options{}).sees("31 0.000021 +")
}
