package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"sync/atomic"
)

// decompress unwraps one layer of gzip or zstd, and returns words for it.
func (t *Table) decompress(r *bufio.Reader) (*bufio.Reader, string, error) {
	start, err := peek(r)
	if err != nil {
		return nil, "", err
	}
	e := &expansion{packed: &counter{reader: r}}
	switch {
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		e.name = "gzip"
		e.reader, err = newPaddedGzip(e.packed)
	case bytes.HasPrefix(start, []byte(zstdMagic)), bytes.HasPrefix(start, []byte("\x50\x2a\x4d\x18")):
		e.name = "zstd"
		var decoder *zstdReader
		if decoder, err = newZstdReader(e.packed); err == nil {
			e.reader, t.closers = decoder, append(t.closers, decoder.Close)
		}
	default:
		return r, "", nil
	}
	if err != nil {
		return nil, "", damaged(e.name+" file", err)
	}
	return bufio.NewReaderSize(e, sniffBytes), ", " + e.name, nil
}

type counter struct {
	reader io.Reader
	bytes  atomic.Int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.reader.Read(p)
	c.bytes.Add(int64(n))
	return n, err
}

// An expansion enforces the limits on decompressed data. Its errors stick, so
// that a look ahead cannot swallow one.
type expansion struct {
	name   string
	reader io.Reader
	packed *counter
	bytes  int64
	err    error
}

func (e *expansion) Read(p []byte) (int, error) {
	if e.err != nil {
		return 0, e.err
	}
	var n int
	n, e.err = e.reader.Read(p)
	e.bytes += int64(n)
	switch {
	case errors.As(e.err, new(refusal)):
	case e.err != nil && !errors.Is(e.err, io.EOF):
		e.err = damaged(e.name+" file", e.err)
	case e.bytes > maxStreamBytes:
		e.err = fmt.Errorf("it decompresses to more than %d GiB, the limit; pool equal rows into a count column", maxStreamBytes>>30)
	case e.bytes > suspectBytes && e.bytes > maxRatio*e.packed.bytes.Load():
		e.err = fmt.Errorf("it decompresses to more than %d times its size, the limit; if that is intended, decompress it first", maxRatio)
	}
	return n, e.err
}
