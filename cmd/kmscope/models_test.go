package main

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
)

// flowed is a call's text with single spaces, so that a phrase is found across the end of a line.
func flowed(t *testing.T, stdin, arguments string) string {
	t.Helper()
	return strings.Join(strings.Fields(output(t, stdin, arguments)), " ")
}

func omits(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if strings.Contains(text, phrase) {
			t.Errorf("%q is in\n%s", phrase, text)
		}
	}
}

func notesOf(stdin, arguments string) string {
	_, stderr, _ := call(stdin, arguments)
	return stderr
}

// The limits are from a search along the profile likelihood in R.
func TestAFitLeadsWithItsAnswer(t *testing.T) {
	text := flowed(t, "", "fit --example fans")
	const lead = "10% fail by 3137 hours (1420 to 5662), and the mean life is 25716 hours. Model: Weibull, the usual"
	if !strings.HasPrefix(text, lead) {
		t.Error(text)
	}
	omits(t, text, "exponential", "aic")
	holds(t, flowed(t, "", "fit --example fans --b-life B1 --all-models"), "1% fail by 341 hours (37.2 to 1065)", "σ 1.68 (1.12 to 2.83)")
	holds(t, flowed(t, "", "fit --example fans --impute lognormal --ascii"), "log-normal, as chosen", "sigma 1.68")
	holds(t, flowed(t, "", "fit --example lung --group sex"), "soonest in group male", "latest in group female")
	says(t, "", "fit --example fans --impute weibull --all-models", "--all-models does not apply")
	for _, percent := range []string{"0", "100", "half"} {
		refuses(t, "", "fit --example fans --b-life "+percent, "between 0 and 100")
	}
}

// quantiles has a failure at each of some quantiles of a standard log-normal.
func quantiles(n int) string {
	file := "time,status\n"
	for j := range n {
		file += fmt.Sprint(math.Exp(math.Sqrt2*math.Erfinv((2*float64(j)+1)/float64(n)-1)), ",1\n")
	}
	return file
}

func TestAnotherModelLeadsOnlyIfItIsClearlyBetter(t *testing.T) {
	// R's survreg gives the log-normal an AIC lower by 0.99 for 10 such units, and by 14.7 for 100.
	holds(t, flowed(t, quantiles(10), "fit -"), "Model: Weibull")
	holds(t, flowed(t, quantiles(100), "fit -"), "Model: log-normal, which fits better than the Weibull: its AIC is lower by 15")
	holds(t, flowed(t, "time,status\n1,0\n3,1\n", "fit -"), "Model: exponential, since there is no Weibull fit")
	holds(t, flowed(t, "time,status\n1,0\n3,0\n", "fit -"), "No model could be fitted")
	holds(t, flowed(t, "time,status\n1,0\n3,0\n", "forecast - --ahead 1"), "Kaplan-Meier, since no model could be fitted")
}

// A few weak units fail at once, and the rest not at all.
const weakFew = "hours,status,count\n1,1,8\n2,1,8\n4,1,8\n9,1,4\n30,1,2\n1000,0,3000\n"

func TestAModelThatTheDataRejectSaysSoEverywhere(t *testing.T) {
	t.Chdir(t.TempDir())
	const misfit = "The Weibull does not fit: from age "
	says(t, weakFew, "fit - --format csv", misfit, "The exponential does not fit", "times the oldest age seen, 1000")
	says(t, weakFew, "fit - --impute weibull", misfit)
	says(t, weakFew, "forecast - --impute weibull --ahead 5000", misfit, "to 6.0 times that age")
	says(t, weakFew, "forecast - --impute weibull:1,100 --ahead 50", "The given Weibull does not fit")
	holds(t, flowed(t, weakFew, "fit -"), "does not fit these data, so do not rely")
	holds(t, flowed(t, weakFew, "forecast - --ahead 50"), "does not fit these data, so do not rely")
	for _, view := range []string{"probability", "forecast --impute weibull"} {
		holds(t, output(t, weakFew, "plot - --view "+view), misfit)
		output(t, weakFew, "plot - --force --width 1500 -o f.svg --view "+view)
		holds(t, string(must(os.ReadFile("f.svg"))), misfit)
	}
	// The text has notes only on what it shows.
	says(t, "", "fit --example pumps --format csv", "The exponential for bearing does not fit")
	omits(t, notesOf("", "fit --example pumps"), "does not fit")
	omits(t, notesOf("", "fit --example lung"), "does not fit", "extrapolates")
}

