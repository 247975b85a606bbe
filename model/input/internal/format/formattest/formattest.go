// Package formattest has what the tests of several formats need.
package formattest

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format"
)

// Zip makes an archive, in the order of the names.
func Zip(members map[string]string) []byte {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		member, _ := w.Create(name)
		_, _ = io.WriteString(member, members[name])
	}
	_ = w.Close()
	return file.Bytes()
}

// BookParts has the styles 1 for a date and 2 for a duration.
func BookParts(settings, rows, after string) map[string]string {
	return map[string]string{
		"xl/workbook.xml": `<workbook>` + settings +
			`<sheets><sheet xmlns:id="x" name="One" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="/xl/one.xml"/>
			<Relationship Type="http://purl.oclc.org/ooxml/officeDocument/relationships/styles" Target="s.xml"/>
			<Relationship Type="x/sharedStrings" Target="t.xml"/></Relationships>`,
		"xl/s.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts>
			<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
			<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"xl/t.xml": `<sst><si><t>a&amp;b_x0021_</t></si>
			<si><r><t>ri</t></r><r><t>ch</t></r><rPh><t>no</t></rPh></si></sst>`,
		"xl/one.xml": `<?xml version="1.0"?><worksheet><sheetData>` + rows + `</sheetData>` + after + `</worksheet>`,
	}
}

// SheetRow writes a sheet's row of texts.
func SheetRow(cells ...string) string {
	row := "<row>"
	for _, cell := range cells {
		row += `<c t="inlineStr"><is><t>` + cell + `</t></is></c>`
	}
	return row + "</row>"
}

// Spell writes out a table's rows, or its error.
func Spell(table *format.Table, err error) string {
	var rows []string
	if err == nil {
		defer table.Close()
		if table.Names != nil {
			rows = append(rows, strings.Join(table.Names, "|"))
		}
	}
	for err == nil {
		var batch format.Batch
		batch, err = table.Next()
		if err == nil {
			err = batch.Each(nil, func(r *format.Record) error {
				rows = append(rows, fmt.Sprintf("%d:%s", r.Line, bytes.Join(r.Cells, []byte{'|'}))+r.Broken)
				return nil
			})
		}
	}
	if !errors.Is(err, io.EOF) {
		return "error: " + err.Error()
	}
	return strings.Join(rows, " ")
}

// SpellFile opens a file and spells it out.
func SpellFile(file []byte, sheet string) string {
	return Spell(format.Open(bytes.NewReader(file), format.Options{Sheet: sheet}))
}

// Check takes a want that starts with ! for words of an error.
func Check(t *testing.T, name, got, want string) {
	t.Helper()
	words, refused := strings.CutPrefix(want, "!")
	if got != want && (!refused || !strings.HasPrefix(got, "error: ") || !strings.Contains(got, words)) {
		t.Errorf("%s: got %s, want %s", name, got, want)
	}
}

// Drain reads a whole table, and checks that its rows are numbered in order.
func Drain(t *testing.T, data []byte) {
	t.Helper()
	table, err := format.Open(bytes.NewReader(data), format.Options{})
	if err != nil {
		return
	}
	defer table.Close()
	for line := 1; err == nil; {
		var batch format.Batch
		batch, err = table.Next()
		if err != nil {
			return
		}
		err = batch.Each(nil, func(r *format.Record) error {
			if r.Line < line {
				t.Fatalf("line %d follows line %d", r.Line, line)
			}
			line = r.Line
			return nil
		})
	}
}

// Sample reads a file of testdata/formats, for a test in a format's folder.
func Sample(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("../../../../../testdata/formats/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
