package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/kmscope/kmscope/model/internal/text"
)

// A framing is what stands between records.
type framing int

const (
	onLines framing = iota
	adjoining
	inArray
)

// maxRecordBytes bounds what is held while looking for a record's end.
const maxRecordBytes = 64 << 20

// A jsonCutter cuts JSON into chunks of whole records.
type jsonCutter struct {
	reader  io.Reader
	framing framing
	// rest has been read but not cut off. It follows passed lines, or records.
	rest   []byte
	passed int
	ended  bool
	// opened and closed say which brackets of the array have been passed.
	opened, closed bool
}

// jsonFault describes where a scanner has stopped.
func jsonFault(s *jsonScanner, place string, number int) error {
	if s.atEnd() {
		return damaged("JSON", fmt.Errorf("it ends early, in %s %d", place, number))
	}
	near, _, _ := bytes.Cut(s.data[s.at:min(s.at+20, len(s.data))], []byte{'\n'})
	return damaged("JSON", fmt.Errorf("%s %d is not valid at %s", place, number, text.Quote(string(near))))
}

// extend reads on into data, which it doubles if it is full.
func (c *jsonCutter) extend(data []byte) ([]byte, error) {
	if len(data) == cap(data) {
		data = append(make([]byte, 0, max(2*len(data), chunkBytes)), data...)
	}
	n, err := fill(c.reader, data[len(data):cap(data)])
	c.ended = errors.Is(err, io.EOF)
	return data[:len(data)+n], unlessEnd(err)
}

// firstValue looks ahead. gap is the space between the first value and the second, or nil without a second.
func (c *jsonCutter) firstValue() (first, gap []byte, err error) {
	for len(c.rest) < maxWholeBytes {
		if c.rest, err = c.extend(c.rest); err != nil {
			return nil, nil, err
		}
		s := jsonScanner{data: c.rest}
		first, ok := s.value()
		if !ok && (c.ended || !s.atEnd()) {
			return nil, nil, jsonFault(&s, "line", s.lines+1)
		}
		end := s.at
		if s.peek(); !s.atEnd() {
			return first, c.rest[end:s.at], nil
		}
		if c.ended {
			return first, nil, nil
		}
	}
	return nil, nil, fmt.Errorf("this JSON is one value of more than %d GiB, the limit; export it as JSON Lines", maxWholeBytes>>30)
}

func (c *jsonCutter) next() (*chunk, error) {
	if c.ended && len(c.rest) == 0 {
		if c.framing == inArray && !c.closed {
			return nil, damaged("JSON", errors.New("the array is never closed"))
		}
		return nil, io.EOF
	}
	buffer := chunkPool.Get().(*[]byte)
	data := (*buffer)[:0]
	data = append(data, c.rest...)
	for {
		var err error
		if !c.ended {
			if data, err = c.extend(data); err != nil {
				return nil, err
			}
		}
		records, used, count, err := c.cut(data)
		switch {
		case err != nil:
			return nil, err
		case used > 0:
			next := &chunk{data: records, line: c.passed + 1, lines: count, buffer: buffer}
			c.rest, c.passed = append(c.rest[:0], data[used:]...), c.passed+count
			return next, nil
		case c.ended:
			c.rest = nil
			return c.next()
		case len(data) >= maxRecordBytes:
			return nil, fmt.Errorf("a record is longer than %d MiB, the limit; export only the keys that you need", maxRecordBytes>>20)
		}
	}
}

// cut finds the whole records at the start of data, the bytes that they use up, and the count of their lines or of them.
func (c *jsonCutter) cut(data []byte) (records []byte, used, count int, err error) {
	if c.framing != onLines {
		return c.cutRecords(data)
	}
	if used = len(data); !c.ended {
		used = lastLineBetweenValues(data)
	}
	return data[:used], used, bytes.Count(data[:used], []byte{'\n'}), nil
}

// lastLineBetweenValues needs no parsing: no string holds a line feed, and inside a
// value a comma or a colon comes before an opening bracket, unless another one does.
func lastLineBetweenValues(data []byte) int {
	const space = " \t\r\n"
	for end := len(data); ; {
		feed := bytes.LastIndexByte(data[:end], '\n')
		if feed < 0 {
			return 0
		}
		before, after := bytes.TrimRight(data[:feed], space), bytes.TrimLeft(data[feed:], space)
		if end = len(before); end > 0 && len(after) > 0 && isContainer(after) && bytes.IndexByte([]byte(",:["), before[end-1]) < 0 {
			return feed + 1
		}
	}
}

func (c *jsonCutter) cutRecords(data []byte) (records []byte, used, count int, err error) {
	s := jsonScanner{data: data}
	if c.framing == inArray && !c.opened {
		c.opened = s.take('[')
		return nil, s.at, 0, nil
	}
	for {
		if c.framing == inArray && !c.closed {
			c.closed = s.take(']')
		}
		if s.peek(); s.atEnd() {
			return records, s.at, count, nil
		}
		if c.closed {
			return nil, 0, 0, damaged("JSON", errors.New("something follows the array"))
		}
		ok := (c.framing == adjoining || c.passed+count == 0 || s.take(',')) && s.skipValue(0)
		if s.atEnd() && !c.ended {
			// Even a whole number may go on.
			return records, len(records), count, nil
		}
		if !ok {
			return nil, 0, 0, jsonFault(&s, "record", c.passed+count+1)
		}
		records, count = data[:s.at], count+1
	}
}
