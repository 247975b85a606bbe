package parquet_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strconv"
	"testing"

	"github.com/parquet-go/parquet-go"
	schema "github.com/parquet-go/parquet-go/format"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
)

// halfType is a float16, for which the library has no node.
type halfType struct{ parquet.Type }

func (halfType) LogicalType() *schema.LogicalType {
	return &schema.LogicalType{Value: &schema.Float16Type{}}
}

func fileOf(t testing.TB, columns parquet.Group, rows []parquet.Row) []byte {
	t.Helper()
	var file bytes.Buffer
	w := parquet.NewWriter(&file, parquet.NewSchema("table", columns), parquet.PageBufferSize(2048))
	if _, err := w.WriteRows(rows); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestFloat16(t *testing.T) {
	var rows []parquet.Row
	for _, bits := range []uint16{0x3c00, 0xc100, 0x5644, 0x7bff, 0x0200, 0x7c00, 0x7e00} {
		value := parquet.FixedLenByteArrayValue(binary.LittleEndian.AppendUint16(nil, bits))
		rows = append(rows, parquet.Row{parquet.Int32Value(7).Level(0, 0, 0), value.Level(0, 0, 1)})
	}
	file := fileOf(t, parquet.Group{
		"a": parquet.Group{"b": parquet.Int(32)},
		"t": parquet.Leaf(halfType{parquet.FixedLenByteArrayType(2)}),
	}, rows)
	formattest.Check(t, "float16", formattest.SpellFile(file, ""),
		"a.b|t 1:7|1 2:7|-2.5 3:7|100.25 4:7|65504 5:7|0.000030517578125 6:7|+Inf 7:7|NaN")
}

// So many columns are not opened all at once, and so many rows of them take two stripes.
func TestAWideFile(t *testing.T) {
	const width, height = 9000, 240
	columns := parquet.Group{}
	for column := range width {
		columns[fmt.Sprintf("c%04d", column)] = parquet.Int(32)
	}
	rows := make([]parquet.Row, height)
	for row := range rows {
		for column := range width {
			rows[row] = append(rows[row], parquet.Int32Value(int32(row*width+column)).Level(0, 0, column))
		}
	}
	table, err := format.Open(bytes.NewReader(fileOf(t, columns, rows)), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	batch, _ := table.Next()
	next := 0
	err = batch.Each(nil, func(record *format.Record) error {
		for _, cell := range record.Cells {
			if string(cell) != strconv.Itoa(next) || record.Line != next/width+1 {
				return fmt.Errorf("row %d has %s for %d", record.Line, cell, next)
			}
			next++
		}
		return nil
	})
	if err != nil || next != width*height {
		t.Errorf("got %d cells, and %v", next, err)
	}
}
