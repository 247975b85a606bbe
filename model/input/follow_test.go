package input_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kmscope/kmscope/model/input"
)

// A growingFile is a log with the last reading of it.
type growingFile struct {
	*testing.T
	path   string
	source *input.Source
	data   *input.Data
	// fromStart counts the bytes that the last reading took from the start of the file.
	fromStart int64
}

func follow(t *testing.T, content string, o options) *growingFile {
	t.Helper()
	g := &growingFile{T: t, path: filepath.Join(t.TempDir(), "log")}
	g.write(content, os.O_CREATE)
	var err error
	g.source, err = input.Follow(t.Context(), input.File(g.path))
	g.must(err)
	g.read(o)
	return g
}

// openUnfollowed reads a file that only a reload brings up to date.
func openUnfollowed(t *testing.T, content string, o options) *growingFile {
	t.Helper()
	g := &growingFile{T: t, path: filepath.Join(t.TempDir(), "log")}
	g.write(content, os.O_CREATE)
	g.source = input.File(g.path)
	g.read(o)
	return g
}

func (g *growingFile) read(o options) {
	g.Helper()
	var err error
	g.data, err = input.Read(g.Context(), g.source, o, nil)
	g.must(err)
}

func (g *growingFile) must(err error) {
	g.Helper()
	if err != nil {
		g.Fatal(err)
	}
}

func (g *growingFile) write(content string, mode int) {
	g.Helper()
	file, err := os.OpenFile(g.path, os.O_WRONLY|mode, 0o600)
	g.must(err)
	_, err = file.WriteString(content)
	g.must(errors.Join(err, file.Close()))
}

// catchUp reports whether anything has changed.
func (g *growingFile) catchUp() bool {
	g.Helper()
	latest, err := g.source.Latest()
	g.must(err)
	if latest == g.source {
		return false
	}
	g.source = latest
	g.fromStart = 0
	o := g.data.Reading.Options
	o.SkipInvalid = true
	g.data, err = input.Read(g.Context(), latest, o, func(done, _ int64) { g.fromStart = done })
	g.must(err)
	return true
}

func (g *growingFile) expect(want string) {
	g.Helper()
	g.catchUp()
	if got := roundedUnits(g.data); got != want {
		g.Fatalf("got %s, want %s", got, want)
	}
}

func TestFollowingASmallFile(t *testing.T) {
	g := follow(t, "time,status\n1,1\n2,0\n3", options{})
	g.expect("1 2+")
	g.write("4,", os.O_APPEND)
	if g.catchUp() {
		t.Error("half a line is a change")
	}
	earlier := g.data
	g.write("1\n", os.O_APPEND)
	g.expect("1 2+ 34")
	if _, err := earlier.Record(t.Context(), 1); err != nil || earlier.Reading.Source.Changed() {
		t.Errorf("the earlier rows cannot be read again: %v", err)
	}
	g.write("time,status\n7,0\n", os.O_TRUNC)
	g.expect("7+")
	if _, err := earlier.Record(t.Context(), 0); err == nil || !earlier.Reading.Source.Changed() {
		t.Error("rows that are gone were read again")
	}
	g.must(os.Rename(g.path, g.path+".1"))
	if _, err := g.source.Latest(); err == nil {
		t.Error("a file that is gone is no error")
	}
	g.write("time,status\n8,1\n", os.O_CREATE)
	g.expect("8")
	g.write(strings.Repeat("\x00", 100_000)+"time,status\n9,1\n", os.O_TRUNC)
	g.expect("9")
	if g.catchUp() {
		t.Error("nothing was written, and yet there is a change")
	}
}

