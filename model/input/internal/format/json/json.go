// Package json reads tables from JSON and JSON Lines.
package json

import (
	"bytes"
	"errors"
	"io"
	"regexp"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

const (
	// openedDepth is how far nested objects are opened, for columns and for tables.
	openedDepth = 4
	// The columns are the keys in the first keyBytes, or in keyRecords if that is more, up to mostKeyBytes.
	keyBytes, mostKeyBytes = 8 << 20, 64 << 20
	keyRecords             = 10_000
)

var jsonStart = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*([{\[\]"]|` +
	`(-?\d|null|true|false|NaN)[^\]\n]*(\]\s*($|\[)|,\s*\n|$)))`)

// Is tells JSON by its first bytes.
func Is(start []byte) bool { return jsonStart.Match(start) }

// Open tells an array of records, a sequence of records and a document apart.
func Open(t *tabular.Table, r io.Reader, start []byte) error {
	t.Format = "JSON"
	t.Place = "record"
	t.Typed = true
	s := scanner{data: start}
	isArray := s.take('[')
	objects, others := ObjectLines(start)
	if !isArray && (IsLog(start) || t.Options.Grows && objects == 1 && others == 0) {
		return OpenLog(t, r)
	}
	opening := s.peek()
	if isArray && (opening == '{' || opening == '[') {
		return stream(t, &cutter{reader: r, framing: inArray})
	}
	c := &cutter{reader: r}
	var fileSize int64
	if t.Options.Whole != nil {
		fileSize = t.Options.Whole.Size()
	}
	first, gap, err := c.firstValue(fileSize)
	switch {
	case err != nil:
		return err
	case gap == nil && isArray:
		c.framing = inArray
	case gap == nil:
		return openDocument(t, first)
	case bytes.ContainsRune(gap, '\n'):
		t.Format = "JSON Lines"
		t.Place = "line"
		c.framing = onLines
	default:
		t.Format = "JSON Lines"
		c.framing = adjoining
	}
	return stream(t, c)
}

// stream takes the records to be arrays with a value for each of t.Names, if that is set.
func stream(t *tabular.Table, c *cutter) error { return newSharedRows(t, c).stream(c) }

func newSharedRows(t *tabular.Table, c *cutter) *sharedRows {
	return &sharedRows{
		table: t, place: t.Place, onLines: c.framing == onLines, width: len(t.Names), columns: map[string]int{},
	}
}

func (rows *sharedRows) next(c *cutter) (tabular.Batch, error) {
	next, err := c.next()
	if err != nil {
		return nil, err
	}
	next.rows = rows
	return next, nil
}

func (rows *sharedRows) stream(c *cutter) error {
	t := rows.table
	read := func() (tabular.Batch, error) { return rows.next(c) }
	t.Serve(read)
	records := 0
	size := 0
	for i := 0; size < keyBytes || records < keyRecords && size < mostKeyBytes; i++ {
		batch, err := t.Hold(i)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		err = batch.Each(nil, func(*tabular.Record) error {
			records++
			return nil
		})
		if err != nil {
			return err
		}
		size += tabular.BytesOf(batch)
	}
	rows.fixed = true
	return t.Stream(read)
}
