package format

import (
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
	schema "github.com/parquet-go/parquet-go/format"
)

const parquetName = "Parquet file"

func (t *Table) openParquet(r io.Reader) (err error) {
	defer guard(parquetName, &err)
	data, err := t.whole(r, parquetName)
	if err != nil {
		return err
	}
	if isEncrypted(data) {
		return unsupported("an encrypted Parquet file", "write it again without encryption")
	}
	const readBytes = 64 << 10
	file, err := parquet.OpenFile(data, data.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.ReadBufferSize(readBytes))
	if err != nil {
		return damaged(parquetName, err)
	}
	if err := cmp.Or(checkSupported(file), checkSingle(file, data)); err != nil {
		return err
	}
	t.Format, t.Typed = "Parquet", true
	var leaves []parquetLeaf
	durations := durationColumns(file)
	for _, path := range file.Schema().Columns() {
		// A list has no single value for a row.
		if leaf, ok := file.Schema().Lookup(path...); ok && leaf.MaxRepetitionLevel == 0 {
			name := strings.Join(path, ".")
			leaves = append(leaves, newParquetLeaf(leaf, durations[name]))
			t.Names = append(t.Names, name)
		}
	}
	if len(leaves) == 0 {
		return errors.New("it has no column with one value a row; flatten its lists first")
	}
	var groups []Batch
	rows := 0
	for _, group := range file.RowGroups() {
		if group.NumRows() > 0 {
			groups = append(groups, parquetBatch{group, leaves, rows + 1})
			rows += int(group.NumRows())
		}
	}
	if int64(rows) != file.NumRows() {
		return damaged(parquetName, fmt.Errorf("it holds %d of %d rows", rows, file.NumRows()))
	}
	return t.stream(inTurn(groups))
}

type parquetLeaf struct {
	index int
	write valueWriter
	kind  parquet.Kind
	// isString says that a value's bytes are its text.
	isString  bool
	stored    Stored
	perSecond int64
}

func newParquetLeaf(column parquet.LeafColumn, tick time.Duration) parquetLeaf {
	columnType := column.Node.Type()
	leaf := parquetLeaf{index: column.ColumnIndex, write: parquetWriter(columnType, tick), kind: columnType.Kind()}
	leaf.stored, leaf.perSecond = parquetScale(columnType, tick)
	if leaf.isString = leaf.kind == parquet.ByteArray; leaf.isString && columnType.LogicalType() != nil {
		_, leaf.isString = columnType.LogicalType().Value.(*schema.StringType)
	}
	return leaf
}

type parquetBatch struct {
	group  parquet.RowGroup
	leaves []parquetLeaf
	first  int
}

func (b parquetBatch) Size() int { return int(b.group.NumRows()) }

func (b parquetBatch) Each(wanted []bool, visit func(*Record) error) (err error) {
	defer guard(parquetName, &err)
	columns := make([]*parquetColumn, len(b.leaves))
	for i, leaf := range b.leaves {
		if wanted == nil || wanted[i] {
			reader := parquet.NewColumnChunkValueReader(b.group.ColumnChunks()[leaf.index])
			defer func() { _ = reader.Close() }()
			columns[i] = &parquetColumn{reader: reader, write: leaf.write, values: make([]parquet.Value, 0, 256)}
		}
	}
	var readErr error
	return eachTyped(b.first, b.Size(), len(columns), wanted, func(record *Record) error {
		if readErr != nil {
			return damaged(parquetName, readErr)
		}
		return visit(record)
	}, func(cell []byte, _, column int) []byte {
		value, err := columns[column].next()
		if err != nil {
			readErr = err
		}
		if value.IsNull() {
			return cell
		}
		return columns[column].write(cell, value)
	})
}

type valueWriter func(cell []byte, value parquet.Value) []byte

type parquetColumn struct {
	reader parquet.ValueReader
	write  valueWriter
	values []parquet.Value
	at     int
}

func (c *parquetColumn) next() (parquet.Value, error) {
	if c.at == len(c.values) {
		n, err := c.reader.ReadValues(c.values[:cap(c.values)])
		if n == 0 || err != nil && !errors.Is(err, io.EOF) {
			return parquet.Value{}, fmt.Errorf("a column ends early: %w", err)
		}
		c.values, c.at = c.values[:n], 0
	}
	c.at++
	return c.values[c.at-1], nil
}

