package tabular

import (
	"bytes"
	"errors"
	"io"
)

// Lines serve the batches of a format that has a row on each line, so that rows can be appended to it.
type Lines interface {
	// Next returns io.EOF after the last batch.
	Next() (Batch, error)
	// Then serves whole lines that follow those served so far. It leaves the receiver as it is.
	Then(more io.Reader) Lines
}

// EndsLinesInCR tells by its first bytes whether text has CR alone between its lines.
func EndsLinesInCR(start []byte) bool {
	return bytes.Count(start, []byte{'\r'}) > 1 && !bytes.ContainsRune(start, '\n')
}

// A LineReader reads text in stretches of whole rows.
type LineReader struct {
	io.Reader
	// Line is the number of the next, which the caller keeps up. rest is what has been read of it.
	Line  int
	rest  []byte
	ended bool
}

// Cut returns the next stretch, or io.EOF. lastEnd finds the end of the whole rows in some text, or returns 0.
func (r *LineReader) Cut(lastEnd func([]byte) int) (Lease, []byte, error) {
	if r.ended {
		return Lease{}, nil, io.EOF
	}
	lease, data := NewLease()
	data, end, err := fillLines(r.Reader, append(data, r.rest...), r.Line, lastEnd)
	r.ended = errors.Is(err, io.EOF)
	if err != nil && !r.ended {
		return Lease{}, nil, err
	}
	r.rest = append(r.rest[:0], data[end:]...)
	data = lease.Fit(data[:end])
	return lease, data, nil
}

// fillLines reads on into data until lastEnd finds the end of some whole rows in it. With io.EOF, end is that of all.
// line is the number of data's first.
func fillLines(r io.Reader, data []byte, line int, lastEnd func([]byte) int) (filled []byte, end int, err error) {
	for end == 0 {
		if len(data) > MaxLineBytes {
			return nil, 0, LineTooLong(line)
		}
		if len(data) == cap(data) {
			data = append(make([]byte, 0, min(2*len(data), MaxLineBytes+1)), data...)
		}
		n, err := Fill(r, data[len(data):cap(data)])
		data = data[:len(data)+n]
		if errors.Is(err, io.EOF) {
			return data, len(data), err
		}
		if err != nil {
			return nil, 0, err
		}
		end = lastEnd(data)
	}
	return data, end, nil
}
