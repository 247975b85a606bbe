package json

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// maxNesting is that of encoding/json, and bounds the stack.
const maxNesting = 10_000

// A scanner steps over JSON, and the bare NaN and Infinity that Python writes. It stands in
// for encoding/json, which allocates for each value and cannot start mid-file.
// A method that returns false has stopped at the fault, or at the end if the text is cut short.
type scanner struct {
	data []byte
	at   int
	// lines counts the line feeds passed.
	lines int
}

func (s *scanner) atEnd() bool { return s.at == len(s.data) }

// peek passes over white space, and returns the next byte or 0.
func (s *scanner) peek() byte {
	for ; s.at < len(s.data); s.at++ {
		b := s.data[s.at]
		switch {
		case b > ' ':
			return b
		case b == '\n':
			s.lines++
		case b != ' ' && b != '\t' && b != '\r':
			return b
		}
	}
	return 0
}

func (s *scanner) take(b byte) bool {
	if s.peek() != b {
		return false
	}
	s.at++
	return true
}

// value returns the next value as it is written.
func (s *scanner) value() ([]byte, bool) {
	s.peek()
	from := s.at
	ok := s.skipValue(0)
	return s.data[from:s.at], ok
}

func (s *scanner) skipValue(depth int) bool {
	switch s.peek() {
	case '"':
		_, ok := s.skipString()
		return ok
	case '{':
		return s.skipContainer('}', depth+1)
	case '[':
		return s.skipContainer(']', depth+1)
	case 't':
		return s.skipWord("true")
	case 'f':
		return s.skipWord("false")
	case 'n':
		return s.skipWord("null")
	case 'N':
		return s.skipWord("NaN")
	}
	return s.skipNumber()
}

func (s *scanner) skipContainer(closing byte, depth int) bool {
	if depth > maxNesting {
		return false
	}
	s.at++
	if s.take(closing) {
		return true
	}
	for {
		if closing == '}' {
			_, ok := s.key()
			if !ok || !s.take(':') {
				return false
			}
		}
		if !s.skipValue(depth) {
			return false
		}
		if !s.take(',') {
			return s.take(closing)
		}
	}
}

// key returns the next string as it is written.
func (s *scanner) key() ([]byte, bool) {
	if s.peek() != '"' {
		return nil, false
	}
	from := s.at
	_, ok := s.skipString()
	return s.data[from:s.at], ok
}

// skipString starts at the opening quote.
func (s *scanner) skipString() (escaped, ok bool) {
	for s.at++; ; escaped = true {
		s.at = plainTextEnd(s.data, s.at)
		if s.atEnd() || s.data[s.at] < ' ' {
			return escaped, false
		}
		s.at++
		if s.data[s.at-1] == '"' {
			return escaped, true
		}
		if !s.skipEscape() {
			return escaped, false
		}
	}
}

// plainTextEnd finds the next quote, backslash or control character, eight bytes at a time.
func plainTextEnd(data []byte, at int) int {
	const ones = tabular.EveryByte
	for ; at+8 <= len(data); at += 8 {
		word := binary.LittleEndian.Uint64(data[at:])
		quote := word ^ (ones * '"')
		slash := word ^ (ones * '\\')
		// (x − n) &^ x has its top bit set in the first byte of x that is below n.
		hits := ((quote-ones)&^quote | (slash-ones)&^slash | (word-ones*' ')&^word) & (ones << 7)
		if hits != 0 {
			return at + bits.TrailingZeros64(hits)/8
		}
	}
	for at < len(data) && data[at] != '"' && data[at] != '\\' && data[at] >= ' ' {
		at++
	}
	return at
}

const escapeLetters, escapedBytes = `"\/bfnrt`, "\"\\/\b\f\n\r\t"

func (s *scanner) skipEscape() bool {
	if !s.skipOneOf("u") {
		return s.skipOneOf(escapeLetters)
	}
	for range 4 {
		if !s.skipOneOf("0123456789abcdefABCDEF") {
			return false
		}
	}
	return true
}

func (s *scanner) skipOneOf(set string) bool {
	for i := 0; i < len(set) && s.at < len(s.data); i++ {
		if s.data[s.at] == set[i] {
			s.at++
			return true
		}
	}
	return false
}

func (s *scanner) skipWord(word string) bool {
	for i := range len(word) {
		if s.atEnd() || s.data[s.at] != word[i] {
			return false
		}
		s.at++
	}
	return true
}

func (s *scanner) skipNumber() bool {
	s.skipOneOf("-")
	if s.skipOneOf("I") {
		return s.skipWord("nfinity")
	}
	if !s.skipOneOf("0") && !s.skipDigits() || s.skipOneOf(".") && !s.skipDigits() {
		return false
	}
	if !s.skipOneOf("eE") {
		return true
	}
	s.skipOneOf("+-")
	return s.skipDigits()
}

func (s *scanner) skipDigits() bool {
	from := s.at
	for s.at < len(s.data) && s.data[s.at]-'0' <= 9 {
		s.at++
	}
	return s.at > from
}

// appendText takes a valid string without its quotes.
func appendText(to, escaped []byte) []byte {
	for {
		plain, rest, found := bytes.Cut(escaped, []byte{'\\'})
		to = append(to, plain...)
		if !found {
			return to
		}
		if rest[0] != 'u' {
			to = append(to, escapedBytes[strings.IndexByte(escapeLetters, rest[0])])
			escaped = rest[1:]
			continue
		}
		r := hexRune(rest[1:5])
		escaped = rest[5:]
		if bytes.HasPrefix(escaped, []byte(`\u`)) {
			pair := utf16.DecodeRune(r, hexRune(escaped[2:6]))
			if pair != utf8.RuneError {
				r = pair
				escaped = escaped[6:]
			}
		}
		to = utf8.AppendRune(to, r)
	}
}

func hexRune(digits []byte) rune {
	// The scanner has checked the digits.
	code, _ := strconv.ParseUint(string(digits), 16, 16)
	return rune(code)
}

// textOf gives a valid string without its quotes and escapes, and any other value as it is written.
func textOf(value []byte) string {
	if value[0] != '"' {
		return string(value)
	}
	return string(appendText(nil, value[1:len(value)-1]))
}
