// Package format turns a file of any supported format into rows of text cells.
// It gives no meaning to any cell.
package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/kmscope/kmscope/model/input/internal/format/sas"
	"github.com/kmscope/kmscope/model/input/internal/format/spss"
	"github.com/kmscope/kmscope/model/input/internal/format/stata"
)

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
	// Labels is nil, or has for each column the names that the file gives to some of its cells.
	Labels []map[string]string
	// Head holds the first rows. Next yields them too.
	Head        []Row
	HeadIsWhole bool
	// Delimiter is 0 unless the table is delimited text, and ' ' for aligned text.
	Delimiter byte
	// Typed says that stored numbers were written out with a decimal point.
	Typed bool
	// Sheets lists a workbook's sheets that hold a table, and Sheet is the open one.
	Sheets []string
	Sheet  string
	// GroupColumns is set where the format says that the first column holds ages, and so many after it the statuses of a group each.
	GroupColumns int
	// Notes may grow until Next has returned io.EOF.
	Notes []string

	options Options
	read    func() (Batch, error)
	// held keeps the leading batches, of which Next has served some.
	held    []Batch
	served  int
	closers []func()

	inArchive bool
	parts     *partList
}

// Close releases the table's decoders.
func (t *Table) Close() {
	for _, closer := range t.closers {
		closer()
	}
}

// Options hold what the content may leave open. Each may be empty.
type Options struct {
	Sheet, Encoding string
	// Whole is the same content for reading at any place, or nil for a stream.
	Whole *io.SectionReader
}

var errEmpty = errors.New("it is empty; it needs a column of ages and one of statuses")

// Open tells the format by content.
func Open(r io.Reader, options Options) (*Table, error) {
	t := &Table{Place: "row", options: options}
	err := t.open(bufio.NewReaderSize(r, sniffBytes))
	switch {
	case err != nil:
	case len(t.Names) > maxColumns:
		err = tooManyColumns()
	case options.Sheet != "" && t.Sheet == "":
		err = fmt.Errorf("--sheet is for xlsx, Prism, zip and JSON files with several tables, and this is %s", t.Format)
	default:
		return t, nil
	}
	t.Close()
	return nil, err
}

func (t *Table) open(r *bufio.Reader) error {
	r, wrapping, err := t.decompress(r)
	if err != nil {
		return err
	}
	if wrapping != "" {
		t.options.Whole = nil
	}
	defer func() { t.Format += wrapping }()
	start, err := peek(r)
	switch {
	case err != nil:
		return err
	case len(start) == 0:
		return errEmpty
	case bytes.HasPrefix(start, []byte("PK\x03\x04")):
		return t.openArchive(r)
	case isPrism(start):
		return t.openPrism(r)
	case (bytes.HasPrefix(start, []byte("PAR1")) || bytes.HasPrefix(start, []byte("PARE"))) && isBinary(start):
		return t.openParquet(r)
	case sas.IsTransport(start):
		return t.openStreamed(r, "SAS transport", sas.OpenTransport)
	case sas.IsDataSet(start):
		return t.openInPlace(r, "SAS", sas.OpenDataSet)
	case spss.Is(start):
		return t.openStreamed(r, "SPSS", spss.Open)
	case stata.Is(start):
		return t.openInPlace(r, "Stata", stata.Open)
	}
	if err := refuseForeign(start); err != nil {
		return err
	}
	return t.openText(r)
}

func peek(r *bufio.Reader) ([]byte, error) {
	start, err := r.Peek(sniffBytes)
	return start, unlessEnd(err)
}
