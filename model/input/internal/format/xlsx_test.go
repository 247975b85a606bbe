package format

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
)

func zipOf(members map[string]string) []byte {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		member, _ := w.Create(name)
		_, _ = io.WriteString(member, members[name])
	}
	_ = w.Close()
	return file.Bytes()
}

// bookParts has the styles 1 for a date and 2 for a duration.
func bookParts(settings, rows, after string) map[string]string {
	return map[string]string{
		"xl/workbook.xml": `<workbook>` + settings + `<sheets><sheet xmlns:id="x" name="One" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="/xl/one.xml"/>
			<Relationship Type="http://purl.oclc.org/ooxml/officeDocument/relationships/styles" Target="s.xml"/>
			<Relationship Type="x/sharedStrings" Target="t.xml"/></Relationships>`,
		"xl/s.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
			<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"xl/t.xml":   `<sst><si><t>a&amp;b_x0021_</t></si><si><r><t>ri</t></r><r><t>ch</t></r><rPh><t>no</t></rPh></si></sst>`,
		"xl/one.xml": `<?xml version="1.0"?><worksheet><sheetData>` + rows + `</sheetData>` + after + `</worksheet>`,
	}
}

// spelled writes out a table's rows, or its error.
func spelled(table *Table, err error) string {
	var rows []string
	if err == nil {
		defer table.Close()
		if table.Names != nil {
			rows = append(rows, strings.Join(table.Names, "|"))
		}
	}
	for err == nil {
		var batch Batch
		if batch, err = table.Next(); err == nil {
			err = batch.Each(nil, func(r *Record) error {
				rows = append(rows, fmt.Sprintf("%d:%s", r.Line, bytes.Join(r.Cells, []byte{'|'})))
				return nil
			})
		}
	}
	if !errors.Is(err, io.EOF) {
		return "error: " + err.Error()
	}
	return strings.Join(rows, " ")
}

// checkSpelled takes a want that starts with ! for words of an error.
func checkSpelled(t *testing.T, name, got, want string) {
	t.Helper()
	if words, refused := strings.CutPrefix(want, "!"); got != want && (!refused || !strings.HasPrefix(got, "error: ") || !strings.Contains(got, words)) {
		t.Errorf("%s: got %s, want %s", name, got, want)
	}
}

func spelledFile(file []byte, sheet string) string {
	return spelled(Open(bytes.NewReader(file), Options{Sheet: sheet}))
}

func rowOf(cells ...string) string {
	row := "<row>"
	for _, cell := range cells {
		row += `<c t="inlineStr"><is><t>` + cell + `</t></is></c>`
	}
	return row + "</row>"
}

func mergesOf(ranges ...string) string {
	return `<mergeCells><mergeCell ref="` + strings.Join(ranges, `"/><mergeCell ref="`) + `"/></mergeCells>`
}

const calculateOnLoad = `<calcPr fullCalcOnLoad="1"/>`

var sheetCases = []struct{ name, settings, rows, after, want string }{
	{"strings", "", `<row r="3"><c r="A3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c></row>`, "", "3:a&b!||rich"},
	{"prefixes", "", `<x:row/><x:row><x:c t='b'><x:v>1</x:v></x:c><!-- <c> --><x:c t="e"><x:v><![CDATA[#N/A]]></x:v></x:c></x:row>`, "", "2:true|#N/A"},
	{"shortest", "", `<row><c r="A1"><v>1.1000000000000001</v></c><c><v>2.0</v></c><c><v>1E-3</v></c><c><v>12345678901234567</v></c></row>`, "", "1:1.1|2|0.001|12345678901234567"},
	{"dates", "", `<row><c r="A1" s="1"><v>45292.33333564815</v></c><c s="1"><v>59</v></c><c s="1"><v>61</v></c></row>`, "", "1:2024-01-01T08:00:00.2|1900-02-28|1900-03-01"},
	{"1904", `<workbookPr date1904="true"/>`, `<row><c s="1"><v>1</v></c><c s="2"><v>1.5</v></c><c t="d"><v>2024-01-31</v></c></row>`, "", "1:1904-01-02|36:00:00|2024-01-31"},
	{"far format", "", `<row><c><v>1</v></c><c r="XFD1" s="1"/></row>`, "", "1:1"},
	{"far value", "", `<row><c><v>1</v></c><c r="XFD1"><v>2</v></c></row>`, "", "1:1||2"},
	{"formulas", "", `<row><c><f>1-1</f><v>0</v></c><c t="str"><f>""</f><v></v></c></row>`, "", "1:0"},
	{"given results", calculateOnLoad, `<row><c><f>0</f><v>0</v></c></row><row><c><f>1</f><v>1</v></c></row>`, "", "1:0 2:1"},
	{"no result", "", `<row><c r="AB1"><f>1</f><v/></c></row>`, "", "!cell AB1 of sheet"},
	{"stand-in result", calculateOnLoad, `<row><c><f>1</f><v>0</v></c></row>`, "", "!recalculate"},
	{"merged down", "", rowOf("5", "x") + rowOf("6") + rowOf("7"), mergesOf("B1:B2"), "1:5|x 2:6|x 3:7"},
	{
		"merged header", "", rowOf("id", "OS", "", "PFS", "", "age") + rowOf("", "days", "dead", "days", "worse", "(y)") + rowOf("1"),
		mergesOf("A1:A2", "B1:C1", "D1:E1"), "1:id|OS days|dead|PFS days|worse|age (y) 3:1",
	},
	{"lost string", "", `<row><c r="A1" t="s"><v>2</v></c></row>`, "", "!corrupt"},
	{"rows backwards", "", `<row r="2"/><row r="1"/>`, "", "!out of order"},
	{"open tag", "", `<row><c><v>1</c></row>`, "", "!corrupt"},
}

