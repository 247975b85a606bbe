// Package format turns a file of any supported format into rows of text cells.
// It gives no meaning to any cell.
package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// headRows is how many rows a table shows before it is read.
const headRows = 1000

// A Record is one row. Its cells are valid only while it is being visited.
type Record struct {
	// Line counts from 1, in the Table's Place.
	Line  int
	Cells [][]byte
	// Hash marks a line of text that starts with an unquoted #.
	Hash bool
	// Unterminated marks a last line without a line end; Multiline a record with line ends in quotes.
	Unterminated, Multiline bool
}

// A Batch is a run of rows. Batches may be visited in parallel, each once.
type Batch interface {
	// Size is at least the number of rows.
	Size() int
	// Each visits the rows in order. It may leave cells outside wanted empty; nil wants all.
	Each(wanted []bool, visit func(*Record) error) error
}

// A Row is a Record that has been kept.
type Row struct {
	Line  int
	Cells []string
	Hash  bool
}

// A Table is an open file.
type Table struct {
	// Format names the format for the user, and Place what its Line numbers count.
	Format, Place string
	// Names is set where the format names its columns; otherwise a header is among the rows.
	Names []string
	// Head holds the first rows. Next yields them too.
	Head []Row
	// Delimiter is 0 unless the table is delimited text, and ' ' for aligned text.
	Delimiter byte
	// Typed says that stored numbers were written out with a decimal point.
	Typed bool
	// Sheets lists a workbook's sheets that hold a table, and Sheet is the open one.
	Sheets []string
	Sheet  string
	// Next returns io.EOF after the last batch.
	Next func() (Batch, error)
	// Notes may grow until Next has returned io.EOF.
	Notes []string

	closers []func()
}

// Close releases the table's decoders.
func (t *Table) Close() {
	for _, closer := range t.closers {
		closer()
	}
}

// Open tells the format by content. sheet may be empty.
func Open(r io.Reader, sheet string) (*Table, error) {
	t := &Table{Place: "row"}
	err := t.open(bufio.NewReaderSize(r, sniffBytes), sheet)
	switch {
	case err != nil:
	case len(t.Names) > maxColumns:
		err = tooManyColumns()
	case sheet != "" && t.Sheet == "":
		err = fmt.Errorf("--sheet is for xlsx workbooks, and this is %s", t.Format)
	default:
		return t, nil
	}
	t.Close()
	return nil, err
}

func (t *Table) open(r *bufio.Reader, sheet string) error {
	r, wrapping, err := t.decompress(r)
	if err != nil {
		return err
	}
	defer func() { t.Format += wrapping }()
	start, err := peek(r)
	switch {
	case err != nil:
		return err
	case len(start) == 0:
		return errors.New("it is empty; it needs a column of ages and one of statuses")
	case bytes.HasPrefix(start, []byte("PK\x03\x04")):
		return t.openWorkbook(r, sheet)
	case bytes.HasPrefix(start, []byte("PAR1")) && isBinary(start):
		return t.openParquet(r)
	case bytes.HasPrefix(start, []byte(transportHeader("LIBRARY"))):
		return t.openTransport(r)
	}
	if err := refuseForeign(start); err != nil {
		return err
	}
	return t.openText(r)
}

func peek(r *bufio.Reader) ([]byte, error) {
	start, err := r.Peek(sniffBytes)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return start, err
}

// stored is a batch of rows that are already split.
type stored []Row

func (s stored) Size() int { return len(s) }

func (s stored) Each(_ []bool, visit func(*Record) error) error {
	var record Record
	var arena []byte
	for _, row := range s {
		record.Line, record.Cells, arena = row.Line, record.Cells[:0], arena[:0]
		for _, cell := range row.Cells {
			arena = append(arena, cell...)
			record.Cells = append(record.Cells, arena[len(arena)-len(cell):])
		}
		if err := visit(&record); err != nil {
			return err
		}
	}
	return nil
}

var errEnough = errors.New("enough rows")

// keepHead fills Head from a batch that can be visited twice. Comments do not count towards its size.
func (t *Table) keepHead(batch Batch) error {
	rows := 0
	err := batch.Each(nil, func(record *Record) error {
		row := Row{Line: record.Line, Hash: record.Hash, Cells: make([]string, len(record.Cells))}
		for i, cell := range record.Cells {
			row.Cells[i] = string(cell)
		}
		if t.Head = append(t.Head, row); !row.Hash {
			rows++
		}
		if rows == headRows {
			return errEnough
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}

// stream takes the head from the first batch of next, and then serves them all.
func (t *Table) stream(next func() (Batch, error)) error {
	first, err := next()
	if err == nil {
		err = t.keepHead(first)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	t.Next = func() (Batch, error) {
		t.Next = next
		return first, err
	}
	return nil
}
