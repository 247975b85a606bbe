//go:build linux || darwin

package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/kmscope/kmscope/model/display"
)

// job writes the line of one that starts and ends at some minutes. An end of 0 is none.
func job(id string, start, end int, status string) string {
	at := func(minute int) string { return fmt.Sprintf(`"2026-03-02T14:%02d:00Z"`, minute) }
	finished := "null"
	if end > 0 {
		finished = at(end)
	}
	return fmt.Sprintf(`{"job_id":%q,"started_at":%s,"finished_at":%s,"status":%q}`+"\n",
		id, at(start), finished, status)
}

const jobFlags = " --id job_id --event status --event-value success,failed --as-of last --unit b"

var firstJobs = job("a", 0, 6, "success") + job("b", 1, 9, "cancelled") + job("c", 2, 0, "running")

func appendTo(path, text string) {
	file := must(os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600))
	must(file.WriteString(text))
	must(0, file.Close())
}

// belowHeader is the screen from the tabs to the readout.
func (s *session) belowHeader() string {
	_, rest, _ := strings.Cut(s.screen.String(), "1 Curve")
	body, readout, _ := strings.Cut(rest, "F(")
	readout, _, _ = strings.Cut(readout, "\n")
	return body + readout
}

// showsAsFresh waits until the screen is that of another program, which has just read some rows.
func (s *session) showsAsFresh(rows, counts string) {
	s.tb.Helper()
	// The long name gives the header two rows here too.
	path := filepath.Join(s.tb.TempDir(), "the-same-rows-read-afresh.jsonl")
	appendTo(path, rows)
	fresh := launch(s.tb, "exec $K "+path+jobFlags+" --skip-invalid").sees(counts).sees("q quit")
	s.sees(counts)
	deadline := time.Now().Add(30 * time.Second)
	for s.belowHeader() != fresh.belowHeader() {
		if time.Now().After(deadline) {
			s.tb.Fatalf("following shows\n%s\nand a fresh reading\n%s", s.screen.String(), fresh.screen.String())
		}
		time.Sleep(10 * time.Millisecond)
	}
	fresh.press("q")
}

func TestFollowingAFile(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "jobs.jsonl")
	appendTo(path, "")
	s := launch(t, "$K "+path+jobFlags+` --follow; echo "exit $?"`).sees("Waiting for rows")
	rows := firstJobs
	appendTo(path, rows)
	s.sees("following").showsAsFresh(rows, "3 units, 1 ended")

	rows += job("d", 3, 5, "failed") + job("c", 2, 12, "success")
	half := job("e", 4, 20, "success")
	appendTo(path, strings.TrimPrefix(rows, firstJobs)+half[:50])
	s.showsAsFresh(rows, "4 units, 3 ended")
	if strings.Contains(s.screen.String(), "left out") {
		t.Errorf("half a line was read:\n%s", s.screen.String())
	}
	// By hand: 1 of 5 ends at 2m, 1 of 4 at 6m, and 1 of 2 at 10m, so 1 − 4/5 × 3/4 × 1/2 end by then.
	rows += half + "panic: not JSON\n"
	appendTo(path, half[50:]+"panic: not JSON\n")
	s.sees("70.0% end by 10m").sees("1 row left out").showsAsFresh(rows, "5 units, 4 ended")
	s.press("L").sees(`line 7: "panic: not JSON" is not a JSON object`).press("q")

	must(0, os.Truncate(path, 0))
	s.sees("old data").sees("it is empty").sees("5 units, 4 ended")
	rows = job("x", 30, 31, "failed") + job("b", 1, 0, "running")
	appendTo(path, rows)
	s.sees("following").showsAsFresh(rows, "2 units, 1 ended")

	must(0, os.Rename(path, path+".1"))
	s.sees("old data").sees("no such file")
	rows = firstJobs + job("y", 1, 2, "success") + job("z", 1, 3, "success") + job("w", 5, 0, "running")
	appendTo(path, rows)
	s.sees("following").showsAsFresh(rows, "6 units, 3 ended")
	s.press("q").sees("--follow").sees("exit 0").isRestored()
}

func TestFollowingAnOpenPipe(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "pipe")
	must(0, syscall.Mkfifo(path, 0o600))
	s := launch(t, "cat "+path+" | $K --follow"+jobFlags)
	pipe := must(os.OpenFile(path, os.O_WRONLY, 0))
	last := job("d", 3, 5, "failed")
	must(pipe.WriteString(firstJobs + last[:20]))
	s.sees("following").showsAsFresh(firstJobs, "3 units, 1 ended")
	must(pipe.WriteString(last[20:]))
	s.showsAsFresh(firstJobs+last, "4 units, 2 ended")
	unterminated := strings.TrimSpace(job("e", 4, 20, "success"))
	must(pipe.WriteString(unterminated))
	must(0, pipe.Close())
	s.sees("The pipe has closed").showsAsFresh(firstJobs+last+unterminated, "5 units, 3 ended")
	if strings.Contains(s.screen.String(), "following") {
		t.Error("a closed pipe is still followed")
	}
}