func TestAnOpenLimitIsSaidToBeOpen(t *testing.T) {
	const file = "lower,upper,count\n0,1,4\n1,,6\n0,2,5\n2,,5\n"
	const fit = "fit - --lower lower --upper upper --impute weibull --b-life 90"
	says(t, file, fit, "open below the shape", "below B10 and above B90")
	holds(t, flowed(t, file, fit), " to open)", "(open to ")
	agree(t, output(t, file, fit+" --format csv"), "shape_lr_lower,b_life_lr_upper\n0,\n")
}

func TestAGivenModelForecastsAsItStands(t *testing.T) {
	// The two running units, of ages 1 and 3, gain the hazards (9 − 1)/16 and (25 − 9)/16.
	const file = "time,mode\n1,0\n2,x\n3,0\n4,y\n"
	const forecast = " - --time time --cause mode --ahead 2 --impute weibull:2,4"
	want := fmt.Sprintf("model,expected_failures\n\"weibull:2,4\",%v\n", 2-math.Exp(-0.5)-math.Exp(-1))
	agree(t, output(t, file, "forecast"+forecast+" --format csv"), want)
	holds(t, flowed(t, file, "forecast"+forecast), "Expect 1.03 failures", "shape 2 and scale 4", "unit 3, of age 3: 63%", "chance alone")
	holds(t, flowed(t, file, "plot --view forecast"+forecast), "Expect 1.03 failures")
	for _, byCause := range []string{"forecast --by-cause", "forecast --only-cause x", "plot --view forecast --only-cause x"} {
		refuses(t, file, byCause+forecast, "given model is for failures from any cause")
	}
	refuses(t, file, "units --by-cause"+forecast, "only a fitted model")
	refuses(t, file, "forecast - --time time --cause mode --ahead 2 --impute km:2", "no tilt")
}

func TestPeopleSeeTheSumOfTheCausesOwnFits(t *testing.T) {
	const forecast = "forecast --example pumps --ahead 2000"
	// By R's survreg and integrate, the three Weibulls expect 33.5, 5.37 and 18.9, and one for all causes 51.57.
	holds(t, flowed(t, "", forecast), "Expect 57.8 failures in the next 2000 hours", "Weibull for each cause", "--by-cause")
	holds(t, flowed(t, "", forecast+" --by-cause"), "Expect 57.8 failures", "bearing weibull 2000 175 33.5")
	holds(t, output(t, "", forecast+" --format csv"), "all,weibull,2000,175,0,51.57")
	says(t, "", forecast+" --format json", "one fit for all causes", "--by-cause")
	says(t, "", "units --example pumps --ahead 2000 --impute weibull", "one fit for all causes", "--by-cause")
	omits(t, notesOf("", forecast)+notesOf("", forecast+" --by-cause --format csv"), "one fit for all causes")
	says(t, "", forecast+" --by-cause --only-cause seal", "--by-cause does not apply")
	says(t, "", "units --example pumps --by-cause", "--by-cause does not apply")
	for _, command := range []string{"forecast", "units"} {
		refuses(t, "", command+" --example fans --ahead 9 --by-cause", "no causes", "--cause")
	}
}

