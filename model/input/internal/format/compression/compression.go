// Package compression takes the compression off a file, within limits on what that may yield.
package compression

import (
	"bufio"
	"compress/bzip2"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"regexp"
	"slices"
	"sync/atomic"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/memory"
)

// A method is one kind of compression.
type method struct {
	name  string
	magic *regexp.Regexp
	open  func(io.Reader) (io.ReadCloser, error)
}

// The patterns are of the first bytes in hexadecimal. A zstd file may start with a frame that is to be skipped,
// and a bzip2 file goes on with the mark of a block or of its end.
var methods = []method{
	{"gzip", regexp.MustCompile(`^1f8b`), newPaddedGzip},
	{"zstd", regexp.MustCompile(`^(28b52ffd|502a4d18)`), newZstdReader},
	{"bzip2", regexp.MustCompile(`^425a683[1-9](314159265359|177245385090)`), newBzip2Reader},
	{"xz", regexp.MustCompile(`^fd377a585a00`), newXZReader},
}

func newBzip2Reader(r io.Reader) (io.ReadCloser, error) { return io.NopCloser(bzip2.NewReader(r)), nil }

// A window of 2 GiB is the longest that zstd or xz writes.
const maxWindowLog, leastWindowLog = 31, 10

// windowLog is the power of two of the bytes that a decoder may keep to refer back to: a quarter of the free memory.
func windowLog() int {
	fitting := bits.Len64(uint64(memory.Room()/4)) - 1
	return max(leastWindowLog, min(maxWindowLog, bits.UintSize-3, fitting))
}

// methodOf indexes methods, and is negative for none.
func methodOf(start []byte) int {
	const magicBytes = 10
	magic := hex.EncodeToString(start[:min(len(start), magicBytes)])
	return slices.IndexFunc(methods, func(m method) bool { return m.magic.MatchString(magic) })
}

// IsCompressed goes by a file's first bytes.
func IsCompressed(start []byte) bool { return methodOf(start) >= 0 }

// Unwrap takes off one layer of compression, if there is any, and returns its name. Closing t ends the decoder.
func Unwrap(t *tabular.Table, r *bufio.Reader) (content *bufio.Reader, name string, err error) {
	start, err := tabular.Peek(r)
	if err != nil {
		return nil, "", err
	}
	at := methodOf(start)
	if at < 0 {
		return r, "", nil
	}
	name = methods[at].name
	packed := &counter{reader: r}
	decoder, err := methods[at].open(packed)
	if err != nil {
		return nil, "", tabular.Damaged(name+" file", err)
	}
	t.OnClose(func() { _ = decoder.Close() })
	return bufio.NewReaderSize(&expansion{name: name, reader: decoder, packed: packed}, tabular.SniffBytes), name, nil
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
	case e.err != nil && !errors.Is(e.err, io.EOF):
		e.err = tabular.Damaged(e.name+" file", e.err)
	case e.bytes > tabular.MaxStreamBytes:
		e.err = fmt.Errorf("it decompresses to more than %d GiB, the limit; pool equal rows into a count column",
			tabular.MaxStreamBytes>>30)
	case e.bytes > tabular.SuspectBytes && e.bytes > tabular.MaxRatio*e.packed.bytes.Load():
		e.err = fmt.Errorf("it decompresses to more than %d times its size, the limit; "+
			"if that is intended, decompress it first", tabular.MaxRatio)
	}
	return n, e.err
}
