package format

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/kmscope/kmscope/model/input/internal/format/arff"
	"github.com/kmscope/kmscope/model/input/internal/format/delimited"
	"github.com/kmscope/kmscope/model/input/internal/format/json"
	"github.com/kmscope/kmscope/model/input/internal/format/logfmt"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

var aboveJSON = regexp.MustCompile("^(\\s*(```|//|/\\*|#).*\n)+")

// openText recodes wide encodings and a named one. Unnamed, Windows-1252 passes through: its digits and
// delimiters are ASCII, and each cell is decoded when it is shown.
func openText(t *Table, r *bufio.Reader) error {
	start, err := tabular.Peek(r)
	if err != nil {
		return err
	}
	var source io.Reader = r
	code, name := wideEncoding(start)
	if code != nil {
		source = &evenReader{reader: r}
	} else if t.Options.Encoding != "" {
		name = t.Options.Encoding
		code, err = tabular.EncodingNamed(name)
		if err != nil {
			return err
		}
	}
	if code != nil {
		defer func() {
			t.Format += ", " + text.Clean(name)
			// Further lines would not be recoded.
			t.Lines = nil
		}()
		r = bufio.NewReaderSize(transform.NewReader(source, code.NewDecoder()), tabular.SniffBytes)
	}
	for {
		start, err = tabular.Peek(r)
		if err != nil {
			return err
		}
		mark := []byte("\ufeff")
		if !bytes.HasPrefix(start, mark) {
			break
		}
		if _, err := r.Discard(len(mark)); err != nil {
			return err
		}
	}
	if isBinary(start) {
		return tabular.Unsupported("in an unknown binary format", "export it as CSV, xlsx, JSON or Parquet")
	}
	if json.Is(start) {
		return json.Open(t, r, start)
	}
	preamble := aboveJSON.Find(start)
	if preamble != nil && json.Is(start[len(preamble):]) {
		return errors.New("it is JSON under a comment or a code fence, which JSON does not allow; remove those lines")
	}
	switch {
	case json.IsLog(start):
		return json.OpenLog(t, r)
	case logfmt.Is(start):
		return logfmt.Open(t, r, start)
	}
	return openLines(t, r)
}

// openLines opens the formats that may have comments at the top.
func openLines(t *Table, r *bufio.Reader) error {
	comments, err := delimited.SkipComments(r)
	if err != nil {
		return err
	}
	start, err := tabular.Peek(r)
	switch {
	case err != nil:
		return err
	case arff.Is(start):
		return arff.Open(t, r, comments.Lines)
	}
	return delimited.Open(t, r, start, comments)
}

func wideEncoding(start []byte) (encoding.Encoding, string) {
	switch {
	case bytes.HasPrefix(start, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "UTF-32"
	case bytes.HasPrefix(start, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "UTF-32"
	}
	// Without a byte-order mark, UTF-16 shows as a zero beside each ASCII character.
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(start, []byte("\xff\xfe")), zeros[1] > len(start)/4 && zeros[0] <= zeros[1]/20:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16"
	case bytes.HasPrefix(start, []byte("\xfe\xff")), zeros[0] > len(start)/4 && zeros[1] <= zeros[0]/20:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16"
	}
	return nil, ""
}

// evenReader refuses wide text that ends inside a character.
type evenReader struct {
	reader io.Reader
	bytes  int64
}

func (e *evenReader) Read(p []byte) (int, error) {
	n, err := e.reader.Read(p)
	e.bytes += int64(n)
	if errors.Is(err, io.EOF) && e.bytes%2 == 1 {
		err = tabular.Damaged("text", errors.New("it ends inside a character"))
	}
	return n, err
}
