package input_test

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kmscope/kmscope/model/input"
)

// clocked writes @5 as the moment of minute 5.
func clocked(file string) string {
	for m := 9; m >= 0; m-- {
		file = strings.ReplaceAll(file, fmt.Sprint("@", m), minute(m))
	}
	return file
}

func wantOneWarning(t *testing.T, d *input.Data, phrase string) {
	t.Helper()
	warnings := d.Reading.Warnings
	if len(warnings) != 1 || !strings.Contains(warnings[0], phrase) {
		t.Errorf("the warnings are %q, want one with %q", warnings, phrase)
	}
}

const withSteps = "JobID|JobName|Elapsed|State\n1|sim|00:06:01|COMPLETED\n1.batch|batch|00:06:01|COMPLETED\n" +
	"1.0|solve|00:01:00|COMPLETED\n2_1|sim|00:02:00|CANCELLED by 7\n2_1.extern|extern|00:02:00|COMPLETED\n" +
	"3|sim|00:03:00|CANCELLED by 8\n"

func TestTheFirstOfferForTheLogsOfCommonTools(t *testing.T) {
	for name, c := range map[string]struct{ file, want string }{
		"GitHub": {
			"event,status,conclusion,started_at,completed_at\npush,completed,success,@0,@6\n" +
				"push,completed,cancelled,@1,@3\nschedule,completed,failure,@1,@2\nschedule,in_progress,,@4,\n",
			"6 2+ 1 2+",
		},
		"Go's zero time": {
			"status,started_at,completed_at\nsuccess,@0,@6\nrunning,@1,0001-01-01T00:00:00Z\n", "6 5+",
		},
		"GitLab": {
			"status,started_at,finished_at\nsuccess,@0,@6\nmanual,,\nskipped,,\ncanceled,,@2\ncreated,,\nfailed,@1,@2\n",
			"6 1",
		},
		"GitLab's durations": {"status,minutes\nsuccess,6\nmanual,\nskipped,\ncanceled,2\nfailed,1\n", "6 2+ 1"},
		"pods":               {"phase,startTime,finishedAt\nSucceeded,@0,@6\nFailed,@1,@3\nRunning,@2,\n", "6 2 4+"},
		"Slurm's dates": {
			"Start|End|State\n@0|@6|COMPLETED\n@1|Unknown|RUNNING\nUnknown|Unknown|PENDING\nNone|@2|CANCELLED by 7\n",
			"6 5+",
		},
		"Slurm's steps": {withSteps, "6.016667 2+ 3+"},
		"slog": {
			`msg="job done" took=6m0s result=ok` + "\n" + `msg="job done" took=1m30s result=timeout` + "\n", "6 1.5+",
		},
		"requests": {
			strings.Repeat("at=info took=300ms status=200\nat=info took=600ms status=404\n", 2) +
				"at=error took=30s status=503\nat=info took=3s status=301\nat=info took=6s status=500\n",
			"0.005 0.01 0.005 0.01 0.5 0.05 0.1",
		},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := read(clocked(c.file), options{})
			question, asks := errors.AsType[*input.Question](err)
			if !asks || len(question.Offers) == 0 {
				t.Fatalf("got %v", err)
			}
			first := question.Offers[0].Options
			first.TimeUnit = "min"
			d := mustRead(t, clocked(c.file), first)
			if roundedUnits(d) != c.want || !d.Reading.Ending || len(d.Reading.Warnings) > 0 {
				t.Errorf("%v gives %s; Ending is %v, and the warnings are %q",
					d.Reading.Options.Flags(), roundedUnits(d), d.Reading.Ending, d.Reading.Warnings)
			}
		})
	}
}

func TestTheWordsOfJobsDoNotDisplaceAStatus(t *testing.T) {
	for file, want := range map[string]string{
		"start,death_date,last_seen,consent\n@0,@6,,done\n@1,,@3,pending\n":                     "6 2+",
		"start,end,status,result\n@0,@6,dead,pending\n@1,@3,alive,complete\n":                   "6 2+",
		"time_s,result\n360,pending\n120+,ok\n":                                                 "6 2+",
		"time_to_failure\n30s\n15s\n":                                                           "0.5 0.25",
		"start,treatment_completion,last_followup,status\n@0,@1,@6,dead\n@1,@2,@3,alive\n":      "6 2+",
		"installed,failed_on,sold_on\n@0,@6,\n@1,,@3\n":                                         "6 2+",
		"startTime,completionTime,creationTimestamp,status\n@0,@6,@0,1\n@1,,@1,0\n@2,@3,@2,1\n": "6 5+ 1",
	} {
		d, err := read(clocked(file), options{TimeUnit: "min"})
		if question, asks := errors.AsType[*input.Question](err); asks && len(question.Offers) > 0 {
			d, err = read(clocked(file), question.Offers[0].Options)
		}
		if err != nil {
			t.Errorf("%s: %v", file, err)
		} else if roundedUnits(d) != want || d.Reading.Ending {
			t.Errorf("%s gives %s with %v; Ending is %v",
				file, roundedUnits(d), d.Reading.Options.Flags(), d.Reading.Ending)
		}
	}
}

