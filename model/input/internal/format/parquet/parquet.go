// Package parquet reads Parquet files.
package parquet

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
	schema "github.com/parquet-go/parquet-go/format"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/memory"
)

const fileName = "Parquet file"

// HasMagic reports whether a file starts with one of Parquet's magic words, as text may too.
func HasMagic(start []byte) bool {
	return bytes.HasPrefix(start, []byte("PAR1")) || bytes.HasPrefix(start, []byte("PARE"))
}

// Open reads the columns that have one value a row.
func Open(t *tabular.Table, r io.Reader) (err error) {
	defer guard(fileName, &err)
	data, err := t.Whole(r, fileName)
	if err != nil {
		return err
	}
	if isEncrypted(data) {
		return tabular.Unsupported("an encrypted Parquet file", "write it again without encryption")
	}
	// The footer describes each column of each row group, and takes many times its size once it is decoded.
	const footerGrowth = 16
	footerBytes := footerGrowth * min(footerSize(data), data.Size())
	if footerBytes > memory.Room()/2 && bytes.HasSuffix(tailOf(data), []byte("PAR1")) {
		return memory.Exceeded("write it with fewer columns, or in larger row groups")
	}
	file, err := parquet.OpenFile(data, data.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true),
		parquet.ReadBufferSize(readBytes))
	if err != nil {
		return tabular.Damaged(fileName, err)
	}
	if err := cmp.Or(checkSupported(file), checkSingle(file, data)); err != nil {
		return err
	}
	t.Format = "Parquet"
	t.Typed = true
	if len(file.Schema().Columns()) > tabular.MaxColumns {
		return tabular.TooManyColumns()
	}
	var leaves []leafColumn
	durations := durationColumns(file)
	halves := float16Columns(file)
	for _, path := range file.Schema().Columns() {
		// A list has no single value for a row.
		leaf, ok := file.Schema().Lookup(path...)
		if ok && leaf.MaxRepetitionLevel == 0 {
			name := strings.Join(path, ".")
			leaves = append(leaves, newLeaf(leaf, durations[name]))
			if halves[leaf.ColumnIndex] {
				leaves[len(leaves)-1].write = appendFloat16
			}
			t.Names = append(t.Names, name)
		}
	}
	if len(leaves) == 0 {
		return errors.New("it has no column with one value a row; flatten its lists first")
	}
	var groups []tabular.Batch
	rows := 0
	for i, group := range file.RowGroups() {
		if group.NumRows() > 0 {
			groups = append(groups, rowGroup{
				group: group, leaves: leaves, first: rows + 1,
				chunks: file.Metadata().RowGroups[i].Columns, footerBytes: int(min(footerBytes, math.MaxInt32)),
			})
			footerBytes = 0
			rows += int(group.NumRows())
		}
	}
	if int64(rows) != file.NumRows() {
		return tabular.Damaged(fileName, fmt.Errorf("it holds %d of %d rows", rows, file.NumRows()))
	}
	return t.Stream(tabular.InTurn(groups))
}

type leafColumn struct {
	index int
	write valueWriter
	kind  parquet.Kind
	// isString says that a value's bytes are its text.
	isString  bool
	stored    tabular.Stored
	perSecond int64
}

func newLeaf(column parquet.LeafColumn, tick time.Duration) leafColumn {
	columnType := column.Node.Type()
	leaf := leafColumn{index: column.ColumnIndex, write: writerOf(columnType, tick), kind: columnType.Kind()}
	leaf.stored, leaf.perSecond = scaleOf(columnType, tick)
	leaf.isString = leaf.kind == parquet.ByteArray
	if leaf.isString && columnType.LogicalType() != nil {
		_, leaf.isString = columnType.LogicalType().Value.(*schema.StringType)
	}
	return leaf
}

type valueWriter func(cell []byte, value parquet.Value) []byte

// writerOf follows the format's LogicalTypes specification. tick is 0 unless the column is a duration.
func writerOf(columnType parquet.Type, tick time.Duration) valueWriter {
	if tick != 0 && columnType.Kind() == parquet.Int64 {
		return func(cell []byte, v parquet.Value) []byte {
			return tabular.AppendDuration(cell, secondsOf(v.Int64(), tick))
		}
	}
	converted := columnType.ConvertedType()
	if converted != nil && *converted == deprecated.Interval {
		return appendInterval
	}
	if columnType.LogicalType() == nil {
		return appendPhysical
	}
	switch logical := columnType.LogicalType().Value.(type) {
	case *schema.DateType:
		return func(cell []byte, v parquet.Value) []byte {
			return tabular.AppendDate(cell, time.Unix(int64(v.Int32())*tabular.SecondsPerDay, 0))
		}
	case *schema.TimestampType:
		perSecond := int64(time.Second / logical.Unit.Value.Duration())
		return func(cell []byte, v parquet.Value) []byte {
			return tabular.AppendDate(cell, time.Unix(v.Int64()/perSecond, v.Int64()%perSecond*(1e9/perSecond)))
		}
	case *schema.TimeType:
		return func(cell []byte, v parquet.Value) []byte {
			return tabular.AppendClock(cell, secondsOf(v.Int64(), logical.Unit.Value.Duration()))
		}
	case *schema.DecimalType:
		return func(cell []byte, v parquet.Value) []byte { return appendDecimal(cell, v, int(logical.Scale)) }
	case *schema.UUIDType:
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
	months := part(0)
	if months > 0 {
		cell = append(tabular.AppendNumber(cell, months, 64), " months "...)
	}
	return tabular.AppendDuration(cell, part(1)*tabular.SecondsPerDay+part(2)/1000)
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
		days := int64(words[2]) - julianUnixEpoch
		nanoseconds := int64(words[1])<<32 | int64(words[0])
		return tabular.AppendDate(cell, time.Unix(days*tabular.SecondsPerDay, nanoseconds))
	case parquet.Float:
		return tabular.AppendNumber(cell, float64(v.Float()), 32)
	case parquet.Double:
		return tabular.AppendNumber(cell, v.Double(), 64)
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
		unscaled.SetBytes(raw)
		if len(raw) > 0 && raw[0] >= 0x80 {
			unscaled.Sub(unscaled, new(big.Int).Lsh(big.NewInt(1), uint(8*len(raw))))
		}
	}
	scale = min(max(scale, 0), 80)
	divisor := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return append(cell, new(big.Rat).SetFrac(unscaled, divisor).FloatString(scale)...)
}
