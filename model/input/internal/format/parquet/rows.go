package parquet

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/parquet-go/parquet-go"
	schema "github.com/parquet-go/parquet-go/format"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/memory"
)

const (
	// readBytes is the buffer of each column that is open, and openValues its values that are decoded ahead.
	readBytes, openValues = 64 << 10, 256
	// stripeCells is about how many cells are held while columns are read one after the other.
	stripeCells = 2 << 20
)

// A rowGroup is a batch.
type rowGroup struct {
	group  parquet.RowGroup
	leaves []leafColumn
	first  int
	// chunks describes its columns, and footerBytes is the memory of the file's description if it is the first group.
	chunks      []schema.ColumnChunk
	footerBytes int
}

func (b rowGroup) Size() int  { return int(b.group.NumRows()) }
func (b rowGroup) Bytes() int { return b.footerBytes }
func (b rowGroup) Keep()      {}

func (b rowGroup) Each(wanted []bool, visit func(*tabular.Record) error) (err error) {
	// An open column keeps a page and a dictionary, which writers keep to a megabyte or two each.
	const pagesBytes = 4 << 20
	defer guard(fileName, &err)
	var columns []int
	cost := int64(0)
	for i, leaf := range b.leaves {
		if wanted == nil || wanted[i] {
			columns = append(columns, i)
			cost += 2*readBytes + min(b.chunks[leaf.index].MetaData.TotalUncompressedSize, pagesBytes)
		}
	}
	// Several groups are read at once.
	if len(columns) > 1 && cost > min(1<<30, memory.Room()/8) {
		return b.eachInStripes(columns, wanted, visit)
	}
	return b.eachAbreast(columns, wanted, visit)
}

func (b rowGroup) open(column int) (*valueReader, io.Closer) {
	leaf := b.leaves[column]
	values := parquet.NewColumnChunkValueReader(b.group.ColumnChunks()[leaf.index])
	return &valueReader{reader: values, values: make([]parquet.Value, 0, openValues)}, values
}

// eachAbreast keeps all the columns open.
func (b rowGroup) eachAbreast(columns []int, wanted []bool, visit func(*tabular.Record) error) error {
	readers := make([]*valueReader, len(b.leaves))
	for _, column := range columns {
		reader, closer := b.open(column)
		defer func() { _ = closer.Close() }()
		readers[column] = reader
	}
	var readErr error
	write := func(cell []byte, _, column int) []byte {
		value, err := readers[column].next()
		if err != nil {
			readErr = err
		}
		if value.IsNull() {
			return cell
		}
		return b.leaves[column].write(cell, value)
	}
	visitSound := func(record *tabular.Record) error {
		if readErr != nil {
			return tabular.Damaged(fileName, readErr)
		}
		return visit(record)
	}
	return tabular.EachTyped(b.first, b.Size(), len(b.leaves), wanted, visitSound, write)
}

// eachInStripes has one column open at a time, and opens it again for each run of rows.
func (b rowGroup) eachInStripes(columns []int, wanted []bool, visit func(*tabular.Record) error) error {
	stripe := make([]tabular.Texts, len(b.leaves))
	write := func(cell []byte, row, column int) []byte { return append(cell, stripe[column].At(row)...) }
	height := stripeCells / len(columns)
	for from := 0; from < b.Size(); from += height {
		to := min(from+height, b.Size())
		room := min(math.MaxInt32, memory.Room()/16)
		for _, column := range columns {
			if err := b.readStripe(&stripe[column], column, from, to, &room); err != nil {
				return tabular.Damaged(fileName, err)
			}
		}
		if err := tabular.EachTyped(b.first+from, to-from, len(b.leaves), wanted, visit, write); err != nil {
			return err
		}
	}
	return nil
}

// readStripe takes the bytes of the cells from room.
func (b rowGroup) readStripe(cells *tabular.Texts, column, from, to int, room *int64) error {
	reader, closer := b.open(column)
	defer func() { _ = closer.Close() }()
	cells.Reset()
	var cell []byte
	for row := range to {
		value, err := reader.next()
		if err != nil {
			return err
		}
		if row < from {
			continue
		}
		cell = cell[:0]
		if !value.IsNull() {
			cell = b.leaves[column].write(cell, value)
		}
		*room -= int64(len(cell))
		if *room < 0 {
			return tabular.Refuse(memory.Exceeded("export only the columns that you need"))
		}
		cells.Add(cell)
	}
	return nil
}

type valueReader struct {
	reader parquet.ValueReader
	values []parquet.Value
	at     int
}

func (c *valueReader) next() (parquet.Value, error) {
	if c.at == len(c.values) {
		n, err := c.reader.ReadValues(c.values[:cap(c.values)])
		if n == 0 || err != nil && !errors.Is(err, io.EOF) {
			return parquet.Value{}, fmt.Errorf("a column ends early: %w", err)
		}
		c.values = c.values[:n]
		c.at = 0
	}
	c.at++
	return c.values[c.at-1], nil
}
