// Package dataset is what the files of Stata, SPSS and SAS have in common: typed columns over rows of one width.
package dataset

import (
	"bytes"
	"errors"
)

// MaxWidth bounds a row, which compression lets a small file claim to be of any size.
const MaxWidth = 4 << 20

// LongestText is where a text of any length is cut, since any number of cells can refer to one.
const LongestText = 32 << 10

// A Set is an open file. All its text is still in the file's encoding.
type Set struct {
	Columns []Column
	// Width is the size of a row in bytes, from 1 to MaxWidth.
	Width int
	// Encoding is empty if the file names none.
	Encoding string
	Notes    []string
	// LeftOut names the columns of the file that are not among Columns, if there are any.
	LeftOut string
	// HeldBytes is the memory in which the columns look their values up.
	HeldBytes int
	// Next appends some whole rows, perhaps none. It returns io.EOF once the file has proved complete.
	Next func(rows []byte) ([]byte, error)
	// Err is nil, or gives the first error that a column's Text has met in reading the file.
	Err func() error
}

// A Column has either Number or Text. Both may be called in parallel.
type Column struct {
	Name string
	// Number is NaN, and Text empty, for a missing value of any kind.
	Number func(row []byte) float64
	Text   func(row []byte) []byte
	// Single says that the numbers have only 32 bits.
	Single bool
	Time   Time
	Labels *Labels
	// Unit is what a plain number counts, if the file says so.
	Unit string
}

// Labels name some values. Several columns may share them.
type Labels struct {
	OfNumbers map[float64]string
	OfTexts   map[string]string
}

// NewLabels returns labels that are ready to be filled.
func NewLabels() *Labels { return &Labels{map[float64]string{}, map[string]string{}} }

// A Kind is what a number stands for.
type Kind uint8

// The kinds. TimeOfDay is a Clock if it is small, and otherwise a Date that its program shows without the day.
const (
	Plain Kind = iota
	Date
	Clock
	TimeOfDay
	Duration
)

// Day is a day in seconds, and Epoch1960 the origin of Stata and SAS in seconds since 1970.
const (
	Day       = 86400
	Epoch1960 = -3653 * Day
)

// Time says how a column's numbers measure time.
type Time struct {
	Kind Kind
	// Seconds turns a number into seconds. For a date they count from Epoch, itself in seconds since 1970.
	Seconds func(number float64) float64
	Epoch   int64
}

// Ticks is the Seconds of numbers that count steps of one length.
func Ticks(seconds float64) func(float64) float64 {
	return func(number float64) float64 { return number * seconds }
}

// An UnsupportedError is about a file that is sound, but cannot be read.
type UnsupportedError struct{ What, Cure string }

func (e *UnsupportedError) Error() string { return e.What }

// CheckWidth refuses a row that is empty or too wide.
func CheckWidth(width int) error {
	switch {
	case width < 1:
		return errors.New("it has no variables")
	case width > MaxWidth:
		return &UnsupportedError{"a data set with rows of more than 4 MiB", "export only the columns that you need"}
	}
	return nil
}

// Unpadded drops the blanks and zeros that fill a field.
func Unpadded(field []byte) []byte { return bytes.TrimRight(field, " \x00") }