func TestACauseThatAGroupLacksTakesNoneOfItsUnits(t *testing.T) {
	// In a, x has the rate 1/4. In b, x and y each have 1/10.
	const file = "time,mode,arm\n1,x,a\n3,0,a\n2,x,b\n3,y,b\n5,0,b\n"
	const forecast = "forecast - --time time --cause mode --group arm --ahead 4 --by-cause --impute exponential"
	inA := -math.Expm1(-1)
	inB := -math.Expm1(-0.8) / 2
	want := fmt.Sprintf("group,cause,expected_failures\na,x,%v\na,y,\nb,x,%v\nb,y,%[2]v\n", inA, inB)
	agree(t, output(t, file, forecast+" --format csv"), want)
	says(t, file, forecast, "no exponential fit for y in group a", "for y in group b rests on only 1 failure")
	holds(t, flowed(t, file, forecast), fmt.Sprintf("Expect %.2f failures in the next 4 time units among 2 running units", inA+2*inB))
}

func TestNotesOnManyGroupsAreRationed(t *testing.T) {
	file := "time,status,lot\n"
	for lot := range 30 {
		file += fmt.Sprintf("1,1,%d\n2,1,%[1]d\n3,1,%[1]d\n4,0,%[1]d\n", lot)
	}
	notes := notesOf(file, "forecast - --event status --group lot --ahead 1 --impute weibull")
	holds(t, notes, "There are 22 more notes")
	if count := strings.Count(notes, "will pass the last age"); count != 8 {
		t.Errorf("%d groups have their note in\n%s", count, notes)
	}
}

func TestAContrastGivesADifferenceOnlyAtAChosenAge(t *testing.T) {
	const sexes = "contrast --example lung --group sex"
	text := flowed(t, "", sexes)
	// R's coxph and cox.zph.
	holds(t, text, "Group male fails at 1.70 times the rate of female (1.23 to 2.36)", "changes with age, p = 0.0906", "give --at")
	omits(t, text, "Difference in S(")
	holds(t, output(t, "", sexes+" --at 365"), "Difference in S(365)")

	const seals = "contrast --example pumps --group site --only-cause seal"
	omits(t, output(t, "", seals), "Difference", "means meet")
	for _, age := range []string{" --at 3000", " --horizon 3000"} {
		holds(t, output(t, "", seals+age), "Difference in incidence by 3000")
	}
	holds(t, output(t, "", seals+" --at 99999"), "undefined past a group's last age")
}

func TestASmallGroupThatCutsTheHorizonIsNamed(t *testing.T) {
	const note = "Group 3, of 1 unit, cuts the horizon to 118 for all; the larger groups would allow --horizon 814."
	for _, command := range []string{"contrast", "contrast --format csv", "summary"} {
		says(t, "", command+" --example lung --group ecog", note)
		omits(t, notesOf("", command+" --example lung --group ecog --horizon 100"), "cuts the horizon")
		omits(t, notesOf("", command+" --example leukemia --group arm"), "cuts the horizon")
	}
	holds(t, flowed(t, "", "plot --example lung --group ecog"), note)
}

func TestFitsFromAnAgeAreThoseWithThatEntry(t *testing.T) {
	// Past age 2, two units fail in 1 + 3 + 4 units of time, so the mean life is 4.
	const file = "time,status\n1,1\n3,1\n5,0\n6,1\n"
	agree(t, output(t, file, "fit - --from 2 --format csv --impute exponential"), "scale\n4\n")
	entered := output(t, "time,status,entry\n3,1,2\n5,0,2\n6,1,2\n", "fit - --entry entry --format csv")
	agreeWithin(t, 1e-5, output(t, file, "fit - --from 2 --format csv"), entered)
	const flags = " - --time time --event status --from 2 --impute exponential --format csv"
	agree(t, output(t, file, "table --at 6"+flags), fmt.Sprintf("model_cdf\n%v\n", -math.Expm1(-1)))
	agree(t, output(t, file, "forecast --ahead 4"+flags), fmt.Sprintf("expected_failures\n%v\n", -math.Expm1(-1)))
	omits(t, notesOf(quantiles(300), "forecast - --from 1 --ahead 1 --impute lognormal:0,1"), "does not fit")
}

