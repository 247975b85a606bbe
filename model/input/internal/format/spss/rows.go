package spss

import (
	"bufio"
	"cmp"
	"compress/zlib"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// The kinds of compression. Under zlib lie bytecodes.
const (
	uncompressed = iota
	_
	zlibCompressed
)

// The bytecodes. Any other is a small whole number plus the bias.
const (
	padding     = 0
	endOfData   = 252
	literal     = 253
	blanks      = 254
	missingCode = 255
)

type rowReader struct {
	*file
	data *dataset.Cursor
	// codes is what is left of a group of eight.
	codes []byte
	group [slotBytes]byte
}

func (f *file) rows() *rowReader {
	r := &rowReader{file: f, data: f.Cursor}
	if f.compression == zlibCompressed {
		start := f.Offset
		self, trailer, trailerSize := int64(f.Uint(8)), int64(f.Uint(8)), int64(f.Uint(8))
		if self != start || trailer < f.Offset || trailerSize < 24 {
			f.Fail(errors.New("its compressed data is out of place"))
		}
		r.data = dataset.NewCursor(&blocks{file: f.Cursor, packed: bufio.NewReader(f.Rest(trailer - f.Offset)), trailerSize: trailerSize}, f.Order)
	}
	return r
}

func (r *rowReader) next(rows []byte) ([]byte, error) {
	if r.cases == 0 || !r.hasRow() {
		return rows, r.finish()
	}
	start, width := len(rows), len(r.slots)*slotBytes
	rows, r.cases = slices.Grow(rows, width)[:start+width], r.cases-1
	if r.compression == uncompressed {
		r.data.Fill(rows[start:])
		return rows, r.data.Err
	}
	for slot := range slices.Chunk(rows[start:], slotBytes) {
		if !r.hasCode() {
			return rows, cmp.Or(r.data.Err, errors.New("it ends inside a row"))
		}
		switch code := r.codes[0]; code {
		case literal:
			r.data.Fill(slot)
		case blanks:
			copy(slot, "        ")
		case missingCode:
			r.Order.PutUint64(slot, math.Float64bits(systemMissing))
		default:
			r.Order.PutUint64(slot, math.Float64bits(float64(code)-r.bias))
		}
		r.codes = r.codes[1:]
	}
	return rows, r.data.Err
}

func (r *rowReader) hasRow() bool {
	if r.compression == uncompressed {
		return r.data.More()
	}
	return r.hasCode()
}

// hasCode moves to the next code that stands for a value.
func (r *rowReader) hasCode() bool {
	for len(r.codes) == 0 || r.codes[0] == padding {
		switch {
		case len(r.codes) > 0:
			r.codes = r.codes[1:]
		case !r.data.More():
			return false
		default:
			r.data.Fill(r.group[:])
			r.codes = r.group[:]
		}
	}
	return r.codes[0] != endOfData
}

// finish reads on to the end, so that the last checksum counts too.
func (r *rowReader) finish() error {
	if r.cases > 0 {
		r.data.Fail(dataset.ErrShort)
	}
	if r.hasRow() && r.compression != uncompressed {
		r.data.Fail(errors.New("it has more rows than its header says"))
	}
	for r.data.More() {
		r.data.Skip(1)
	}
	return cmp.Or(r.data.Err, io.EOF)
}

// blocks unpacks one zlib stream after another. The trailer only lists them again, but it must be there.
type blocks struct {
	file        *dataset.Cursor
	packed      *bufio.Reader
	block       io.Reader
	trailerSize int64
}

func (b *blocks) Read(p []byte) (int, error) {
	for b.file.Err == nil {
		if b.block == nil {
			if _, err := b.packed.Peek(1); errors.Is(err, io.EOF) {
				b.file.Skip(b.trailerSize)
				b.trailerSize = 0
				return 0, cmp.Or(b.file.Err, io.EOF)
			}
			block, err := zlib.NewReader(b.packed)
			b.block = block
			b.file.Fail(err)
			continue
		}
		n, err := b.block.Read(p)
		if errors.Is(err, io.EOF) {
			b.block = nil
		} else {
			b.file.Fail(err)
		}
		if n > 0 {
			return n, nil
		}
	}
	return 0, b.file.Err
}
