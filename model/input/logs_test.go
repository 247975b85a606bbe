package input_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kmscope/kmscope/model/input"
)

// minute writes a moment of a log that begins at 14:00.
func minute(m int) string {
	return time.Date(2026, 3, 2, 14, m, 0, 0, time.UTC).Format(time.RFC3339)
}

// eventLog takes lines such as "5 b finished", in which the number is the minute.
func eventLog(lines ...string) string {
	var file strings.Builder
	file.WriteString("at,job,event,queue\n")
	for _, line := range lines {
		var m int
		var job, event, queue string
		// The queue may be lacking.
		_, _ = fmt.Sscan(line, &m, &job, &event, &queue)
		fmt.Fprintf(&file, "%s,%s,%s,%s\n", minute(m), job, event, queue)
	}
	return file.String()
}

// jobLog takes lines such as "a 0 6 success", with a dash for no end.
func jobLog(lines ...string) string {
	var file strings.Builder
	for _, line := range lines {
		words := strings.Fields(line)
		var start, end int
		_, _ = fmt.Sscan(words[1], &start)
		finished := "null"
		if _, err := fmt.Sscan(words[2], &end); err == nil {
			finished = `"` + minute(end) + `"`
		}
		fmt.Fprintf(&file, `{"job_id":%q,"started_at":%q,"finished_at":%s,"status":%q}`+"\n",
			words[0], minute(start), finished, words[3])
	}
	return file.String()
}

var (
	sixJobs = jobLog("1 0 6 success", "2 1 9 cancelled", "3 2 4 failed", "4 10 - running", "5 11 20 success",
		"6 17 - running")
	fiveRuns = eventLog("0 a started", "1 b started", "2 a progress", "2 z finished", "3 c started", "5 b finished",
		"7 a finished", "8 d started", "9 c cancelled", "10 b started", "12 b finished", "20 d progress")

	byRuns = options{
		ID: "job", When: "at", Event: "event", StartValue: "started", EventValue: "finished", CensorValue: "cancelled",
		AsOf: "last", TimeUnit: "minutes",
	}
	byJobs = options{ID: "job_id", Event: "status", EventValue: "success,failed", AsOf: "last", TimeUnit: "minutes"}
)

func changed(o options, change func(*options)) options {
	change(&o)
	return o
}

// roundedUnits is units without the rounding error of ages that have been converted.
func roundedUnits(d *input.Data) string {
	rounded := *d
	rounded.Ages = slices.Clone(d.Ages)
	for j, age := range d.Ages {
		rounded.Ages[j] = math.Round(age*1e6) / 1e6
	}
	return units(&rounded)
}

func checkLogs(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			d := mustRead(t, r.file, r.options)
			again := mustRead(t, r.file, d.Reading.Options)
			if roundedUnits(d) != r.want || roundedUnits(again) != r.want {
				t.Errorf("got %s and then %s, want %s", roundedUnits(d), roundedUnits(again), r.want)
			}
		})
	}
}

func TestALineForEachEvent(t *testing.T) {
	where := func(condition string) options {
		return changed(byRuns, func(o *options) { o.Where = []string{condition} })
	}
	queues := eventLog("0 a started x", "1 b started y", "3 a finished", "4 c started x", "9 b finished y")
	checkLogs(t, []reading{
		{"runs", fiveRuns, byRuns, "7 4 6+ 12+ 2"},
		{"out of order", eventLog("9 a finished", "5 a started", "3 a finished", "0 a started"), byRuns, "4 3"},
		{"no time at all", eventLog("5 a finished", "5 a started"), byRuns, "0"},
		{"again at once", eventLog("0 a started", "4 a started", "4 a finished", "9 a finished"), byRuns, "4 5"},
		{"again without an end", eventLog("0 a started", "4 a started", "9 a finished"), byRuns, "4+ 5"},
		{"a start written twice", eventLog("0 a started", "0 a started", "9 a finished"), byRuns, "9"},
		{"the same in no time", eventLog("0 a started", "0 a started", "0 a finished", "9 b started"), byRuns, "0 0+"},
		{"a condition chooses among starts", queues, where("queue=x"), "3 5+"},
		{"and keeps every end", fiveRuns, where("event=started"), "7 4 6+ 12+ 2"},
		{"a date", fiveRuns, changed(byRuns, func(o *options) { o.AsOf = minute(30) }), "7 4 6+ 22+ 2"},
		{
			"a cut-off", fiveRuns,
			changed(byRuns, func(o *options) { o.AsOf, o.Cutoff = "", minute(6) }), "6+ 4 3+",
		},
		{"only the date column named", fiveRuns, options{When: "at", AsOf: "last", TimeUnit: "min"}, "7 4 6+ 12+ 2"},
		{
			"seconds since 1970", "ts=1772460000 job=a event=started\nts=1772460090.6 job=a event=finished\n",
			changed(byRuns, func(o *options) { o.When = "ts" }), "1.51",
		},
	})
	checkRefusals(t, []reading{
		{"no present", fiveRuns, changed(byRuns, func(o *options) { o.AsOf = "" }), "line 9|still running|--as-of"},
		{"no such start", fiveRuns, changed(byRuns, func(o *options) { o.StartValue = "go" }), `"go"|cancelled`},
		{"two meanings", fiveRuns, changed(byRuns, func(o *options) { o.CensorValue = "finished" }), "two meanings"},
		{"no id", fiveRuns, changed(byRuns, func(o *options) { o.ID = "none" }), "--id"},
		{"a bad date", fiveRuns + "soon,e,started,\n", byRuns, "line 14|not a date"},
		{"pooled", fiveRuns, changed(byRuns, func(o *options) { o.Pool = true }), "--pool"},
	})
}

