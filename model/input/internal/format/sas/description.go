package sas

import (
	"bytes"
	"encoding/binary"
	"errors"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// The signatures that start the subheaders. All from firstOfLists on are in use.
const (
	rowSize      = 0xf7f7f7f7
	columnCount  = 0xf6f6f6f6
	columnFormat = 0xfffffbfe
	counts       = 0xfffffc00
	firstOfLists = 0xfffffff9
	columnFields = 0xfffffffc
	columnText   = 0xfffffffd
	columnNames  = 0xffffffff
)

// A description is what the subheaders say of the columns.
type description struct {
	width, rowCount, columnCount int
	// texts holds the names and formats, which are known by their places in it.
	texts          [][]byte
	names, formats []textPlace
	fields         []field
	// expand is nil unless the rows are compressed.
	expand func(*expansion)
}

type textPlace struct{ text, offset, size int }

type field struct {
	offset, size int
	numeric      bool
}

func (f *file) signature(s subheader) uint32 {
	if len(s.data) < f.word {
		return 0
	}
	first := f.order.Uint32(s.data)
	if f.word == 8 && f.order == binary.BigEndian && (first == 0 || first == columnNames) {
		return f.order.Uint32(s.data[4:])
	}
	return first
}

func (f *file) isDescription(s subheader) bool {
	signature := f.signature(s)
	return signature == rowSize || signature == columnCount || signature == columnFormat || signature == counts || signature >= firstOfLists
}

// describe reads the subheaders before the first row, and those that later changes have added at the file's end.
func (f *file) describe() error {
	for ; f.at.page < f.pages; f.at.page++ {
		block, err := f.describeFrom(f.at.page)
		if err != nil {
			return err
		}
		if block < f.page.blocks {
			f.at.block = block
			break
		}
	}
	amended := f.pages
	for ; amended-1 > f.at.page; amended-- {
		if err := f.load(amended - 1); err != nil {
			return err
		}
		if f.page.kind&(amendedPage|indexPage) == 0 {
			break
		}
	}
	for ; amended < f.pages; amended++ {
		if _, err := f.describeFrom(amended); err != nil {
			return err
		}
	}
	return nil
}

// describeFrom reads a page up to its first row, and returns that block.
func (f *file) describeFrom(number int) (block int, err error) {
	if err := f.load(number); err != nil {
		return 0, err
	}
	room := f.pageSize
	for block := range f.page.subheaders {
		s, err := f.subheader(block)
		if err != nil || s.state == deletedRow || s.state&packed != 0 && s.data != nil {
			return block, err
		}
		// A row may start with any bytes, so a signature counts only until every column is described.
		if f.isWholeRow(s) && (!f.isDescription(s) || len(f.formats) == f.columnCount && f.page.kind&amendedPage == 0) {
			return block, nil
		}
		if room -= len(s.data); room < 0 {
			return block, errors.New("the parts of a page overlap")
		}
		f.learn(s)
	}
	return f.page.subheaders, nil
}

func (f *file) learn(s subheader) {
	data, word := s.data, f.word
	// A list has a head of a word and 8 bytes, and a tail of a word and 4.
	eachEntry := func(size int, read func(entry []byte)) {
		for at := word + 8; at+size <= len(data)-word-4; at += size {
			read(data[at:][:size])
		}
	}
	placeAt := func(data []byte, at int) textPlace {
		return textPlace{f.count(data, at, 2), f.count(data, at+2, 2), f.count(data, at+4, 2)}
	}
	switch f.signature(s) {
	case rowSize:
		if f.width == 0 {
			f.width, f.rowCount = f.count(data, 5*word, word), f.count(data, 6*word, word)
		}
	case columnCount:
		f.columnCount = f.count(data, word, word)
	case columnText:
		if f.texts = append(f.texts, bytes.Clone(data[word:])); len(f.texts) == 1 {
			f.expand = expanderNamedIn(data[:min(len(data), word+32)])
		}
	case columnNames:
		eachEntry(8, func(entry []byte) { f.names = append(f.names, placeAt(entry, 0)) })
	case columnFields:
		eachEntry(word+8, func(entry []byte) {
			f.fields = append(f.fields, field{f.count(entry, 0, word), f.count(entry, word, 4), entry[word+6] == 1})
		})
	case columnFormat:
		f.formats = append(f.formats, placeAt(data, 3*word+22))
	}
}

func (f *file) text(p textPlace) (text []byte, found bool) {
	const longestName = 256
	if p.text < 0 || p.text >= len(f.texts) || p.offset < 0 || p.size < 0 || p.size > longestName || p.offset+p.size > len(f.texts[p.text]) {
		return nil, false
	}
	return dataset.Unpadded(f.texts[p.text][p.offset:][:p.size]), true
}

func (f *file) columns() ([]dataset.Column, error) {
	if f.columnCount < 1 || len(f.names) < f.columnCount || len(f.fields) < f.columnCount {
		return nil, errors.New("its list of variables is incomplete, or it is encrypted")
	}
	columns := make([]dataset.Column, f.columnCount)
	room := f.width
	for i := range columns {
		name, found := f.text(f.names[i])
		field := f.fields[i]
		if room -= field.size; !found || room < 0 || field.offset < 0 || field.size < 0 || field.size > f.width-field.offset || field.numeric && field.size > 8 {
			return nil, errors.New("a variable has an impossible name or place")
		}
		if columns[i].Name = string(name); !field.numeric {
			columns[i].Text = textAt(field.offset, field.size)
			continue
		}
		if columns[i].Number = f.numberAt(field.offset, field.size); i < len(f.formats) {
			format, _ := f.text(f.formats[i])
			columns[i].Time = timeOf(format)
		}
	}
	return columns, dataset.CheckWidth(f.width)
}
