package format

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

const (
	jsonBatchRows = 10_000
	jsonDepth     = 4
)

var jsonStart = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*([{\[\]]|-?\d[^\]\n]*(\]\s*$|,\s*\n|$)))`)

func isJSON(start []byte) bool { return jsonStart.Match(start) }

// A member is one key of an object, or one element of an array under its position.
type member struct {
	key   string
	value json.RawMessage
}

// members keeps the order of keys, which a map would lose. raw is valid JSON.
func members(raw json.RawMessage) []member {
	decoder := json.NewDecoder(bytes.NewReader(raw))
	if _, err := decoder.Token(); err != nil || !isContainer(raw) {
		return nil
	}
	var all []member
	for decoder.More() {
		m := member{key: strconv.Itoa(len(all) + 1)}
		if raw[0] == '{' {
			token, _ := decoder.Token()
			m.key, _ = token.(string)
		}
		if decoder.Decode(&m.value) != nil {
			break
		}
		all = append(all, m)
	}
	return all
}

func isContainer(raw json.RawMessage) bool { return raw[0] == '{' || raw[0] == '[' }

func jsonText(raw json.RawMessage) string {
	var s string
	switch {
	case raw[0] == '"' && !bytes.ContainsRune(raw, '\\'):
		return string(raw[1 : len(raw)-1])
	case (raw[0] == '"' || raw[0] == 'n') && json.Unmarshal(raw, &s) == nil:
		return s
	}
	return string(raw)
}

// A jsonReader turns a sequence of values into rows. The first batch fixes the columns.
type jsonReader struct {
	table   *Table
	next    func() (json.RawMessage, error)
	columns map[string]int
	fixed   bool
	// keyed is false for rows that are arrays, whose header is a row like any other.
	keyed bool
	rows  int
}

func (t *Table) openJSON(r *bufio.Reader, start []byte) error {
	t.Format, t.Place, t.Typed = "JSON", "record", true
	j := &jsonReader{table: t, columns: map[string]int{}}
	inArray := bytes.TrimSpace(start)[0] == '['
	decoder := json.NewDecoder(&nonFinite{reader: r})
	if inArray {
		if _, err := decoder.Token(); err != nil {
			return j.failure(err)
		}
		j.next = func() (json.RawMessage, error) { return nextElement(decoder) }
		return t.stream(j.batch)
	}
	first, err := nextValue(decoder)
	if err != nil {
		return j.failure(err)
	}
	pending := []json.RawMessage{first}
	if decoder.More() {
		t.Format = "JSON Lines"
	} else if pending, err = unwrap(first, jsonDepth); err != nil {
		return err
	}
	j.next = func() (json.RawMessage, error) {
		if len(pending) == 0 {
			return nextValue(decoder)
		}
		value := pending[0]
		pending = pending[1:]
		return value, nil
	}
	return t.stream(j.batch)
}

func nextValue(decoder *json.Decoder) (json.RawMessage, error) {
	var raw json.RawMessage
	err := decoder.Decode(&raw)
	return raw, err
}

func nextElement(decoder *json.Decoder) (json.RawMessage, error) {
	if decoder.More() {
		raw, err := nextValue(decoder)
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		return raw, err
	}
	if _, err := decoder.Token(); err != nil {
		return nil, errors.New("the array is never closed")
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.New("something follows the array")
	}
	return nil, io.EOF
}

func (j *jsonReader) failure(err error) error {
	return damaged("JSON", fmt.Errorf("record %d: %s", j.rows+1, text.Clean(err.Error())))
}

func (j *jsonReader) batch() (Batch, error) {
	var rows stored
	for cells := 0; len(rows) < jsonBatchRows && cells < 1<<22; {
		raw, err := j.next()
		if errors.Is(err, io.EOF) {
			j.next = func() (json.RawMessage, error) { return nil, io.EOF }
			break
		}
		if err != nil {
			return nil, j.failure(err)
		}
		j.rows++
		row, err := j.row(raw)
		if err != nil {
			return nil, err
		}
		rows, cells = append(rows, row), cells+len(row.Cells)
	}
	if len(rows) == 0 {
		return nil, io.EOF
	}
	j.fixed = true
	return rows, nil
}

func (j *jsonReader) row(raw json.RawMessage) (Row, error) {
	row := Row{Line: j.rows}
	if j.rows == 1 {
		j.keyed = raw[0] == '{'
	}
	switch {
	case j.keyed && raw[0] == '{':
		j.place(&row, "", raw, jsonDepth)
	case j.keyed && string(raw) != "null", raw[0] == '{':
		return row, fmt.Errorf("record %d is not of the same kind as the first; make every record an object", j.rows)
	case raw[0] == '[':
		for _, m := range members(raw) {
			row.Cells = append(row.Cells, jsonText(m.value))
		}
	default:
		row.Cells = []string{jsonText(raw)}
	}
	if max(len(row.Cells), len(j.columns)) > maxColumns {
		return row, tooManyColumns()
	}
	return row, nil
}

// place stores an object's values in the row, naming nested ones outer.inner.
func (j *jsonReader) place(row *Row, prefix string, object json.RawMessage, depth int) {
	for _, m := range members(object) {
		name := prefix + m.key
		if m.value[0] == '{' && depth > 0 {
			j.place(row, name+".", m.value, depth-1)
			continue
		}
		if column := j.column(name); column >= 0 {
			row.Cells = append(row.Cells, make([]string, max(0, column+1-len(row.Cells)))...)
			row.Cells[column] = jsonText(m.value)
		}
	}
}

// column returns -1 for a key that came too late to be one.
func (j *jsonReader) column(name string) int {
	key := strings.ToLower(name)
	column, known := j.columns[key]
	switch {
	case known:
		return column
	case !j.fixed:
		column, j.table.Names = len(j.table.Names), append(j.table.Names, name)
	default:
		column = -1
		if len(j.table.Notes) < 3 {
			j.table.Notes = append(j.table.Notes, fmt.Sprintf(
				"the key %s first appears in record %d and is not read; to use it, give it in the first record too", text.Quote(name), j.rows))
		}
	}
	j.columns[key] = column
	return column
}