func TestWhatALogOfEventsLeavesOutIsSaid(t *testing.T) {
	r := mustRead(t, fiveRuns, byRuns).Reading
	want := []input.Omission{{Place: "line 5", Reason: `job "z" ends without a start`}}
	if r.LeftOut != 1 || !slices.Equal(r.Omissions, want) || len(r.Warnings) > 0 {
		t.Errorf("%d are left out: %v; the warnings are %q", r.LeftOut, r.Omissions, r.Warnings)
	}
	r = mustRead(t, fiveRuns, changed(byRuns, func(o *options) { o.CensorValue = "" })).Reading
	if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "cancelled are passed over") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestARunTakesItsGroupAndCauseFromEitherLine(t *testing.T) {
	file := eventLog("0 a started x", "1 b started", "3 a failed y", "9 b finished y", "9 c started x")
	d := mustRead(t, file, changed(byRuns, func(o *options) {
		o.EventValue, o.Group, o.Cause = "failed,finished", "queue", "event"
	}))
	got := fmt.Sprintf("%v %v %v %d", d.GroupNames, d.Group, d.CauseNames, d.Cause)
	if got != "[x y] [0 1 0] [failed finished] [1 2 0]" {
		t.Errorf("groups and causes are %s", got)
	}
	record, err := d.Record(t.Context(), 1)
	if err != nil || record.Place != "line 3" {
		t.Errorf("the second run is in %s: %v", record.Place, err)
	}
}

func TestShuffledEventsGiveTheRunsTheyWereWrittenFrom(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var lines, want []string
	for job := range 9000 {
		at := random.IntN(50)
		for range 1 + random.IntN(3) {
			took := 1 + random.IntN(30)
			ending := []string{"finished", "cancelled"}[random.IntN(2)]
			lines = append(lines, fmt.Sprint(at, " j", job, " started"), fmt.Sprint(at+took, " j", job, " ", ending))
			want = append(want, fmt.Sprint(took, map[string]string{"cancelled": "+"}[ending]))
			at += took + random.IntN(2)
		}
	}
	random.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	got := strings.Fields(roundedUnits(mustRead(t, eventLog(lines...), byRuns)))
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("%d runs differ from the %d written", len(got), len(want))
	}
}

