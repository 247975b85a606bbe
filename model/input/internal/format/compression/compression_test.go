package compression_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"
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

// The samples hold the lines "1,1" to "400,1". testdata/formats/compress.sh writes them.
var samples = []string{"lines.bz2", "lines.xz", "lines-crc32.xz", "lines-sha256-blocks.xz", "lines-unchecked.xz"}

func spelledLines(copies int) string {
	var rows []string
	for i := range 400 * copies {
		rows = append(rows, fmt.Sprintf("%d:%d|1", i+1, i%400+1))
	}
	return strings.Join(rows, " ")
}

func TestBzip2AndXZ(t *testing.T) {
	for _, name := range samples {
		file := formattest.Sample(t, name)
		formattest.Check(t, name, formattest.SpellFile(file, ""), spelledLines(1))
		formattest.Check(t, name+" twice", formattest.SpellFile(slices.Concat(file, file), ""), spelledLines(2))
		formattest.Check(t, name+" and more", formattest.SpellFile(slices.Concat(file, []byte("x")), ""), "!corrupt")
		for size := 10; size < len(file); size++ {
			formattest.Check(t, fmt.Sprint(name, " cut to ", size), formattest.SpellFile(file[:size], ""), "!truncated")
		}
	}
	formattest.Check(t, "text", formattest.SpellFile([]byte("BZh9,t\n1,2\n"), ""), "1:BZh9|t 2:1|2")
	formattest.Check(t, "filter", formattest.SpellFile(formattest.Sample(t, "lines-delta.xz"), ""), "!xzcat")
}

func TestEveryChangedByteOfXZIsNoticed(t *testing.T) {
	for _, name := range []string{"lines.xz", "lines-sha256-blocks.xz"} {
		file := formattest.Sample(t, name)
		for at := 6; at < len(file); at++ {
			file[at] ^= 0x10
			got := formattest.SpellFile(file, "")
			file[at] ^= 0x10
			// The range coder's last bytes may not count.
			if !strings.HasPrefix(got, "error") && (got != spelledLines(1) || at > len(file)-24) {
				t.Errorf("%s with byte %d changed is read", name, at)
			}
		}
	}
}

func FuzzCompression(f *testing.F) {
	for _, name := range samples {
		f.Add(formattest.Sample(f, name))
	}
	f.Fuzz(formattest.Drain)
}
