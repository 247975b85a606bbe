package format

import (
	"bytes"
	"testing"
)

func TestZip(t *testing.T) {
	book := string(zipOf(bookParts("", rowOf("7"), "")))
	one := zipOf(map[string]string{"d/a.csv": "t,s\n1,0\n", "__MACOSX/d/a.csv": "x", "d/.DS_Store": "x", "README.txt": "x", "paper.pdf": "x", "d/": ""})
	several := zipOf(map[string]string{"d/a.csv": "t,s\n1,0\n", "d/b.xlsx": book})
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
		{"the sheet of the only file", zipOf(map[string]string{"b.xlsx": book}), "One", "1:7"},
		{"no table", zipOf(map[string]string{"LICENSE": "x"}), "", "!no table"},
		{"nested", zipOf(map[string]string{"a.zip": string(one)}), "", "!unpack"},
		{"parts", zipOf(map[string]string{"part-0.csv": "1", "part-1.csv": "2"}), "", "!give the folder"},
		{"wrong checksum", changed, "a", "!corrupt"},
		{"truncated", one[:len(one)-1], "", "!truncated"},
	} {
		checkSpelled(t, c.name, spelledFile(c.file, c.sheet), c.want)
	}
	if table, err := Open(bytes.NewReader(several), Options{}); err != nil || len(table.Sheets) != 2 {
		t.Errorf("two tables gave %v, %v", table, err)
	}
}

func FuzzZip(f *testing.F) {
	f.Add(zipOf(map[string]string{"a.csv": "t,s\n1,0\n", "b.json": `[{"t":1}]`}))
	f.Add(zipOf(bookParts("", rowOf("7"), "")))
	f.Fuzz(drain)
}
