package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/tui"
)

// TestMain lets the tests run this binary as the program, start-up and all.
func TestMain(m *testing.M) {
	if os.Getenv("KMSCOPE_TEST_PROGRAM") != "" {
		main()
	}
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func call(stdin, arguments string) (stdout, stderr string, status int) {
	var out, errs bytes.Buffer
	status = run(strings.Fields(arguments), strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

func output(t *testing.T, stdin, arguments string) string {
	t.Helper()
	stdout, stderr, status := call(stdin, arguments)
	if status != 0 {
		t.Fatalf("%s: exit %d: %s", arguments, status, stderr)
	}
	return stdout
}

// agree compares the columns that want has, by name.
func agree(t *testing.T, got, want string) {
	t.Helper()
	agreeWithin(t, 1e-9, got, want)
}

func agreeWithin(t *testing.T, tolerance float64, got, want string) {
	t.Helper()
	have := must(csv.NewReader(strings.NewReader(got)).ReadAll())
	expected := must(csv.NewReader(strings.NewReader(want)).ReadAll())
	if len(have) != len(expected) {
		t.Fatalf("got %d rows, want %d:\n%s", len(have)-1, len(expected)-1, got)
	}
	for c, name := range expected[0] {
		column := slices.Index(have[0], name)
		if column < 0 {
			t.Fatalf("there is no column %s in\n%s", name, got)
		}
		for r := 1; r < len(expected); r++ {
			if !sameCell(have[r][column], expected[r][c], tolerance) {
				t.Errorf("row %d: %s is %q, want %q", r, name, have[r][column], expected[r][c])
			}
		}
	}
}

func sameCell(got, want string, tolerance float64) bool {
	a, errA := strconv.ParseFloat(got, 64)
	b, errB := strconv.ParseFloat(want, 64)
	if errA != nil || errB != nil {
		return got == want
	}
	return math.Abs(a-b) <= tolerance*math.Abs(b)+1e-13
}

func TestResultsAgreeWithR(t *testing.T) {
	for _, file := range must(os.ReadDir("../../testdata/r/expected")) {
		t.Run(file.Name(), func(t *testing.T) {
			arguments, want, _ := strings.Cut(string(must(os.ReadFile("../../testdata/r/expected/"+file.Name()))), "\n")
			agree(t, output(t, "", arguments+" --format csv"), want)
		})
	}
}

func TestUnitsOfThePaper(t *testing.T) {
	agree(t, output(t, "", "units --example paper --unit 3,1 --at 5,2 --format csv"), fmt.Sprintf(
		"id,group,at,g,contribution,toggle_effect\n1,all,2,0.2,%v,%v\n1,all,5,%v,%v,%v\n3,all,2,0,0,0\n3,all,5,%v,%v,%v\n",
		1./30, 2./15, 11./15, 11./90, 2./45, 2./3, 1./9, 1./15))
}

func TestJSONHasNullForUndefined(t *testing.T) {
	var rows []struct {
		Group    string
		CDF      *float64
		Censored float64
	}
	must(0, json.Unmarshal([]byte(output(t, "", "table --example paper --at 2,7 --format json")), &rows))
	if len(rows) != 2 || rows[0].Group != "all" || math.Abs(*rows[0].CDF-0.2) > 1e-15 || rows[1].CDF != nil || rows[1].Censored != 2 {
		t.Errorf("got %+v", rows)
	}
}

func TestAnAggregateGivesTheTableOfItsRows(t *testing.T) {
	rows, counts := "age,failed\n", map[string]int64{}
	for i := range 500 {
		row := fmt.Sprintf("%d,%c", i*i%37, "tf"[i%3%2])
		rows += row + "\n"
		counts[row]++
	}
	aggregate := func(times int64) string {
		file := "age,failed,count\n"
		for row, n := range counts {
			file += fmt.Sprintf("%s,%d\n", row, n*times)
		}
		return output(t, file, "table - --weight count --format csv")
	}
	want := output(t, rows, "table - --format csv")
	if got := aggregate(1); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	// Scaling every count by 2^33 scales the counts and leaves the curve.
	scaled := "at_risk,survival,from_censored\n"
	for _, row := range must(csv.NewReader(strings.NewReader(want)).ReadAll())[1:] {
		scaled += fmt.Sprintf("%d,%s,%s\n", must(strconv.ParseInt(row[2], 10, 64))<<33, row[5], row[8])
	}
	agree(t, aggregate(1<<33), scaled)
}

func TestRefusalsExitTwoAndPrintNothing(t *testing.T) {
	for arguments, cause := range map[string]string{
		"table":                                 "give a FILE",
		"tabel x.csv":                           "did you mean kmscope table",
		"table nowhere.csv":                     "no such file",
		"table --example none":                  "choose one of paper",
		"table --example paper --toggle 9":      `no unit has the id "9"`,
		"table --example paper --at -1":         "not an age",
		"table --example paper --conf-level 95": "between 0 and 1",
		"table --example paper --format xml":    "text, csv, json",
		"table --example paper --start a":       "--start and --end",
		"table - --impute weibull":              "no failures",
		"table - --entry in":                    "not before",
		"compare --example lung":                "--group",
		"compare --example cosmesis --group 4":  "not defined here",
		"plot --example paper -o x.gif":         ".svg, .png or .pdf",
		"simulate --failure weibull:0,1":        "positive",
		"learn":                                 "needs a terminal",
	} {
		if stdout, stderr, status := call("time,status,in\n1,0,1\n", arguments); status != exitUser || stdout != "" || !strings.Contains(stderr, cause) {
			t.Errorf("%s: exit %d, output %q, message %q; want exit 2 naming %q", arguments, status, stdout, stderr, cause)
		}
	}
}

func TestSurvivalReachingZeroBeforeAnEntryHasACure(t *testing.T) {
	const file = "in,time,status\n0,2,1\n3,5,1\n3,6,0\n"
	if _, stderr, status := call(file, "table - --entry in"); status != exitUser || !strings.Contains(stderr, "--from 2") {
		t.Errorf("exit %d: %s", status, stderr)
	}
	agree(t, output(t, file, "table - --entry in --from 2 --format csv"), "time,at_risk,survival,from_unseen\n5,2,0.5,0\n6,1,0.5,0\n")
}

func TestWithoutATerminalItSummarises(t *testing.T) {
	got := output(t, "", "--example paper")
	if got != output(t, "", "summary --example paper") || !strings.Contains(got, "starts at age 2 and makes up 31.8%") {
		t.Errorf("got %s", got)
	}
}

func TestBootstrapColumnsAndLabels(t *testing.T) {
	// With the failed units alone redrawn, all three have failed by the last age in every replicate.
	stdout, stderr, _ := call("", "table --example paper --at 6 --bootstrap 50 --resample failed --format csv")
	agree(t, stdout, "from_failed_lower,from_failed_upper\n0.5,0.5\n")
	if !strings.Contains(stderr, "sensitivity, not confidence") {
		t.Errorf("the label is missing from %q", stderr)
	}
}

func TestSimulationIsSeededAndFollowsItsModel(t *testing.T) {
	const flags = "simulate --units 20000 --failure weibull:1.4,1 --seed 3 --censoring "
	uncensored, censored := output(t, "", flags+"none"), output(t, "", flags+"weibull:1,0.5")
	if censored != output(t, "", flags+"weibull:1,0.5") || censored == output(t, "", flags+"weibull:1,0.5 --seed 4") {
		t.Error("the seed must decide the sample")
	}
	all := strings.Split(uncensored, "\n")
	for i, row := range strings.Split(censored, "\n") {
		if strings.HasSuffix(row, ",1") && row != all[i] {
			t.Fatalf("censoring changed the failure %s to %s", all[i], row)
		}
	}
	cdf := must(strconv.ParseFloat(strings.Split(strings.Split(output(t, censored, "table - --at 0.5 --format csv"), "\n")[1], ",")[6], 64))
	if want := 1 - math.Exp(-math.Pow(0.5, 1.4)); math.Abs(cdf-want) > 0.015 {
		t.Errorf("F(0.5) = %v, want about %v", cdf, want)
	}
}

func TestEveryViewPlotsAsPlainText(t *testing.T) {
	for _, view := range tui.Views() {
		got := output(t, "", "plot --example lung --group sex --ascii --width 70 --view "+view)
		for line := range strings.Lines(got) {
			if len(line) > 71 || strings.ContainsFunc(line, func(r rune) bool { return r > '~' || r < ' ' && r != '\n' }) {
				t.Errorf("%s has the line %q", view, line)
			}
		}
		readouts := []string{") = ", "Log-rank", "B10", "count as running"}
		if !slices.ContainsFunc(readouts, func(readout string) bool { return strings.Contains(got, readout) }) {
			t.Errorf("%s has no readout:\n%s", view, got)
		}
	}
}

func TestFigures(t *testing.T) {
	const file = "time,status,arm\n1,1,<script>&\n2,0,<script>&\n3,1,Köln\n"
	t.Chdir(t.TempDir())
	for _, name := range []string{"f.svg", "f.png", "f.pdf"} {
		output(t, file, "plot - --group arm --band -o "+name)
	}
	if _, stderr, status := call(file, "plot - -o f.svg"); status != exitUser || !strings.Contains(stderr, "--force") {
		t.Errorf("replacing a figure: exit %d, %s", status, stderr)
	}
	var words []string
	for decoder := xml.NewDecoder(bytes.NewReader(must(os.ReadFile("f.svg")))); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if text, isText := must(token, err).(xml.CharData); isText {
			words = append(words, string(text))
		}
	}
	for _, want := range []string{"<script>&", "Köln", "Number at risk", "time"} {
		if !slices.Contains(words, want) {
			t.Errorf("%q is not text in the SVG", want)
		}
	}
	if size := must(png.DecodeConfig(bytes.NewReader(must(os.ReadFile("f.png"))))); size.Width != 1600 || !bytes.HasPrefix(must(os.ReadFile("f.pdf")), []byte("%PDF-")) {
		t.Errorf("the PNG is %d wide, or the PDF is none", size.Width)
	}
	for _, view := range slices.DeleteFunc(tui.Views(), func(view string) bool { return view == "table" || view == "summary" }) {
		output(t, file, "plot - --group arm --force -o f.svg --view "+view)
	}
}

// BenchmarkFileToAnswer times the summary of a file in the page cache, without the start of the process.
func BenchmarkFileToAnswer(b *testing.B) {
	for _, units := range []string{"1e6", "1e7"} {
		path := filepath.Join(b.TempDir(), "units.csv")
		file := must(os.Create(path))
		run([]string{"simulate", "--units", units}, nil, file, io.Discard)
		must(0, file.Close())
		b.Run(units, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if run([]string{"summary", path}, nil, io.Discard, io.Discard) != 0 {
					b.Fatal("the summary failed")
				}
			}
		})
	}
}

