package tabular

import (
	"bufio"
	"bytes"
	"io"
	"sync"
)

// ChunkBytes keeps a chunk of text in the processor's cache between reading and splitting.
const ChunkBytes = 512 << 10

// EveryByte times a byte repeats it through a word.
const EveryByte = 0x0101010101010101

var buffers = sync.Pool{New: func() any { return new(make([]byte, ChunkBytes)) }}

// A Lease is a buffer from a pool, for a batch to embed.
type Lease struct{ buffer *[]byte }

// NewLease returns an empty buffer with room for ChunkBytes.
func NewLease() (Lease, []byte) {
	buffer := buffers.Get().(*[]byte)
	return Lease{buffer}, (*buffer)[:0]
}

// Release hands the buffer back, unless it is to be kept.
func (l *Lease) Release() {
	if l.buffer != nil {
		buffers.Put(l.buffer)
	}
}

// Fit moves a little data out of the buffer, so that the batches of many small files do not each keep one.
func (l *Lease) Fit(data []byte) []byte {
	if len(data) > ChunkBytes/4 {
		return data
	}
	data = bytes.Clone(data)
	l.Release()
	l.buffer = nil
	return data
}

// Keep implements part of [Buffered].
func (l *Lease) Keep() { l.buffer = nil }

// Peek returns the first SniffBytes, or all if there are fewer.
func Peek(r *bufio.Reader) ([]byte, error) {
	start, err := r.Peek(SniffBytes)
	return start, UnlessEnd(err)
}

// Fill differs from io.ReadFull in that it keeps a clean end apart from a decoder's unexpected one.
func Fill(r io.Reader, p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var more int
		more, err = r.Read(p[n:])
		n += more
	}
	return n, err
}
