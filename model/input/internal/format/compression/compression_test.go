package compression_test

import (
	"bytes"
	"compress/gzip"
	"slices"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
)

func TestCompression(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte("1,0\n"))
	_ = w.Close()
	member := packed.Bytes()
	zeros := make([]byte, 10_000)
	// A frame with a window of 2^(10+exponent) bytes, and one block that is stored as it is.
	frame := func(exponent byte) []byte {
		return append([]byte{0x28, 0xb5, 0x2f, 0xfd, 0, exponent << 3, 4<<3 | 1, 0, 0}, "1,0\n"...)
	}
	for _, c := range []struct {
		name string
		file []byte
		want string
	}{
		{"padded gzip", slices.Concat(member, zeros), "1:1|0"},
		{"padding between members", slices.Concat(member, zeros, member, member), "1:1|0 2:1|0 3:1|0"},
		{"something after the padding", slices.Concat(member, zeros, []byte("x")), "!corrupt"},
		{"a long window", frame(21), "1:1|0"},
		{"a later window past the limit", slices.Concat(frame(1), frame(25)), "!zstd -dc"},
	} {
		formattest.Check(t, c.name, formattest.SpellFile(c.file, ""), c.want)
	}
}
