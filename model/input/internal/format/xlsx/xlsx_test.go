package xlsx_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
)

func mergesOf(ranges ...string) string {
	return `<mergeCells><mergeCell ref="` + strings.Join(ranges, `"/><mergeCell ref="`) + `"/></mergeCells>`
}

const calculateOnLoad = `<calcPr fullCalcOnLoad="1"/>`

var sheetCases = []struct{ name, settings, rows, after, want string }{
	{"strings", "", `<row r="3"><c r="A3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c></row>`, "", "3:a&b!||rich"},
	{"prefixes", "", `<x:row/><x:row><x:c t='b'><x:v>1</x:v></x:c><!-- <c> -->` +
		`<x:c t="e"><x:v><![CDATA[#N/A]]></x:v></x:c></x:row>`, "", "2:true|#N/A"},
	{"shortest", "", `<row><c r="A1"><v>1.1000000000000001</v></c><c><v>2.0</v></c>` +
		`<c><v>1E-3</v></c><c><v>12345678901234567</v></c></row>`, "", "1:1.1|2|0.001|12345678901234567"},
	{"dates", "", `<row><c r="A1" s="1"><v>45292.33333564815</v></c><c s="1"><v>59</v></c><c s="1"><v>61</v></c></row>`,
		"", "1:2024-01-01T08:00:00.2|1900-02-28|1900-03-01"},
	{"1904", `<workbookPr date1904="true"/>`,
		`<row><c s="1"><v>1</v></c><c s="2"><v>1.5</v></c><c t="d"><v>2024-01-31</v></c></row>`,
		"", "1:1904-01-02|36:00:00|2024-01-31"},
	{"far format", "", `<row><c><v>1</v></c><c r="XFD1" s="1"/></row>`, "", "1:1"},
	{"far value", "", `<row><c><v>1</v></c><c r="XFD1"><v>2</v></c></row>`, "", "1:1||2"},
	{"formulas", "", `<row><c><f>1-1</f><v>0</v></c><c t="str"><f>""</f><v></v></c></row>`, "", "1:0"},
	{"given results", calculateOnLoad, `<row><c><f>0</f><v>0</v></c></row><row><c><f>1</f><v>1</v></c></row>`, "",
		"1:0 2:1"},
	{"merged down", "", formattest.SheetRow("5", "x") + formattest.SheetRow("6") + formattest.SheetRow("7"),
		mergesOf("B1:B2"), "1:5|x 2:6|x 3:7"},
	{
		"merged header", "", formattest.SheetRow("id", "OS", "", "PFS", "", "age") +
			formattest.SheetRow("", "days", "dead", "days", "worse", "(y)") + formattest.SheetRow("1"),
		mergesOf("A1:A2", "B1:C1", "D1:E1"), "1:id|OS days|dead|PFS days|worse|age (y) 3:1",
	},
	{"lost string", "", `<row><c r="A1" t="s"><v>2</v></c></row>`, "", "!corrupt"},
	{"rows backwards", "", `<row r="2"/><row r="1"/>`, "", "!out of order"},
	{"open tag", "", `<row><c><v>1</c></row>`, "", "!corrupt"},
}

func TestSheets(t *testing.T) {
	for _, c := range sheetCases {
		formattest.Check(t, c.name, formattest.SpellFile(formattest.Zip(formattest.BookParts(c.settings, c.rows,
			c.after)), ""), c.want)
	}
}

func numberedRows(count int) string {
	var rows strings.Builder
	for line := 1; line <= count; line++ {
		fmt.Fprintf(&rows, `<row r="%d"><c r="A%[1]d" t="n"><v>%[1]d</v></c></row>`, line)
	}
	return rows.String()
}

func TestAMergeReachesAcrossBlocks(t *testing.T) {
	got := formattest.SpellFile(formattest.Zip(formattest.BookParts("", numberedRows(40_000), mergesOf("A2:A39999"))),
		"")
	if strings.Count(got, ":2 ") != 39_998 || !strings.HasSuffix(got, " 39999:2 40000:40000") {
		t.Errorf("it ends %s", got[max(0, len(got)-80):])
	}
}

func TestALargePartIsRefusedUnread(t *testing.T) {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for name, content := range formattest.BookParts("", "", "") {
		if name == "xl/one.xml" {
			_, _ = w.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: 3 << 30})
		} else {
			member, _ := w.Create(name)
			_, _ = io.WriteString(member, content)
		}
	}
	_ = w.Close()
	formattest.Check(t, "3 GiB", formattest.SpellFile(file.Bytes(), ""), "!2048 MiB")
}

// FuzzSheet also holds the fast path to the plain one, which a second space forces.
func FuzzSheet(f *testing.F) {
	for _, c := range sheetCases {
		f.Add(c.rows, c.after)
	}
	f.Fuzz(func(t *testing.T, rows, after string) {
		fast := formattest.SpellFile(formattest.Zip(formattest.BookParts("", rows, after)), "")
		plain := formattest.SpellFile(formattest.Zip(formattest.BookParts("",
			strings.ReplaceAll(rows, `<c r="`, `<c  r="`), after)), "")
		if fast != plain && !strings.Contains(fast, "<c") {
			t.Fatalf("the fast path gives %s, and the plain one %s", fast, plain)
		}
	})
}

func BenchmarkSheet(b *testing.B) {
	file := formattest.Zip(formattest.BookParts("", numberedRows(100_000), ""))
	for b.Loop() {
		if _, err := format.Open(bytes.NewReader(file), format.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestNumberFormats(t *testing.T) {
	const number, clock, date = "1:0.25|45292", "1:06:00:00|1087008:00:00", "1:1899-12-31T06:00:00|2024-01-01"
	for want, formats := range map[string][]string{
		number: {"0", "General", "Standard", `0.0\ \h`, `0 "days"`, "0 days", "0.00E+00", "[Red]0;[Blue]-0", "@",
			"#59"},
		clock: {
			"h", "HH", "s", "ss", "ss.00", "[m]", "[ss].0", "mm:ss.0", "h AM/PM", `h" h"`, "[$-F400]h:mm;@",
			"#20", "#75", "#76", "#78", "#79", "#80",
		},
		date: {"mmm", "mm", "d.m.yy h:mm", "[$-409]yyyy;@", "#14", "#71", "#72", "#73", "#74", "#77",
			"#81"},
		"1:06:00:00|2024-01-01": {"#34", "#35", "#52", "#55", "#56"},
	} {
		for _, code := range formats {
			// A built-in format is given by # and its number.
			id, builtIn := strings.CutPrefix(code, "#")
			if !builtIn {
				id = "164"
			}
			parts := formattest.BookParts("", `<row><c r="A1"><v>0.25</v></c><c><v>45292</v></c></row>`, "")
			parts["xl/s.xml"] = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='` + code + `'/></numFmts>` +
				`<cellXfs><xf numFmtId="` + id + `"/></cellXfs></styleSheet>`
			formattest.Check(t, code, formattest.SpellFile(formattest.Zip(parts), ""), want)
		}
	}
}