// logWriters write the n-th line of a log. Each is paired with the options that read it.
var logWriters = map[string]struct {
	header  string
	line    func(n int, random *rand.Rand) string
	options options
}{
	"CSV": {"id,time,status,site,note\n", func(n int, r *rand.Rand) string {
		return fmt.Sprintf("u%d,%d.5,%d,s%d,\"a, b\"\r\n", n, r.IntN(90), r.IntN(2), r.IntN(1+n/3000))
	}, options{Group: "site"}},
	"pooled": {"time,status,note\n", func(_ int, r *rand.Rand) string {
		return fmt.Sprintf("%d,%d,some words to fill the line\n", r.IntN(90), r.IntN(2))
	}, options{Pool: true}},
	"logfmt": {"", func(n int, r *rand.Rand) string {
		return fmt.Sprintf("took=%dms result=%s path=/%d\n", r.IntN(900), []string{"ok", "timeout"}[r.IntN(2)], n%2)
	}, options{Time: "took", Event: "result", EventValue: "ok", Where: []string{"path=/1"}}},
	"updates": {"", func(n int, r *rand.Rand) string {
		if n%2 == 0 {
			return jobLog(fmt.Sprint(n, n, " - running"))
		}
		return jobLog(fmt.Sprint(n-101, n-101, n+r.IntN(9), " success"))
	}, byJobs},
	"events": {eventLog(), func(n int, r *rand.Rand) string {
		event := []string{"started", "finished", "cancelled"}[r.IntN(3)]
		return strings.TrimPrefix(eventLog(fmt.Sprint(n, " j", r.IntN(500), " ", event)), eventLog())
	}, byRuns},
}

func TestAppendedLinesGiveWhatAFreshReadingDoes(t *testing.T) {
	for name, log := range logWriters {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(5, 6))
			all := log.header
			written := 0
			more := func(lines int) string {
				var text strings.Builder
				for range lines {
					text.WriteString(log.line(written, random))
					written++
				}
				all += text.String()
				return text.String()
			}
			g := follow(t, log.header+more(9000), log.options)
			for _, lines := range []int{1, 30, 12_000, 5, 200} {
				text := more(lines)
				cut := random.IntN(len(text))
				g.write(text[:cut], os.O_APPEND)
				g.catchUp()
				g.write(text[cut:], os.O_APPEND)
				g.catchUp()
				g.expectAsFresh(all)
			}
		})
	}
}

func (g *growingFile) expectAsFresh(content string) {
	g.Helper()
	describe := func(d *input.Data) string {
		r := d.Reading
		return fmt.Sprint(units(d), d.Group, d.GroupNames, d.ID(d.Len()-1), r.LeftOut, r.Filtered, r.Omissions)
	}
	if describe(g.data) != describe(mustRead(g.T, content, g.data.Reading.Options)) {
		g.Fatalf("the %d units differ from those of a fresh reading", g.data.Len())
	}
	if g.fromStart > 0 {
		g.Errorf("%d bytes were read from the start again", g.fromStart)
	}
	if _, err := g.data.Record(g.Context(), g.data.Len()-1); err != nil && !g.data.Reading.Options.Pool {
		g.Error(err)
	}
}

func TestALongFileIsReadAgainWhenItIsRewritten(t *testing.T) {
	rows := func(line string, count int) string { return "time,status\n" + strings.Repeat(line, count) }
	g := follow(t, rows("1,1\n", 9000), options{Pool: true})
	g.write(rows("2,0\n", 9001), os.O_TRUNC)
	g.expect("2+x9001")
	// This change lies between the places that are sampled.
	edited := rows("2,0\n", 90_000)
	g.write(edited, os.O_TRUNC)
	g.expect("2+x90000")
	g.write(edited[:10_000]+"3,1\n"+edited[10_004:], 0)
	g.must(os.Chtimes(g.path, time.Time{}, time.Now().Add(time.Minute)))
	g.expect("2+x89999 3x1")
}