func TestAFailureWithoutAStartIsALoss(t *testing.T) {
	file := clocked("status,start,end\ncompleted,@0,@6\nactive,@0,@5\nterminated,,@2\nterminated,,@3\n")
	d := mustRead(t, file, options{Event: "status", EventValue: "terminated"})
	wantOneWarning(t, d, "2 of the 2 failed")
}

func TestLogsThatCannotBeRead(t *testing.T) {
	checkRefusals(t, []reading{
		{"CR alone", "took=1s a=1\rtook=2s a=2\r", options{}, "CR alone|tr "},
		{"no events", eventLog("0 a", "1 a"), byRuns, "event is empty|--event"},
	})
}

func TestAnUnknownStatusIsPointedOutAfterWidening(t *testing.T) {
	g := follow(t, jobLog("a 0 6 success"), changed(byJobs, func(o *options) { o.EventValue = "success" }))
	g.write(jobLog("b 1 2 failed", "c 1 2 segfault"), os.O_APPEND)
	g.catchUp()
	g.read(*g.data.Reading.Widened)
	wantOneWarning(t, g.data, "now also holds segfault,")
}

func TestStepsAreNoJobs(t *testing.T) {
	o := options{Event: "State", EventValue: "COMPLETED", TimeUnit: "seconds"}
	steps := changed(o, func(o *options) { o.Where = []string{"JobName=batch"} })
	checkLogs(t, []reading{
		{"kept", withSteps, changed(steps, func(o *options) { o.Repeats = "keep" }), "361"},
		{"pooled", withSteps, changed(o, func(o *options) { o.Pool = true }), "361 120+ 180+"},
		{"decimal ids", "jobid,seconds,State\n1.1,5,COMPLETED\n1.2,6,FAILED\n", o, "5 6+"},
	})
	checkRefusals(t, []reading{{"only steps", withSteps, steps, "no job|--repeats keep"}})
	notes := strings.Join(mustRead(t, withSteps, o).Reading.Notes, "\n")
	if !strings.Contains(notes, "3 steps such as 1.batch") {
		t.Errorf("the notes are %s", notes)
	}
}

func TestARunningJobWithoutAStartIsALoss(t *testing.T) {
	file := clocked("status,start,end\nsuccess,@0,@6\nsuccess,@0,@5\nrunning,,\nrunning,,\n")
	d := mustRead(t, file, options{Event: "status", EventValue: "success"})
	wantOneWarning(t, d, "0 of the 2 ended and 2 of the 2 censored")
}

func TestADateMayStandForNoEnd(t *testing.T) {
	const file = "start,end,site\n2024-01-01,2024-01-09,a\n2024-01-02,2099-12-31,a\n2024-01-03,2099-12-31,b\n"
	o := options{AsOf: "last", OpenEnd: "2099-12-31"}
	checkLogs(t, []reading{
		{"all", file, o, "8 7+ 6+"},
		{"some", file, changed(o, func(o *options) { o.Where = []string{"site=a"} }), "8 7+"},
	})
}

func TestNowBesideTheClockOfTheLog(t *testing.T) {
	logOf := func(ago ...time.Duration) string {
		file := "start,end\n"
		for _, length := range ago {
			file += time.Now().Add(-length).UTC().Format(time.RFC3339Nano) + ",\n"
		}
		return file
	}
	const day = 24 * time.Hour
	o := options{Start: "start", End: "end", AsOf: "now"}
	checkLogs(t, []reading{{"a little ahead", logOf(-4 * time.Minute), o, "0+"}})
	checkRefusals(t, []reading{{"far ahead", logOf(-time.Hour), o, "after --as-of"}})
	for file, want := range map[string]string{
		logOf(3*day+time.Hour, 4*day): "the log ends 3 days ago",
		logOf(3*day, 9*day):           "",
		logOf(time.Hour):              "",
	} {
		got, _, _ := strings.Cut(strings.Join(mustRead(t, file, o).Reading.Warnings, ""), ",")
		if got != want {
			t.Errorf("%s gives the warning %q", file, got)
		}
	}
}

