package format

import (
	"bufio"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/internal/text"
)

// unwrap finds the rows in a document that is one object: a list of records
// under a key, one array or index-keyed object a column, or a single record.
func unwrap(object json.RawMessage, depth int) ([]json.RawMessage, error) {
	all := members(object)
	var lists, columns []member
	for _, m := range all {
		switch inner := members(m.value); {
		case len(inner) == 0:
		case m.value[0] == '[' && isContainer(inner[0].value):
			lists = append(lists, m)
		case !slices.ContainsFunc(inner, func(m member) bool { return isContainer(m.value) }):
			columns = append(columns, m)
		case depth > 0 && m.key != "schema":
			return unwrap(m.value, depth-1)
		}
	}
	switch {
	case len(lists) > 1:
		return nil, fmt.Errorf("it holds several lists (%s, %s); pipe one in, as in: jq .KEY FILE | kmscope -",
			text.Quote(lists[0].key), text.Quote(lists[1].key))
	case len(lists) == 1:
		var rows []json.RawMessage
		if header := slices.IndexFunc(columns, func(m member) bool { return m.key == "columns" }); header >= 0 {
			rows = append(rows, columns[header].value)
		}
		for _, m := range members(lists[0].value) {
			rows = append(rows, m.value)
		}
		return rows, nil
	case len(columns) > 0 && (len(columns) == len(all) || columns[0].value[0] == '['):
		return transpose(columns)
	}
	return []json.RawMessage{object}, nil
}

// transpose turns columns into one object a row.
func transpose(columns []member) ([]json.RawMessage, error) {
	var rows []json.RawMessage
	var index []member
	for c, column := range columns {
		values := members(column.value)
		if c == 0 {
			index, rows = values, make([]json.RawMessage, len(values))
		}
		if !slices.EqualFunc(values, index, func(a, b member) bool { return a.key == b.key }) {
			return nil, fmt.Errorf("the columns %s and %s do not have the same rows; export it as an array of records",
				text.Quote(columns[0].key), text.Quote(column.key))
		}
		key, err := json.Marshal(column.key)
		if err != nil {
			return nil, err
		}
		for r, value := range values {
			rows[r] = append(append(append(append(rows[r], ','), key...), ':'), value.value...)
		}
	}
	for r := range rows {
		rows[r] = append(rows[r], '}')
		rows[r][0] = '{'
	}
	return rows, nil
}

// nonFinite quotes the bare NaN and Infinity that Python writes, which are not JSON.
type nonFinite struct {
	reader            *bufio.Reader
	inString, escaped bool
	pending           string
}

func (f *nonFinite) Read(p []byte) (int, error) {
	for n := range p {
		if f.pending == "" {
			b, err := f.reader.ReadByte()
			if err != nil {
				return n, err
			}
			if p[n] = b; !f.translate(b) {
				continue
			}
		}
		p[n], f.pending = f.pending[0], f.pending[1:]
	}
	return len(p), nil
}

// translate follows the strings, and reports whether b began a word that is now pending.
func (f *nonFinite) translate(b byte) bool {
	switch {
	case f.escaped:
		f.escaped = false
	case f.inString && b == '\\':
		f.escaped = true
	case b == '"':
		f.inString = !f.inString
	case !f.inString && (b == 'N' || b == 'I' || b == '-'):
		for _, word := range [...]string{"NaN", "Infinity", "-Infinity"} {
			if ahead, _ := f.reader.Peek(len(word) - 1); b == word[0] && string(ahead) == word[1:] {
				// The bytes were just seen, so they can be discarded.
				_, _ = f.reader.Discard(len(ahead))
				f.pending = `"` + word + `"`
				return true
			}
		}
	}
	return false
}
