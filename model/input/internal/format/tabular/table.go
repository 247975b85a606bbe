// Package tabular is what all formats share: the open table, its batches of text cells, and the limits on them.
package tabular

import (
	"errors"
	"io"
	"slices"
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
	// Broken says why a line of a log is no row. It then has no cells.
	Broken string
}

// A Batch is a run of rows. Batches may be visited in parallel, each once.
type Batch interface {
	// Size is at least the number of rows.
	Size() int
	// Each visits the rows in order. It may leave cells outside wanted empty; nil wants all.
	Each(wanted []bool, visit func(*Record) error) error
}

// A Buffered batch holds the bytes of its rows.
type Buffered interface {
	Bytes() int
	// Keep makes the bytes outlive a visit, so that the batch can be visited again.
	Keep()
}

// A Gapped batch may take up more lines than its Size.
type Gapped interface{ LastLine() int }

// A Row is a Record that has been kept.
type Row struct {
	Line  int
	Cells []string
	Hash  bool
}

// A Fault makes one column unfit for use. It is an error only in a reading that needs the column.
type Fault struct {
	Column int
	// Line is the last at which it shows. Above the data it does no harm.
	Line int
	// Blank says that the values are not there, so that nothing shows what the column is for.
	Blank       bool
	Cause, Cure string
}

// A Table is an open file.
type Table struct {
	// Format names the format for the user, and Place what its Line numbers count.
	Format, Place string
	// Names is set where the format names its columns; otherwise a header is among the rows.
	Names []string
	// Labels is nil, or has for each column the names that the file gives to some of its cells.
	Labels []map[string]string
	// Units names, by column, the unit of the numbers, where the format says so.
	Units map[int]string
	// HeldBytes is the memory that any of its batches keeps alive, besides its own rows.
	HeldBytes int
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
	// GroupColumns is set where the format says that the first column holds ages, and so many after it the statuses
	// of a group each.
	GroupColumns int
	// Faults may grow until Next has returned io.EOF.
	Faults []Fault
	// Notes may grow until Next has returned io.EOF.
	Notes []string

	// Options are those for the content, once any wrapping is off.
	Options Options
	// Lines is nil unless further lines can be read on their own. It is the source of the table's batches.
	Lines Lines
	// Locator is nil unless the table is kept in several files.
	Locator func(message string) string
	// Revised is nil, or takes the calls of ReviseNotes for a table that this one is a part of.
	Revised func(old, revised []string)

	read func() (Batch, error)
	// held keeps the leading batches, of which Next has served some.
	held    []Batch
	served  int
	closers []func()
}

// Options hold what the content may leave open. Each may be empty.
type Options struct {
	Sheet, Encoding string
	// Whole is the same content for reading at any place, or nil for a stream.
	Whole *io.SectionReader
	// Grows says that the content is a log that is being followed, in which no line may end the reading.
	Grows bool
}

// ErrEmpty is the error of a file without content.
var ErrEmpty = errors.New("it is empty; it needs a column of ages and one of statuses")

// New returns a table for a format to describe, and then to [Table.Stream].
func New(options Options) *Table { return &Table{Place: "row", Options: options} }

// OnClose adds to what Close does.
func (t *Table) OnClose(closer func()) { t.closers = append(t.closers, closer) }

// Close releases the table's decoders. Batches that have been served can still be visited.
func (t *Table) Close() {
	for _, closer := range t.closers {
		closer()
	}
	t.closers = nil
	// A batch may refer to its table, and must not keep the file's buffers alive through it.
	t.read = nil
	t.held = nil
}

// ReviseNotes replaces some notes by others. Calls must not overlap.
func (t *Table) ReviseNotes(old, revised []string) {
	if t.Revised != nil {
		t.Revised(old, revised)
		return
	}
	others := slices.DeleteFunc(t.Notes, func(note string) bool { return slices.Contains(old, note) })
	t.Notes = slices.Concat(others, revised)
}

// HoldsValues tells a table from prose: at least half of its first rows have a number or a date for a cell.
func (t *Table) HoldsValues() bool {
	rows := 0
	for _, row := range t.Head {
		if slices.ContainsFunc(row.Cells, PlainValue.MatchString) {
			rows++
		}
	}
	return rows > 0 && 2*rows >= len(t.Head)
}

// Locate rewrites the places in a message, so that each names its file and its line there.
func (t *Table) Locate(message string) string {
	if t.Locator == nil {
		return message
	}
	return t.Locator(message)
}

// An Opener tells the format of some content, and makes that the table's.
type Opener func(t *Table, content io.Reader) error

// NoColumn is that of a Fault in a column that the table leaves out, and has a note on.
const NoColumn = -1
