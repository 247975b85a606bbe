package delimited

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/bits"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// A chunk is a batch of delimited text. It is split here and not by
// encoding/csv, which allocates for each row and cannot start mid-file.
type chunk struct {
	dialect
	data        []byte
	line, lines int
	lenient     bool
	tabular.Lease
}

func lineError(line int, problem string) error { return fmt.Errorf("line %d %s", line, problem) }

func (c *chunk) Bytes() int { return len(c.data) }

func (c *chunk) Size() int { return c.lines + 1 }

func (c *chunk) Each(_ []bool, visit func(*tabular.Record) error) error {
	defer c.Release()
	if c.list {
		return c.eachListed(visit)
	}
	s := splitter{scanner: newScanner(c.data, c.delimiter), dialect: c.dialect, line: c.line}
	data := c.data
	for at := 0; at < len(data); s.line++ {
		if data[at] != '\n' && data[at] != '\r' {
			end, err := s.split(at)
			if err != nil && !c.lenient {
				return err
			}
			if err != nil {
				end = s.skipBroken(at)
			}
			at = end
			if s.record.Line > 1 || !c.declared {
				if err := visit(&s.record); err != nil {
					return err
				}
			}
		}
		if at+1 < len(data) && data[at] == '\r' && data[at+1] == '\n' {
			at++
		}
		at++
	}
	return nil
}

type splitter struct {
	scanner
	dialect
	line   int
	record tabular.Record
	// arena holds the current record's cells that differ from their source text.
	arena []byte
}

// split reads the record that starts at the given offset and returns where it stops.
func (s *splitter) split(at int) (int, error) {
	data := s.data
	cells := s.record.Cells[:0]
	s.record.Line = s.line
	s.record.Broken = ""
	s.record.Hash = data[at] == '#'
	s.arena = s.arena[:0]
	for {
		for at < len(data) && data[at] <= ' ' && s.isPadding(data[at]) {
			at++
		}
		var cell []byte
		if at < len(data) && data[at] == '"' {
			var err error
			cell, at, err = s.quoted(at)
			if err != nil {
				return 0, err
			}
		} else {
			end := s.cellEnd(at)
			cell = data[at:end]
			at = end
		}
		cells = append(cells, cell)
		if at == len(data) || data[at] == '\n' || data[at] == '\r' {
			break
		}
		if len(cells) == tabular.MaxColumns {
			return 0, tabular.TooManyColumns()
		}
		at++
	}
	if s.delimiter == ' ' && len(cells) > 1 && len(cells[len(cells)-1]) == 0 && s.isPadding(data[at-1]) {
		cells = cells[:len(cells)-1]
	}
	s.record.Cells = cells
	s.record.Unterminated = at == len(data)
	s.record.Multiline = s.line > s.record.Line
	return at, nil
}

// skipBroken makes a broken record of the line at the given offset, and returns where that stops.
func (s *splitter) skipBroken(at int) int {
	s.line = s.record.Line
	s.record = tabular.Record{Line: s.line, Broken: "it has a stray quote, or far too many cells"}
	return newScanner(s.data, '\n').stop(at)
}

func (s *splitter) cellEnd(at int) int {
	if s.delimiter != ' ' {
		return s.stop(at)
	}
	for run := 0; at < len(s.data) && s.data[at] != '\n' && s.data[at] != '\r'; at++ {
		if !s.isPadding(s.data[at]) {
			run = 0
			continue
		}
		run++
		if run == s.gap {
			return at + 1 - run
		}
	}
	return at
}

func (s *splitter) quoted(quote int) (cell []byte, end int, err error) {
	closing, plain := closingQuote(s.data, quote+1)
	if closing == len(s.data) {
		return nil, 0, lineError(s.line, "opens a quote that is never closed; "+
			"the file may be truncated, or the quote stray")
	}
	cell = s.data[quote+1 : closing]
	end = closing + 1
	if end < len(s.data) && (s.data[end] != s.delimiter || s.gap > 1) && s.data[end] != '\n' {
		end = s.cellEnd(end)
	}
	if plain && end == closing+1 {
		return cell, end, nil
	}
	lines := countLines(cell)
	tail := bytes.TrimSpace(s.data[closing+1 : end])
	if lines > 0 && len(tail) > 0 {
		return nil, 0, lineError(s.line, "opens a quote that swallows the lines after it; "+
			"remove the quote, or double it inside a quoted cell")
	}
	s.line += lines
	from := len(s.arena)
	s.arena = append(append(s.arena, bytes.ReplaceAll(cell, []byte(`""`), []byte(`"`))...), tail...)
	return s.arena[from:], end, nil
}

// closingQuote returns where the quoted text starting at the given offset ends,
// or len(data), and whether it is free of doubled quotes and line ends.
func closingQuote(data []byte, at int) (closing int, plain bool) {
	quotes := newScanner(data, '"')
	for plain = true; ; plain = false {
		at = quotes.stop(at)
		switch {
		case at == len(data):
			return at, false
		case data[at] != '"':
			at++
		case at+1 < len(data) && data[at+1] == '"':
			at += 2
		default:
			return at, plain
		}
	}
}

// A scanner finds the next line end or wanted byte, eight bytes at a time.
type scanner struct {
	data   []byte
	wanted uint64
}

func newScanner(data []byte, wanted byte) scanner {
	return scanner{data, tabular.EveryByte * uint64(wanted)}
}

func (s scanner) stop(at int) int {
	const ones = tabular.EveryByte
	for ; at+8 <= len(s.data); at += 8 {
		word := binary.LittleEndian.Uint64(s.data[at:])
		a := word ^ s.wanted
		b := word ^ (ones * '\n')
		c := word ^ (ones * '\r')
		// (x − 1) &^ x has its top bit set in the first byte of x that is zero.
		hits := ((a-ones)&^a | (b-ones)&^b | (c-ones)&^c) & (ones << 7)
		if hits != 0 {
			return at + bits.TrailingZeros64(hits)/8
		}
	}
	for at < len(s.data) && s.data[at] != byte(s.wanted) && s.data[at] != '\n' && s.data[at] != '\r' {
		at++
	}
	return at
}
