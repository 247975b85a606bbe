package rdata

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// codePages are the encodings that R on Windows names otherwise than the web does.
var codePages = map[string]string{
	"CP874": "windows-874",
	"CP932": "shift_jis",
	"CP936": "gbk",
	"CP949": "euc-kr",
	"CP950": "big5",
}

// encodingNamed is nil for UTF-8, and for a name that tells nothing about bytes beyond ASCII.
func encodingNamed(name string) encoding.Encoding {
	name = strings.ToUpper(name)
	switch name {
	case "UTF-8", "UTF8", "ASCII", "US-ASCII", "ANSI_X3.4-1968":
		return nil
	}
	if codePages[name] != "" {
		name = codePages[name]
	}
	found, err := htmlindex.Get(name)
	if err != nil {
		return nil
	}
	return found
}

// A decoder turns strings into UTF-8.
type decoder struct {
	// native is the encoding of strings without a mark. It is nil if they should be UTF-8 already.
	native encoding.Encoding
	// guessed says that some string was not.
	guessed bool
}

func (d *decoder) append(to, raw []byte, h head) []byte {
	if len(raw) == dataset.LongestText {
		raw = withoutCutRune(raw)
	}
	switch {
	case isASCII(raw):
		return append(to, raw...)
	case h.has(markedBytes):
		return appendEscaped(to, raw)
	case h.has(markedLatin1):
		// R too takes Latin-1 for its superset.
		return appendDecoded(to, raw, charmap.Windows1252)
	case d.native != nil && !h.has(markedUTF8):
		return appendDecoded(to, raw, d.native)
	case utf8.Valid(raw):
		return append(to, raw...)
	}
	d.guessed = true
	return appendDecoded(to, raw, charmap.Windows1252)
}

// withoutCutRune keeps a cut within a character from making sound UTF-8 look like another encoding.
func withoutCutRune(raw []byte) []byte {
	for cut := range utf8.UTFMax {
		if utf8.Valid(raw[:len(raw)-cut]) {
			return raw[:len(raw)-cut]
		}
	}
	return raw
}

func isASCII(raw []byte) bool {
	for _, b := range raw {
		if b >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func appendDecoded(to, raw []byte, from encoding.Encoding) []byte {
	decoded, err := from.NewDecoder().Bytes(raw)
	if err != nil {
		return appendEscaped(to, raw)
	}
	return append(to, decoded...)
}

// appendEscaped writes bytes that are no characters as R prints them.
func appendEscaped(to, raw []byte) []byte {
	for _, b := range raw {
		if b < utf8.RuneSelf {
			to = append(to, b)
		} else {
			to = fmt.Appendf(to, `\x%02x`, b)
		}
	}
	return to
}
