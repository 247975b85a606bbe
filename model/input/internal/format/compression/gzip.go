package compression

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// paddedGzip reads one member after another, past the zeros with which tapes and some transfers fill a block.
type paddedGzip struct {
	packed *bufio.Reader
	member *gzip.Reader
}

func newPaddedGzip(r io.Reader) (io.ReadCloser, error) {
	g := paddedGzip{packed: bufio.NewReader(r), member: new(gzip.Reader)}
	return io.NopCloser(g), g.nextMember()
}

// skipZeros returns io.EOF if nothing else is left.
func skipZeros(r *bufio.Reader) error {
	for {
		next, err := r.ReadByte()
		if err != nil {
			return err
		}
		if next != 0 {
			return r.UnreadByte()
		}
	}
}

// nextMember returns io.EOF if only zeros are left.
func (g paddedGzip) nextMember() error {
	if err := skipZeros(g.packed); err != nil {
		return err
	}
	err := g.member.Reset(g.packed)
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	g.member.Multistream(false)
	return err
}

func (g paddedGzip) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		n, err = g.member.Read(p)
		if errors.Is(err, io.EOF) {
			err = g.nextMember()
		}
	}
	return n, err
}