func TestTheFirstOfferCountsAnEndAsTheEvent(t *testing.T) {
	const sacct = "JobID|Elapsed|Partition|State\n1|00:10:05|a|FAILED\n2|01:20:00|a|COMPLETED\n" +
		"3|1-02:00:00|b|TIMEOUT\n4|00:02:11|a|CANCELLED by 1001\n"
	const parts = "start,end,status\n2020-01-01 08:00,2023-01-01 09:30,ok\n2020-02-01 08:00,2022-01-01 11:30,failed\n"
	const longStop = "2020-03-01 08:00,2021-01-01 11:30,cancelled\n"
	jobs := strings.NewReplacer("2023-01", "2020-01", "2022-01", "2020-02").Replace(parts)
	for _, c := range []struct{ file, flags, counts string }{
		{
			sixJobs, "--start started_at --end finished_at --as-of last --event status --event-value failed,success " +
				"--id job_id", "3/3",
		},
		{
			fiveRuns, "--when at --as-of last --event event --event-value finished --start-value started " +
				"--censor-value cancelled --id job", "3/2",
		},
		{sacct, "--time Elapsed --event State --event-value COMPLETED,FAILED --id JobID", "2/2"},
		{"took=250ms result=ok\ntook=30s result=timeout\ntook=1s result=error\n", "--time took --event result " +
			"--event-value error,ok", "2/1"},
		// A part that is ok has survived.
		{"hours,status\n10,ok\n20,failed\n30,ok\n", "--time hours --event status --event-value failed", "1/2"},
		{"seconds,status\n9e6,ok\n2e7,failed\n3e7,ok\n", "--time seconds --event status --event-value failed", "1/2"},
		{"took_ms,status\n9e6,ok\n2e7,failed\n3e7,ok\n", "--time took_ms --event status --event-value failed,ok", "3/0"},
		{parts, "--start start --end end --event status --event-value failed", "1/1"},
		{jobs, "--start start --end end --event status --event-value failed,ok", "2/0"},
		{parts + longStop, "--start start --end end --event status --event-value failed,ok", "2/1"},
	} {
		for _, skip := range []bool{false, true} {
			_, err := read(c.file, options{SkipInvalid: skip})
			question, asks := errors.AsType[*input.Question](err)
			if !asks || len(question.Offers) == 0 {
				t.Fatalf("%s gives %v", c.file, err)
			}
			first := question.Offers[0]
			first.Options.SkipInvalid = false
			flags := strings.Join(first.Options.Flags(), " ")
			if flags != c.flags || fmt.Sprint(first.Failed, "/", first.Censored) != c.counts {
				t.Errorf("the first offer is %s with %s, want %s with %s", flags, first.Counts(), c.flags, c.counts)
			}
			isPart := strings.HasSuffix(c.flags, "--event-value failed")
			if mustRead(t, c.file, first.Options).Reading.Ending == isPart {
				t.Errorf("%s: Ending is %v", flags, isPart)
			}
		}
	}
}

func TestAsOfTheLastMoment(t *testing.T) {
	where := func(condition string) options {
		return changed(byJobs, func(o *options) { o.Where = []string{condition} })
	}
	updates := jobLog("a 0 - running", "b 1 - running", "a 0 6 success", "c 7 - running", "b 1 9 cancelled")
	lines := []string{"a 0 - running"}
	for id := range 6000 {
		lines = append(lines, fmt.Sprint(id, " 0 1 success"))
	}
	longUpdates := jobLog(append(lines, "a 0 9 cancelled", "b 9 - running")...)
	const monthFirst = "job_id,start,end,status\na,03/02/2026 14:00,,running\n" +
		"a,03/02/2026 14:00,03/02/2026 14:09,cancelled\nb,03/13/2026 14:00,03/13/2026 15:00,success\n"
	lastRows := changed(byJobs, func(o *options) { o.Repeats = "last" })
	checkRefusals(t, []reading{{"another rule is not passed over", updates, lastRows, "--repeats last"}})
	checkLogs(t, []reading{
		{"jobs", sixJobs, byJobs, "6 8+ 2 10+ 9 3+"},
		{"a condition does not move it", sixJobs, where("job_id!=5"), "6 8+ 2 10+ 3+"},
		{"a row while it runs and one at its end", updates, byJobs, "6 2+ 8+"},
		{"the end is passed over", updates, where("status!=cancelled"), "6 2+"},
		{"the end is far down", longUpdates, where("status!=cancelled"), strings.Repeat("1 ", 6000) + "0+"},
		{"the end is passed over, month first", monthFirst, where("status!=cancelled"), "60"},
		{"and it runs again", updates + jobLog("a 8 - running"), byJobs, "6 2+ 8+ 1+"},
		{
			"every row kept", updates,
			changed(byJobs, func(o *options) { o.Repeats = "keep" }), "9+ 8+ 6 2+ 8+",
		},
		{
			"month first", "start,end\n01/02/2024,\n01/13/2024,02/03/2024\n",
			options{AsOf: "LAST", DateOrder: "mdy", Where: []string{"end="}}, "32+",
		},
	})
}

func TestAsOfNow(t *testing.T) {
	// Nothing else in the tests of this package looks at the local zone.
	before := time.Local
	defer func() { time.Local = before }()
	time.Local = time.FixedZone("east", 5*3600)
	start := time.Now().Add(-90 * time.Minute)
	for _, written := range []string{
		start.UTC().Format(time.RFC3339), start.Format(time.RFC3339), start.Format(time.DateTime),
		fmt.Sprint(start.Unix()),
	} {
		d := mustRead(t, "start,end\n"+written+",\n", options{Start: "start", End: "end", AsOf: "now", TimeUnit: "min"})
		if d.Ages[0] < 90 || d.Ages[0] > 120 || !d.Reading.AgesRun {
			t.Errorf("%s is %v minutes ago; AgesRun is %v", written, d.Ages[0], d.Reading.AgesRun)
		}
	}
	ended := mustRead(t, jobLog("a 0 6 success"), changed(byJobs, func(o *options) { o.AsOf = "now" }))
	if ended.Reading.AgesRun || mustRead(t, sixJobs, byJobs).Reading.AgesRun {
		t.Error("ages run though no unit runs as of now")
	}
}

