package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

const (
	sheetColumns = 16384
	// A block ends with the row that brings it to blockCells cells or tabular.ChunkBytes of text.
	blockCells = 32 << 10
)

// A sheet holds the cells that have a value. It is read to its end before
// any row is served, because its merged cells are listed after its rows.
type sheet struct {
	book   *workbook
	shared *textList
	blocks []*sheetBlock
	rows   int
	merges []cellRange
	// places gives each column its place in a row.
	places []int

	// at is the cell being read, and last the block that it goes to.
	at         cellName
	last       *sheetBlock
	usedShared int
	columns    []sheetColumn
}

// A cellName has its column from 0 and its line from 1.
type cellName struct{ column, line int }

func (c cellName) String() string { return tabular.ColumnLetters(c.column) + strconv.Itoa(c.line) }

// cutColumn takes the letters off a name such as AB12. It gives -1 if they name no column.
func cutColumn(name []byte) (column int, rest []byte) {
	for ; len(name) > 0 && (name[0]|' ')-'a' < 26; name = name[1:] {
		column = 26*column + int((name[0]|' ')-'a') + 1
		if column > sheetColumns {
			return -1, nil
		}
	}
	return column - 1, name
}

func wholeNumber(digits []byte) (n int, ok bool) {
	for _, digit := range digits {
		if digit-'0' > 9 {
			return 0, false
		}
		n = 10*n + int(digit-'0')
	}
	return n, len(digits) > 0 && len(digits) < 10
}

