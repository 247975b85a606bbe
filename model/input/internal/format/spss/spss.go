// Package spss reads SPSS's .sav and .zsav files, as "System File Format" in the PSPP Developers Guide describes them.
package spss

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// slotBytes is the size of a number. A text fills as many slots as it needs.
const slotBytes = 8

// The kinds of record in the dictionary.
const (
	variableRecord  = 2
	labelRecord     = 3
	labelledRecord  = 4
	documentRecord  = 6
	extensionRecord = 7
	lastRecord      = 999
)

// Is tells an SPSS file by its first bytes.
func Is(start []byte) bool {
	return bytes.HasPrefix(start, []byte("$FL2")) || bytes.HasPrefix(start, []byte("$FL3"))
}

type file struct {
	*dataset.Cursor
	compression, weightSlot int
	// cases is negative if the writer did not know it.
	cases int
	bias  float64
	// slots has the variable that starts in each slot of a row, or nil.
	slots      []*variable
	extensions map[int]*dataset.Cursor
}

// Open reads a file up to its rows.
func Open(r io.Reader) (*dataset.Set, error) {
	f := &file{Cursor: dataset.NewCursor(r, binary.LittleEndian), extensions: map[int]*dataset.Cursor{}}
	f.readHeader()
	f.readDictionary()
	if f.Fail(dataset.CheckWidth(len(f.slots) * slotBytes)); f.Err != nil {
		return nil, f.Err
	}
	f.applyExtensions()
	set := &dataset.Set{Width: len(f.slots) * slotBytes, Encoding: f.encoding(), Next: f.rows().next}
	for slot, v := range f.slots {
		if v == nil {
			continue
		}
		if set.Columns = append(set.Columns, v.column(f.Order)); slot+1 == f.weightSlot {
			set.Notes = append(set.Notes, fmt.Sprintf("SPSS weights its rows by %[1]s; --weight %[1]s does the same", v.name))
		}
	}
	return set, f.Err
}

func (f *file) readHeader() {
	f.Skip(64)
	if layout := f.Int32(); layout != 2 && layout != 3 {
		f.Order = binary.BigEndian
	}
	f.Skip(4)
	f.compression, f.weightSlot, f.cases, f.bias = f.Count(4), f.Int32(), f.Int32(), math.Float64frombits(f.Uint(8))
	if f.Skip(84); f.compression > zlibCompressed {
		f.Fail(errors.New("its compression is of no known kind"))
	}
}

func (f *file) readDictionary() {
	for f.Err == nil {
		switch f.Int32() {
		case variableRecord:
			f.readVariable()
		case labelRecord:
			f.readLabels()
		case documentRecord:
			f.Skip(80 * int64(f.Count(4)))
		case extensionRecord:
			f.readExtension()
		case lastRecord:
			f.Skip(4)
			f.checkSlots()
			return
		default:
			f.Fail(errors.New("its dictionary holds a record of no known kind"))
		}
	}
}

func (f *file) readVariable() {
	const continuation, longest = -1, 255
	width, hasLabel, missing, format := f.Int32(), f.Int32(), f.Int32(), f.Int32()
	f.Skip(4)
	v := &variable{name: string(dataset.Unpadded(f.Bytes(8))), offset: len(f.slots) * slotBytes, width: width, format: format >> 16 & 0xff}
	if hasLabel != 0 {
		f.Skip((int64(f.Count(4)) + 3) / 4 * 4)
	}
	if width < continuation || width > longest || missing < -3 || missing == -1 || missing > 3 {
		f.Fail(errors.New("a variable is described in an impossible way"))
		return
	}
	if missing < 0 {
		v.missingRanges = append(v.missingRanges, [2]float64{math.Float64frombits(f.Uint(8)), math.Float64frombits(f.Uint(8))})
		missing = -missing - 2
	}
	for range missing {
		if width == 0 {
			value := math.Float64frombits(f.Uint(8))
			v.missingRanges = append(v.missingRanges, [2]float64{value, value})
		} else {
			v.missingTexts = append(v.missingTexts, string(dataset.Unpadded(f.Bytes(8))))
		}
	}
	if width == continuation {
		v = nil
	}
	f.slots = append(f.slots, v)
	f.Fail(dataset.CheckWidth(len(f.slots) * slotBytes))
}

// checkSlots makes sure that each text has its slots to itself.
func (f *file) checkSlots() {
	end := 0
	for _, v := range f.slots {
		if v == nil {
			continue
		}
		if v.offset < end || v.offset+v.width > len(f.slots)*slotBytes {
			f.Fail(errors.New("a text variable lacks some of its records"))
		}
		end = v.offset + v.width
	}
}

// readLabels keeps each value both ways, since only the record that follows tells numbers from texts.
func (f *file) readLabels() {
	labels := dataset.NewLabels()
	for count := f.Count(4); count > 0 && f.Err == nil; count-- {
		var value [slotBytes]byte
		f.Fill(value[:])
		size := f.Count(1)
		label := string(f.Bytes(size))
		f.Skip(int64(slotBytes - 1 - size%slotBytes))
		labels.OfNumbers[math.Float64frombits(f.Order.Uint64(value[:]))], labels.OfTexts[string(dataset.Unpadded(value[:]))] = label, label
	}
	if f.Int32() != labelledRecord {
		f.Fail(errors.New("some value labels belong to no variable"))
	}
	ofNumbers, ofTexts := &dataset.Labels{OfNumbers: labels.OfNumbers}, &dataset.Labels{OfTexts: labels.OfTexts}
	for count := f.Count(4); count > 0 && f.Err == nil; count-- {
		switch slot := f.Count(4) - 1; {
		case slot < 0 || slot >= len(f.slots) || f.slots[slot] == nil:
			f.Fail(errors.New("some value labels belong to no variable"))
		case f.slots[slot].width == 0:
			f.slots[slot].labels = ofNumbers
		default:
			f.slots[slot].labels = ofTexts
		}
	}
}