func TestDurationsOfLogs(t *testing.T) {
	seconds := options{Event: "none", TimeUnit: "seconds"}
	const queues = "elapsed,queue\n1-00:00:00,a\n5:12,b\n"
	inB := changed(seconds, func(o *options) { o.Where = []string{"queue=b"} })
	checkLogs(t, []reading{
		{"a condition does not change a clock", queues, inB, "312"},
		{"nor does pooling", queues, changed(inB, func(o *options) { o.Pool = true }), "312"},
		{"Go", "took\n1m30s\n250ms\n800µs\n2h0m0s\n5m\n", seconds, "90 0.25 0.0008 7200 300"},
		{"Slurm", "elapsed\n1-02:00:00\n00:10:05\n", seconds, "93600 605"},
		{"squeue", "elapsed\n1-00:00:00\n5:12\n", seconds, "86400 312"},
	})
	checkRefusals(t, []reading{
		{"m beside years", "time\n1y\n6m\n", seconds, "minutes or months"},
		{"m under months", "time_months\n18m\n6m\n", seconds, "minutes or months"},
	})
	warnings := mustRead(t, "time\n18m\n6m\n", seconds).Reading.Warnings
	if len(warnings) != 1 || !strings.Contains(warnings[0], "read as minutes") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestMetresAreNoDurations(t *testing.T) {
	d := mustRead(t, "week,status,depth\n3,1,1.8m\n5,0,2m\n6,1,1.5m\n", options{Time: "week"})
	_, err := read("status,depth\n1,1.8m\n0,2m\n1,1.5m\n", options{})
	if err == nil || strings.Contains(strings.Join(d.Reading.Notes, " "), "depth") {
		t.Errorf("depth is taken for an age: %v, %q", err, d.Reading.Notes)
	}
}

func TestATreatmentThatHasStartedIsNoEvent(t *testing.T) {
	file := "id,time,status,arm,enrolled,chemo\n"
	for unit := range 8 {
		chemo := []string{"started", "completed"}[unit/2%2]
		file += fmt.Sprintf("%d,%d,%d,%c,2020-01-0%d,%s\n", unit, 10+unit, unit%3%2, 'a'+unit%2, unit+1, chemo)
	}
	checkLogs(t, []reading{{"patients", file, options{}, "10+ 11 12+ 13+ 14 15+ 16+ 17"}})
	limited := strings.ReplaceAll(strings.Replace(fiveRuns, "queue", "wait_time", 1), ",\n", ",30\n")
	_, err := read(limited, options{})
	question, asks := errors.AsType[*input.Question](err)
	if !asks || question.Offers[0].Options.When != "at" {
		t.Errorf("a log with a time on each line gives %v", err)
	}
}

func TestABadLineOfJSONCanBeSkipped(t *testing.T) {
	file := "tarted_at\":null}\n" + jobLog("a 0 6 success") + "panic: oh\n" + jobLog("b 1 3 failed", "c 2 - running") +
		`{"job_id":"d","sta` + "\n" + jobLog("e 2 7 success")
	checkRefusals(t, []reading{{"asked", file, byJobs, "line 1|not a JSON object|--skip-invalid"}})
	d := mustRead(t, file, changed(byJobs, func(o *options) { o.SkipInvalid = true }))
	var places []string
	for _, omission := range d.Reading.Omissions {
		places = append(places, omission.Place)
	}
	if roundedUnits(d) != "6 2 5+ 5" || strings.Join(places, ", ") != "line 1, line 3, line 6" {
		t.Errorf("got %s without %v", roundedUnits(d), places)
	}
	record, err := d.Record(t.Context(), 3)
	if err != nil || record.Place != "line 7" {
		t.Errorf("the last unit is in %s: %v", record.Place, err)
	}
}

func FuzzEvents(f *testing.F) {
	f.Add(fiveRuns)
	f.Fuzz(func(t *testing.T, file string) {
		d, err := read(file, changed(byRuns, func(o *options) { o.SkipInvalid, o.Group = true, "queue" }))
		if err == nil && slices.ContainsFunc(d.Ages, func(age float64) bool { return !(age >= 0 && age < 1e300) }) {
			t.Fatalf("the ages are %v", d.Ages)
		}
	})
}