func TestABadLineIsListedAndNeverEndsTheReading(t *testing.T) {
	for _, c := range []struct{ start, good, bad string }{
		{"time,status\n1,0\n", "1.5,1\n", "x,1\n|\"2,1\n|2,1,\"a\"b,3\n|\x00\x00\n|2,what\n|\"2,5\",1\n|2s,1\n"},
		{"took=1s status=0\n", "took=5ms status=1\n", "panic: oh\n|took=\"5\n|took=12 status=1\n|status=1\n"},
		{"start,end\n", "2024-01-01,2024-01-02\n", "01/02/2024,01/03/2024\n|2024-01-05,2024-01-02\n|2024\n"},
		{`{"time":1,"status":0}` + "\n", `{"time":2,"status":1}` + "\n", "{\"time\":\n|[1,2]\n|12:00 up\n"},
	} {
		for _, rows := range []int{3, 5000} {
			g := follow(t, c.start+strings.Repeat(c.good, rows), options{})
			units := g.data.Len()
			for i, bad := range strings.Split(c.bad, "|") {
				g.write(bad+c.good, os.O_APPEND)
				g.catchUp()
				r := g.data.Reading
				if g.data.Len() != units+i+1 || r.LeftOut != i+1 || len(r.Omissions) != i+1 {
					t.Fatalf("after %q: %d units more, without %v", bad, g.data.Len()-units, r.Omissions)
				}
			}
		}
	}
}

func TestANewStatusIsPointedOut(t *testing.T) {
	g := follow(t, jobLog("a 0 6 success", "b 1 2 odd"), changed(byJobs, func(o *options) { o.EventValue = "success" }))
	g.write(jobLog("c 2 3 cancelled", "d 2 - running"), os.O_APPEND)
	g.catchUp()
	g.expectFirstWarningAfter(jobLog("e 2 3 crashed"), "now also holds crashed,")
}

func (g *growingFile) expectFirstWarningAfter(more, phrase string) {
	g.Helper()
	if len(g.data.Reading.Warnings) > 0 {
		g.Errorf("the warnings are %q beforehand", g.data.Reading.Warnings)
	}
	g.write(more, os.O_APPEND)
	g.catchUp()
	wantOneWarning(g.T, g.data, phrase)
}

func TestANewStatusIsPointedOutWithoutFollowing(t *testing.T) {
	successes := changed(byJobs, func(o *options) { o.EventValue = "success" })
	onlyA := changed(successes, func(o *options) { o.Where = []string{"job_id=a"} })
	g := openUnfollowed(t, jobLog("a 0 6 success", "b 1 2 odd"), onlyA)
	g.read(successes)
	g.expectFirstWarningAfter(jobLog("c 2 3 failed"), "now also holds failed,")
}

func TestAFollowedLogIsOfferedAsOfNow(t *testing.T) {
	g := follow(t, sixJobs, byJobs)
	_, err := input.Read(t.Context(), g.source, options{}, nil)
	question, asks := errors.AsType[*input.Question](err)
	if !asks || question.Offers[0].Options.AsOf != "now" || question.Offers[0].Failed != 3 {
		t.Errorf("got %v", err)
	}
}

func TestFollowingACompressedFileReadsItWhole(t *testing.T) {
	packed := func(content string) string {
		var file bytes.Buffer
		w := gzip.NewWriter(&file)
		_, _ = io.WriteString(w, content)
		_ = w.Close()
		return file.String()
	}
	g := follow(t, packed("time,status\n1,1\n"), options{})
	g.write(packed("2,0"), os.O_APPEND)
	g.expect("1 2+")
}

func TestFollowingAPipe(t *testing.T) {
	reader, writer := io.Pipe()
	go func() {
		for _, part := range []string{"time,", "status\n", "1,1\n2"} {
			_, _ = io.WriteString(writer, part)
		}
	}()
	source, err := input.Follow(t.Context(), input.Replay("pipe", reader))
	g := &growingFile{T: t, source: source}
	g.must(err)
	g.data, err = input.Read(t.Context(), source, options{}, nil)
	g.must(err)
	g.expect("1")
	_, err = io.WriteString(writer, "3,0\n4,1")
	g.must(errors.Join(err, writer.Close()))
	for g.source.IsFollowed() {
		g.catchUp()
	}
	g.expect("1 23+ 4")
}