func TestNewWaysOfEndingWidenTheReading(t *testing.T) {
	successes := changed(byJobs, func(o *options) { o.EventValue = "success" })
	finishes := changed(byRuns, func(o *options) { o.CensorValue = "" })
	moreEvents := strings.TrimPrefix(eventLog("5 b failed", "6 c timeout", "7 c noted"), eventLog())
	for _, c := range []struct {
		before, more string
		options      options
		want         string
	}{
		{jobLog("a 0 6 success"), jobLog("b 1 2 failed", "c 1 2 cancelled"), successes, "success,failed|"},
		{jobLog("a 0 6 success"), jobLog("c 1 2 cancelled"), successes, ""},
		{jobLog("a 0 6 success", "b 1 2 failed"), jobLog("c 1 2 error"), successes, ""},
		{eventLog("0 b started", "1 c started"), moreEvents, finishes, "finished,failed|timeout"},
	} {
		g := follow(t, c.before, c.options)
		g.write(c.more, os.O_APPEND)
		g.catchUp()
		got := ""
		if widened := g.data.Reading.Widened; widened != nil {
			got = widened.EventValue + "|" + widened.CensorValue
		}
		if got != c.want {
			t.Errorf("after %s the values are %q, want %q", c.more, got, c.want)
		}
	}
}

func TestHalfALineWaitsWithoutFollowing(t *testing.T) {
	waits := func(g *growingFile) bool {
		isOfLine := func(warning string) bool { return strings.Contains(warning, "no line end") }
		return slices.ContainsFunc(g.data.Reading.Warnings, isOfLine)
	}
	g := openUnfollowed(t, "status,time\n1,1\n", options{})
	for _, more := range []string{"0,2\n1,3", "4"} {
		g.write(more, os.O_APPEND)
		g.expect("1 2+")
		if !waits(g) {
			t.Errorf("nothing says that a line waits after %q", more)
		}
	}
	g.write("5\n", os.O_APPEND)
	g.expect("1 2+ 345")
	neverEnded := openUnfollowed(t, "status,time\n1,1", options{})
	neverEnded.write("\n0,2", os.O_APPEND)
	neverEnded.expect("1 2+")
	if waits(g) || waits(neverEnded) {
		t.Error("a whole line is said to wait")
	}
}

func TestAPointInAJSONLogIsNoMarkOfThousands(t *testing.T) {
	const file = "restarting\n" + `{"time":1.250,"status":1}` + "\n" + `{"time":3,"status":0}` + "\n"
	got := units(mustRead(t, file, options{SkipInvalid: true}))
	if got != "1.25 3+" {
		t.Error(got)
	}
}

func TestAJobCancelledBeforeItStartedIsNoLoss(t *testing.T) {
	file := clocked("status,start,end\nsuccess,@0,@6\nsuccess,@0,@5\ncancelled,,@2\ncancelled,,@3\n")
	d := mustRead(t, file, options{Event: "status", EventValue: "success", TimeUnit: "min"})
	if roundedUnits(d) != "6 5" || len(d.Reading.Warnings) > 0 {
		t.Errorf("the units are %s, and the warnings %q", roundedUnits(d), d.Reading.Warnings)
	}
}

func TestJobsWithoutAnIDAreNotOneJob(t *testing.T) {
	file := clocked("id,status,start,end\nb,success,@0,@6\n,running,@1,\n,success,@1,@3\na,success,@2,@6\n")
	o := options{ID: "id", Event: "status", EventValue: "success", AsOf: "last", TimeUnit: "min"}
	d := mustRead(t, file, o)
	if roundedUnits(d) != "6 5+ 2 4" || len(d.Reading.Warnings) > 0 {
		t.Errorf("the units are %s, and the warnings %q", roundedUnits(d), d.Reading.Warnings)
	}
}

func TestOnlyCodesOfHTTPAreNoCountsOfFailures(t *testing.T) {
	const file = "took,status\n1s,200\n2s,3\n3s,17\n4s,40\n5s,8\n6s,200\n7s,12\n"
	_, err := read(file, options{})
	if err == nil || !strings.Contains(err.Error(), "numbers of units") {
		t.Errorf("got %v", err)
	}
}

func TestFlippingKeepsTheUnitAsked(t *testing.T) {
	const file = "minutes,status\n60,1\n120,0\n"
	inHours, _, err := mustRead(t, file, options{}).InUnit("", "hours")
	if err != nil {
		t.Fatal(err)
	}
	flipped := mustRead(t, file, *inHours.Reading.Flipped)
	if units(flipped) != "1+ 2" {
		t.Error(units(flipped))
	}
}

func TestAFollowedLogKeepsTheWayItsDatesAreWritten(t *testing.T) {
	o := options{Start: "start", End: "end"}
	g := follow(t, "start,end\n2024-01-01,2024-01-09\n", o)
	g.write("13/01/2024,15/01/2024\n", os.O_APPEND)
	g.expect("8")
	g = follow(t, "start,end\n13/01/2024,21/01/2024\n", o)
	g.write("14/01/2024,16/01/2024\n", os.O_APPEND)
	g.expect("8 2")
}