func TestSheets(t *testing.T) {
	for _, c := range sheetCases {
		checkSpelled(t, c.name, spelledFile(zipOf(bookParts(c.settings, c.rows, c.after)), ""), c.want)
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
	got := spelledFile(zipOf(bookParts("", numberedRows(40_000), mergesOf("A2:A39999"))), "")
	if strings.Count(got, ":2 ") != 39_998 || !strings.HasSuffix(got, " 39999:2 40000:40000") {
		t.Errorf("it ends %s", got[max(0, len(got)-80):])
	}
}

func TestALargePartIsRefusedUnread(t *testing.T) {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for name, content := range bookParts("", "", "") {
		if name == "xl/one.xml" {
			_, _ = w.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: 3 << 30})
		} else if member, err := w.Create(name); err == nil {
			_, _ = io.WriteString(member, content)
		}
	}
	_ = w.Close()
	checkSpelled(t, "3 GiB", spelledFile(file.Bytes(), ""), "!2048 MiB")
}

// FuzzSheet also holds the fast path to the plain one, which a second space forces.
func FuzzSheet(f *testing.F) {
	for _, c := range sheetCases {
		f.Add(c.rows, c.after)
	}
	f.Fuzz(func(t *testing.T, rows, after string) {
		fast := spelledFile(zipOf(bookParts("", rows, after)), "")
		plain := spelledFile(zipOf(bookParts("", strings.ReplaceAll(rows, `<c r="`, `<c  r="`), after)), "")
		if fast != plain && !strings.Contains(fast, "<c") {
			t.Fatalf("the fast path gives %s, and the plain one %s", fast, plain)
		}
	})
}

func FuzzTags(f *testing.F) {
	for _, c := range sheetCases {
		f.Add(c.rows)
	}
	f.Fuzz(func(t *testing.T, inside string) {
		document := "<a>" + inside + "</a>"
		var got, want []string
		x := &tags{reader: strings.NewReader(document), buffer: make([]byte, 4)}
		for x.next() {
			got = append(got, fmt.Sprintf("%s<%s %t", x.text, x.name, x.opens))
		}
		decoder, before := xml.NewDecoder(strings.NewReader(document)), ""
		token, err := decoder.Token()
		for ; err == nil; token, err = decoder.Token() {
			switch token := token.(type) {
			case xml.CharData:
				before += string(token)
			case xml.StartElement:
				want, before = append(want, before+"<"+token.Name.Local+" true"), ""
			case xml.EndElement:
				want, before = append(want, before+"<"+token.Name.Local+" false"), ""
			case xml.Directive:
				return
			}
		}
		// Line ends are left as they are, and a name is cut at any colon.
		alike := !strings.ContainsAny(strings.Join(want, ""), ":") && !strings.Contains(inside, "\r") && !strings.Contains(inside, "&#")
		if errors.Is(err, io.EOF) && alike && len(want) < maxTagDepth && !slices.Equal(got, want) {
			t.Fatalf("got %q, %v; encoding/xml has %q", got, x.err, want)
		}
	})
}

func BenchmarkSheet(b *testing.B) {
	file := zipOf(bookParts("", numberedRows(100_000), ""))
	for b.Loop() {
		if _, err := Open(bytes.NewReader(file), Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
