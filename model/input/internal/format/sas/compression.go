package sas

import (
	"bytes"
	"errors"
)

// An expansion appends one compressed row to out, between start and end.
type expansion struct {
	in, out    []byte
	start, end int
	broken     bool
}

func expanderNamedIn(text []byte) func(*expansion) {
	switch {
	case bytes.Contains(text, []byte("SASYZCRL")):
		return (*expansion).runLengths
	case bytes.Contains(text, []byte("SASYZCR2")):
		return (*expansion).ross
	}
	return nil
}

func (f *file) unpack(rows, row []byte) ([]byte, error) {
	e := expansion{in: row, out: rows, start: len(rows), end: len(rows) + f.width}
	if f.expand != nil {
		f.expand(&e)
	}
	if e.broken || len(e.out) != e.end {
		return rows, errors.New("a compressed row does not unpack to its length")
	}
	return e.out, nil
}

func (e *expansion) more() bool { return len(e.in) > 0 && !e.broken }

// require marks the row as broken unless a condition holds, and reports whether it is still sound.
func (e *expansion) require(condition bool) bool {
	e.broken = e.broken || !condition
	return !e.broken
}

func (e *expansion) take() (b int) {
	if e.require(len(e.in) > 0) {
		b, e.in = int(e.in[0]), e.in[1:]
	}
	return b
}

func (e *expansion) literal(size int) {
	if e.require(size <= len(e.in) && len(e.out)+size <= e.end) {
		e.out, e.in = append(e.out, e.in[:size]...), e.in[size:]
	}
}

func (e *expansion) run(size, b int) {
	if e.require(len(e.out)+size <= e.end) {
		for range size {
			e.out = append(e.out, byte(b))
		}
	}
}

func (e *expansion) repeat(distance, size int) {
	if e.require(distance <= len(e.out)-e.start && len(e.out)+size <= e.end) {
		for range size {
			e.out = append(e.out, e.out[len(e.out)-distance])
		}
	}
}

// runLengths undoes COMPRESS=CHAR. Each control byte is a command and the start of a length.
func (e *expansion) runLengths() {
	const fillers = "@ \x00"
	for e.more() {
		control := e.take()
		switch command, size := control>>4, control&15; command {
		case 0, 1:
			e.literal(64 + control<<8 + e.take())
		case 2:
			e.literal(96 + size)
		case 4:
			e.run(18+size<<8+e.take(), e.take())
		case 5, 6, 7:
			e.run(17+size<<8+e.take(), int(fillers[command-5]))
		case 8, 9, 10, 11:
			e.literal(1 + control - 0x80)
		case 12:
			e.run(3+size, e.take())
		case 13, 14, 15:
			e.run(2+size, int(fillers[command-13]))
		default:
			e.broken = true
		}
	}
}

// ross undoes COMPRESS=BINARY, which is Ross Data Compression. Sixteen bits tell the next literals from the commands.
func (e *expansion) ross() {
	for e.more() {
		commands := e.take()<<8 | e.take()
		for bit := 1 << 15; bit > 0 && e.more(); bit >>= 1 {
			if commands&bit == 0 {
				e.literal(1)
				continue
			}
			control := e.take()
			switch command, low := control>>4, control&15; command {
			case 0:
				e.run(3+low, e.take())
			case 1:
				e.run(19+low+e.take()<<4, e.take())
			case 2:
				e.repeat(3+low+e.take()<<4, 16+e.take())
			default:
				e.repeat(3+low+e.take()<<4, command)
			}
		}
	}
}
