package rdata

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

const (
	integerBytes = 4
	doubleBytes  = 8
)

// A wire is one of the forms in which numbers and bytes are written. Its errors stick to the file's cursor.
type wire interface {
	integer() int
	integers(into []int32)
	doubles(into []float64)
	// text reads a string of some size, and keeps up to dataset.LongestText bytes of it until the next call.
	text(size int) []byte
	// skip passes over values that take some bytes each in binary.
	skip(count int64, bytesEach int)
}

// A binaryWire reads the usual form, XDR, or the same in another byte order.
type binaryWire struct {
	*dataset.Cursor
	buffer []byte
}

func (w *binaryWire) integer() int { return w.Int32() }

func (w *binaryWire) read(size int) []byte {
	w.buffer = slices.Grow(w.buffer[:0], size)[:size]
	w.Fill(w.buffer)
	return w.buffer
}

func (w *binaryWire) integers(into []int32) {
	data := w.read(len(into) * integerBytes)
	for i := range into {
		into[i] = int32(w.Order.Uint32(data[i*integerBytes:]))
	}
}

func (w *binaryWire) doubles(into []float64) {
	data := w.read(len(into) * doubleBytes)
	for i := range into {
		into[i] = math.Float64frombits(w.Order.Uint64(data[i*doubleBytes:]))
	}
}

func (w *binaryWire) text(size int) []byte {
	kept := w.read(min(size, dataset.LongestText))
	w.Skip(int64(size - len(kept)))
	return kept
}

func (w *binaryWire) skip(count int64, bytesEach int) { w.Skip(count * int64(bytesEach)) }
