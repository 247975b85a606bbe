package rdata

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

const longestNumber = 64

var errLine = errors.New("a line of it does not hold the value that belongs there")

// An asciiWire reads what ascii = TRUE writes: a value a line.
type asciiWire struct {
	*dataset.Cursor
	buffer []byte
}

func (w *asciiWire) next() byte { return byte(w.Uint(1)) }

// line is the rest of a short line, without its end.
func (w *asciiWire) line() string {
	var line []byte
	for w.Err == nil {
		b := w.next()
		switch {
		case b == '\n':
			return strings.TrimSuffix(string(line), "\r")
		case len(line) == longestNumber:
			w.Fail(errLine)
		}
		line = append(line, b)
	}
	return ""
}

func (w *asciiWire) integer() int {
	line := w.line()
	if line == "NA" {
		return missingInteger
	}
	number, err := strconv.ParseInt(line, 10, 32)
	if err != nil {
		w.Fail(errLine)
		return 0
	}
	return int(number)
}

func (w *asciiWire) double() float64 {
	line := w.line()
	if line == "NA" {
		return math.Float64frombits(missingDoubleBits)
	}
	number, err := strconv.ParseFloat(line, 64)
	// Sixteen digits round the largest number up to infinity, in R too.
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		w.Fail(errLine)
	}
	return number
}

func (w *asciiWire) integers(into []int32) {
	for i := range into {
		into[i] = int32(w.integer())
	}
}

func (w *asciiWire) doubles(into []float64) {
	for i := range into {
		into[i] = w.double()
	}
}

func (w *asciiWire) text(size int) []byte {
	w.buffer = w.buffer[:0]
	for i := 0; i < size && w.Err == nil; i++ {
		b := w.next()
		if b == '\\' {
			b = w.escaped()
		}
		if i < dataset.LongestText {
			w.buffer = append(w.buffer, b)
		}
	}
	if w.line() != "" {
		w.Fail(errLine)
	}
	return w.buffer
}

// escaped reads what follows a backslash: a letter as in C, three octal digits, or the character itself.
func (w *asciiWire) escaped() byte {
	const letters, controls = "abtnvfr", "\a\b\t\n\v\f\r"
	first := w.next()
	at := strings.IndexByte(letters, first)
	if at >= 0 {
		return controls[at]
	}
	if first < '0' || first > '7' {
		return first
	}
	digits := []byte{first, w.next(), w.next()}
	code, err := strconv.ParseUint(string(digits), 8, 8)
	if err != nil {
		w.Fail(errLine)
	}
	return byte(code)
}

func (w *asciiWire) skip(count int64, _ int) {
	for ; count > 0 && w.Err == nil; count-- {
		w.line()
	}
}
