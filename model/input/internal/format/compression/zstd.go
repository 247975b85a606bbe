package compression

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

const zstdMagic = "\x28\xb5\x2f\xfd"

// A zstdReader keeps a window of at most a quarter of the free memory.
type zstdReader struct {
	*zstd.Decoder
	window, bytes int64
	narrowed      bool
}

// newZstdReader narrows a longer window in the first frame's header (RFC 8878, 3.1.1.1.2).
// From a pipe, zstd --long asks for all of it however little it has to pack.
func newZstdReader(r io.Reader) (io.ReadCloser, error) {
	const singleSegment = 1 << 5
	log := windowLog()
	z := &zstdReader{window: 1 << log}
	widest := byte(log-leastWindowLog) << 3
	header := make([]byte, len(zstdMagic)+2)
	if _, err := io.ReadFull(r, header); err != nil {
		return nil, err
	}
	if bytes.HasPrefix(header, []byte(zstdMagic)) && header[4]&singleSegment == 0 && header[5] > widest {
		header[5] = widest
		z.narrowed = true
	}
	var err error
	z.Decoder, err = zstd.NewReader(io.MultiReader(bytes.NewReader(header), r), zstd.WithDecoderConcurrency(1),
		zstd.WithDecoderMaxWindow(uint64(z.window)))
	return z, err
}

func (z *zstdReader) Close() error {
	z.Decoder.Close()
	return nil
}

func (z *zstdReader) Read(p []byte) (int, error) {
	const blockBytes = 128 << 10
	n, err := z.Decoder.Read(p)
	z.bytes += int64(n)
	outgrown := z.narrowed && z.bytes+blockBytes > z.window && tabular.UnlessEnd(err) != nil
	if outgrown || errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded) {
		err = tabular.Refuse(fmt.Errorf("its zstd window is longer than %d MiB, the limit with this much memory; "+
			"unpack it: zstd -dc --long=31 FILE | kmscope -", z.window>>20))
	}
	return n, err
}
