package dataset

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
)

// ErrShort is the error of a file that ends before its contents do.
var ErrShort = errors.New("it ends too soon")

// A Cursor reads fields one after another. Its first error sticks, and then every field is empty or 0.
type Cursor struct {
	Order binary.ByteOrder
	// Offset counts the bytes read.
	Offset int64
	Err    error

	reader  *bufio.Reader
	scratch [8]byte
}

// NewCursor starts at the place where r stands.
func NewCursor(r io.Reader, order binary.ByteOrder) *Cursor {
	return &Cursor{Order: order, reader: bufio.NewReader(r)}
}

// Fail records an error, unless there is one already.
func (c *Cursor) Fail(err error) {
	if errors.Is(err, io.EOF) {
		err = ErrShort
	}
	if c.Err == nil {
		c.Err = err
	}
}

// More reports whether a byte is left.
func (c *Cursor) More() bool {
	_, err := c.reader.Peek(1)
	if !errors.Is(err, io.EOF) {
		c.Fail(err)
	}
	return err == nil && c.Err == nil
}

// Sees reports whether some text comes next.
func (c *Cursor) Sees(text string) bool {
	next, _ := c.reader.Peek(len(text))
	return c.Err == nil && string(next) == text
}

// Take passes over some text, if that comes next.
func (c *Cursor) Take(text string) bool {
	if !c.Sees(text) {
		return false
	}
	c.Skip(int64(len(text)))
	return true
}

// Fill reads exactly enough for a field.
func (c *Cursor) Fill(field []byte) {
	if c.Err == nil {
		n, err := io.ReadFull(c.reader, field)
		// A wrapped error is that of the source, and says more.
		if c.Offset += int64(n); err == io.ErrUnexpectedEOF {
			err = ErrShort
		}
		c.Fail(err)
	}
	if c.Err != nil {
		clear(field)
	}
}

// Append reads in steps, so that memory follows what the file holds and not the size that it claims.
func (c *Cursor) Append(data []byte, size int) []byte {
	const step = 64 << 10
	for ; size > 0 && c.Err == nil; size -= step {
		end, more := len(data), min(size, step)
		data = slices.Grow(data, more)[:end+more]
		c.Fill(data[end:])
	}
	return data
}

// Bytes reads a field, which may be short after an error.
func (c *Cursor) Bytes(size int) []byte { return c.Append(nil, size) }

// Part reads a field as a cursor of its own.
func (c *Cursor) Part(size int) *Cursor {
	const buffered = 16
	return &Cursor{Order: c.Order, reader: bufio.NewReaderSize(bytes.NewReader(c.Bytes(size)), buffered)}
}

// Rest reads a number of bytes as a stream, or fewer if the file ends.
func (c *Cursor) Rest(size int64) io.Reader { return io.LimitReader(c.reader, size) }

// Skip passes over some bytes.
func (c *Cursor) Skip(size int64) {
	for size > 0 && c.Err == nil {
		n, err := c.reader.Discard(int(min(size, math.MaxInt32)))
		c.Offset, size = c.Offset+int64(n), size-int64(n)
		c.Fail(err)
	}
}

// Uint reads an integer of up to 8 bytes.
func (c *Cursor) Uint(size int) uint64 {
	c.Fill(c.scratch[:size])
	return Uint(c.Order, c.scratch[:size])
}

// Int32 reads a signed integer.
func (c *Cursor) Int32() int { return int(int32(c.Uint(4))) }

// Count reads an integer that counts something, and so cannot be negative or vast.
func (c *Cursor) Count(size int) int {
	count := c.Uint(size)
	if count > math.MaxInt32 {
		c.Fail(errors.New("it gives an impossible size"))
		return 0
	}
	return int(count)
}

// Uint is the integer in a field of up to 8 bytes.
func Uint(order binary.ByteOrder, field []byte) (value uint64) {
	little := order == binary.LittleEndian
	for i, b := range field {
		if little {
			value |= uint64(b) << (8 * i)
		} else {
			value = value<<8 | uint64(b)
		}
	}
	return value
}
