package main

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
)

// says checks that a call succeeds with some words on standard error, and returns its output.
func says(t *testing.T, stdin, arguments string, phrases ...string) string {
	t.Helper()
	stdout, stderr, status := call(stdin, arguments)
	if status != 0 {
		t.Fatalf("%s: exit %d: %s", arguments, status, stderr)
	}
	holds(t, stderr, phrases...)
	return stdout
}

// holds takes no account of where lines break.
func holds(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), phrase) {
			t.Errorf("%q is not in\n%s", phrase, text)
		}
	}
}

func refuses(t *testing.T, stdin, arguments string, phrases ...string) {
	t.Helper()
	stdout, stderr, status := call(stdin, arguments)
	if status != exitUser || stdout != "" {
		t.Errorf("%s: exit %d with the output %q", arguments, status, stdout)
	}
	holds(t, stderr, phrases...)
}

// In each site a unit of a fails while one of b is at risk. Each adds 1/2 to O − E and 1/4 to V, so chi-square is 2.
const twoSites = `time,status,arm,lot,word
1,1,a,1,North
2,0,b,1.0,north
3,1,a,2,South
4,0,b,02,South
`

func TestStrataMatchLabelsAsGroupsDo(t *testing.T) {
	const compare = "compare - --group arm --format csv --strata "
	agree(t, output(t, twoSites, compare+"lot"), "chi_square\n2\n2\n")
	agree(t, says(t, twoSites, compare+"word", "are one stratum (North, north)"), "chi_square\n2\n2\n")
	agree(t, says(t, twoSites, compare+"word --exact-groups", "stay apart", "2 of the 3 strata have one group"), "chi_square\n1\n1\n")
	agree(t, output(t, twoSites, compare+"word --strata lot --strata WORD"), "chi_square\n2\n2\n")
	refuses(t, twoSites, compare+"word --strata site", "--strata", `no column "site"`)
	refuses(t, "time,status,arm,site\n1,1,a,\n2,1,b,NA\n", compare+"site", "no unit has a value in site")
}

func TestEveryConditionWarnsOfASimilarLabel(t *testing.T) {
	const file = "time,status,state\n1,1,ok\n2,0,ok\n3,0,OK\n4,1,OK\n"
	for _, command := range []string{"summary --where", "summary --toggle-where", "forecast --ahead 1 --running"} {
		says(t, file, command+" state=ok - --event status", "the condition state=ok: state also has OK")
	}
}

func TestNumbersThatMayBeCodesGetANoteAndCanBeKeptApart(t *testing.T) {
	const file = "time,status,firmware\n1,1,2.1\n2,1,2.10\n3,0,2.10\n4,1,3\n5,1,3.0\n"
	const summary = "summary - --event status --format csv "
	agree(t, says(t, file, summary+"--group firmware", "one group (2.1, 2.10); --exact-groups"), "units\n3\n2\n")
	agree(t, output(t, file, summary+"--group firmware --exact-groups"), "units\n1\n2\n2\n")
	agree(t, output(t, file, summary+"--where firmware=2.10 --exact-groups"), "units\n2\n")
	agree(t, output(t, file, summary+"--where firmware=3.00 --exact-groups"), "units\n2\n")
}

func TestACrossedGroupIsTypedByTheSameRule(t *testing.T) {
	contrast := output(t, twoSites, "contrast - --group word --group lot --reference south,2.0")
	holds(t, contrast, "against South, 02")
}

func TestAnIdleSettingOfTheInputOrAPlainImputerGetsANote(t *testing.T) {
	says(t, twoSites, "summary - --as-of 2020-01-01 --date-order dmy", "--as-of does not apply", "--date-order does not apply")
	for _, command := range []string{"fit", "forecast --ahead 1", "plot --view forecast"} {
		says(t, "", command+" --example fans --impute km", "--impute does not apply")
	}
}

func TestEqualMeansHaveNoTippingHazard(t *testing.T) {
	if text := output(t, "time,status,arm\n1,0,a\n1,0,b\n", "contrast - --event status --group arm"); strings.Contains(text, "meet") {
		t.Error(text)
	}
}

func TestGroupsThatShareNoStratumHaveNoHazardRatio(t *testing.T) {
	says(t, twoSites, "contrast - --group arm --strata arm", "at risk in the same stratum")
}