func TestTheLogRankTestNeedsNoCurve(t *testing.T) {
	// Group a dies out at 2 and has a new unit from 3. By hand: O = 2, E = 1/3 + 1/3 + 0, V = 2/9 + 2/9.
	const file = "in,time,status,arm\n0,2,1,a\n3,5,1,a\n0,6,1,b\n0,7,0,b\n"
	agree(t, output(t, file, "compare - --entry in --group arm --format csv"), fmt.Sprintf("observed,expected,chi_square\n2,%v,4\n1,%v,4\n", 2./3, 7./3))
	agree(t, output(t, file, "compare - --entry in --group arm --toggle 2 --format csv"), "observed,chi_square\n1,2\n1,2\n")
}

func TestTheLogRankTestDeclinesWeightsBelowOneUnit(t *testing.T) {
	const file = "time,status,w,arm\n1,1,0.2,a\n2,1,0.2,a\n8,1,0.2,b\n9,1,0.2,b\n"
	if stdout, stderr, status := call(file, "compare - --weight w --group arm"); status != exitUser || !strings.Contains(stderr, "no more than 1 at risk") {
		t.Errorf("exit %d: %s%s", status, stdout, stderr)
	}
}

func TestOneOfSeveralUnitsWithAnIDCanBeNamed(t *testing.T) {
	const file = "id,time,status\na,1,1\na,2,1\nb,3,0\n"
	agree(t, output(t, file, "units - --toggle a#2 --unit a#2 --format csv"), "id,time,failed\na,2,0\n")
}

func TestCompareWithOnlyIsHeadedByAllUnits(t *testing.T) {
	heading, _, _ := strings.Cut(output(t, "", "plot --example leukemia --group arm --view compare --only control"), "\n")
	if !strings.Contains(heading, "42 units") || strings.Contains(heading, "control") {
		t.Errorf("the heading is %q", heading)
	}
}

func TestAShellIsOfferedTheWordsOfAFlag(t *testing.T) {
	holds(t, output(t, "", "__complete compare --test g"), "gehan")
	holds(t, output(t, "", "__completeNoDesc --example l"), "lung")
}