func TestFollowWaitsForARow(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	if err := os.WriteFile(path, []byte("time,status\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 250*time.Millisecond)
	defer cancel()
	if _, err := input.Follow(ctx, input.File(path)); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a header alone gives %v", err)
	}
	for _, source := range []*input.Source{input.File(path + "x"), input.Bytes("f", []byte("1"))} {
		if _, err := input.Follow(t.Context(), source); err == nil {
			t.Errorf("%s is followed", source.Name())
		}
	}
}

func TestALogThatGrowsWhileItIsReadGivesItsWholeLines(t *testing.T) {
	g := &growingFile{T: t, path: filepath.Join(t.TempDir(), "log")}
	g.write("time,status\n1,1\n", os.O_CREATE)
	more := "2,0\n3"
	d, err := input.Read(t.Context(), input.File(g.path), options{}, func(_, _ int64) {
		g.write(more, os.O_APPEND)
		more = ""
	})
	g.must(err)
	if units(d) != "1 2+" || !strings.Contains(d.Reading.Warnings[0], "still being written") {
		t.Errorf("got %s, with the warnings %q", units(d), d.Reading.Warnings)
	}
}

func TestCounterparts(t *testing.T) {
	for _, c := range []struct {
		name, before, after string
		want                []int32
	}{
		{"by id", "id,time,status\na,1,0\nb,2,0\nc,3,1\n", "id,time,status\nd,1,1\nc,3,1\na,5,1\n", []int32{2, -1, 1}},
		{
			"the same id in turn", "id,time,status\na,1,1\nb,2,1\nb,3,1\nb,4,1\n",
			"id,time,status\nb,5,1\nb,6,1\n", []int32{-1, 0, 1, -1},
		},
		{"rows appended", "time,status\n1,0\n1,0\n", "time,status\n1,0\n1,0\n1,0\n", []int32{0, 1}},
		{"rows shifted", "time,status\n1,0\n2,0\n3,1\n", "time,status\n2,0\n3,0\n1,0\n", []int32{2, 0, -1}},
	} {
		g := follow(t, c.before, options{})
		before := g.data
		g.write(c.after, os.O_TRUNC)
		g.must(os.Chtimes(g.path, time.Time{}, time.Now().Add(time.Minute)))
		g.catchUp()
		if got := g.data.Counterparts(before); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
	g := follow(t, sixJobs, changed(byJobs, func(o *options) { o.ID = "none" }))
	before := g.data
	g.write(jobLog("7 30 - running"), os.O_APPEND)
	g.catchUp()
	if got := g.data.Counterparts(before); !slices.Equal(got, []int32{0, 1, 2, 3, 4, 5}) {
		t.Errorf("units that have aged are %v", got)
	}
}

func TestAnotherRunOfAnIDIsNoCounterpart(t *testing.T) {
	g := follow(t, eventLog("0 a started", "1 b started", "2 a finished", "3 a started"), byRuns)
	before := g.data
	g.write(eventLog("3 a started", "4 a finished", "5 b started"), os.O_TRUNC)
	g.catchUp()
	if got := g.data.Counterparts(before); !slices.Equal(got, []int32{-1, -1, 0}) {
		t.Errorf("the runs are now %v", got)
	}
}

func FuzzAppendedLines(f *testing.F) {
	f.Add("3,\"1\n4,0\"\n\x00,\n", uint8(0))
	f.Add("{\"time\":[\n\"}\n", uint8(1))
	f.Add("time=\"\\\n=\n", uint8(2))
	good := []string{"7,1\n", `{"time":7,"status":1}` + "\n", "time=7 status=1\n"}
	f.Fuzz(func(t *testing.T, junk string, format uint8) {
		line := good[int(format)%len(good)]
		header := map[string]string{good[0]: "time,status\n"}[line]
		g := follow(t, header+strings.Repeat(line, 17_000), options{Time: "time", Event: "status", EventValue: "1"})
		g.write(junk+"\n"+line+line, os.O_APPEND)
		g.catchUp()
		if last := g.data.Len() - 1; g.data.Ages[last] != 7 || last < 17_000 {
			t.Fatalf("the lines after %q are lost", junk)
		}
	})
}