func TestTypedLabelsFollowTheSameRule(t *testing.T) {
	agree(t, output(t, twoSites, "contrast - --group lot --reference 2.0 --format csv"), "group,reference\n1,2\n")
	agree(t, output(t, twoSites, "contrast - --group arm --group word --reference B,south --format csv"),
		"group,reference\n"+`"a, North","b, South"`+"\n"+`"a, South","b, South"`+"\n"+`"b, North","b, South"`+"\n")
	holds(t, output(t, twoSites, "plot - --group word --only SOUTH"), "word = South")
	agree(t, output(t, twoSites, "summary - --event status --cause lot --only-cause 02 --format csv"), "cause\n2\n")
	refuses(t, twoSites, "contrast - --group arm --reference c", "--reference", "(a, b)")
	refuses(t, twoSites, "plot - --reference a", "--reference", "--group")
	refuses(t, twoSites, "plot - --only a", "--only", "--group")
}

func TestTheOrderOfTheGroupsHoldsEverywhere(t *testing.T) {
	const ordered = " --example lung --group sex --order male"
	for _, command := range []string{"summary", "table --at 9", "compare", "fit --impute weibull", "forecast --ahead 9 --impute exponential"} {
		agree(t, output(t, "", command+ordered+" --format csv"), "group\nmale\nfemale\n")
	}
	agree(t, output(t, "", "contrast"+ordered+" --format csv"), "group,reference\nfemale,male\n")
	holds(t, output(t, "", "plot"+ordered), "Group female fails at 0.588 times the rate of male")
	agree(t, output(t, "", "compare --example lung --group ecog --order 3 --order 1 --format csv"), "group\n3\n1\n0\n2\n")
}

func TestATrendGivesTheScoresOfWords(t *testing.T) {
	const doses = "time,status,dose,mg\n1,1,high,100\n2,1,medium,10\n3,1,low,0\n4,0,low,0\n"
	const trend = "compare - --test trend --format csv --group "
	says(t, doses, trend+"dose", "scores high, low, medium as 1, 2, 3", "--order")
	says(t, doses, trend+"dose --order low", "scores low, high, medium as 1, 2, 3", "give it with --order")
	byWords, stderr, _ := call(doses, trend+"dose --order low,medium,high")
	if strings.Contains(stderr, "give it with") {
		t.Errorf("the order was given, yet: %s", stderr)
	}
	// With the scores 1, 2, 3 the first two failures add 5/4 and 2/3 to U, and 11/16 and 2/9 to V.
	want := (5./4 + 2./3) * (5./4 + 2./3) / (11./16 + 2./9)
	agree(t, byWords, fmt.Sprintf("chi_square\n%v\n%[1]v\n%[1]v\n", want))
	// Numbers are their own scores, in either direction: U = 72.5 + 20/3, and V = 1768.75 + 200/9.
	want = (72.5 + 20./3) * (72.5 + 20./3) / (1768.75 + 200./9)
	for _, order := range []string{"", " --order 100,10,0"} {
		agree(t, output(t, doses, trend+"mg"+order), fmt.Sprintf("chi_square\n%v\n%[1]v\n%[1]v\n", want))
	}
	says(t, doses, trend+"mg --order 10,0", "scores 10, 0, 100 as 1, 2, 3")
}

func TestNothingToTestIsUndefinedAndLeftOutOfHolmsCorrection(t *testing.T) {
	// The units of a and b fail together, which tells them apart no more than no failure would.
	const file = "time,status,arm,mode\n1,1,a,x\n1,1,b,x\n2,0,c,\n"
	const flags = " - --time time --event status --group arm"
	agree(t, output(t, file, "compare"+flags+" --where arm!=c --format csv"), "chi_square,df,p\n,0,\n,0,\n")
	agree(t, output(t, file, "compare"+flags+" --cause mode --only-cause x --strata arm --format csv"),
		"p,gray_chi_square,gray_p\n,,\n,,\n,,\n")
	holds(t, output(t, file, "compare"+flags+" --where arm!=c"), "nothing to test")
	holds(t, output(t, file, "plot"+flags+" --where arm!=c"), "nothing to test")
	// Against c, each has chi-square 1.
	p := math.Erfc(1 / math.Sqrt2)
	agree(t, output(t, file, "contrast"+flags+" --pairwise --format csv"), fmt.Sprintf("p,p_holm\n,\n%v,%v\n%[1]v,%[2]v\n", p, 2*p))
}

