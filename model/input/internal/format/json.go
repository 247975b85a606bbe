package format

import (
	"bytes"
	"errors"
	"io"
	"regexp"
)

const (
	// jsonDepth is how far nested objects are opened, for columns and for tables.
	jsonDepth = 4
	// The columns are the keys in the first keyBytes, or in keyRecords if that is more, up to mostKeyBytes.
	keyBytes, mostKeyBytes = 8 << 20, 64 << 20
	keyRecords             = 10_000
)

var jsonStart = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*([{\[\]"]|(-?\d|null|true|false|NaN)[^\]\n]*(\]\s*($|\[)|,\s*\n|$)))`)

func isJSON(start []byte) bool { return jsonStart.Match(start) }

// openJSON tells an array of records, a sequence of records and a document apart.
func (t *Table) openJSON(r io.Reader, start []byte) error {
	t.Format, t.Place, t.Typed = "JSON", "record", true
	s := jsonScanner{data: start}
	isArray := s.take('[')
	if first := s.peek(); isArray && (first == '{' || first == '[') {
		return t.streamJSON(&jsonCutter{reader: r, framing: inArray})
	}
	c := &jsonCutter{reader: r}
	first, gap, err := c.firstValue()
	switch {
	case err != nil:
		return err
	case gap == nil && isArray:
		c.framing = inArray
	case gap == nil:
		return t.openDocument(first)
	case bytes.ContainsRune(gap, '\n'):
		t.Format, t.Place, c.framing = "JSON Lines", "line", onLines
	default:
		t.Format, c.framing = "JSON Lines", adjoining
	}
	return t.streamJSON(c)
}

// streamJSON takes the records to be arrays with a value for each of t.Names, if that is set.
func (t *Table) streamJSON(c *jsonCutter) error {
	rows := &jsonRows{table: t, place: t.Place, onLines: c.framing == onLines, width: len(t.Names), columns: map[string]int{}}
	t.read = func() (Batch, error) {
		next, err := c.next()
		if err != nil {
			return nil, err
		}
		next.json = rows
		return next, nil
	}
	records, size := 0, 0
	for i := 0; size < keyBytes || records < keyRecords && size < mostKeyBytes; i++ {
		batch, err := t.hold(i)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if err := batch.Each(nil, func(*Record) error { records++; return nil }); err != nil {
			return err
		}
		if text, isText := batch.(*chunk); isText {
			size += len(text.data)
		}
	}
	rows.fixed = true
	return t.stream(t.read)
}
