package input_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/kmscope/kmscope/model/input"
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
		if units(d) != "1 2+ 3 4+" || !slices.Equal(d.GroupNames, []string{"b/c", input.MissingGroup}) || d.Group[3] != 0 {
			t.Errorf("got %s in the groups %q, %v", units(d), d.GroupNames, d.Group)
		}
		if record := must(d.Record(t.Context(), 3)); record.Place != place+" of "+last || record.Cells[2].Value != "b/c" {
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
	if d.Len() != 600_000 || slices.Index(d.Group, 1) != 300_000 || must(d.Record(t.Context(), 599_999)).Place != "line 300000 of k=y/b" {
		t.Errorf("got %d units, with the second group from %d", d.Len(), slices.Index(d.Group, 1))
	}
}

func TestFoldersThatAreRefused(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"columns of its files differ": {"a": fourAsText, "b": "status,time\n1,5\n"},
		"k=1/b has":                   {"a": fourAsText, "k=1/b": fourAsText},
		"differ in format":            {"a": fourAsText, "b": parquetPart(1)},
		"line 3 of b,":                {"a": fourAsText, "b": "time,status\n1,1\n-2,1\n"},
		"b: this Parquet":             {"a": parquetPart(1), "b": parquetPart(1)[:60]},
		"no data":                     {"_SUCCESS": ""},
		"key=value":                   {"old/a": fourAsText},
		"Delta":                       {"a": fourAsText, "_delta_log/0.json": "{}"},
	} {
		if _, err := input.Read(t.Context(), folderOf(t, files), options{}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
