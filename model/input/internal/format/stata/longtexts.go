package stata

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"sync/atomic"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/memory"
)

// A reference names a strL by the cell that first held it. The zero reference is the empty text.
type reference struct{ variable, row uint64 }

func (f *file) referenceIn(field []byte) reference {
	return reference{dataset.Uint(f.Order, field[:f.split]), dataset.Uint(f.Order, field[f.split:8])}
}

// findSplit learns how many of a reference's bytes name the variable. Format 119 has 3, but haven writes it with
// the 2 of format 118. The cell that first held a text tells, since it refers to itself.
func (f *file) findSplit(rows *io.SectionReader) {
	f.split = f.since(firstUnicode, 4, 2)
	if f.version < 119 {
		return
	}
	var field [8]byte
	key := f.firstText
	if key.variable-1 < uint64(len(f.variables)) {
		_, err := rows.ReadAt(field[:], int64(key.row-1)*int64(f.width)+int64(f.variables[key.variable-1].offset))
		if err == nil && f.referenceIn(field[:]) == key {
			return
		}
	}
	f.split = 3
}

// heldBytes is how much of the strLs is kept in memory. The rest is read when a cell is wanted.
const heldBytes = 32 << 20

// longTexts are the strLs of a file.
type longTexts struct {
	source *io.SectionReader
	// places are in the order of their references.
	places []textPlace
	held   []byte
	// failure is the first error in reading one.
	failure atomic.Pointer[error]
}

// A textPlace has the offset of a text in the file, or among those that are held.
type textPlace struct {
	row      uint64
	offset   int64
	variable uint32
	size     uint16
	isHeld   bool
}

func (p textPlace) key() reference { return reference{uint64(p.variable), p.row} }

func (p textPlace) compare(key reference) int {
	return cmp.Or(cmp.Compare(p.row, key.row), cmp.Compare(uint64(p.variable), key.variable))
}

func (l *longTexts) has(key reference) bool {
	_, found := slices.BinarySearchFunc(l.places, key, textPlace.compare)
	return found || key == reference{}
}

func (l *longTexts) text(key reference) []byte {
	at, found := slices.BinarySearchFunc(l.places, key, textPlace.compare)
	if !found {
		return nil
	}
	place := l.places[at]
	if place.isHeld {
		return terminated(l.held[place.offset:][:place.size])
	}
	value := make([]byte, place.size)
	_, err := l.source.ReadAt(value, place.offset)
	if err != nil {
		l.failure.CompareAndSwap(nil, &err)
	}
	return terminated(value)
}

func (l *longTexts) err() error {
	failure := l.failure.Load()
	if failure == nil {
		return nil
	}
	return *failure
}

// readLongTexts takes the offset in the file at which the cursor started.
func (f *file) readLongTexts(base int64) {
	const binaryData, bytesAPlace = 129, 24
	texts := &f.longTexts
	longest := 0
	f.tag("<strls>")
	for f.version >= firstTagged && f.Take("GSO") {
		place := textPlace{variable: uint32(f.Uint(4)), row: f.Uint(f.since(firstUnicode, 4, 8))}
		f.firstText = cmp.Or(f.firstText, place.key())
		kind := f.Count(1)
		size := f.Count(4)
		kept := min(size, dataset.LongestText)
		longest = max(longest, kept)
		if size > kept && kind != binaryData {
			f.notes = []string{"texts longer than 32 KiB are cut there"}
		}
		place.size = uint16(kept)
		place.isHeld = len(texts.held) < heldBytes
		if place.isHeld {
			place.offset = int64(len(texts.held))
			texts.held = f.Append(texts.held, kept)
			f.Skip(int64(size - kept))
		} else {
			place.offset = base + f.Offset
			f.Skip(int64(size))
		}
		texts.places = append(texts.places, place)
		if int64(len(texts.places))*bytesAPlace > memory.Room()/6 {
			f.Fail(errLongTexts())
		}
	}
	f.tag("</strls>")
	slices.SortFunc(texts.places, func(a, b textPlace) int { return a.compare(b.key()) })
	f.checkRowFits(longest)
}

// checkRowFits allows for each strL of a row being the longest.
func (f *file) checkRowFits(longest int) {
	size := int64(0)
	for _, v := range f.variables {
		if v.storage == longTextType {
			size += int64(longest)
		}
	}
	if size > memory.Room()/16 {
		f.Fail(errLongTexts())
	}
}

func errLongTexts() error {
	return tabular.Refuse(memory.Exceeded("drop the strL variables that you do not need"))
}

func (f *file) checkReferences(rows []byte) error {
	for _, v := range f.variables {
		for at := v.offset; v.storage == longTextType && at+8 <= len(rows); at += f.width {
			if !f.longTexts.has(f.referenceIn(rows[at:])) {
				return errors.New("a cell refers to a long text that is not there")
			}
		}
	}
	return nil
}
