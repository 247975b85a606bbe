package logfmt_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
	"github.com/kmscope/kmscope/model/input/internal/format/logfmt"
)

func TestLinesBecomeRows(t *testing.T) {
	long := strings.Repeat("x", 100_000)
	for _, c := range []struct{ name, file, want string }{
		{"keys in any order", "a=1 b=2\nb=4 c=5 a=3\n", "a|b|c 1:1|2 2:3|4|5"},
		{"quotes", `a="x y=z" b="say \"hi\""` + "\n", `a|b 1:x y=z|say "hi"`},
		{"CRLF, empty lines and no last end", "a=1 b=2\r\n\r\n# note\r\na=3 b=4", "a|b 1:1|2 4:3|4"},
		{"an empty value", "a=1 end= b=2\na=3 end=\"\" b=4\n", "a|end|b 1:1||2 2:3||4"},
		{"words before the pairs", "2026/03/02 INFO done a=1 b=2 c=3\n", "a|b|c 1:1|2|3"},
		{"a quoted message", `I0302 "job done" a=1 b=2 c=3` + "\n", "a|b|c 1:1|2|3"},
		{"a query without quotes", `path=/a?x=1&y=2 msg="p q=r=s" t=3` + "\n", "path|msg|t 1:/a?x=1&y=2|p q=r=s|3"},
		{"a key twice", "a=1 b=2 a=3\n", "a|b 1:3|2"},
		{"a long line", "a=1 b=2\na=" + long + " b=3\na=4 b=5\n", "a|b 1:1|2 2:" + long + "|3 3:4|5"},
		{
			"bad lines", "a=1 b=2\npanic: oh\na=3 b=4\na=\"5 b=6\na=7 b=8\n",
			"a|b 1:1|2 2:it has no key=value 3:3|4 4:it is not valid logfmt: unterminated quoted value 5:7|8",
		},
	} {
		formattest.Check(t, c.name, formattest.SpellFile([]byte(c.file), ""), c.want)
	}
}

func TestLinesAreNumberedAcrossBatches(t *testing.T) {
	const lines = 60_000
	var file strings.Builder
	for line := 1; line <= lines; line++ {
		fmt.Fprintf(&file, "line=%d level=info\n", line)
	}
	rows := strings.Fields(formattest.SpellFile([]byte(file.String()), ""))[1:]
	for i, row := range rows {
		if row != fmt.Sprintf("%d:%[1]d|info", i+1) {
			t.Fatalf("row %d is %s", i+1, row)
		}
	}
	if len(rows) != lines {
		t.Errorf("there are %d rows", len(rows))
	}
}

func TestTablesWithPairsAreNoLogs(t *testing.T) {
	for _, file := range []string{
		"note,time,status\na=1 b=2 c=3,5,1\na=2 b=3 c=4,7,0\n",
		"time status note\n3 1 a=1\n4 0 a=2\n",
		"Operator=night Rig=4\ntime,status\n1,1\n2,0\n",
		"sep=;\ntime;status\n",
	} {
		if logfmt.Is([]byte(file)) {
			t.Errorf("%q is taken for logfmt", file)
		}
	}
}

func FuzzLogfmt(f *testing.F) {
	f.Add([]byte("c=\"x\\\"y\" d= e\n\"m\" f=/a?b=c\n=\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		const start = "a=1 b=2\n"
		file := strings.Repeat(start, 50) + string(data) + "\na=last b=9\n"
		rows := formattest.SpellFile([]byte(file), "")
		if !strings.HasPrefix(rows, "error: ") && strings.HasPrefix(rows, "a|b") && !strings.HasSuffix(rows, ":last|9") {
			t.Fatalf("the line after %q is lost", data)
		}
		formattest.Drain(t, data)
	})
}
