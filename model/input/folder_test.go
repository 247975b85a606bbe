package input_test

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
	"github.com/kmscope/kmscope/model/input/internal/profile"
)

func folderOf(t *testing.T, files map[string]string) *input.Source {
	t.Helper()
	root := t.TempDir()
	for name, content := range files {
		must(0, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o700))
		must(0, os.WriteFile(filepath.Join(root, name), []byte(content), 0o600))
	}
	return input.File(root)
}

func parquetPart(ages ...int64) string {
	type row struct {
		Time   int64 `parquet:"time"`
		Status int64 `parquet:"status"`
	}
	var rows []row
	for _, age := range ages {
		rows = append(rows, row{age, age % 2})
	}
	var file bytes.Buffer
	must(0, parquet.Write(&file, rows))
	return file.String()
}

func TestAFolderIsOneTable(t *testing.T) {
	for place, parts := range map[string][3]string{
		"line 3": {"time,status\n1,1\n2,0\n", "time,status\n", gzipped("time,status\n3,1\n4,0")},
		"row 2":  {parquetPart(1, 2), parquetPart(), parquetPart(3, 4)},
	} {
		const last = "site=b%2Fc/part-2"
		source := folderOf(t, map[string]string{
			"site=__HIVE_DEFAULT_PARTITION__/part-0": parts[0], "site=a/part-1": parts[1], last: parts[2],
			"_SUCCESS": "{}", "site=a/.part-1.crc": "crc", "site=a/empty": "", "site=a/empty.gz": gzipped(""),
		})
		d := must(input.Read(t.Context(), source, options{Group: "site"}, nil))
		if units(d) != "1 2+ 3 4+" || !slices.Equal(d.GroupNames, []string{"b/c", input.MissingGroup}) ||
			d.Group[3] != 0 {
			t.Errorf("got %s in the groups %q, %v", units(d), d.GroupNames, d.Group)
		}
		if record := must(d.Record(t.Context(), 3)); record.Place != place+" of "+last ||
			record.Cells[2].Value != "b/c" {
			t.Errorf("the last unit's row is %v", record)
		}
		part := filepath.Join(source.Path(), last)
		if !source.Is(part) || source.Is(t.TempDir()) || source.Changed() {
			t.Error("the source does not know its own parts")
		}
		must(0, os.WriteFile(part, []byte(parts[0]+"\n"), 0o600))
		if _, err := d.Record(t.Context(), 0); err == nil || !source.Changed() {
			t.Errorf("a changed part gave %v", err)
		}
	}
}

func TestLongPartsKeepEveryRow(t *testing.T) {
	part := strings.Repeat("5,1\n6,0\n7,0\n", 100_000)
	source := folderOf(t, map[string]string{"k=x/a": part, "k=y/b": part})
	d := must(input.Read(t.Context(), source, options{Time: "1", Event: "2", Group: "k"}, nil))
	if d.Len() != 600_000 || slices.Index(d.Group, 1) != 300_000 ||
		must(d.Record(t.Context(), 599_999)).Place != "line 300000 of k=y/b" {
		t.Errorf("got %d units, with the second group from %d", d.Len(), slices.Index(d.Group, 1))
	}
}