func TestEditsAndTheFilterStayWhileFollowing(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "jobs.jsonl")
	appendTo(path, firstJobs+job("skip", 0, 1, "success"))
	s := launch(t, "$K "+path+jobFlags+" --follow").sees("4 units")
	s.press("fjob_id != skip\r").sees("3 units, 1 ended").press(" /c\r").sees("Unit c,").press(" s")
	s.sees("3 units, 3 ended").sees("S(")
	appendTo(path, job("d", 3, 0, "running")+job("skip", 3, 4, "failed")+job("c", 2, 8, "failed"))
	s.sees("overtaken 1 edit").sees("4 units, 3 ended").sees("Unit c, ended at 6m").sees("S(").sees("job_id != skip")
	s.press("u").sees("Unit b is now censored").sees("4 units, 2 ended")
}

func TestAgesRunWithTheClockAndOtherwiseNothingIsSent(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "jobs.log")
	started := time.Now().UTC().Format(time.RFC3339)
	appendTo(path, "ts="+started+" job=a event=started\n")
	const flags = " --follow --id job --when ts --event event --start-value started --event-value finished --as-of "
	running := launch(t, "$K "+path+flags+"now").sees("following")
	resting := launch(t, "$K "+path+flags+"last").sees("following").sees("q quit")
	for range 2 {
		before := running.belowHeader()
		for deadline := time.Now().Add(30 * time.Second); running.belowHeader() == before; time.Sleep(time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatalf("the age stands still:\n%s", before)
			}
		}
	}
	sent := resting.output()
	time.Sleep(1500 * time.Millisecond)
	if resting.output() != sent {
		t.Errorf("an idle screen sent %q", strings.TrimPrefix(resting.output(), sent))
	}
}

func TestAKeyReadsTheFileAgain(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "jobs.jsonl")
	appendTo(path, firstJobs)
	s := launch(t, "$K "+path+jobFlags).sees("3 units")
	appendTo(path, job("d", 3, 5, "failed"))
	s.press("r").sees("Read again: 4 units")
	appendTo(path, "{\n")
	s.press("r").sees("This is the old data: line 5").sees("4 units")
	s.press(":follow\r").sees("following").sees("1 row left out")
	appendTo(path, job("e", 3, 5, "failed"))
	s.sees("5 units")
	launch(t, "$K").sees("q quit").press("r").sees("does not change")
	launch(t, `$K --example lung --follow; echo "exit $?"`).sees("nothing to follow").sees("exit 2")
}

func TestTheFirstRunningJobIsAgedWithoutAQuestion(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "jobs.jsonl")
	appendTo(path, job("a", 0, 6, "success"))
	command := "$K " + path + ` --event status --event-value success --start started_at --end finished_at`
	followed := launch(t, command+" --follow").sees("1 unit")
	reloaded := launch(t, command).sees("1 unit")
	appendTo(path, job("b", 1, 0, "running"))
	followed.sees("2 units, 1 ended").press("q").sees("--as-of now")
	reloaded.press("r").sees("2 units, 1 ended").press("q").sees("--as-of last")
}

func TestFollowingWaitsForAFileThatIsGone(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "jobs.jsonl")
	appendTo(path, firstJobs)
	s := launch(t, "$K "+path+jobFlags).sees("3 units")
	must(0, os.Remove(path))
	s.press(":follow\r").sees("no such file")
	appendTo(path, firstJobs+job("d", 3, 5, "failed"))
	s.sees("4 units").sees("following")
}

func TestTheFirstOfferKeepsUpWithAYoungLog(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "jobs.log")
	line := func(job, event string) string {
		return fmt.Sprintf("ts=%s job=%s event=%s\n", time.Now().UTC().Format(time.RFC3339Nano), job, event)
	}
	appendTo(path, line("a", "started"))
	s := launch(t, "$K "+path+" --follow").sees("named like")
	must(0, os.Rename(path, path+".1"))
	time.Sleep(1200 * time.Millisecond)
	must(0, os.Rename(path+".1", path))
	appendTo(path, line("b", "started")+line("c", "started")+line("a", "finished"))
	s.sees("each job from started").press("\r").sees("3 units, 1 ended")
	appendTo(path, line("b", "failed")+line("c", "timeout"))
	s.sees("3 units, 2 ended").press("q").sees("finished,failed").sees("--censor-value timeout")
}

