package sas

import (
	"errors"
	"fmt"
	"io"
)

// The bits of a page's type. A page with none of them holds only subheaders.
const (
	hasDeletions = 0x0080
	dataPage     = 0x0100
	mixedPage    = 0x0200
	amendedPage  = 0x0400
	indexPage    = 0x8000
)

// The states of a subheader, as bits: an obsolete one was cut short, deleted or moved.
const (
	obsolete   = 1
	packed     = 4
	deletedRow = packed | obsolete
)

var errPage = errors.New("a page points outside itself")

// A page's blocks are its subheaders and then its plain rows. In a compressed file, rows are subheaders too.
type page struct {
	data               []byte
	number, kind       int
	subheaders, blocks int
	// rows is the offset of the plain rows.
	rows int
}

type subheader struct {
	data     []byte
	state    byte
	mayBeRow bool
}

func (f *file) pointerOffset(index int) int { return 4*f.word + 8 + index*3*f.word }

func (f *file) load(number int) error {
	if _, err := f.source.ReadAt(f.buffer, int64(f.headerSize)+int64(number)*int64(f.pageSize)); err != nil {
		return shortIfEnded(err)
	}
	p := page{data: f.buffer, number: number, kind: f.count(f.buffer, 4*f.word, 2)}
	blocks := f.count(p.data, 4*f.word+2, 2)
	subheaders := f.count(p.data, 4*f.word+4, 2)
	switch {
	case p.kind&indexPage != 0:
	case p.kind&dataPage != 0:
		p.blocks = blocks
	case p.kind&mixedPage != 0:
		p.subheaders = subheaders
		p.blocks = max(blocks, subheaders)
	default:
		p.subheaders = subheaders
		p.blocks = subheaders
	}
	p.rows = f.pointerOffset(p.subheaders)
	if p.rows > len(p.data) {
		return errPage
	}
	if p.rows%8 == 4 && f.alignsRows(&p) {
		p.rows += 4
	}
	f.page = p
	return nil
}

// alignsRows reports whether four bytes are left before the rows. SAS leaves them, with anything in them.
// Stat/Transfer may not, and names a release that SAS 8.0 and 9.0 name too.
func (f *file) alignsRows(p *page) bool {
	gap := f.count(p.data, p.rows, 4)
	if !f.mayBeStatTransfer || gap == 0 || gap == 0x20202020 {
		return true
	}
	// SAS accounts for every byte up to the subheaders: the rows, the free bytes, and a bit for each row.
	lowest := len(p.data)
	for index := range p.subheaders {
		offset := f.count(p.data, f.pointerOffset(index), f.word)
		if offset > 0 {
			lowest = min(lowest, offset)
		}
	}
	rows := int64(p.blocks - p.subheaders)
	free := int64(f.count(p.data, 3*f.word, 4))
	return int64(p.rows)+4+rows*int64(f.width)+free+(rows+7)/8 == int64(lowest)
}

func (f *file) subheader(index int) (subheader, error) {
	pointer := f.page.data[f.pointerOffset(index):]
	offset := f.count(pointer, 0, f.word)
	size := f.count(pointer, f.word, f.word)
	s := subheader{state: pointer[2*f.word], mayBeRow: pointer[2*f.word+1] == 1}
	if size == 0 || s.state&obsolete != 0 {
		return s, nil
	}
	if offset < 0 || size < 0 || size > f.pageSize-offset {
		return s, errPage
	}
	s.data = f.page.data[offset:][:size]
	return s, nil
}

// next reads one block.
func (f *file) next(rows []byte) ([]byte, error) {
	switch {
	case f.at.page == f.pages && f.seen != f.rowCount:
		return rows, fmt.Errorf("it has %d of its %d rows", f.seen, f.rowCount)
	case f.at.page == f.pages:
		return rows, io.EOF
	case f.page.number != f.at.page:
		return rows, f.load(f.at.page)
	case f.at.block >= f.page.blocks:
		f.at = place{page: f.at.page + 1}
		return rows, nil
	}
	block := f.at.block
	f.at.block++
	if block >= f.page.subheaders {
		return f.appendPlainRow(rows, block-f.page.subheaders)
	}
	s, err := f.subheader(block)
	switch {
	case err != nil:
	case s.state == deletedRow:
		f.seen++
	case s.state&packed != 0 && s.data != nil:
		f.seen++
		return f.unpack(rows, s.data)
	case f.isWholeRow(s) && (f.page.kind&amendedPage == 0 || !f.isDescription(s)):
		f.seen++
		return append(rows, s.data...), nil
	}
	return rows, err
}

// isWholeRow is true of a row that compression would not have made shorter.
func (f *file) isWholeRow(s subheader) bool {
	return f.expand != nil && s.mayBeRow && len(s.data) == f.width
}

func (f *file) appendPlainRow(rows []byte, index int) ([]byte, error) {
	p := &f.page
	if f.seen == f.rowCount {
		return rows, nil
	}
	count := p.blocks - p.subheaders
	if index >= (f.pageSize-p.rows)/f.width {
		return rows, errPage
	}
	f.seen++
	if p.kind&hasDeletions != 0 {
		// A bit for each row lies at a given distance after the rows.
		distance := f.count(p.data, 3*f.word, 4)
		at := int64(p.rows) + int64(count)*int64(f.width) + int64(distance) + int64(index/8)
		if distance < 0 || at >= int64(f.pageSize) {
			return rows, errPage
		}
		if p.data[at]&(0x80>>(index%8)) != 0 {
			return rows, nil
		}
	}
	return append(rows, p.data[p.rows+index*f.width:][:f.width]...), nil
}
