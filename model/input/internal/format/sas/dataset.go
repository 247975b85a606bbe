package sas

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// SAS does not publish the layout of a data set. This follows Shotwell and Cummins, "SAS7BDAT Database Binary Format".
const magic = "\xc2\xea\x81\x60\xb3\x14\x11\xcf\xbd\x92\x08\x00\x09\xc7\x31\x8c\x18\x1f\x10\x11"

// IsDataSet tells a sas7bdat file by its first bytes.
func IsDataSet(start []byte) bool {
	return len(start) > 12 && bytes.HasPrefix(start[12:], []byte(magic[:4]))
}

// A file is a header and then pages of one size.
type file struct {
	source *io.SectionReader
	order  binary.ByteOrder
	// word is the size of an offset or a count: 4 or 8.
	word                        int
	headerSize, pageSize, pages int
	// mayBeStatTransfer marks the release of a writer that does not always align its rows.
	mayBeStatTransfer bool
	buffer            []byte

	description
	// at is the next block that may be a row, and seen counts the rows before it, with the deleted ones.
	at   place
	seen int
	page page
}

type place struct{ page, block int }

// OpenDataSet reads a sas7bdat file up to its rows.
func OpenDataSet(source *io.SectionReader) (*dataset.Set, error) {
	f := &file{source: source, order: binary.BigEndian, word: 4}
	encoding, err := f.readHeader()
	if err != nil {
		return nil, err
	}
	if err := f.describe(); err != nil {
		return nil, err
	}
	columns, err := f.columns()
	if err != nil {
		return nil, err
	}
	f.page.number = -1
	return &dataset.Set{Columns: columns, Width: f.width, Encoding: encoding, Next: f.next}, nil
}

func (f *file) readHeader() (encoding string, err error) {
	var header [256]byte
	if _, err := f.source.ReadAt(header[:], 0); err != nil {
		return "", shortIfEnded(err)
	}
	if string(header[12:32]) != magic {
		return "", errors.New("its header is not that of a data set")
	}
	const wide = 0x33
	if header[32] == wide {
		f.word = 8
	}
	if header[37] == 1 {
		f.order = binary.LittleEndian
	}
	sizes := header[196:]
	if header[35] == wide {
		sizes = sizes[4:]
	}
	f.headerSize = f.count(sizes, 0, 4)
	f.pageSize = f.count(sizes, 4, 4)
	f.pages = f.count(sizes, 8, f.word)
	if f.order == binary.LittleEndian {
		f.pages = f.count(sizes, 8, 4)
	}
	f.mayBeStatTransfer = string(sizes[17+f.word:][:7]) == ".0000M0"
	switch {
	case f.headerSize < len(header) || f.pageSize < len(header) || f.pages < 1:
		return "", errors.New("its header gives impossible sizes")
	case int64(f.headerSize)+int64(f.pages)*int64(f.pageSize) > f.source.Size():
		return "", dataset.ErrShort
	}
	f.buffer = make([]byte, f.pageSize)
	return encodingName(header[70]), nil
}

func shortIfEnded(err error) error {
	if errors.Is(err, io.EOF) {
		return dataset.ErrShort
	}
	return err
}

// count reads an integer. It is -1 if the data ends first, or if it is too large to count anything.
func (f *file) count(data []byte, offset, size int) int {
	if offset+size > len(data) {
		return -1
	}
	value := dataset.Uint(f.order, data[offset:][:size])
	if value <= math.MaxInt32 {
		return int(value)
	}
	return -1
}

// numberAt reads a double that may have lost its least significant bytes. Every missing value is a NaN.
func (f *file) numberAt(offset, size int) func(row []byte) float64 {
	if size == 8 {
		return func(row []byte) float64 { return math.Float64frombits(f.order.Uint64(row[offset:])) }
	}
	return func(row []byte) float64 {
		return math.Float64frombits(dataset.Uint(f.order, row[offset:][:size]) << (64 - 8*size))
	}
}

var encodings = map[byte]string{
	0: "", 20: "utf-8", 28: "", 29: "latin1", 30: "latin2",
	31: "latin3", 32: "latin4", 33: "iso-8859-5", 34: "iso-8859-6", 35: "iso-8859-7",
	36: "iso-8859-8", 37: "iso-8859-9", 38: "iso-8859-10", 39: "iso-8859-11", 40: "iso-8859-15",
	43: "ibm437", 44: "ibm850", 45: "ibm852", 47: "ibm00858", 48: "ibm862",
	51: "ibm866", 53: "windows-874", 60: "windows-1250", 61: "windows-1251", 62: "windows-1252",
	63: "windows-1253", 64: "windows-1254", 65: "windows-1255", 66: "windows-1256", 67: "windows-1257",
	68: "windows-1258", 69: "macintosh", 118: "big5", 123: "big5", 125: "gb18030",
	126: "gbk", 134: "euc-jp", 136: "shift_jis", 138: "shift_jis", 140: "euc-kr",
	141: "euc-kr", 204: "", 205: "gb18030",
}

func encodingName(number byte) string {
	name, known := encodings[number]
	if known {
		return name
	}
	return fmt.Sprint("SAS number ", number)
}
