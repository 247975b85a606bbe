// Package logfmt reads lines of key=value pairs. Each key is a column.
package logfmt

import (
	"bytes"
	"errors"
	"io"
	"regexp"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// The columns are the keys in the first keyBytes.
const keyBytes = 8 << 20

var (
	word = regexp.MustCompile(`(?:"(?:[^"\\]|\\.)*"|\S)+`)
	pair = regexp.MustCompile(`^[\pL_@][\pL\d_.\-/@]*=`)
)

// Is tells a log by its first lines, most of which must be mostly pairs.
func Is(start []byte) bool {
	const mostLines = 50
	lines := 0
	logged := 0
	for line := range bytes.Lines(start) {
		words := word.FindAll(line, -1)
		isCutOff := lines > 0 && !bytes.HasSuffix(line, []byte{'\n'})
		if words == nil || line[0] == '#' || isCutOff {
			continue
		}
		isLogged := areMostlyPairs(words)
		if lines == 0 && !isLogged && bytes.ContainsAny(line, ",;\t|") {
			// This is the header of a table that has pairs in some column.
			return false
		}
		if isLogged {
			logged++
		}
		lines++
		if lines == mostLines {
			break
		}
	}
	return 2*logged > lines
}

// areMostlyPairs allows for a date, a level and a message before the pairs.
func areMostlyPairs(words [][]byte) bool {
	const manyPairs = 3
	pairs := 0
	for _, w := range words {
		if pair.Match(w) {
			pairs++
		}
	}
	return pairs >= manyPairs || pairs > 1 && 2*pairs > len(words)
}

// Open learns the keys from the leading lines.
func Open(t *tabular.Table, r io.Reader, start []byte) error {
	if tabular.EndsLinesInCR(start) {
		return errors.New("its lines end in CR alone, which logfmt does not allow; convert it with tr '\\r' '\\n'")
	}
	t.Format = "logfmt"
	t.Place = "line"
	t.Typed = true
	keys := &columns{indexes: map[string]int{}}
	c := &cutter{text: tabular.LineReader{Reader: r, Line: 1}, keys: keys}
	t.Lines = c
	t.Serve(c.Next)
	for i, size := 0, 0; size < keyBytes; i++ {
		batch, err := t.Hold(i)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		err = batch.Each(nil, func(*tabular.Record) error { return nil })
		if err != nil {
			return err
		}
		size += tabular.BytesOf(batch)
	}
	keys.fixed = true
	t.Names = keys.names
	return t.Stream(c.Next)
}

// columns are what the chunks of a log share. Until they are fixed, the chunks are visited in turn and add to them.
type columns struct {
	names   []string
	indexes map[string]int
	fixed   bool
}

// A cutter cuts a log into chunks of whole lines.
type cutter struct {
	text tabular.LineReader
	keys *columns
}

// Then implements [tabular.Lines].
func (c *cutter) Then(more io.Reader) tabular.Lines {
	return &cutter{text: tabular.LineReader{Reader: more, Line: c.text.Line}, keys: c.keys}
}

// Next implements [tabular.Lines].
func (c *cutter) Next() (tabular.Batch, error) {
	lease, data, err := c.text.Cut(lastLineEnd)
	if err != nil {
		return nil, err
	}
	next := &chunk{data: data, line: c.text.Line, lines: bytes.Count(data, []byte{'\n'}), keys: c.keys, Lease: lease}
	c.text.Line += next.lines
	return next, nil
}

func lastLineEnd(data []byte) int { return bytes.LastIndexByte(data, '\n') + 1 }