func TestOneOddFailureCostsTheOtherCausesNothing(t *testing.T) {
	const file = "time,mode\n1,0\n2,x\n3,x\n4,x\n4,0\n6,odd\n"
	const forecast = "forecast - --time time --cause mode --ahead 1"
	holds(t, flowed(t, file, forecast), "Model: Weibull for each cause")
	says(t, file, forecast, "no Weibull fit for odd", "The exponential stands in")
	// A failure at age 0 has no stand-in, but a cure.
	says(t, file+"0,odd\n", forecast, "a unit failed at age 0", "--from 0 leaves such units out")
	holds(t, flowed(t, file+"0,odd\n", forecast+" --from 0"), "Model: Weibull for each cause")
}

func TestACausesLifeIsSaidToBeWithoutTheOthers(t *testing.T) {
	holds(t, flowed(t, "", "fit --example pumps --only-cause motor"), "With no other cause, 10% would fail from motor by", "life would be")
	text := flowed(t, "", "fit --example pumps")
	holds(t, text, "would fail soonest from seal", "Model: Weibull for each")
	omits(t, text, "overlap")
	holds(t, flowed(t, "", "fit --example pumps --only-cause seal --group site"), "Those limits overlap")
}

func TestAMisfitIsLaidAtItsOwnCause(t *testing.T) {
	// The exponential suits the seals alone.
	const forecast = "forecast --example pumps --ahead 2000 --impute exponential"
	holds(t, flowed(t, "", forecast), "does not fit for bearing and motor, so do not rely on that part")
	holds(t, flowed(t, "", forecast+" --only-cause bearing"), "does not fit these data")
	omits(t, flowed(t, "", forecast+" --only-cause seal"), "does not fit")
	holds(t, flowed(t, "", forecast+" --group site"), "For 2 of the 2, a model does not fit")
}

func TestGroupsThatDifferInModelAreNotSaidToShareOne(t *testing.T) {
	const file = "time,status,arm\n1,1,a\n2,1,a\n3,0,a\n1,0,b\n4,0,b\n"
	const forecast = "forecast - --event status --group arm --ahead 1"
	holds(t, flowed(t, file, forecast), "among 2 of the 3 running units", "Models: as in the table")
	says(t, file, forecast, "no Weibull fit in group b: there are no failures")
	holds(t, flowed(t, file, forecast+" --impute exponential"), "among 1 of the 3 running units")
}

// The counts are those that a Weibull with shape 2 and scale 10 gives each month, among 20,000 units.
func TestRoundedAgesGetANoteOfTheirOwnAndNoFalseAlarm(t *testing.T) {
	survivors := func(age float64) float64 { return 20_000 * math.Exp(-math.Pow(max(0, age)/10, 2)) }
	for _, shift := range []float64{0, 0.5} {
		file := fmt.Sprintf("time,status,count\n%v,0,%.0f\n", 15+shift, survivors(15+shift))
		before := survivors(0)
		for month := 1.0; month <= 15; month++ {
			file += fmt.Sprintf("%v,1,%.0f\n", month, before-survivors(month+shift))
			before = survivors(month + shift)
		}
		notes := notesOf(file, "fit - --format csv")
		holds(t, notes, "Failures come in steps of 1", "The exponential does not fit", "The log-normal does not fit")
		omits(t, notes, "The Weibull does not fit")
	}
	omits(t, notesOf("", "fit --example lung"), "in steps of")
}

func TestUnitsSaysWhyARiskIsMissing(t *testing.T) {
	says(t, "", "units --example paper --ahead 1", "risk_ahead is empty for the oldest")
	omits(t, notesOf("time,status\n1,0\n3,1\n", "units - --ahead 1"), "risk_ahead is empty")
}

func TestAFigureSaysWhatItsNumbersAre(t *testing.T) {
	t.Chdir(t.TempDir())
	figure := func(arguments string) string {
		output(t, "", "plot --example pumps --only-cause seal --force --width 1500 -o f.svg "+arguments)
		return string(must(os.ReadFile("f.svg")))
	}
	holds(t, figure("--view probability"), "95% likelihood-ratio limits", "cause = seal")
	holds(t, figure("--view forecast"), "95% limits", "failures from seal")
	holds(t, figure("--group site --at 3000"), "inland minus coast: F(3000)", "changes with age, p = 0.586")
	omits(t, figure("--group site"), " minus ")
}
