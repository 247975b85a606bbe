package format

import (
	"bytes"
	"fmt"
	"io"

	"github.com/kmscope/kmscope/model/internal/memory"
)

const (
	sniffBytes   = 64 << 10
	maxColumns   = 50_000
	maxLineBytes = 4 << 20
	// maxWholeBytes bounds the formats that must be in memory to be read.
	maxWholeBytes = 2 << 30
	// Decompressed data may reach maxStreamBytes. Past suspectBytes it may also
	// grow no more than maxRatio times, which refuses a bomb early.
	maxStreamBytes = 16 << 30
	suspectBytes   = 256 << 20
	maxRatio       = 900
)

func tooManyColumns() error {
	return fmt.Errorf("it has more than %d columns, the limit; export only the columns that you need", maxColumns)
}

func lineTooLong(line int) error {
	return fmt.Errorf("line %d is longer than %d MiB, the limit; look there for missing line ends or a quote that is never closed", line, maxLineBytes>>20)
}

func damaged(what string, cause error) error {
	return fmt.Errorf("this %s is truncated or corrupt (%w); copy or export it again", what, cause)
}

func readWhole(r io.Reader, what string) ([]byte, error) {
	// Growing a buffer leaves several times its size behind.
	most := min(maxWholeBytes, memory.Room()/6)
	data, err := io.ReadAll(io.LimitReader(r, most+1))
	if int64(len(data)) > most {
		return nil, fmt.Errorf("this %s is larger than %d MB, the limit for one that is piped or compressed; give it as a plain file", what, most>>20)
	}
	return data, err
}

// whole gives a format that jumps about its file in place, or else from memory.
func (t *Table) whole(r io.Reader, what string) (*io.SectionReader, error) {
	if t.options.Whole != nil {
		return t.options.Whole, nil
	}
	data, err := readWhole(r, what)
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), err
}

// guard turns a library's panic on a corrupt file into an error.
func guard(what string, err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(what, fmt.Errorf("%v", cause))
	}
}
