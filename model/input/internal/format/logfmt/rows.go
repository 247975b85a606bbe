package logfmt

import (
	"bytes"
	"errors"
	"regexp"
	"slices"

	"github.com/go-logfmt/logfmt"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// A chunk is a batch of whole lines.
type chunk struct {
	data        []byte
	line, lines int
	keys        *columns
	tabular.Lease
}

func (c *chunk) Bytes() int { return len(c.data) }

func (c *chunk) Size() int { return c.lines + 1 }

func (c *chunk) Each(_ []bool, visit func(*tabular.Record) error) error {
	defer c.Release()
	p := parser{keys: c.keys}
	number := c.line - 1
	for line := range bytes.Lines(c.data) {
		number++
		line = bytes.TrimSpace(line)
		if len(line) == 0 || line[0] == '#' {
			continue
		}
		record := p.parse(line)
		if len(c.keys.names) > tabular.MaxColumns {
			return tabular.TooManyColumns()
		}
		record.Line = number
		if err := visit(record); err != nil {
			return err
		}
	}
	return nil
}

// A parser hands the library's decoder one line at a time, since a decoder is of no use after an error.
type parser struct {
	keys    *columns
	input   bytes.Buffer
	decoder *logfmt.Decoder
	// room is the size of the decoder's buffer.
	room   int
	record tabular.Record
}

var errNoPairs = errors.New("it has no key=value")

func (p *parser) parse(line []byte) *tabular.Record {
	err := p.decode(line)
	if err != nil && !errors.Is(err, errNoPairs) {
		err = p.decode(word.ReplaceAllFunc(line, tidy))
	}
	p.record.Broken = ""
	if err != nil {
		p.record.Cells = p.record.Cells[:0]
		p.record.Broken = err.Error()
	}
	if syntax, isSyntax := errors.AsType[*logfmt.SyntaxError](err); isSyntax {
		p.record.Broken = "it is not valid logfmt: " + syntax.Msg
	}
	return &p.record
}

var bareValue = regexp.MustCompile(`^([^="]+=)([^"\\]*=[^"\\]*)$`)

// tidy mends what logs hold and the library refuses: a value such as /a?b=1 without quotes, and a quoted message.
func tidy(word []byte) []byte {
	if word[0] == '"' && len(word) > 1 && word[len(word)-1] == '"' {
		return nil
	}
	return bareValue.ReplaceAll(word, []byte(`$1"$2"`))
}

func (p *parser) decode(line []byte) error {
	p.begin(line)
	p.record.Cells = p.record.Cells[:0]
	pairs := 0
	for p.decoder.ScanKeyval() {
		key := p.decoder.Key()
		value := p.decoder.Value()
		if value != nil {
			pairs++
			p.store(key, value)
		} else if !p.keys.fixed && bytes.Contains(line, append(slices.Clip(key), '=')) {
			// A key that is empty so far is a column, and a bare word is not.
			p.store(key, nil)
		}
	}
	err := p.decoder.Err()
	switch {
	case !bytes.ContainsRune(line, '='), err == nil && pairs == 0:
		return errNoPairs
	case err != nil:
		return err
	}
	return nil
}

func (p *parser) begin(line []byte) {
	const leastRoom = 1024
	p.input.Reset()
	p.input.Write(line)
	p.input.WriteByte('\n')
	if p.input.Len() >= p.room || p.decoder.Err() != nil {
		p.room = max(leastRoom, 2*p.input.Len())
		p.decoder = logfmt.NewDecoderSize(&p.input, p.room)
	}
	p.decoder.ScanRecord()
}

// store lets the last of a repeated key stand.
func (p *parser) store(key, value []byte) {
	column, known := p.keys.indexes[string(key)]
	if !known && p.keys.fixed {
		return
	}
	if !known {
		column = len(p.keys.names)
		p.keys.indexes[string(key)] = column
		p.keys.names = append(p.keys.names, string(key))
	}
	for len(p.record.Cells) <= column {
		p.record.Cells = append(p.record.Cells, nil)
	}
	p.record.Cells[column] = value
}
