package json_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// jsonAsText gives the names, each row and the notes, with | between cells.
func jsonAsText(file, sheet string) ([]string, error) {
	table, err := format.Open(strings.NewReader(file), format.Options{Sheet: sheet})
	if err != nil {
		return nil, err
	}
	defer table.Close()
	if len(table.Sheets) > 1 && sheet == "" {
		return table.Sheets, nil
	}
	lines := []string{strings.Join(table.Names, "|")}
	for err == nil {
		var batch tabular.Batch
		batch, err = table.Next()
		if err == nil {
			err = batch.Each(nil, func(r *tabular.Record) error {
				lines = append(lines, fmt.Sprintf("%d:%s", r.Line, bytes.Join(r.Cells, []byte("|"))))
				if r.Broken != "" {
					return fmt.Errorf("line %d: %s", r.Line, r.Broken)
				}
				return nil
			})
		}
	}
	return append(lines, table.Notes...), tabular.UnlessEnd(err)
}

func TestJSONShapes(t *testing.T) {
	const plain, indexed, beside = "t|e 1:5|1 2:7|0", "t|e| 1:5|1|a 2:7|0|b", " passed over the keys beside the table: "
	const records, twoLists = `[{"t":5,"e":1},{"e":0,"t":7}]`, `{"a":{"units":[{"t":1}]},"b":{"units":[{"t":2}]}}`
	for _, c := range []struct{ file, sheet, want string }{
		{records, "", plain},
		{`{"t":5,"e":1}{"t":7,"e":0}`, "", plain},
		{"{\n\"t\":5,\"e\":1}\r\n\n{\"t\":7,\"e\":0}", "", "t|e 1:5|1 4:7|0"},
		{`{"t":{"0":5,"1":7},"e":{"0":1,"1":0}}`, "", plain},
		{`{"t":{"a":5,"b":7},"e":{"a":1,"b":0}}`, "", indexed},
		{`{"0":{"t":5,"e":1},"1":{"t":7,"e":0}}`, "", plain},
		{`{"a":{"t":5,"e":1},"b":{"t":7,"e":0}}`, "", indexed},
		{`{"columns":["t","e"],"index":[0,1],"data":[[5,1],[7,0]]}`, "", plain},
		{`{"columns":["t","e"],"index":["a","b"],"data":[[5,1],[7,0]]}`, "", indexed},
		{`{"meta":[{"name":"t"},{"name":"e"}],"data":[[5,1],[7,0]]}`, "", plain},
		{`{"schema":{"fields":[{"name":"t"}],"primaryKey":["t"]},"data":` + records + `}`, "", plain + beside +
			"schema"},
		{`{"meta":{"page":{"n":1}},"tags":["x"],"data":` + records + `}`, "", plain + beside + "meta, tags"},
		{`{"v":1,"t":[5,7],"e":[1,0]}`, "", plain + beside + "v"},
		{`[[5,1],[7,0]]`, "", " 1:5|1 2:7|0"},
		{"[\"t\",\"e\"]\n[5,1]\n", "", " 1:t|e 2:5|1"},
		{"[5,1]\n[7,null]\n", "", " 1:5|1 2:7|"},
		{`[5,7]`, "", " 1:5 2:7"},
		{`{"T":1,"t":NaN,"u":{"v":"\u00e9\/"}}`, "", "T|t|u.v 1:1|NaN|é/"},
		{`[{"t":1,"t":2}]`, "", `t 1:2 the key "t" has two values in record 1, and the last is read; ` +
			"to use both, rename one"},
		{twoLists, "", "a.units b.units"},
		{twoLists, "b", "t 1:2"},
		{twoLists, "B.units", "t 1:2"},
		{`{"a":{"t":[1],"e":[1]},"b":[{"t":2}]}`, "", "a b"},
	} {
		lines, err := jsonAsText(c.file, c.sheet)
		if err != nil || strings.Join(lines, " ") != c.want {
			t.Errorf("%s gives %q, %v; want %s", c.file, lines, err, c.want)
		}
	}
	for _, c := range []struct{ file, sheet, want string }{
		{twoLists, "units", "a.units, b.units"},
		{`{"t":[5,7],"e":[1]}`, "", "same rows"},
		{`{"columns":["t"],"data":[[5,1]]}`, "", "one value for each column"},
		{`[{"t":1},[2]]`, "", "record 2 is not of the same kind"},
		{`[{"t":1},]`, "", "record 2 is not valid"},
		{`[{"t":1}] [{"t":2}]`, "", "follows the array"},
		{"{\"t\":1}\n{\"t\":2\n{\"t\":3}\n", "", `line 2: "{"t":2" is not a JSON object`},
	} {
		_, err := jsonAsText(c.file, c.sheet)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gives %v; want %s", c.file, err, c.want)
		}
	}
}