func TestAForecastThatCoversNoUnitIsUndefined(t *testing.T) {
	const columns = "model,running,not_covered,expected_failures,failures_lower,failures_upper\n"
	for file, want := range map[string]string{
		"time,status\n1,1\n2,0\n":       "km,1,1,,,\n",
		"lower,upper\n0,1\n2,\n":        "km,1,1,,,\n",
		"time,status\n1,1\n2,1\n":       "km,0,0,,,\n",
		"time,status\n1,1\n2,0\n20,1\n": "km,1,0,0,0,1\n",
	} {
		lines := strings.SplitAfter(output(t, file, "forecast - --ahead 9 --format csv"), "\n")
		agree(t, lines[0]+lines[1], columns+want)
	}
	says(t, "time,status\n1,1\n2,1\n", "forecast - --ahead 9", "No unit is still running")
}

func TestADifferenceOfSharesStaysWithinOne(t *testing.T) {
	// S is 1 in a and 1/4 in b, with a variance of 1/4 · 3/4 / 4.
	const file = "time,status,arm\n10,0,a\n2,1,b\n3,1,b\n5,1,b\n10,0,b\n"
	inner := 0.75 - 1.959963984540054*math.Sqrt(3./64)
	const columns = "survival_difference_lower,survival_difference_upper\n"
	agree(t, output(t, file, "contrast - --group arm --format csv"), fmt.Sprintf("%s-1,%v\n", columns, -inner))
	agree(t, output(t, file, "contrast - --group arm --reference b --format csv"), fmt.Sprintf("%s%v,1\n", columns, inner))
}

func TestWhatNeedsNoCurveIsGivenWhereSurvivalReachesZeroBeforeAnEntry(t *testing.T) {
	// Group a dies out at 2, and has new units from 3. Each group has one failure with one unit of each
	// at risk, and one with two of each, so the hazard ratio is 1.
	const file = "in,time,status,arm\n0,2,1,a\n3,5,1,a\n3,8,0,a\n0,6,1,b\n3,4,1,b\n4.5,5.5,0,b\n"
	const flags = " - --entry in --group arm --format csv"
	agree(t, says(t, file, "contrast"+flags, "No differences in mean or survival: in group a", "--from 2"),
		"hazard_ratio,chi_square,rmst_difference,survival_difference,tipping_hazard\n1,0,,,\n")
	// They are watched for 9 and 8 in all.
	agree(t, output(t, file, "fit --impute exponential"+flags), "scale\n4.5\n4\n")
	forecast := says(t, file+"3,3.5,0,a\n", "forecast --ahead 1 --where arm=a"+flags, "Kaplan-Meier gives no forecast", "--from 2")
	lines := strings.SplitAfter(forecast, "\n")
	agree(t, lines[0]+lines[1]+lines[3], fmt.Sprintf("not_covered,expected_failures\n2,\n0,%v\n", -2*math.Expm1(-1/4.75)))
	refuses(t, file, "summary"+flags, "--from 2")
}

func TestAMeanStaysLongerOnlyIfItWouldWithAllCensoredFailingAtOnce(t *testing.T) {
	// Up to 10, b has a mean of 6. No unit of a fails, so no tilt moves its mean of 10.
	const file = "time,status,arm\n2,1,b\n10,0,b\n10,0,a\n"
	// Failing at once, these bring it down to 7 and to 5.5.
	holds(t, output(t, file+"4,0,a\n", "contrast - --group arm"), "The mean of a stays longer however fast")
	holds(t, output(t, file+"1,0,a\n", "contrast - --group arm"), "a loses its lead if its censored units fail at once")
}

func TestCaveatsReachTextPlotsAndFigures(t *testing.T) {
	t.Chdir(t.TempDir())
	const flags = " --example lung --group sex --strata ecog"
	caveats := []string{"leaves out 1 row without a value in ecog", "1 of the 4 strata has one group only"}
	says(t, "", "compare"+flags, caveats...)
	says(t, "", "contrast"+flags, append(caveats, "Only the tests and the hazard ratio are stratified")...)
	holds(t, output(t, "", "plot"+flags), caveats...)
	holds(t, output(t, "", "plot --view summary"+flags), caveats...)
	says(t, "", "plot --height 9"+flags, caveats...)
	output(t, "", "plot --width 1500 -o f.svg"+flags)
	holds(t, string(must(os.ReadFile("f.svg"))), caveats...)

	const seals = " --example pumps --group site --only-cause seal"
	says(t, "", "compare --test gehan"+seals, "Gray's test is the plain one")
	says(t, "", "contrast"+seals, "causes other than seal as censored")
	says(t, "", "fit"+seals, "fitted with the others censored")
	holds(t, output(t, "", "plot --view probability"+seals), "fitted with the others censored")
	says(t, "", "forecast --example pumps --group site --ahead 9000 --format csv", "from any cause", "coast: ", "leaves out of its sum")
	for _, command := range []string{"summary", "table", "units"} {
		says(t, "", command+" --example cosmesis", "For intervals")
	}
}