// parquetWriter follows the format's LogicalTypes specification. tick is 0 unless the column is a duration.
func parquetWriter(columnType parquet.Type, tick time.Duration) valueWriter {
	if tick != 0 && columnType.Kind() == parquet.Int64 {
		return func(cell []byte, v parquet.Value) []byte { return appendDuration(cell, secondsOf(v.Int64(), tick)) }
	}
	if converted := columnType.ConvertedType(); converted != nil && *converted == deprecated.Interval {
		return appendInterval
	}
	if columnType.LogicalType() == nil {
		return appendPhysical
	}
	switch logical := columnType.LogicalType().Value.(type) {
	case *schema.DateType:
		return func(cell []byte, v parquet.Value) []byte {
			return appendDate(cell, time.Unix(int64(v.Int32())*secondsPerDay, 0))
		}
	case *schema.TimestampType:
		perSecond := int64(time.Second / logical.Unit.Value.Duration())
		return func(cell []byte, v parquet.Value) []byte {
			return appendDate(cell, time.Unix(v.Int64()/perSecond, v.Int64()%perSecond*(1e9/perSecond)))
		}
	case *schema.TimeType:
		return func(cell []byte, v parquet.Value) []byte {
			return appendClock(cell, secondsOf(v.Int64(), logical.Unit.Value.Duration()))
		}
	case *schema.DecimalType:
		return func(cell []byte, v parquet.Value) []byte { return appendDecimal(cell, v, int(logical.Scale)) }
	case *schema.UUIDType, *schema.Float16Type:
		return func(cell []byte, v parquet.Value) []byte { return hex.AppendEncode(append(cell, 'x'), v.ByteArray()) }
	case *schema.IntType:
		if !logical.IsSigned {
			return func(cell []byte, v parquet.Value) []byte {
				if v.Kind() == parquet.Int32 {
					return strconv.AppendUint(cell, uint64(v.Uint32()), 10)
				}
				return strconv.AppendUint(cell, v.Uint64(), 10)
			}
		}
	}
	return appendPhysical
}

func secondsOf(ticks int64, tick time.Duration) float64 {
	return float64(ticks) / float64(time.Second/tick)
}

// appendInterval writes months, days and milliseconds, each stored in four bytes.
func appendInterval(cell []byte, v parquet.Value) []byte {
	part := func(i int) float64 { return float64(binary.LittleEndian.Uint32(v.ByteArray()[4*i:])) }
	if months := part(0); months > 0 {
		cell = append(appendNumber(cell, months, 64), " months "...)
	}
	return appendDuration(cell, part(1)*secondsPerDay+part(2)/1000)
}

func appendPhysical(cell []byte, v parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Boolean:
		return strconv.AppendBool(cell, v.Boolean())
	case parquet.Int32:
		return strconv.AppendInt(cell, int64(v.Int32()), 10)
	case parquet.Int64:
		return strconv.AppendInt(cell, v.Int64(), 10)
	case parquet.Int96:
		// Spark's timestamps: nanoseconds of the day, then the Julian day.
		const julianUnixEpoch = 2440588
		words := v.Int96()
		return appendDate(cell, time.Unix((int64(words[2])-julianUnixEpoch)*secondsPerDay, int64(words[1])<<32|int64(words[0])))
	case parquet.Float:
		return appendNumber(cell, float64(v.Float()), 32)
	case parquet.Double:
		return appendNumber(cell, v.Double(), 64)
	default:
		return append(cell, v.ByteArray()...)
	}
}

func appendDecimal(cell []byte, v parquet.Value, scale int) []byte {
	unscaled := new(big.Int)
	switch v.Kind() {
	case parquet.Int32:
		unscaled.SetInt64(int64(v.Int32()))
	case parquet.Int64:
		unscaled.SetInt64(v.Int64())
	default:
		// Big-endian two's complement.
		raw := v.ByteArray()
		if unscaled.SetBytes(raw); len(raw) > 0 && raw[0] >= 0x80 {
			unscaled.Sub(unscaled, new(big.Int).Lsh(big.NewInt(1), uint(8*len(raw))))
		}
	}
	scale = min(max(scale, 0), 80)
	divisor := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return append(cell, new(big.Rat).SetFrac(unscaled, divisor).FloatString(scale)...)
}
