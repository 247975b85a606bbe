package compression

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash"
	"hash/crc32"
	"hash/crc64"
	"io"
	"math"
	"slices"

	"github.com/ulikunitz/xz/lzma"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

const xzMagic = "\xfd7zXZ\x00"

var crc64Table = crc64.MakeTable(crc64.ECMA)

// An xzReader follows "The .xz File Format" around the library's LZMA2 decoder. The library's own reader
// allocates whatever dictionary a block asks for, and takes a file that is cut between two blocks for whole.
type xzReader struct {
	packed *bufio.Reader
	// window bounds the dictionary.
	window int64
	// flags are those of the open stream, and nil between streams.
	flags []byte
	// records is what the stream's index must say of its blocks so far.
	records []byte
	blocks  uint64
	block   *xzBlock
}

type xzBlock struct {
	packed  counter
	content io.Reader
	// check is nil in a stream without checksums.
	check             hash.Hash
	headerBytes, size int64
	narrowed          bool
}

func newXZReader(r io.Reader) (io.ReadCloser, error) {
	return io.NopCloser(&xzReader{packed: bufio.NewReader(r), window: 1 << windowLog()}), nil
}

func (x *xzReader) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		switch {
		case x.flags == nil:
			err = x.beginStream()
		case x.block == nil:
			err = x.beginBlock()
		default:
			n, err = x.readBlock(p)
		}
	}
	return n, err
}

// take reads bytes that must be there.
func (x *xzReader) take(size int) ([]byte, error) {
	data := make([]byte, size)
	_, err := io.ReadFull(x.packed, data)
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return data, err
}

func (x *xzReader) expect(want []byte, what string) error {
	got, err := x.take(len(want))
	if err == nil && !bytes.Equal(got, want) {
		return fmt.Errorf("%s is wrong", what)
	}
	return err
}

// sumOf is the checksum of a header, an index or a footer.
func sumOf(data []byte) []byte {
	return binary.LittleEndian.AppendUint32(nil, crc32.ChecksumIEEE(data))
}

// padding brings a size to a multiple of four.
func padding(size int64) []byte { return make([]byte, -size&3) }

// beginStream returns io.EOF if only padding is left.
func (x *xzReader) beginStream() error {
	if err := skipZeros(x.packed); err != nil {
		return err
	}
	if err := x.expect([]byte(xzMagic), "the start of a stream"); err != nil {
		return err
	}
	flags, err := x.take(2)
	if err != nil {
		return err
	}
	x.flags = flags
	x.records = nil
	x.blocks = 0
	return x.expect(sumOf(flags), "the checksum of a header")
}

func (x *xzReader) endStream() error {
	index := slices.Concat(binary.AppendUvarint([]byte{0}, x.blocks), x.records)
	index = append(index, padding(int64(len(index)))...)
	footer := binary.LittleEndian.AppendUint32(nil, uint32(len(index)/4))
	footer = append(footer, x.flags...)
	x.flags = nil
	// The index's first byte has been read.
	return x.expect(slices.Concat(index[1:], sumOf(index), sumOf(footer), footer, []byte("YZ")), "its index")
}

func (x *xzReader) beginBlock() error {
	words, err := x.take(1)
	if err != nil {
		return err
	}
	if words[0] == 0 {
		return x.endStream()
	}
	fields, err := x.take(4*int(words[0]) - 1)
	if err != nil {
		return err
	}
	if err := x.expect(sumOf(slices.Concat(words, fields)), "the checksum of a header"); err != nil {
		return err
	}
	dictionary, err := dictionarySize(fields)
	if err != nil {
		return err
	}
	b := &xzBlock{headerBytes: 4*int64(words[0]) + 4, narrowed: dictionary > x.window}
	b.packed.reader = x.packed
	b.check, err = newCheck(x.flags[1])
	if err != nil {
		return err
	}
	config := lzma.Reader2Config{DictCap: int(max(lzma.MinDictCap, min(dictionary, x.window)))}
	b.content, err = config.NewReader2(&b.packed)
	x.block = b
	return err
}

var errXZOptions = tabular.Refuse(tabular.Unsupported(
	"an xz file with a filter or a check of an unusual kind", "unpack it: xzcat FILE | kmscope -"))

// dictionarySize reads a block's header. No more is needed than the block holds, where it says how much that is.
func dictionarySize(fields []byte) (int64, error) {
	const hasPackedSize, hasSize, lzma2, largestCode = 0x40, 0x80, 0x21, 40
	flags := fields[0]
	rest := bytes.NewBuffer(fields[1:])
	size := uint64(math.MaxInt64)
	// A size that is cut short leaves no filter after it.
	if flags&hasPackedSize != 0 {
		_, _ = binary.ReadUvarint(rest)
	}
	if flags&hasSize != 0 {
		size, _ = binary.ReadUvarint(rest)
	}
	filter := rest.Next(3)
	if flags&^(hasPackedSize|hasSize) != 0 || len(filter) < 3 || filter[0] != lzma2 || filter[2] > largestCode {
		return 0, errXZOptions
	}
	code := uint64(filter[2])
	return int64(min(size, (2|code&1)<<(code/2+11))), nil
}

func newCheck(kind byte) (hash.Hash, error) {
	switch kind {
	case 0:
		return nil, nil
	case 1:
		return crc32.NewIEEE(), nil
	case 4:
		return crc64.New(crc64Table), nil
	case 10:
		return sha256.New(), nil
	}
	return nil, errXZOptions
}

func (x *xzReader) readBlock(p []byte) (int, error) {
	// The decoder fills its dictionary ahead of what it has given, by up to a chunk.
	const chunkBytes = 2 << 20
	b := x.block
	n, err := b.content.Read(p)
	b.size += int64(n)
	if b.check != nil {
		b.check.Write(p[:n])
	}
	switch {
	case errors.Is(err, io.EOF):
		err = x.endBlock()
	case err != nil && !errors.Is(err, io.ErrUnexpectedEOF) && b.narrowed && b.size+chunkBytes > x.window:
		err = tabular.Refuse(fmt.Errorf("its xz dictionary is larger than %d MiB, the limit with this much memory; "+
			"unpack it: xzcat FILE | kmscope -", x.window>>20))
	}
	return n, err
}

func (x *xzReader) endBlock() error {
	b := x.block
	var sum []byte
	if b.check != nil {
		sum = b.check.Sum(nil)
	}
	if len(sum) < sha256.Size {
		// Go gives a CRC with its high byte first.
		slices.Reverse(sum)
	}
	packed := b.packed.bytes.Load()
	x.records = binary.AppendUvarint(x.records, uint64(b.headerBytes+packed)+uint64(len(sum)))
	x.records = binary.AppendUvarint(x.records, uint64(b.size))
	x.blocks++
	x.block = nil
	return x.expect(append(padding(packed), sum...), "the checksum of a block")
}