func TestAUnitsRiskIsThatOfTheChosenCause(t *testing.T) {
	// Of the four that outlive unit 1, one fails from x and two from y by age 4.
	const file = "time,mode\n1,0\n2,x\n3,y\n4,y\n5,0\n"
	const units = "units - --time time --cause mode --unit 1 --ahead 3 --format csv"
	agree(t, output(t, file, units), "risk_ahead\n0.75\n")
	agree(t, output(t, file, units+" --only-cause x"), "risk_ahead\n0.25\n")
}

func TestTheSeedDecidesThePredictionLimits(t *testing.T) {
	const file = "time,status,count\n1,1,50\n2,0,100000\n"
	const forecast = "forecast - --ahead 900 --impute exponential --format csv --seed "
	if first := output(t, file, forecast+"1"); first == output(t, file, forecast+"2") || first != output(t, file, forecast+"1") {
		t.Error("the limits must follow from the seed")
	}
}

func TestToggleWhereCountsItsRows(t *testing.T) {
	says(t, twoSites, "summary - --toggle-where time=1", "1 row toggled")
	says(t, twoSites, "summary - --toggle-where arm=a", "2 failed, 2 censored", "2 rows toggled")
}

func TestASmallGroupBesideHugeOnesAddsOneDegreeOfFreedom(t *testing.T) {
	// Rounding leaves more of the last pivot than a threshold could tell from a real one.
	for size := 100_000_001; size < 100_000_020; size++ {
		file := fmt.Sprintf("time,status,arm,count\n1,1,a,%d\n3,1,a,%[1]d\n2,1,b,77777777\n4,0,b,%[1]d\n3,1,c,1\n", size)
		agree(t, output(t, file, "compare - --event status --group arm --weight count --format csv"), "df\n2\n2\n2\n")
	}
}

func TestCurvesAreSaidToCrossOnlyIfTheyDo(t *testing.T) {
	// Half of a fails at 1 and the rest at 9. Most of b fails at 5, and all of c at 9.
	const file = "time,status,arm,count\n1,1,a,50\n9,1,a,50\n1,1,b,1\n5,1,b,90\n9,1,b,10\n9,1,c,100\n"
	const contrast = "contrast - --event status --group arm --weight count --where "
	says(t, file, contrast+"arm!=c", "The hazards of b and a are not proportional", "and the curves cross")
	if _, stderr, _ := call(file, contrast+"arm!=b"); strings.Contains(stderr, "cross") {
		t.Error(stderr)
	}
}

func TestNeitherPowerOfAWeightedTestMayBeNegative(t *testing.T) {
	for _, powers := range []string{"1,-1", "-1,1"} {
		refuses(t, twoSites, "compare - --group arm --test fh:"+powers, "two numbers from 0")
	}
}

func TestTheNoteOnUncoveredUnitsNeedsSomeAndKaplanMeier(t *testing.T) {
	const file = "time,status\n1,0\n2,1\n5,1\n"
	for flags, want := range map[string]bool{"--ahead 9": true, "--ahead 1": false, "--ahead 9 --impute weibull": false} {
		_, stderr, _ := call(file, "forecast - --format csv "+flags)
		if strings.Contains(stderr, "leaves out of its sum") != want {
			t.Errorf("%s gives %s", flags, stderr)
		}
	}
}

func TestAUnitsRowsJoinWhereItsGroupIsSpeltTwoWays(t *testing.T) {
	const file = "id,start,stop,status,site\nu,0,2,0,north\nu,2,5,1,North\nv,0,3,0,South\n"
	const summary = "summary - --id id --entry start --time stop --event status --group site --format csv"
	agree(t, output(t, file, summary), "group,units\nNorth,1\nSouth,1\n")
}