func TestTheLastAnswerGivesWayToOneWithMoreEnds(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	path := filepath.Join(folder, "jobs.jsonl")
	command := "XDG_CACHE_HOME=" + folder + " HOME=" + folder + " $K " + path + `; echo "exit $?"`
	appendTo(path, firstJobs)
	launch(t, command).sees("success = ended").press("\r").sees("3 units, 1 ended").press("q").sees("exit 0")
	launch(t, command).sees("as last time")
	appendTo(path, job("d", 3, 5, "failed"))
	launch(t, command).sees("success = ended").press("\r").sees("4 units, 2 ended")
}

func TestANoteGoesWhenItIsNoLongerTrue(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "jobs.jsonl")
	appendTo(path, firstJobs)
	s := launch(t, "$K "+path+jobFlags+" --follow").sees(`never holds "failed"`)
	appendTo(path, job("d", 3, 5, "failed"))
	if strings.Contains(s.sees("4 units").sees("Had unit b").screen.String(), "never holds") {
		t.Errorf("the note stays:\n%s", s.screen.String())
	}
}

// simulatedJobs writes the lines of some jobs, of which a tenth are still running.
func simulatedJobs(from, to int) string {
	var lines strings.Builder
	random := rand.New(rand.NewPCG(uint64(from), 1))
	first := time.Now().Add(-24 * time.Hour).UTC()
	for id := from; id < to; id++ {
		start := first.Add(time.Duration(id) * time.Millisecond)
		took := time.Duration(float64(time.Minute) * math.Exp(random.NormFloat64()))
		ending := `"` + start.Add(took).Format(time.RFC3339Nano) + `","status":"success"`
		if id%10 == 0 {
			ending = `null,"status":"running"`
		}
		fmt.Fprintf(&lines, `{"job_id":%d,"started_at":%q,"finished_at":%s}`+"\n",
			id, start.Format(time.RFC3339Nano), ending)
	}
	return lines.String()
}

// timeToFrame presses a key, and waits for the terminal to be sent something that changes the selected unit.
func (s *session) timeToFrame(key string) time.Duration {
	selected := func() string {
		_, rest, _ := strings.Cut(s.screen.String(), "◆ Unit ")
		id, _, _ := strings.Cut(rest, ",")
		return id
	}
	before := selected()
	pressed := time.Now()
	s.press(key)
	for seen := 0; ; time.Sleep(100 * time.Microsecond) {
		s.mutex.Lock()
		sent := len(s.sent)
		s.mutex.Unlock()
		took := time.Since(pressed)
		if sent != seen && selected() != before || took > time.Second {
			return took
		}
		seen = sent
	}
}

// residentMB works on Linux.
func (s *session) residentMB() float64 {
	var size, resident float64
	must(fmt.Sscan(string(must(os.ReadFile(fmt.Sprintf("/proc/%d/statm", s.command.Process.Pid)))), &size, &resident))
	return resident * float64(os.Getpagesize()) / 1e6
}

// BenchmarkFollowing appends 1,000 rows a second to a million, for as many seconds as it has iterations.
func BenchmarkFollowing(b *testing.B) {
	const aTenth = 100
	rows := 1_000_000
	path := filepath.Join(b.TempDir(), "jobs.jsonl")
	appendTo(path, simulatedJobs(0, rows))
	s := launch(b, "exec $K "+path+" --follow --id job_id --event status --event-value success --as-of now")
	s.sees("1,000,000 units")
	var waits []time.Duration
	var memory []float64
	tenths := time.NewTicker(time.Second / 10)
	defer tenths.Stop()
	for b.Loop() {
		for range 10 {
			<-tenths.C
			appendTo(path, simulatedJobs(rows, rows+aTenth))
			rows += aTenth
			// Frames go out at fixed times, with which the keys must not keep step.
			time.Sleep(rand.N(20 * time.Millisecond))
			waits = append(waits, s.timeToFrame("j"))
			memory = append(memory, s.residentMB())
		}
	}
	s.sees(display.Count(float64(rows)) + " units")
	slices.Sort(waits)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(waits[len(waits)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(waits[len(waits)*99/100].Seconds()*1000, "p99-ms")
	b.ReportMetric(slices.Max(memory[:len(memory)/5]), "first-fifth-MB")
	b.ReportMetric(slices.Max(memory[len(memory)*4/5:]), "last-fifth-MB")
}

func TestTheExplorerTogglesAPooledUnitAsAWhole(t *testing.T) {
	path := filepath.Join(t.TempDir(), "units.csv")
	appendTo(path, "time,status,site\n1,1,a\n2,0,a\n2,0,b\n2,0,b\n3,1,a\n")
	s := launch(t, "$K "+path+" --pool").sees("pooled").sees("5 units, 2 failed")
	s.press(" ").sees("5 units, 5 failed").press("\r").sees("--pool keeps neither")
	s.press("ugsite\r").sees("Group b")
	s.press(" qq").sees("--group site --pool").sees("No flag repeats: 1 toggle")
}
