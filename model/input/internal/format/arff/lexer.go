package arff

import (
	"cmp"
	"errors"
)

// A lexer takes the values of one line. Its first error sticks.
type lexer struct {
	rest []byte
	err  error
}

// atEnd passes over white space. A % outside quotes starts a comment.
func (l *lexer) atEnd() bool {
	for len(l.rest) > 0 && l.rest[0] <= ' ' {
		l.rest = l.rest[1:]
	}
	return len(l.rest) == 0 || l.rest[0] == '%' || l.err != nil
}

func (l *lexer) take(mark byte) bool {
	if l.atEnd() || l.rest[0] != mark {
		return false
	}
	l.rest = l.rest[1:]
	return true
}

// value reads a word, or a text in single or double quotes. Only a bare ? is missing.
func (l *lexer) value() (value []byte, missing bool) {
	if !l.atEnd() && (l.rest[0] == '\'' || l.rest[0] == '"') {
		return l.quoted(), false
	}
	size := 0
	for size < len(l.rest) && !endsWord(l.rest[size]) {
		size++
	}
	if size == 0 && l.err == nil {
		l.err = errors.New("a value is left out, where ? should stand for a missing one")
	}
	value = l.rest[:size]
	l.rest = l.rest[size:]
	return value, string(value) == "?"
}

func endsWord(b byte) bool { return b <= ' ' || b == ',' || b == '%' || b == '{' || b == '}' }

var escapes = map[byte]byte{'n': '\n', 'r': '\r', 't': '\t'}

func (l *lexer) quoted() []byte {
	quote := l.rest[0]
	value := []byte{}
	for at := 1; at < len(l.rest); at++ {
		b := l.rest[at]
		switch {
		case b == quote:
			l.rest = l.rest[at+1:]
			return value
		case b == '\\' && at+1 < len(l.rest):
			at++
			b = cmp.Or(escapes[l.rest[at]], l.rest[at])
		}
		value = append(value, b)
	}
	l.err = errors.New("a quote is never closed")
	return nil
}
