package json

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

func FuzzJSONScanner(f *testing.F) {
	for _, seed := range []string{
		`{"a":[1,-0.5e+3,true,null],"b":{}}`, `"\ud83d\ude00\ud83d\u0041\n plain and long"`, `01`, `[1,]`, `{"a" 1}`,
		"\"a long\ttab\"", `"\x"`, `1.`,
		`{"a":"x\ty","b":2,"\u0061":3}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if bytes.Contains(data, []byte("NaN")) || bytes.Contains(data, []byte("Infinity")) {
			return
		}
		s := scanner{data: data}
		value, ok := s.value()
		s.peek()
		if (ok && s.atEnd()) != json.Valid(data) {
			t.Fatalf("valid is %v", !json.Valid(data))
		}
		p := parser{scanner: scanner{data: data}, rows: &sharedRows{table: &tabular.Table{}, columns: map[string]int{}}}
		if p.peek() == '{' && (p.parseRecord() == nil) != ok {
			t.Fatalf("the parser and the scanner differ on whether it is valid")
		}
		if !ok || !utf8.Valid(value) {
			return
		}
		var text string
		if value[0] == '"' && (json.Unmarshal(value, &text) != nil || textOf(value) != text) {
			t.Fatalf("got %q, want %q", textOf(value), text)
		}
		var fields map[string]json.RawMessage
		if value[0] == '{' && json.Unmarshal(value, &fields) == nil && bytes.Count(value, []byte("{")) == 1 {
			checkCells(t, value, fields)
		}
	})
}

func checkCells(t *testing.T, record []byte, fields map[string]json.RawMessage) {
	t.Helper()
	rows := &sharedRows{table: &tabular.Table{}, onLines: true, columns: map[string]int{}}
	err := rows.each(&chunk{data: slices.Concat(record, record)}, func(r *tabular.Record) error {
		for name, raw := range fields {
			want := string(raw)
			if raw[0] == '"' || raw[0] == 'n' {
				want = ""
				if err := json.Unmarshal(raw, &want); err != nil {
					return err
				}
			}
			got := string(r.Cells[rows.columns[name]])
			if got != want || len(r.Cells) != len(fields) {
				return fmt.Errorf("%q is %q, want %q", name, got, want)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestADocumentThatIsTakenApartNeedsMoreRoom(t *testing.T) {
	const room = 100_000
	repeated := func(value string) string { return strings.Repeat(value+",", 1000) + value }
	for document, fits := range map[string]bool{
		`{"data":[` + repeated(`{"t":1}`) + `]}`:                           true,
		`{"a":{"t":[` + repeated(`1`) + `]}}`:                              false,
		`{` + repeated(`"0":{"t":1}`) + `}`:                                false,
		`{"data":[` + repeated(`{"t":`+strings.Repeat("1", 50)+`}`) + `]}`: false,
	} {
		err := checkRoom([]byte(document), room)
		if (err == nil) != fits {
			t.Errorf("%.20s gave %v", document, err)
		}
	}
}
