package format

import (
	"bytes"
	"fmt"
	"sync"
)

// jsonRows is what the chunks of one table share. Until it is fixed they are visited in turn, and add to it.
type jsonRows struct {
	table   *Table
	place   string
	onLines bool
	// width is the number of values that each record must have, or 0.
	width   int
	columns map[string]int
	fixed   bool
	// keyed is false for records that are arrays, whose header is a row like any other.
	keyed, begun bool

	mutex  sync.Mutex
	losses []keyLoss
	notes  []string
}

// A jsonKey is a key at one place in the records. Records mostly repeat their
// keys in order, so each remembers what came first inside it and next after it.
type jsonKey struct {
	name        string
	column      int
	inner       map[string]*jsonKey
	first, next jsonStep
	noted       bool
}

// A jsonStep is the text that led to a key's value, with its comma and colon, and the line feeds in it.
type jsonStep struct {
	key   *jsonKey
	text  []byte
	lines int
}

// A key's column is unsought until it has had a value that is no object.
const unsought, tooLate = -1, -2

// A jsonParser turns the records of one chunk into rows.
type jsonParser struct {
	jsonScanner
	rows   *jsonRows
	root   jsonKey
	record Record
	// arena holds the current record's cells that differ from their source text.
	arena []byte
}

func (rows *jsonRows) each(c *chunk, visit func(*Record) error) error {
	p := jsonParser{jsonScanner: jsonScanner{data: c.data}, rows: rows}
	for count := 0; ; count++ {
		if !rows.onLines {
			// The cutter has checked the commas.
			p.take(',')
		}
		if p.peek(); p.atEnd() {
			return nil
		}
		if p.record.Line = c.line + count; rows.onLines {
			p.record.Line = c.line + p.lines
		}
		if err := p.parseRecord(); err != nil {
			return err
		}
		if err := visit(&p.record); err != nil {
			return err
		}
	}
}

func (p *jsonParser) parseRecord() error {
	rows, first := p.rows, p.peek()
	if !rows.fixed && !rows.begun && first != 'n' {
		rows.keyed, rows.begun = first == '{', true
	}
	p.record.Cells, p.arena = p.record.Cells[:0], p.arena[:0]
	var ok bool
	switch first {
	case '{':
		ok = p.parseObject(&p.root, jsonDepth)
	case '[':
		ok = p.parseArray()
	default:
		ok = p.appendCell()
	}
	switch cells := len(p.record.Cells); {
	case max(cells, len(rows.columns)) > maxColumns:
		return tooManyColumns()
	case !ok:
		return jsonFault(&p.jsonScanner, rows.place, p.record.Line)
	case first == 'n':
	case rows.keyed != (first == '{'):
		return fmt.Errorf("%s %d is not of the same kind as the first; make every record an object", rows.place, p.record.Line)
	case rows.width > 0 && cells != rows.width:
		return fmt.Errorf("%s %d does not have one value for each column; write null for a missing one", rows.place, p.record.Line)
	}
	return nil
}

func (p *jsonParser) parseArray() bool {
	p.at++
	if p.take(']') {
		return true
	}
	for len(p.record.Cells) <= maxColumns && p.appendCell() {
		if !p.take(',') {
			return p.take(']')
		}
	}
	return false
}

func (p *jsonParser) appendCell() bool {
	cell, ok := p.cell()
	p.record.Cells = append(p.record.Cells, cell)
	return ok
}

// cell is nil for null, and the source text for an array or an object.
func (p *jsonParser) cell() ([]byte, bool) {
	first := p.peek()
	from := p.at
	switch first {
	case 'n':
		return nil, p.skipWord("null")
	case '"':
		escaped, ok := p.skipString()
		if !ok {
			return nil, false
		}
		cell := p.data[from+1 : p.at-1]
		if escaped {
			used := len(p.arena)
			p.arena = appendJSONText(p.arena, cell)
			cell = p.arena[used:]
		}
		return cell, true
	}
	ok := p.skipValue(0)
	return p.data[from:p.at], ok
}

// parseObject stores an object's values in the record, naming nested ones outer.inner.
func (p *jsonParser) parseObject(outer *jsonKey, depth int) bool {
	p.at++
	for step := &outer.first; ; step = &step.key.next {
		if step.key != nil && bytes.HasPrefix(p.data[p.at:], step.text) {
			p.at, p.lines = p.at+len(step.text), p.lines+step.lines
		} else {
			from, lines := p.at, p.lines
			if p.take('}') {
				return true
			}
			if step != &outer.first && !p.take(',') {
				return false
			}
			key := p.lookUpKey(outer)
			if key == nil || !p.take(':') {
				return false
			}
			*step = jsonStep{key, p.data[from:p.at], p.lines - lines}
		}
		if p.peek() == '{' && depth > 0 {
			if !p.parseObject(step.key, depth-1) {
				return false
			}
		} else if cell, ok := p.cell(); !ok || !p.store(step.key, cell) {
			return false
		}
	}
}

// lookUpKey returns nil at a fault.
func (p *jsonParser) lookUpKey(outer *jsonKey) *jsonKey {
	spelling, ok := p.key()
	if !ok {
		return nil
	}
	if key := outer.inner[string(spelling)]; key != nil {
		return key
	}
	key := &jsonKey{name: jsonText(spelling), column: unsought}
	if outer != &p.root {
		key.name = outer.name + "." + key.name
	}
	if outer.inner == nil {
		outer.inner = map[string]*jsonKey{}
	}
	outer.inner[string(spelling)] = key
	return key
}

// store returns false if there are too many columns.
func (p *jsonParser) store(key *jsonKey, cell []byte) bool {
	if key.column == unsought {
		key.column = p.rows.column(key.name)
	}
	switch cells := p.record.Cells; {
	case key.column == tooLate:
		if cell != nil {
			p.lose(key, lateKey)
		}
	case key.column < len(cells):
		if cells[key.column] != nil && !bytes.Equal(cells[key.column], cell) {
			p.lose(key, repeatedKey)
		}
		cells[key.column] = cell
	default:
		for len(p.record.Cells) < key.column {
			p.record.Cells = append(p.record.Cells, nil)
		}
		p.record.Cells = append(p.record.Cells, cell)
	}
	return key.column < maxColumns
}

func (rows *jsonRows) column(name string) int {
	if column, known := rows.columns[name]; known {
		return column
	}
	if rows.fixed {
		return tooLate
	}
	rows.columns[name] = len(rows.table.Names)
	rows.table.Names = append(rows.table.Names, name)
	return rows.columns[name]
}
