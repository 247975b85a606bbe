package arff

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A batch is some whole lines, each with its line feed.
type batch struct {
	attributes  []attribute
	data        []byte
	line, lines int
}

func (f *file) next() (tabular.Batch, error) {
	b := &batch{attributes: f.attributes, line: f.line + 1}
	for len(b.data) < tabular.ChunkBytes {
		line, err := f.nextLine()
		if errors.Is(err, io.EOF) && b.lines > 0 {
			break
		}
		if err != nil {
			return nil, err
		}
		b.data = append(b.data, line...)
		b.data = append(b.data, '\n')
		b.lines++
	}
	return b, nil
}

func (b *batch) Size() int     { return b.lines }
func (b *batch) Bytes() int    { return len(b.data) }
func (b *batch) Keep()         {}
func (b *batch) LastLine() int { return b.line + b.lines - 1 }

func (b *batch) Each(wanted []bool, visit func(*tabular.Record) error) error {
	record := tabular.Record{Line: b.line - 1, Cells: make([][]byte, len(b.attributes))}
	for line := range bytes.Lines(b.data) {
		record.Line++
		words := lexer{rest: line}
		if words.atEnd() {
			continue
		}
		if err := b.readRow(&words, record.Cells); err != nil {
			return fault(record.Line, err)
		}
		if err := b.interpret(record.Cells, wanted); err != nil {
			return fault(record.Line, err)
		}
		if err := visit(&record); err != nil {
			return err
		}
	}
	return nil
}

var errWeights = tabular.Refuse(tabular.Unsupported(
	"an ARFF file with a weight in braces after a row", "make the weights an attribute, and give --weight"))

// readRow leaves a missing cell nil.
func (b *batch) readRow(words *lexer, cells [][]byte) error {
	var err error
	if words.take('{') {
		err = b.readSparse(words, cells)
	} else {
		err = readDense(words, cells)
	}
	words.take(',')
	switch {
	case err != nil:
		return err
	case words.take('{'):
		return errWeights
	case !words.atEnd():
		return fmt.Errorf("there are more values than the %s", text.Count(len(cells), "attribute"))
	}
	return words.err
}

func (l *lexer) cell() []byte {
	value, missing := l.value()
	if missing {
		return nil
	}
	return value
}

func readDense(words *lexer, cells [][]byte) error {
	for column := range cells {
		if column > 0 {
			words.take(',')
		}
		if words.atEnd() && words.err == nil {
			return fmt.Errorf("there are fewer values than the %s", text.Count(len(cells), "attribute"))
		}
		cells[column] = words.cell()
	}
	return words.err
}

// readSparse reads pairs of a column from 0 and its value. Any other column is 0, or has its first nominal value.
func (b *batch) readSparse(words *lexer, cells [][]byte) error {
	next := 0
	for !words.take('}') {
		index, _ := words.value()
		column, err := strconv.Atoi(string(index))
		if err != nil || column < next || column >= len(cells) {
			return errors.New("a sparse row is not closed, or does not give its columns in order")
		}
		if err := b.fillOmitted(cells, next, column); err != nil {
			return err
		}
		cells[column] = words.cell()
		next = column + 1
		words.take(',')
	}
	return b.fillOmitted(cells, next, len(cells))
}

func (b *batch) fillOmitted(cells [][]byte, from, to int) error {
	for column := from; column < to; column++ {
		a := &b.attributes[column]
		if a.omitted == nil {
			return tabular.Refuse(tabular.Unsupported(
				"an ARFF file whose sparse rows leave out the text or date "+text.Quote(a.name),
				"write it with full rows, as Weka's filter SparseToNonSparse does"))
		}
		cells[column] = a.omitted
	}
	return nil
}

// interpret holds the wanted cells to their attributes, and writes dates as ISO 8601.
func (b *batch) interpret(cells [][]byte, wanted []bool) error {
	for column, cell := range cells {
		a := &b.attributes[column]
		isWanted := wanted != nil && wanted[column]
		switch {
		case cell == nil:
		case a.dates != nil && (wanted == nil || isWanted):
			cells[column] = a.dates.rewrite(cell)
		case a.values != nil && isWanted && !a.values[string(cell)]:
			return fmt.Errorf("%s is not among the values declared for %s",
				text.Quote(string(cell)), text.Quote(a.name))
		}
	}
	return nil
}
