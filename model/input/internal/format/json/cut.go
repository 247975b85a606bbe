package json

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/memory"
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

// A chunk is a batch of whole records, which take up so many lines or count so many.
type chunk struct {
	data        []byte
	line, lines int
	rows        *sharedRows
	tabular.Lease
}

func (c *chunk) Bytes() int { return len(c.data) }

func (c *chunk) Size() int { return c.lines + 1 }

func (c *chunk) Each(_ []bool, visit func(*tabular.Record) error) error {
	defer c.Release()
	return c.rows.each(c, visit)
}

// A cutter cuts JSON into chunks of whole records.
type cutter struct {
	reader  io.Reader
	framing framing
	// rest has been read but not cut off. It follows passed lines, or records.
	rest   []byte
	passed int
	ended  bool
	// opened and closed say which brackets of the array have been passed.
	opened, closed bool
}

// fault describes where a scanner has stopped.
func fault(s *scanner, place string, number int) error {
	if s.atEnd() {
		return tabular.Damaged("JSON", fmt.Errorf("it ends early, in %s %d", place, number))
	}
	near, _, _ := bytes.Cut(s.data[s.at:min(s.at+20, len(s.data))], []byte{'\n'})
	return tabular.Damaged("JSON", fmt.Errorf("%s %d is not valid at %s", place, number, text.Quote(string(near))))
}

// extend reads on into data, which it doubles if it is full.
func (c *cutter) extend(data []byte) ([]byte, error) {
	if len(data) == cap(data) {
		data = append(make([]byte, 0, max(2*len(data), tabular.ChunkBytes)), data...)
	}
	n, err := tabular.Fill(c.reader, data[len(data):cap(data)])
	c.ended = errors.Is(err, io.EOF)
	return data[:len(data)+n], tabular.UnlessEnd(err)
}

// firstValue looks ahead. gap is the space between the first value and the second, or nil without a second.
// fileSize is 0 where it is unknown.
func (c *cutter) firstValue(fileSize int64) (first, gap []byte, err error) {
	for {
		if err := c.makeRoom(fileSize); err != nil {
			return nil, nil, err
		}
		c.rest, err = c.extend(c.rest)
		if err != nil {
			return nil, nil, err
		}
		s := scanner{data: c.rest}
		first, ok := s.value()
		if !ok && (c.ended || !s.atEnd()) {
			return nil, nil, fault(&s, "line", s.lines+1)
		}
		end := s.at
		s.peek()
		if !s.atEnd() {
			return first, c.rest[end:s.at], nil
		}
		if c.ended {
			return first, nil, nil
		}
	}
}

// makeRoom grows the buffer for a first value that is longer than any record, and so must be the whole file.
func (c *cutter) makeRoom(fileSize int64) error {
	held := int64(len(c.rest))
	if held < maxRecordBytes {
		return nil
	}
	most := min(tabular.MaxWholeBytes-1, memory.Room()/4)
	if held >= most || fileSize >= most {
		return fmt.Errorf("this JSON is one value of more than %d MB, the limit with this much memory; %s",
			most>>20, asRecords)
	}
	size := min(2*held, most)
	if fileSize >= held {
		// One byte more shows the end.
		size = fileSize + 1
	}
	c.rest = append(make([]byte, 0, size), c.rest...)
	return nil
}

func (c *cutter) next() (*chunk, error) {
	if c.ended && len(c.rest) == 0 {
		if c.framing == inArray && !c.closed {
			return nil, tabular.Damaged("JSON", errors.New("the array is never closed"))
		}
		return nil, io.EOF
	}
	lease, data := tabular.NewLease()
	data = append(data, c.rest...)
	for {
		var err error
		if !c.ended {
			data, err = c.extend(data)
			if err != nil {
				return nil, err
			}
		}
		records, used, count, err := c.cut(data)
		switch {
		case err != nil:
			return nil, err
		case used > 0:
			c.rest = append(c.rest[:0], data[used:]...)
			records = lease.Fit(records)
			next := &chunk{data: records, line: c.passed + 1, lines: count, Lease: lease}
			c.passed += count
			return next, nil
		case c.ended:
			c.rest = nil
			return c.next()
		case len(data) >= maxRecordBytes:
			return nil, fmt.Errorf("a record is longer than %d MiB, the limit; export only the keys that you need",
				maxRecordBytes>>20)
		}
	}
}

// cut finds the whole records at the start of data, the bytes that they use up, and the count of their lines or of
// them.
func (c *cutter) cut(data []byte) (records []byte, used, count int, err error) {
	if c.framing != onLines {
		return c.cutRecords(data)
	}
	used = len(data)
	if !c.ended {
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
		before := bytes.TrimRight(data[:feed], space)
		after := bytes.TrimLeft(data[feed:], space)
		end = len(before)
		if end > 0 && len(after) > 0 && isContainer(after) && bytes.IndexByte([]byte(",:["), before[end-1]) < 0 {
			return feed + 1
		}
	}
}

func (c *cutter) cutRecords(data []byte) (records []byte, used, count int, err error) {
	s := scanner{data: data}
	if c.framing == inArray && !c.opened {
		c.opened = s.take('[')
		return nil, s.at, 0, nil
	}
	for {
		if c.framing == inArray && !c.closed {
			c.closed = s.take(']')
		}
		s.peek()
		if s.atEnd() {
			return records, s.at, count, nil
		}
		if c.closed {
			return nil, 0, 0, tabular.Damaged("JSON", errors.New("something follows the array"))
		}
		ok := (c.framing == adjoining || c.passed+count == 0 || s.take(',')) && s.skipValue(0)
		if s.atEnd() && !c.ended {
			// Even a whole number may go on.
			return records, len(records), count, nil
		}
		if !ok {
			return nil, 0, 0, fault(&s, "record", c.passed+count+1)
		}
		records = data[:s.at]
		count++
	}
}
