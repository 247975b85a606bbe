package tabular

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/kmscope/kmscope/model/internal/memory"
)

// The limits on what is read. A format is told by its first SniffBytes.
const (
	SniffBytes   = 64 << 10
	MaxRows      = 200_000_000
	MaxColumns   = 50_000
	MaxLineBytes = 4 << 20
	// MaxWholeBytes bounds the formats that must be in memory to be read.
	MaxWholeBytes = 2 << 30
	// Decompressed data may reach MaxStreamBytes. Past SuspectBytes it may also
	// grow no more than MaxRatio times, which refuses a bomb early.
	MaxStreamBytes = 16 << 30
	SuspectBytes   = 256 << 20
	MaxRatio       = 900
)

// TooManyColumns is the error of a table beyond MaxColumns.
func TooManyColumns() error {
	return fmt.Errorf("it has more than %d columns, the limit; export only the columns that you need", MaxColumns)
}

// LineTooLong is the error of a line beyond MaxLineBytes.
func LineTooLong(line int) error {
	return fmt.Errorf("line %d is longer than %d MiB, the limit; "+
		"look there for missing line ends or a quote that is never closed", line, MaxLineBytes>>20)
}

// Damaged is the error of a file that is not what its format demands. It leaves a [Refusal] as it is.
func Damaged(what string, cause error) error {
	if errors.As(cause, new(Refusal)) {
		return cause
	}
	return fmt.Errorf("this %s is truncated or corrupt (%w); copy or export it again", what, cause)
}

func readWhole(r io.Reader, what string) ([]byte, error) {
	// Growing a buffer leaves several times its size behind.
	most := min(MaxWholeBytes, memory.Room()/6)
	data, err := io.ReadAll(io.LimitReader(r, most+1))
	if int64(len(data)) > most {
		return nil, fmt.Errorf("this %s is larger than %d MB, the limit for one that is piped or compressed; "+
			"give it as a plain file", what, most>>20)
	}
	return data, err
}

// Whole gives a format that jumps about its file in place, or else from memory.
func (t *Table) Whole(r io.Reader, what string) (*io.SectionReader, error) {
	if t.Options.Whole != nil {
		return t.Options.Whole, nil
	}
	data, err := readWhole(r, what)
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), err
}

// A Refusal is an error of a sound file, which must not be called damage.
type Refusal struct{ error }

// Refuse marks an error as a [Refusal].
func Refuse(err error) error { return Refusal{err} }

// SaveAsXLSX is the cure for what a spreadsheet program can open.
const SaveAsXLSX = "open it in a spreadsheet program and save it as xlsx or CSV"

// Unsupported is the error of a format that is known and not read.
func Unsupported(name, cure string) error {
	return fmt.Errorf("it is %s, which kmscope does not read; %s", name, cure)
}