func TestJSONCutShortIsAnError(t *testing.T) {
	for _, c := range []struct{ whole, rest string }{
		{`[{`, `"t":1.5e3,"s":"\u00e9"}, {"t":null} ]`}, {`{"`, `data":[{"t":1}],"n":true}`},
		{"{\"t\":1}\n{", `"t":-2}`},
	} {
		for end := range len(c.rest) {
			_, err := jsonAsText(c.whole+c.rest[:end], "")
			if err == nil || !strings.Contains(err.Error(), "truncated") {
				t.Errorf("%s gives %v", c.whole+c.rest[:end], err)
			}
		}
	}
}

func TestJSONAcrossChunks(t *testing.T) {
	const count = 40_000
	padding := strings.Repeat("},{", 80)
	for _, c := range []struct {
		open, between, closing, inner, place string
		step                                 int
	}{
		{"", "\n", "", "", "line", 1}, {"", "\n", "\n", "\n", "line", 2}, {"", "", "", "", "record", 1},
		{" [", ",\n", "]\n", "\n", "record", 1},
	} {
		records := make([]string, count)
		want := []string{"t|p.s|soon"}
		for i := range records {
			extra := ""
			cell := ""
			switch {
			case i == 20_000:
				extra = `,"soon":1`
				cell = "|1"
			case i >= count-3000:
				extra = `,"late":1`
			}
			records[i] = fmt.Sprintf(`{"t":%d,"p":%s{"s":"%s"}%s}`, i, c.inner, padding, extra)
			want = append(want, fmt.Sprintf("%d:%d|%s%s", i*c.step+1, i, padding, cell))
		}
		want = append(want, fmt.Sprintf(`the key "late" first appears in %s %d and is not read; `+
			"to use it, give it in the first record too", c.place, (count-3000)*c.step+1))
		got, err := jsonAsText(c.open+strings.Join(records, c.between)+c.closing, "")
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%+v gives %d lines, ending in %q, and %v", c, len(got), got[max(0, len(got)-1):], err)
		}
	}
}

func BenchmarkJSON(b *testing.B) {
	const record = `{"serial":"SN000000001","model":"M01","start":"2020-01-02","end":"2021-03-04","failed":0}`
	for name, file := range map[string]string{
		"lines": strings.Repeat(record+"\n", 500_000), "array": "[" + strings.Repeat(record+",", 500_000) + record +
			"]",
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(file)))
			for b.Loop() {
				table, err := format.Open(strings.NewReader(file), format.Options{})
				for err == nil {
					var batch tabular.Batch
					batch, err = table.Next()
					if err == nil {
						err = batch.Each(nil, func(*tabular.Record) error { return nil })
					}
				}
				if !errors.Is(err, io.EOF) {
					b.Fatal(err)
				}
			}
		})
	}
}

func FuzzJSON(f *testing.F) {
	for _, seed := range []string{`[{"a":1,"b":{"c":null}}]`, "{\"a\":NaN}\n{\"b\":-Infinity}",
		`{"a":[1,2],"b":["x","\u00e9"]}`, `{"x":{"columns":["a"],"data":[[1]]}}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(formattest.Drain)
}
