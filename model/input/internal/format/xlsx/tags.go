package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

const maxTagDepth = 200

// tags walks XML several times faster than encoding/xml, and allocates nothing.
// It drops namespace prefixes. What it gives is valid until the next step.
type tags struct {
	reader io.Reader
	buffer []byte
	// rest is the part of the buffer that is still to be scanned.
	rest  []byte
	ended bool
	// err is io.EOF after a whole document.
	err error

	name, attributes []byte
	// text is what stood before the tag.
	text []byte
	// A tag such as <v/> is given twice: it opens, and then it closes.
	opens, closesItself bool
	// path holds the names of the open elements, which start at starts.
	path    []byte
	starts  []int
	hasRoot bool
}

func newTags(r io.Reader) *tags { return &tags{reader: r, buffer: make([]byte, tabular.SniffBytes)} }

func (x *tags) depth() int          { return len(x.starts) }
func (x *tags) is(name string) bool { return x.opens && string(x.name) == name }
func (x *tags) fail(err error) bool {
	x.err = err
	return false
}

// within steps to the next tag inside the element that was opened at a depth.
func (x *tags) within(depth int) bool { return x.next() && x.depth() >= depth }

func (x *tags) next() bool {
	if x.err != nil {
		return false
	}
	x.text = x.text[:0]
	if x.closesItself {
		x.closesItself = false
		return x.leave()
	}
	for {
		start := bytes.IndexByte(x.rest, '<')
		size := 0
		if start >= 0 {
			size = markupSize(x.rest[start:])
		}
		if size == 0 {
			if !x.refill() {
				return false
			}
			continue
		}
		if start > 0 {
			x.text = appendUnescaped(x.text, x.rest[:start])
		}
		markup := x.rest[start+1 : start+size-1]
		x.rest = x.rest[start+size:]
		switch {
		case len(x.text) > tabular.MaxLineBytes:
			return x.fail(errLongMarkup)
		case len(markup) == 0:
			return x.fail(errors.New("a tag has no name"))
		case markup[0] == '/':
			x.setName(markup[1:])
			return x.leave()
		case markup[0] != '!' && markup[0] != '?':
			return x.enter(markup)
		case bytes.HasPrefix(markup, []byte("![CDATA[")):
			x.text = append(x.text, markup[len("![CDATA["):len(markup)-len("]]")]...)
		}
	}
}

var errLongMarkup = fmt.Errorf("a tag or its text is longer than %d MiB", tabular.MaxLineBytes>>20)

func (x *tags) refill() bool {
	switch {
	case x.ended && x.hasRoot && x.depth() == 0:
		return x.fail(io.EOF)
	case x.ended:
		return x.fail(io.ErrUnexpectedEOF)
	case len(x.rest) >= tabular.MaxLineBytes:
		return x.fail(errLongMarkup)
	case len(x.rest) == len(x.buffer):
		x.buffer = make([]byte, 2*len(x.buffer))
	}
	kept := copy(x.buffer, x.rest)
	n, err := tabular.Fill(x.reader, x.buffer[kept:])
	x.rest = x.buffer[:kept+n]
	x.ended = errors.Is(err, io.EOF)
	x.err = tabular.UnlessEnd(err)
	return x.err == nil
}

// markupSize is 0 if the tag, comment or instruction that data starts with is not yet whole.
func markupSize(data []byte) int {
	if len(data) > 1 && (data[1] == '!' || data[1] == '?') {
		for _, marks := range [][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}, {"<!", ">"}} {
			inside, is := bytes.CutPrefix(data, []byte(marks[0]))
			if is {
				_, after, whole := bytes.Cut(inside, []byte(marks[1]))
				if whole {
					return len(data) - len(after)
				}
				return 0
			}
		}
	}
	var quote byte
	for i, b := range data {
		switch {
		case b == '>' && quote == 0:
			return i + 1
		case b != '"' && b != '\'':
		case quote == 0:
			quote = b
		case quote == b:
			quote = 0
		}
	}
	return 0
}

func (x *tags) setName(markup []byte) {
	from := 0
	to := 0
	for ; to < len(markup) && markup[to] > ' '; to++ {
		if markup[to] == ':' {
			from = to + 1
		}
	}
	x.name = markup[from:to]
	x.attributes = markup[to:]
}

func (x *tags) enter(markup []byte) bool {
	x.closesItself = markup[len(markup)-1] == '/'
	if x.closesItself {
		markup = markup[:len(markup)-1]
	}
	x.setName(markup)
	x.starts = append(x.starts, len(x.path))
	x.path = append(x.path, x.name...)
	x.opens = true
	x.hasRoot = true
	return x.depth() <= maxTagDepth || x.fail(errors.New("its tags are nested too deeply"))
}

func (x *tags) leave() bool {
	last := x.depth() - 1
	if last < 0 || !bytes.Equal(x.path[x.starts[last]:], x.name) {
		return x.fail(errors.New("its tags do not match"))
	}
	x.path = x.path[:x.starts[last]]
	x.starts = x.starts[:last]
	x.opens = false
	return true
}

// raw returns an attribute as it is written, or nil.
func (x *tags) raw(name string) []byte {
	for rest := x.attributes; ; {
		key, value, _ := bytes.Cut(rest, []byte{'='})
		value = bytes.TrimSpace(value)
		if len(value) == 0 {
			return nil
		}
		value, rest, _ = bytes.Cut(value[1:], value[:1])
		key = bytes.TrimSpace(key)
		if string(key[bytes.IndexByte(key, ':')+1:]) == name && !bytes.HasPrefix(key, []byte("xmlns:")) {
			return value
		}
	}
}

func (x *tags) attribute(name string) string { return string(appendUnescaped(nil, x.raw(name))) }

func (x *tags) flag(name string) bool {
	return string(x.raw(name)) == "1" || string(x.raw(name)) == "true"
}

func appendUnescaped(to, escaped []byte) []byte {
	if bytes.IndexByte(escaped, '&') < 0 {
		return append(to, escaped...)
	}
	return append(to, html.UnescapeString(string(escaped))...)
}
