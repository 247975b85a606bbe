package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/tui"
)

// Jobs end after 2, 6 and 9 minutes, and are censored after 3, 8 and 10. So S is 5/6, 5/8 and 5/16.
const sixJobs = `id,queue,started_at,finished_at,status
1,failed,2026-03-02T14:00:00Z,2026-03-02T14:06:00Z,success
2,failed,2026-03-02T14:01:00Z,2026-03-02T14:09:00Z,cancelled
3,b,2026-03-02T14:02:00Z,2026-03-02T14:04:00Z,failed
4,b,2026-03-02T14:10:00Z,,running
5,b,2026-03-02T14:11:00Z,2026-03-02T14:20:00Z,success
6,failed,2026-03-02T14:17:00Z,,running
`

const asJobs = " - --start started_at --end finished_at --as-of last --event status --event-value failed,success"

func wantPhrases(t *testing.T, text string, phrases ...string) {
	t.Helper()
	flowing := strings.Join(strings.Fields(text), " ")
	for _, phrase := range phrases {
		if !strings.Contains(flowing, phrase) {
			t.Errorf("%q is not in\n%s", phrase, text)
		}
	}
}

func TestJobsAreToldOnTheClock(t *testing.T) {
	// The mean is 2 + 4·5/6 + 3·5/8 + 5/16 = 7.5208 minutes.
	wantPhrases(t, output(t, sixJobs, "summary"+asJobs),
		"Half end by 9m", "3 ended", "Restricted mean 7m 31s up to 10m")
	wantPhrases(t, output(t, sixJobs, "table"+asJobs), "time at_risk ended", "6m 4 1 0 0.6250")
	wantPhrases(t, output(t, sixJobs, "summary --time-unit minutes"+asJobs), "by 9 minutes", "Restricted mean 7.52083")
	// The exponential's mean is 38 minutes over 3 endings.
	wantPhrases(t, output(t, sixJobs, "fit --impute exponential"+asJobs), "the mean duration is 12m 40s")
	wantPhrases(t, output(t, sixJobs, "contrast --group queue --reference b"+asJobs), "Group failed ends at")
	// A fifth of the last age is 2 minutes.
	wantPhrases(t, output(t, sixJobs, "plot --view forecast"+asJobs), "endings in the next 2m ", "0 15s 30s")
}

func TestCSVKeepsTheUnitAndTheNamesOfJobs(t *testing.T) {
	// 0.00625 days are 9 minutes.
	got := output(t, sixJobs, "table --format csv --at 0.00625"+asJobs)
	wantPhrases(t, got, "group,time,at_risk,failed,censored,survival,", "all,0.00625,2,3,2,0.3125,")
}

func TestNothingOfJobsFailsOrLastsAFractionOfADay(t *testing.T) {
	unwanted := regexp.MustCompile(`(?i)fail|surviv|intact|\bdays?\b|(age|by|to|at|of|within|scale) 0\.00\d+[^%\d ]`)
	commands := []string{
		"summary", "table --impute weibull --bootstrap 5 --at 60s", "units --unit 5 --ahead 60s", "fit --all-models",
		"forecast --ahead 60s --all-models", "compare --group queue", "contrast --group queue",
		"plot --group queue --impute km:2", "plot --survival", "plot --bootstrap 5", "plot --impute weibull",
	}
	for _, view := range tui.Views() {
		if view != "compare" && !strings.HasPrefix(view, "study") {
			commands = append(commands, "plot --width 140 --height 40 --view "+view)
		}
	}
	for _, command := range commands {
		stdout, stderr, status := call("", command+" --example jobs")
		text := strings.ReplaceAll(stdout+stderr, "status: failed, success", "")
		if status != 0 || unwanted.MatchString(text) {
			t.Errorf("%s exits with %d, and says %q:\n%s", command, status, unwanted.FindString(text), text)
		}
	}
}

// The values are those of quantile(survfit(..., conf.type = "log-log")) in R's survival.
func TestTheSummaryHasThePercentilesThatTheCurveReaches(t *testing.T) {
	file := "time,status\n"
	for age := 1; age <= 230; age++ {
		file += fmt.Sprintf("%d,%d\n", age, min(1, age%7))
	}
	for _, command := range []string{"summary -", "plot --view summary -"} {
		wantPhrases(t, output(t, file, command),
			"90th percentile 215 95% limits 206 to 222",
			"95th percentile 223 95% limits 218 to 228",
			"99th percentile 229 95% limits 227 to not reached",
			"Median follow-up", "Imputation starts")
	}
	wantPhrases(t, output(t, "", "summary --example lung"),
		"90th percentile 735 95% limits 687 to not reached Restricted")
	groups := output(t, "", "plot --example lung --group sex --view summary --width 140")
	wantPhrases(t, groups, "p90 p95 mean", " 689 883 ", " 765 - ")
}

func TestTheTickStepOfAFigureMayHaveAUnit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "jobs.svg")
	output(t, sixJobs, "plot --tick 3min -o "+path+asJobs)
	figure := string(must(os.ReadFile(path)))
	wantPhrases(t, figure, ">3m<", ">6m<", ">9m<")
	if strings.Contains(figure, ">2m<") {
		t.Error("there is a tick at 2m")
	}
}
