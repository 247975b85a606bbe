package rdata

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// testdata/r/rdata.R writes the samples. What the tests expect is what that script puts in them.
const samplePrefix = "../../../../../testdata/formats/r-"

func sample(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(samplePrefix + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func sampleNames(t testing.TB) []string {
	t.Helper()
	paths, _ := filepath.Glob(samplePrefix + "*")
	if len(paths) == 0 {
		t.Fatal("there are no samples")
	}
	var names []string
	for _, path := range paths {
		names = append(names, strings.TrimPrefix(filepath.Base(path), "r-"))
	}
	return names
}

func framesOf(t *testing.T, data []byte) []Frame {
	t.Helper()
	frames, err := Open(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return frames
}

func onlySet(t *testing.T, data []byte) *dataset.Set {
	t.Helper()
	frames := framesOf(t, data)
	if len(frames) != 1 {
		t.Fatalf("%d tables, want 1", len(frames))
	}
	return frames[0].Set
}

func cellOf(column dataset.Column, row []byte) string {
	if column.Text != nil {
		return string(column.Text(row))
	}
	number := column.Number(row)
	if math.IsNaN(number) {
		return ""
	}
	return strconv.FormatFloat(number, 'g', 15, 64)
}

// linesOf gives a line for each column, as name: cell|cell.
func linesOf(t *testing.T, set *dataset.Set) []string {
	t.Helper()
	var rows []byte
	var err error
	for err == nil {
		rows, err = set.Next(rows)
	}
	if !errors.Is(err, io.EOF) {
		t.Fatal(err)
	}
	var lines []string
	for _, column := range set.Columns {
		var cells []string
		for row := range slices.Chunk(rows, set.Width) {
			cells = append(cells, cellOf(column, row))
		}
		lines = append(lines, column.Name+": "+strings.Join(cells, "|"))
	}
	return lines
}

func expectLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func columnNamed(t *testing.T, set *dataset.Set, name string) dataset.Column {
	t.Helper()
	at := slices.IndexFunc(set.Columns, func(column dataset.Column) bool { return column.Name == name })
	if at < 0 {
		t.Fatalf("there is no column %s", name)
	}
	return set.Columns[at]
}

func TestEveryFormGivesTheSameTable(t *testing.T) {
	files := map[string][]byte{}
	for _, name := range []string{"2.rds", "3.rds", "ascii.rds", "native.rds", "2.RData"} {
		files[name] = sample(t, "plain-"+name)
	}
	files["ascii from Windows"] = bytes.ReplaceAll(files["ascii.rds"], []byte("\n"), []byte("\r\n"))
	for name, data := range files {
		t.Run(name, func(t *testing.T) {
			if !Is(data) {
				t.Error("it is not recognised")
			}
			set := onlySet(t, data)
			expectLines(t, set.Notes)
			expectLines(t, linesOf(t, set),
				"id: 1|2|3|4",
				"days: 0.5||+Inf|-1e-300",
				"odd: |-Inf|0|1099511627776",
				"count: -2147483647||0|7",
				"dead: TRUE|FALSE||TRUE",
				"arm: b|a||b",
				"site: Zürich 東|||a \"b\"\t\\?\n",
				`marks: café €|caf\xe9|x|y`)
		})
	}
}

func TestTextIsNotTakenForR(t *testing.T) {
	texts := []string{"", "X\n", "X\n1\n2\n", "A\n3\n262658\n12\n5\n", "A\r\n2\r\n3\r\n", "B\n2\n3\n", "RDA2\n1\n"}
	for _, text := range texts {
		if Is([]byte(text)) {
			t.Errorf("%q is taken for a file of R", text)
		}
	}
}

func TestClassesGiveValuesTheirMeaning(t *testing.T) {
	set := onlySet(t, sample(t, "classes.rds"))
	expectLines(t, linesOf(t, set),
		"date: 19782|-1|",
		"idate: 19782|-1|",
		"berlin: 1711796400|1711879200|",
		"utc: 86400|86400.5|86401",
		"years: 2|1|",
		"weeks: 1|2.5|3",
		"clock: 0|90|",
		"itime: 60|36000|",
		"duration: 86400|43200|",
		"status: 0|1|",
		"months: ||3",
		"site: s||n",
		"big: 9007199254740993|-1|",
		"unknown: a||a")
	expectLines(t, set.Notes,
		`columns without one plain value a row are left out: `+
			`"period" (Period), "parts" (POSIXlt), "items" (list), "complex" (complex), "raw" (raw)`,
		`time differences are read as the numbers that R shows, and --file-unit gives their unit: `+
			`"years" (days), "weeks" (weeks)`,
		`times of other zones are given in UTC: "berlin" (Europe/Berlin)`)
}

func TestTimesHaveTheirKindAndScale(t *testing.T) {
	set := onlySet(t, sample(t, "classes.rds"))
	for _, want := range []struct {
		name    string
		kind    dataset.Kind
		seconds float64
	}{
		{"date", dataset.Date, 86400},
		{"idate", dataset.Date, 86400},
		{"berlin", dataset.Date, 1},
		{"clock", dataset.Clock, 1},
		{"itime", dataset.Clock, 1},
		{"duration", dataset.Duration, 1},
		{"years", dataset.Plain, 0},
		{"weeks", dataset.Plain, 0},
	} {
		got := columnNamed(t, set, want.name).Time
		if got.Kind != want.kind || got.Epoch != 0 || got.Kind != dataset.Plain && got.Seconds(1) != want.seconds {
			t.Errorf("%s is of kind %d from %d, want %+v", want.name, got.Kind, got.Epoch, want)
		}
	}
}

func TestLabelsNameTheirValues(t *testing.T) {
	set := onlySet(t, sample(t, "classes.rds"))
	numbers := columnNamed(t, set, "status").Labels.OfNumbers
	if !maps.Equal(numbers, map[float64]string{0: "dead", 1: "alive"}) {
		t.Errorf("status has the labels %v", numbers)
	}
	texts := columnNamed(t, set, "site").Labels.OfTexts
	if !maps.Equal(texts, map[string]string{"s": "South"}) {
		t.Errorf("site has the labels %v", texts)
	}
}

func TestCompactVectorsAreComputedAsRDoes(t *testing.T) {
	data := sample(t, "compact.rds")
	for _, class := range []string{"compact_intseq", "compact_realseq", "deferred_string", "wrap_real"} {
		if !bytes.Contains(data, []byte(class)) {
			t.Errorf("the sample has no %s", class)
		}
	}
	set := onlySet(t, data)
	expectLines(t, linesOf(t, set),
		"down: 2|1|0|-1",
		"large: 3000000000|3000000001|3000000002|3000000003",
		"sorted: 1.5|2|3|4",
		"whole: 100000||-3|0",
		"short: 1e+05|123456|1e-04|0.0001234",
		"long: 0.333333333333333|0.3|-1e+15|100000.1",
		"odd: |NaN|-Inf|0",
		"penalised: 100000|10000000|1e+08|0.0001",
		"level: 14|13|12|11",
		"date: 1|2|3|4")
	if columnNamed(t, set, "date").Time.Kind != dataset.Date {
		t.Error("a wrapper has lost its class")
	}
}

func TestSurvColumnsMeanTheSameWithoutTheirType(t *testing.T) {
	set := onlySet(t, sample(t, "surv.rds"))
	expectLines(t, linesOf(t, set),
		"right.time: 5|6|7||",
		"right.status: 1|0|1||",
		"left.lower: 5||7||",
		"left.upper: 5|6|7||",
		"count.start: 0|1|2||4",
		"count.stop: 5|6|7||9",
		"count.status: 1|0|1||0",
		"span.lower: 5||7|8|",
		"span.upper: |6|7|10|",
		"multi.time: 5|6|7|8|",
		"multi.status: 0|1|1|0|",
		"multi.cause: |censored|death||",
		"path.start: 0|1|2|3|",
		"path.stop: 5|6|7|8|",
		"path.status: 0|1|1|0|",
		"path.cause: |censored|death||",
		"row.names: a|b|c|d|e")
	expectLines(t, set.Notes, `in Surv columns with several states, reaching any of them is a failure: `+
		`"multi.cause" (names the state), "path.cause" (names the state)`)
	expectLines(t, linesOf(t, onlySet(t, sample(t, "bare-surv.rds"))), "time: 3|4", "status: 1|0")
}

func TestMatricesAndInnerFramesAreSpread(t *testing.T) {
	set := onlySet(t, sample(t, "nested.rds"))
	expectLines(t, linesOf(t, set),
		"id: 7|8",
		"named.a: 1|2",
		"named.b: 3|4",
		"bare.1: p|q",
		"bare.2: r|s",
		"scaled: -1|1",
		"inner.x: 5|6",
		"inner.y.z: TRUE|FALSE")
	expectLines(t, set.Notes, `columns without one plain value a row are left out: "cube" (array)`)
}

func TestTablesAreFoundAmongOtherObjects(t *testing.T) {
	for _, form := range []string{"2", "3", "ascii"} {
		t.Run(form, func(t *testing.T) {
			data := sample(t, "workspace-"+form+".RData")
			if !Is(data) {
				t.Error("it is not recognised")
			}
			var got []string
			for _, frame := range framesOf(t, data) {
				got = append(got, frame.Name+" = "+strings.Join(linesOf(t, frame.Set), "; "))
				expectLines(t, frame.Set.Notes, `objects that are not tables are passed over: "compiled" (function), `+
					`"attributed" (byte code), "room" (environment), "dots" (environment), "others" (list), `+
					`"formula" (formula or call), "pump" (Pump), "fit" (lm), "study$title" (vector)`)
			}
			expectLines(t, got,
				"pumps = hours: 450|460; failed: 1|0",
				"study$arms$treated = t: 1",
				"study$arms[[2]] = t: 2",
				"grid = time: 1|2; status: 0|1; row.names: u|v")
		})
	}
}

func TestALoneTableHasNoName(t *testing.T) {
	name := framesOf(t, sample(t, "plain-3.rds"))[0].Name
	if name != "" {
		t.Errorf("it is named %q", name)
	}
}
