package archive_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
)

func TestZip(t *testing.T) {
	book := string(formattest.Zip(formattest.BookParts("", formattest.SheetRow("7"), "")))
	one := formattest.Zip(map[string]string{"d/a.csv": "t,s\n1,0\n", "__MACOSX/d/a.csv": "x", "d/.DS_Store": "x",
		"README.txt": "x", "paper.pdf": "x", "d/": ""})
	several := formattest.Zip(map[string]string{"d/a.csv": "t,s\n1,0\n", "d/b.xlsx": book})
	changed := bytes.Clone(several)
	changed[bytes.Index(changed, []byte("PK\x01\x02"))+16]++
	for _, c := range []struct {
		name        string
		file        []byte
		sheet, want string
	}{
		{"one table", one, "", "1:t|s 2:1|0"},
		{"one table by name", one, "a.csv", "1:t|s 2:1|0"},
		{"one table by another name", one, "c", "!no sheet"},
		{"a stem", several, "b", "1:7"},
		{"a file and its sheet", several, "d/b.xlsx:one", "1:7"},
		{"no such file", several, "c", "!d/b.xlsx"},
		{"the sheet of the only file", formattest.Zip(map[string]string{"b.xlsx": book}), "One", "1:7"},
		{"no table", formattest.Zip(map[string]string{"LICENSE": "x"}), "", "!no table"},
		{"nested", formattest.Zip(map[string]string{"a.zip": string(one)}), "", "!unpack"},
		{"parts", formattest.Zip(map[string]string{"part-0.csv": "1", "part-1.csv": "2"}), "", "!give the folder"},
		{"wrong checksum", changed, "a", "!corrupt"},
		{"truncated", one[:len(one)-1], "", "!truncated"},
	} {
		formattest.Check(t, c.name, formattest.SpellFile(c.file, c.sheet), c.want)
	}
	table, err := format.Open(bytes.NewReader(several), format.Options{})
	if err != nil || len(table.Sheets) != 2 {
		t.Errorf("two tables gave %v, %v", table, err)
	}
}

func FuzzZip(f *testing.F) {
	f.Add(formattest.Zip(map[string]string{"a.csv": "t,s\n1,0\n", "b.json": `[{"t":1}]`}))
	f.Add(formattest.Zip(formattest.BookParts("", formattest.SheetRow("7"), "")))
	f.Fuzz(formattest.Drain)
}

func TestNoMemberIsSkippedInSilence(t *testing.T) {
	const table, prose = "t,s\n1,0\n", "These are the data\nof our trial.\n"
	for _, c := range []struct{ name, content, want string }{
		{"license_churn.csv", table, "[a.csv license_churn.csv] []"},
		{"readme.csv", prose, "[a.csv readme.csv] []"},
		{"citation-counts.txt", table, "[a.csv citation-counts.txt] []"},
		{"x/.b.csv", table, "[] [passed over 1 other file: x/.b.csv]"},
		{"readme first.txt", prose, "[] [passed over 1 other file: readme first.txt]"},
		{"x/.gitignore", prose, "[] [passed over 1 other file: x/.gitignore]"},
		{"b.pdf", table, "[] [passed over 1 other file: b.pdf]"},
		{"b.csv", "", "[] [passed over 1 other file: b.csv]"},
		{"x/._a.csv", table, "[] []"},
		{"x/", "", "[] []"},
	} {
		file := formattest.Zip(map[string]string{"a.csv": table, c.name: c.content})
		opened, err := format.Open(bytes.NewReader(file), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		formattest.Check(t, c.name, fmt.Sprint(opened.Sheets, opened.Notes), c.want)
	}
}
