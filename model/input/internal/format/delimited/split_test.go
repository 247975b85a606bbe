package delimited

import (
	"bytes"
	"encoding/csv"
	"reflect"
	"regexp"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

func rowsOf(pieces ...[]byte) ([][]string, error) {
	var rows [][]string
	for _, piece := range pieces {
		err := (&chunk{dialect: dialect{delimiter: ','}, data: piece, line: 1}).Each(nil,
			func(r *tabular.Record) error {
				row := make([]string, len(r.Cells))
				for i, cell := range r.Cells {
					row[i] = string(cell)
				}
				rows = append(rows, row)
				return nil
			})
		if err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// The splitter drops leading spaces and takes CR as a line end, where encoding/csv does not.
var outsideRFC = regexp.MustCompile("[\r ]")

func FuzzSplit(f *testing.F) {
	for _, seed := range []string{"a,b\n1,2\n", "\"a\n\"\"b\",c\r\n5\" pipe, \"x,\ny\"\n", "\"\n\",\"\n\"\n,\n",
		"abcdefghij,klmnopqrstu\n\n\"\""} {
		f.Add([]byte(seed), uint8(9))
	}
	f.Fuzz(func(t *testing.T, data []byte, buffered uint8) {
		rows, err := rowsOf(data)
		reader := csv.NewReader(bytes.NewReader(data))
		reader.FieldsPerRecord = -1
		want, csvErr := reader.ReadAll()
		if csvErr == nil && !outsideRFC.Match(data) && (err != nil || !reflect.DeepEqual(rows, want)) {
			t.Fatalf("got %q, %v; encoding/csv has %q", rows, err, want)
		}
		end := dialect{delimiter: ','}.lastRecordEnd(data[:min(int(buffered), len(data))])
		cut, cutErr := rowsOf(data[:end], data[end:])
		if err == nil && (cutErr != nil || !reflect.DeepEqual(cut, rows)) {
			t.Fatalf("cut at %d it is %q, %v; whole it is %q", end, cut, cutErr, rows)
		}
	})
}

func FuzzGrid(f *testing.F) {
	for _, seed := range []string{
		"a,b\n1,2\n", "\"a\",\"b\"\r\n1, 2\r\n", "\"a,b\"\n1,2\n", "a,b,c\nd\n", "a\r,b\n", "#a,b\n",
		",\n,\n,\n,\n,\n,\n", " \"a\",b\n", "\"a\"\"\",b\n",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c := &chunk{dialect: dialect{delimiter: ','}, data: data, line: 2, lines: countLines(data)}
		c.ByColumn(2, func(columns tabular.Columns) bool {
			rows, err := rowsOf(data)
			if err != nil || len(rows) != columns.Rows() || data[0] == '#' {
				t.Fatalf("by rows it is %q, %v", rows, err)
			}
			for column := range 2 {
				columns.Texts(column, func(texts *tabular.Texts) bool {
					for i, row := range rows {
						got := bytes.TrimSpace(texts.At(i))
						if len(row) != 2 || !bytes.Equal(got, bytes.TrimSpace([]byte(row[column]))) {
							t.Fatalf("%q is in column %d of %q", got, column, row)
						}
					}
					return true
				})
			}
			return true
		})
	})
}