func TestFoldersThatAreRefused(t *testing.T) {
	trial := sample("trial-114.dta")
	for want, files := range map[string]map[string]string{
		"columns of its files differ":      {"a": fourAsText, "b": "status,time\n1,5\n"},
		"k=1/b has":                        {"a": fourAsText, "k=1/b": fourAsText},
		"differ in format":                 {"a": fourAsText, "b": parquetPart(1)},
		"line 3 of b,":                     {"a": fourAsText, "b": "time,status\n1,1\n-2,1\n"},
		"b: this Parquet":                  {"a": parquetPart(1), "b": parquetPart(1)[:60]},
		"several tables":                   {"a": twoSheets()},
		`0 is "dead" in a and "gone" in b`: {"a": trial, "b": strings.Replace(trial, "dead", "gone", 1)},
		"in b, the formula in cell B2": {"a": workbook("", "days,died", "5,1"),
			"b": workbook("", "days,died", "6,=")},
		"line 3 of k=1/b": {"k=1/b": "time,status\n1,0\n5\n"},
		"no data":         {"_SUCCESS": ""},
		"key=value":       {"old/a": fourAsText},
		"Delta":           {"a": fourAsText, "_delta_log/0.json": "{}"},
	} {
		if _, err := input.Read(t.Context(), folderOf(t, files), options{}, nil); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWhatPartsKnowSurvives(t *testing.T) {
	const trialUnits = "0.5 2+ 99+ 30"
	stata := sample("trial-114.dta")
	// Its labels of the status are under a name that no variable has.
	at := strings.LastIndex(stata, "status")
	unlabelled := stata[:at] + "X" + stata[at+1:]
	prism := `<GraphPadPrismFile><Table TableType="Survival"><XColumn><Subcolumn><d>5</d></Subcolumn></XColumn>` +
		`<YColumn><Title>WT</Title><Subcolumn><d>1</d></Subcolumn></YColumn>` +
		`<YColumn><Title>WT</Title><Subcolumn><d>0</d></Subcolumn></YColumn></Table></GraphPadPrismFile>`
	type files = map[string]string
	for _, c := range []struct {
		files      files
		options    options
		want, note string
	}{
		{files{"a": stata, "k": sample("trial-114.dta")}, options{}, trialUnits + " " + trialUnits, "joined 2 files"},
		{files{"k=1/a": sample("trial.sav")}, options{}, trialUnits, ""},
		{files{"a": unlabelled, "b": stata}, options{}, trialUnits + " " + trialUnits, "no value labels in a"},
		{
			files{"a": stata, "b": strings.Replace(stata, "Placebo", "Control", 1)},
			options{}, trialUnits + " " + trialUnits, `label "arm" differently`,
		},
		{files{"a": prism, "b": prism}, options{}, "5 5+ 5 5+", "a, b: columns with the same title"},
		{files{"a": "Lab\ndays,died\n1,1\n", "b": "days,died\n,\n2,0\n"}, options{}, "1 2+", "a: passed over 1 line"},
		{files{"a": "days,died,2020\n1,1,a\n", "b": "days,died,2020\n"}, options{}, "1", "other file: b"},
		{files{"a": "p,q,2020\n1,1,a\n", "b": "p,q,2020\n2,0,b\n"}, options{Time: "p", Event: "q"}, "1 2+", ""},
		{files{"a": "id,days,died\n#1,1,1\n#2,2,0\n"}, options{}, "1 2+", ""},
		{files{"k=1/a": `[{"days":1,"died":0},{"days":2},{"days":3,"died":1}]`}, options{}, "1+ 3", ""},
		{files{"a": `[{"days":1,"died":0,"died":1}]`}, options{}, "1", `a: the key "died" has two values`},
		{files{"a": "days,died\n1,1\n", "readme_b.csv": "days,died\n2,0\n"}, options{}, "1 2+", "a, readme_b.csv"},
		{files{"a": "days,died\n1,1\n", "_b": "days,died\n2,0\n"}, options{}, "1", "passed over 1 other file: _b"},
		{
			files{"a": "days,died\n1,1\n", "README": "Our data", "_rows": "7", "b.pdf": "x", ".git/x": "x"},
			options{}, "1", "4 other files",
		},
	} {
		d, err := input.Read(t.Context(), folderOf(t, c.files), c.options, nil)
		if err != nil {
			t.Errorf("got %v, want %s", err, c.want)
			continue
		}
		if units(d) != c.want || !strings.Contains(strings.Join(d.Reading.Notes, "\n"), c.note) {
			t.Errorf("got %s with %q, want %s with %q", units(d), d.Reading.Notes, c.want, c.note)
		}
	}
}

func TestRowsOfWorkbooksInAFolderKeepTheirPlaces(t *testing.T) {
	const farDown = `<row r="9"><c><v>5</v></c><c><v>1</v></c></row>`
	book := string(formattest.Zip(formattest.BookParts("", formattest.SheetRow("days", "died")+farDown, "")))
	d := must(input.Read(t.Context(), folderOf(t, map[string]string{"a": book, "b": book}), options{}, nil))
	for unit, want := range []string{"row 9 of a", "row 9 of b"} {
		place := must(d.Record(t.Context(), unit)).Place
		if place != want {
			t.Errorf("got %s, want %s", place, want)
		}
	}
}

func TestSmallPartsTakeLittleMemory(t *testing.T) {
	const count = 400
	for _, part := range []string{"time,status\n5,1\n", `[{"time":5,"status":1}]`, workbook("", "time", "5")} {
		var folder format.Folder
		folder.FindHeader = profile.HeaderOf
		for range count {
			content := io.NewSectionReader(strings.NewReader(part), 0, int64(len(part)))
			folder.Parts = append(folder.Parts, format.Part{Content: content})
		}
		before := liveBytes()
		table := must(format.OpenParts(folder, format.Options{}))
		batches, _, err := table.Excerpt()
		each := (liveBytes() - before) / count
		if err != nil || len(batches) < count || each > 32<<10 {
			t.Errorf("%d batches of %.20q keep %d bytes each, with %v", len(batches), part, each, err)
		}
		table.Close()
	}
}

func liveBytes() int64 {
	var heap runtime.MemStats
	// The second collection empties the pools.
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&heap)
	return int64(heap.HeapAlloc)
}
