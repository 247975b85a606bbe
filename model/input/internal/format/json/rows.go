package json

import (
	"bytes"
	"fmt"
	"sync"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// sharedRows is what the chunks of one table share. Until it is fixed they are visited in turn, and add to it.
type sharedRows struct {
	table   *tabular.Table
	place   string
	onLines bool
	// isLog says that each record is an object on a line of its own, so that a bad one can be passed over.
	isLog bool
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

// A recordKey is a key at one place in the records. Records mostly repeat their
// keys in order, so each remembers what came first inside it and next after it.
type recordKey struct {
	name        string
	column      int
	inner       map[string]*recordKey
	first, next keyStep
	noted       bool
}

// A keyStep is the text that led to a key's value, with its comma and colon, and the line feeds in it.
type keyStep struct {
	key   *recordKey
	text  []byte
	lines int
}

// A key's column is unsought until it has had a value that is no object.
const unsought, tooLate = -1, -2

// A parser turns the records of one chunk into rows.
type parser struct {
	scanner
	rows   *sharedRows
	root   recordKey
	record tabular.Record
	// arena holds the current record's cells that differ from their source text.
	arena []byte
}

func (rows *sharedRows) each(c *chunk, visit func(*tabular.Record) error) error {
	p := parser{scanner: scanner{data: c.data}, rows: rows}
	for count := 0; ; count++ {
		if !rows.onLines {
			// The cutter has checked the commas.
			p.take(',')
		}
		p.peek()
		if p.atEnd() {
			return nil
		}
		p.record.Line = c.line + count
		if rows.onLines {
			p.record.Line = c.line + p.lines
		}
		began := p.scanner
		p.record.Broken = ""
		err := p.parseRecord()
		if err != nil && (!rows.isLog || len(rows.columns) > tabular.MaxColumns) {
			return err
		}
		if err != nil {
			p.skipBroken(began)
		}
		if err := visit(&p.record); err != nil {
			return err
		}
	}
}

func (p *parser) parseRecord() error {
	rows := p.rows
	first := p.peek()
	if !rows.fixed && !rows.begun && first != 'n' {
		rows.keyed = first == '{'
		rows.begun = true
	}
	p.record.Cells = p.record.Cells[:0]
	p.arena = p.arena[:0]
	var ok bool
	switch first {
	case '{':
		ok = p.parseObject(&p.root, openedDepth)
	case '[':
		ok = p.parseArray()
	default:
		ok = p.appendCell()
	}
	cells := len(p.record.Cells)
	switch {
	case max(cells, len(rows.columns)) > tabular.MaxColumns:
		return tabular.TooManyColumns()
	case !ok:
		return fault(&p.scanner, rows.place, p.record.Line)
	case first == 'n':
	case rows.keyed != (first == '{'):
		return fmt.Errorf("%s %d is not of the same kind as the first; make every record an object",
			rows.place, p.record.Line)
	case rows.width > 0 && cells != rows.width:
		return fmt.Errorf("%s %d does not have one value for each column; write null for a missing one",
			rows.place, p.record.Line)
	}
	return nil
}

func (p *parser) parseArray() bool {
	p.at++
	if p.take(']') {
		return true
	}
	for len(p.record.Cells) <= tabular.MaxColumns && p.appendCell() {
		if !p.take(',') {
			return p.take(']')
		}
	}
	return false
}

func (p *parser) appendCell() bool {
	cell, ok := p.cell()
	p.record.Cells = append(p.record.Cells, cell)
	return ok
}

// cell is nil for null, and the source text for an array or an object.
func (p *parser) cell() ([]byte, bool) {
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
			p.arena = appendText(p.arena, cell)
			cell = p.arena[used:]
		}
		return cell, true
	}
	ok := p.skipValue(0)
	return p.data[from:p.at], ok
}

// parseObject stores an object's values in the record, naming nested ones outer.inner.
func (p *parser) parseObject(outer *recordKey, depth int) bool {
	p.at++
	for step := &outer.first; ; step = &step.key.next {
		if step.key != nil && bytes.HasPrefix(p.data[p.at:], step.text) {
			p.at += len(step.text)
			p.lines += step.lines
		} else {
			from := p.at
			lines := p.lines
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
			*step = keyStep{key, p.data[from:p.at], p.lines - lines}
		}
		if p.peek() == '{' && depth > 0 {
			if !p.parseObject(step.key, depth-1) {
				return false
			}
			continue
		}
		cell, ok := p.cell()
		if !ok || !p.store(step.key, cell) {
			return false
		}
	}
}

// lookUpKey returns nil at a fault.
func (p *parser) lookUpKey(outer *recordKey) *recordKey {
	spelling, ok := p.key()
	if !ok {
		return nil
	}
	key := outer.inner[string(spelling)]
	if key != nil {
		return key
	}
	key = &recordKey{name: textOf(spelling), column: unsought}
	if outer != &p.root {
		key.name = outer.name + "." + key.name
	}
	if outer.inner == nil {
		outer.inner = map[string]*recordKey{}
	}
	outer.inner[string(spelling)] = key
	return key
}

// store returns false if there are too many columns.
func (p *parser) store(key *recordKey, cell []byte) bool {
	if key.column == unsought {
		key.column = p.rows.column(key.name)
	}
	cells := p.record.Cells
	switch {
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
	return key.column < tabular.MaxColumns
}

func (rows *sharedRows) column(name string) int {
	column, known := rows.columns[name]
	if known {
		return column
	}
	if rows.fixed {
		return tooLate
	}
	rows.columns[name] = len(rows.table.Names)
	rows.table.Names = append(rows.table.Names, name)
	return rows.columns[name]
}
