package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/kmscope/kmscope/model/internal/text"
)

var aboveJSON = regexp.MustCompile("^(\\s*(```|//|/\\*|#).*\n)+")

// openText recodes wide encodings and a named one. Unnamed, Windows-1252 passes through: its digits and
// delimiters are ASCII, and each cell is decoded when it is shown.
func (t *Table) openText(r *bufio.Reader) error {
	start, err := peek(r)
	if err != nil {
		return err
	}
	var source io.Reader = r
	code, name := wideEncoding(start)
	if code != nil {
		source = &evenReader{reader: r}
	} else if name = t.options.Encoding; name != "" {
		if code, err = encodingNamed(name); err != nil {
			return err
		}
	}
	if code != nil {
		defer func() { t.Format += ", " + text.Clean(name) }()
		r = bufio.NewReaderSize(transform.NewReader(source, code.NewDecoder()), sniffBytes)
	}
	for {
		if start, err = peek(r); err != nil {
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
		return unsupported("in an unknown binary format", "export it as CSV, xlsx, JSON or Parquet")
	}
	if isJSON(start) {
		return t.openJSON(r, start)
	}
	if preamble := aboveJSON.Find(start); preamble != nil && isJSON(start[len(preamble):]) {
		return errors.New("it is JSON under a comment or a code fence, which JSON does not allow; remove those lines")
	}
	return t.openDelimited(r, start)
}

// encodingNamed knows the names that browsers know, and IANA's.
func encodingNamed(name string) (encoding.Encoding, error) {
	if code, err := htmlindex.Get(name); err == nil {
		return code, nil
	}
	if code, err := ianaindex.IANA.Encoding(name); err == nil && code != nil {
		return code, nil
	}
	return nil, fmt.Errorf("--encoding %s is not known; give a name such as windows-1250, latin2, shift_jis, gbk or utf-8", text.Quote(name))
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
	if e.bytes += int64(n); errors.Is(err, io.EOF) && e.bytes%2 == 1 {
		err = damaged("text", errors.New("it ends inside a character"))
	}
	return n, err
}
