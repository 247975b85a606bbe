package parquet

import (
	"errors"
	"io"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/parquet-go/parquet-go"
	schema "github.com/parquet-go/parquet-go/format"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// ByColumn implements [tabular.Columnar].
func (b rowGroup) ByColumn(width int, use func(tabular.Columns) bool) (taken bool) {
	// Reading by rows meets the same fault, and reports it.
	defer guard(fileName, new(error))
	c := pageReaders.Get().(*pageReader)
	defer pageReaders.Put(c)
	c.rowGroup = b
	defer func() { c.rowGroup = rowGroup{} }()
	return width == len(b.leaves) && use(c)
}

// pageReader reads a row group page by page, into buffers that it keeps.
type pageReader struct {
	rowGroup
	texts          tabular.Texts
	indexes        []int32
	values, spread []float64
}

var pageReaders = sync.Pool{New: func() any { return new(pageReader) }}

func (c *pageReader) FirstLine() int                   { return c.first }
func (c *pageReader) Rows() int                        { return c.Size() }
func (c *pageReader) Stores(column int) tabular.Stored { return c.leaves[column].stored }

// scaleOf says what a column stores, and for instants how many of its ticks make a second, or minus how many seconds
// a tick.
func scaleOf(columnType parquet.Type, tick time.Duration) (stored tabular.Stored, perSecond int64) {
	kind := columnType.Kind()
	if tick != 0 || kind != parquet.Int32 && kind != parquet.Int64 && kind != parquet.Double {
		return tabular.OnlyText, 0
	}
	if columnType.LogicalType() == nil {
		return tabular.Numbers, 1
	}
	switch logical := columnType.LogicalType().Value.(type) {
	case *schema.DateType:
		return tabular.Instants, -tabular.SecondsPerDay
	case *schema.TimestampType:
		return tabular.Instants, int64(time.Second / logical.Unit.Value.Duration())
	case *schema.IntType:
		if logical.IsSigned {
			return tabular.Numbers, 1
		}
	}
	return tabular.OnlyText, 0
}

func (c *pageReader) eachPage(column int, visit func(parquet.Page) bool) bool {
	pages := c.group.ColumnChunks()[c.leaves[column].index].Pages()
	rows := int64(0)
	defer func() { _ = pages.Close() }()
	for {
		page, err := pages.ReadPage()
		if err != nil {
			return errors.Is(err, io.EOF) && rows == c.group.NumRows()
		}
		rows += page.NumRows()
		visited := rows <= c.group.NumRows() && visit(page)
		parquet.Release(page)
		if !visited {
			return false
		}
	}
}

// withNulls spreads a page's values over its rows.
func withNulls[T int32 | float64](into, values []T, page parquet.Page, null T) []T {
	levels := page.DefinitionLevels()
	if page.NumNulls() == 0 {
		return append(into, values...)
	}
	defined := slices.Max(levels)
	for _, level := range levels {
		if level < defined || len(values) == 0 {
			into = append(into, null)
		} else {
			into = append(into, values[0])
			values = values[1:]
		}
	}
	return into
}

func (c *pageReader) Values(column int, visit func([]float64) bool) bool {
	leaf := c.leaves[column]
	var dictionary []float64
	return c.eachPage(column, func(page parquet.Page) bool {
		c.values = c.values[:0]
		if page.Dictionary() == nil {
			c.values = leaf.appendValues(c.values, page)
		} else {
			if dictionary == nil {
				dictionary = leaf.appendValues(nil, page.Dictionary().Page())
			}
			data := page.Data()
			for _, index := range data.Int32() {
				c.values = append(c.values, dictionary[index])
			}
		}
		if page.NumNulls() == 0 {
			return visit(c.values)
		}
		c.spread = withNulls(c.spread[:0], c.values, page, math.NaN())
		return visit(c.spread)
	})
}

func (l leafColumn) appendValues(to []float64, page parquet.Page) []float64 {
	data := page.Data()
	switch l.kind {
	case parquet.Int32:
		for _, ticks := range data.Int32() {
			to = append(to, l.scaled(int64(ticks)))
		}
	case parquet.Int64:
		for _, ticks := range data.Int64() {
			to = append(to, l.scaled(ticks))
		}
	default:
		to = append(to, data.Double()...)
	}
	return to
}

// scaled rounds as reading the value's text would.
func (l leafColumn) scaled(ticks int64) float64 {
	switch {
	case l.perSecond < 0:
		return float64(-l.perSecond * ticks)
	case l.perSecond == 1:
		return float64(ticks)
	}
	t := time.Unix(ticks/l.perSecond, ticks%l.perSecond*(1e9/l.perSecond))
	return float64(t.Unix()) + float64(t.Nanosecond())/1e9
}

func (c *pageReader) Texts(column int, visit func(*tabular.Texts) bool) bool {
	leaf := c.leaves[column]
	var dictionary *tabular.Texts
	return c.eachPage(column, func(page parquet.Page) bool {
		if page.Dictionary() == nil {
			return writeTexts(&c.texts, leaf, page) && visit(&c.texts)
		}
		if dictionary == nil {
			dictionary = new(tabular.Texts)
			if !writeTexts(dictionary, leaf, page.Dictionary().Page()) {
				return false
			}
			// The last cell is that of a null.
			dictionary.Add(nil)
		}
		data := page.Data()
		null := int32(dictionary.Len() - 1)
		if slices.ContainsFunc(data.Int32(), func(index int32) bool { return uint32(index) >= uint32(null) }) {
			return false
		}
		c.indexes = withNulls(slices.Grow(c.indexes[:0], 1), data.Int32(), page, null)
		dictionary.Indexes = c.indexes
		return visit(dictionary)
	})
}

func writeTexts(t *tabular.Texts, leaf leafColumn, page parquet.Page) bool {
	if leaf.isString && page.NumNulls() == 0 {
		data := page.Data()
		t.Fill(data.ByteArray())
		return true
	}
	t.Reset()
	column := valueReader{reader: page.Values(), values: make([]parquet.Value, 0, openValues)}
	var cell []byte
	for range page.NumValues() {
		value, err := column.next()
		if err != nil {
			return false
		}
		cell = cell[:0]
		if !value.IsNull() {
			cell = leaf.write(cell, value)
		}
		if !t.Add(cell) {
			return false
		}
	}
	return true
}
