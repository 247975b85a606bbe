// Package statistical serves the typed data sets of statistics programs as tables of text.
package statistical

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

// OpenStreamed opens the file of a statistics program that can be read from start to end.
func OpenStreamed(t *tabular.Table, r io.Reader, format string, open func(io.Reader) (*dataset.Set, error)) error {
	t.Format = format
	set, err := open(r)
	if err != nil {
		return Explain(format, err)
	}
	return Serve(t, set)
}

// OpenInPlace opens one that describes its rows only after them.
func OpenInPlace(
	t *tabular.Table, r io.Reader, format string, open func(*io.SectionReader) (*dataset.Set, error),
) error {
	file, err := t.Whole(r, format+" file")
	if err != nil {
		return err
	}
	return OpenStreamed(t, r, format, func(io.Reader) (*dataset.Set, error) { return open(file) })
}

// Explain adds the cure to the error of a set's reader.
func Explain(format string, err error) error {
	refusal, is := errors.AsType[*dataset.UnsupportedError](err)
	if is {
		return tabular.Unsupported(refusal.What, refusal.Cure)
	}
	return tabular.Damaged(format+" file", err)
}

// Serve makes a set the table's content. The table must have its Format.
func Serve(t *tabular.Table, set *dataset.Set) error {
	if len(set.Columns) > tabular.MaxColumns {
		return tabular.TooManyColumns()
	}
	code, err := encodingOfSet(t, set)
	if err != nil {
		return err
	}
	s := &setReader{Set: set, format: t.Format, code: code}
	t.Typed = true
	t.Labels = s.labels()
	for _, note := range set.Notes {
		t.Notes = append(t.Notes, text.Clean(s.decoded(note)))
	}
	t.HeldBytes = set.HeldBytes
	t.Units = map[int]string{}
	for i, column := range set.Columns {
		t.Names = append(t.Names, s.decoded(column.Name))
		if column.Unit != "" {
			t.Units[i] = column.Unit
		}
	}
	if set.LeftOut != "" {
		t.Faults = append(t.Faults, tabular.Fault{
			Column: tabular.NoColumn, Line: math.MaxInt, Blank: true,
			Cause: "kmscope cannot read " + text.Clean(set.LeftOut), Cure: "save it with one number or text a row",
		})
	}
	return t.Stream(s.next)
}

// encodingOfSet is nil for text that passes through, as UTF-8 or else Windows-1252.
func encodingOfSet(t *tabular.Table, set *dataset.Set) (code encoding.Encoding, err error) {
	if t.Options.Encoding != "" {
		return tabular.EncodingNamed(t.Options.Encoding)
	}
	code, err = tabular.EncodingNamed(set.Encoding)
	if err != nil && set.Encoding != "" {
		t.Notes = append(t.Notes, fmt.Sprintf("its encoding, %s, is not known; if text looks wrong, give --encoding",
			text.Quote(set.Encoding)))
	}
	if code == unicode.UTF8 {
		code = nil
	}
	return code, nil
}

// A setReader gathers a set's rows into batches, and writes their values as text.
type setReader struct {
	*dataset.Set
	format string
	code   encoding.Encoding
	rows   int
	err    error
}

func (s *setReader) next() (tabular.Batch, error) {
	size := min(max(tabular.ChunkBytes, tabular.LeastHeadRows*s.Width), dataset.MaxWidth, tabular.HeadRows*4*s.Width)
	var data []byte
	for s.err == nil && len(data) < size {
		data, s.err = s.Next(data)
		if s.rows > 0 {
			// Only a file that has filled one batch is given room for a whole one.
			data = slices.Grow(data, max(0, size+s.Width-len(data)))
		}
	}
	switch {
	case tabular.UnlessEnd(s.err) != nil:
		return nil, Explain(s.format, s.err)
	case len(data) == 0:
		return nil, io.EOF
	}
	batch := setBatch{s, data, s.rows + 1}
	s.rows += batch.Size()
	return batch, nil
}

type setBatch struct {
	set   *setReader
	data  []byte
	first int
}

func (b setBatch) Bytes() int { return len(b.data) }

func (b setBatch) Keep() {}

func (b setBatch) Size() int { return len(b.data) / b.set.Width }

func (b setBatch) Each(wanted []bool, visit func(*tabular.Record) error) error {
	write := func(cell []byte, row, index int) []byte {
		column := &b.set.Columns[index]
		fields := b.data[row*b.set.Width:][:b.set.Width]
		if column.Text != nil {
			return b.set.appendText(cell, column.Text(fields))
		}
		return appendMeasure(cell, column.Number(fields), column)
	}
	err := tabular.EachTyped(b.first, b.Size(), len(b.set.Columns), wanted, visit, write)
	if b.set.Err != nil && b.set.Err() != nil {
		return Explain(b.set.format, b.set.Err())
	}
	return err
}

func (s *setReader) appendText(cell, raw []byte) []byte {
	if s.code != nil && slices.ContainsFunc(raw, func(b byte) bool { return b >= utf8.RuneSelf }) {
		decoded, err := s.code.NewDecoder().Bytes(raw)
		if err == nil {
			raw = decoded
		}
	}
	return append(cell, raw...)
}

func (s *setReader) decoded(raw string) string { return string(s.appendText(nil, []byte(raw))) }

// labels keys each column's labels by the text of its cells. Columns that share labels go on sharing them.
func (s *setReader) labels() []map[string]string {
	all := make([]map[string]string, len(s.Columns))
	done := map[*dataset.Labels]map[string]string{}
	for i, column := range s.Columns {
		if column.Labels == nil || column.Time.Kind != dataset.Plain {
			continue
		}
		if done[column.Labels] == nil {
			byCell := map[string]string{}
			add := func(cell, label string) {
				label = text.Clean(s.decoded(label))
				if label != "" {
					byCell[text.Clean(cell)] = label
				}
			}
			for number, label := range column.Labels.OfNumbers {
				add(string(appendMeasure(nil, number, &dataset.Column{})), label)
			}
			for value, label := range column.Labels.OfTexts {
				add(s.decoded(value), label)
			}
			delete(byCell, "")
			done[column.Labels] = byCell
		}
		all[i] = done[column.Labels]
	}
	return all
}

// appendMeasure writes a number as what it stands for.
func appendMeasure(cell []byte, number float64, column *dataset.Column) []byte {
	const year, farthest = 366 * dataset.Day, 1e12
	kind := column.Time.Kind
	seconds := 0.0
	if kind != dataset.Plain {
		seconds = column.Time.Seconds(number)
	}
	switch {
	case math.IsNaN(number):
		return cell
	case kind == dataset.Plain && column.Single:
		return tabular.AppendNumber(cell, number, 32)
	case kind == dataset.Plain, !(math.Abs(seconds) < farthest):
		return tabular.AppendNumber(cell, number, 64)
	case kind == dataset.Duration:
		return tabular.AppendDuration(cell, seconds)
	case kind == dataset.Clock, kind == dataset.TimeOfDay && math.Abs(seconds) < year:
		return tabular.AppendClock(cell, seconds)
	}
	// Seconds since 1582 are exact to about two microseconds.
	whole, part := math.Modf(seconds)
	date := time.Unix(column.Time.Epoch+int64(whole), int64(part*1e9))
	return tabular.AppendDate(cell, date.Round(10*time.Microsecond))
}