// readSheet stops after mostRows, unless that is 0.
func (b *workbook) readSheet(entry sheetEntry, mostRows int) (*sheet, error) {
	s := &sheet{book: b, columns: make([]sheetColumn, sheetColumns)}
	err := b.scan(entry.part, tabular.MaxWholeBytes, func(x *tags) error {
		switch {
		case x.is("row") && x.depth() == 3:
			if mostRows > 0 && s.rows == mostRows {
				return tabular.ErrEnough
			}
			return s.readRow(x)
		case x.is("mergeCell"):
			return s.addMerge(x.raw("ref"))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	s.shared, err = b.shared()
	if err == nil && s.usedShared > len(s.shared.ends) {
		err = tabular.Damaged(workbookName, errors.New("a cell's text is missing"))
	}
	return s, err
}

func (s *sheet) readRow(x *tags) error {
	line := s.at.line + 1
	ok := true
	name := x.raw("r")
	if name != nil {
		line, ok = wholeNumber(name)
	}
	if !ok || line <= s.at.line {
		return fmt.Errorf("the row after row %d is out of order", s.at.line)
	}
	s.at = cellName{-1, line}
	block := s.blockWithRoom()
	cells := len(block.cells)
	size := len(block.texts.data)
	for depth := x.depth(); ; {
		if !x.closesItself && x.depth() == depth && s.takePlainCell(x) &&
			len(block.texts.data)-size <= tabular.MaxLineBytes {
			continue
		}
		if !x.within(depth) {
			break
		}
		if x.is("c") {
			if err := s.readCell(x); err != nil {
				return err
			}
		}
		if len(block.texts.data)-size > tabular.MaxLineBytes {
			return tabular.Refuse(fmt.Errorf("row %d holds more than %d MiB, the limit; "+
				"delete the columns with long text", line, tabular.MaxLineBytes>>20))
		}
	}
	if len(block.cells) == cells {
		return nil
	}
	s.rows++
	block.rows = append(block.rows, sheetRow{line, len(block.cells)})
	return s.book.spend(16 + 8*(len(block.cells)-cells) + len(block.texts.data) - size)
}

func (s *sheet) blockWithRoom() *sheetBlock {
	if s.last != nil && len(s.last.cells) < blockCells && len(s.last.texts.data) < tabular.ChunkBytes {
		return s.last
	}
	next := &sheetBlock{sheet: s}
	full := s.last
	if full != nil {
		// The next block will be much like the last.
		roomFor := func(n int) int { return n + n/16 }
		next.rows = make([]sheetRow, 0, roomFor(len(full.rows)))
		next.cells = make([]sheetCell, 0, roomFor(len(full.cells)))
		next.texts = textList{make([]byte, 0, roomFor(len(full.texts.data))), make([]uint32, 0, cap(next.cells))}
	}
	s.last = next
	s.blocks = append(s.blocks, next)
	return next
}

// readCell reads any cell, from its opening tag.
func (s *sheet) readCell(x *tags) error {
	column := s.at.column + 1
	name := x.raw("r")
	if name != nil {
		column, _ = cutColumn(name)
	}
	if column <= s.at.column || column >= sheetColumns {
		return fmt.Errorf("a cell of row %d is out of order", s.at.line)
	}
	s.at.column = column
	style, _ := wholeNumber(x.raw("s"))
	shown := s.displayOf(x.raw("t"), style)
	texts := &s.last.texts
	start := len(texts.data)
	isFormula := false
	hasValue := false
	for depth := x.depth(); x.within(depth); {
		switch {
		case x.is("f"):
			isFormula = true
		case x.is("is"):
			texts.data = appendRichText(texts.data[:start], x)
			shown = asText
			hasValue = true
		case x.opens || string(x.name) != "v":
		case shown == asText:
			texts.data = appendDecoded(texts.data[:start], x.text)
			hasValue = true
		default:
			texts.data = append(texts.data[:start], bytes.TrimSpace(x.text)...)
			hasValue = len(texts.data) > start
		}
	}
	value := texts.data[start:]
	if isFormula {
		s.noteFormula(value, shown, hasValue)
	}
	if len(value) == 0 {
		return nil
	}
	if shown == asShared && !s.noteShared(value) {
		return fmt.Errorf("cell %s has no text", s.at)
	}
	s.endCell(value, shown)
	return nil
}

// takePlainCell is the fast path, for a cell written as <c r="A1" s="1" t="n"><v>1</v></c>,
// with or without s and t. It leaves any other, and any fault, to readCell.
func (s *sheet) takePlainCell(x *tags) bool {
	rest, ok := cutMark(x.rest, `<c r="`)
	if !ok {
		return false
	}
	column, rest := cutColumn(rest)
	_, rest = cutDigits(rest)
	var digits, kind []byte
	after, has := cutMark(rest, `" s="`)
	if has {
		digits, rest = cutDigits(after)
	}
	after, has = cutMark(rest, `" t="`)
	if has && len(after) > 0 && after[0] >= 'a' {
		kind = after[:1]
		rest = after[1:]
	}
	rest, ok = cutMark(rest, `"><v>`)
	if !ok || column <= s.at.column {
		return false
	}
	size := 0
	for size < len(rest) && rest[size]-'+' <= '9'-'+' {
		size++
	}
	value := rest[:size]
	style, _ := wholeNumber(digits)
	shown := s.displayOf(kind, style)
	rest, ok = cutMark(rest[size:], `</v></c>`)
	if !ok || size == 0 || shown == asShared && !s.noteShared(value) {
		return false
	}
	x.rest = rest
	s.at.column = column
	s.last.texts.data = append(s.last.texts.data, value...)
	s.endCell(value, shown)
	return true
}

func cutMark(data []byte, mark string) ([]byte, bool) {
	if len(data) < len(mark) || string(data[:len(mark)]) != mark {
		return data, false
	}
	return data[len(mark):], true
}

func cutDigits(data []byte) (digits, rest []byte) {
	size := 0
	for size < len(data) && data[size]-'0' <= 9 {
		size++
	}
	return data[:size], data[size:]
}

func (s *sheet) displayOf(kind []byte, style int) display {
	switch string(kind) {
	case "", "n":
		if style >= 0 && style < len(s.book.displays) {
			return s.book.displays[style]
		}
		return asNumber
	case "s":
		return asShared
	case "b":
		return asBoolean
	}
	return asText
}

func (s *sheet) noteShared(value []byte) bool {
	index, ok := wholeNumber(value)
	s.usedShared = max(s.usedShared, index+1)
	return ok
}

func (s *sheet) endCell(value []byte, shown display) {
	if shown == asDateOrClock {
		shown = dateOrClock(value)
	}
	s.last.texts.endText()
	s.last.cells = append(s.last.cells, sheetCell{uint16(s.at.column), shown})
	column := &s.columns[s.at.column]
	column.used = true
	switch {
	case shown != asNumber && shown != asClock, string(value) == "0":
		// Zero is the same in every unit.
	case shown == asClock:
		column.lastClock = s.at.line
	default:
		column.lastNumber = s.at.line
	}
}
