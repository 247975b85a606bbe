package parquet

import (
	"encoding/binary"
	"math"

	"github.com/parquet-go/parquet-go"
	schema "github.com/parquet-go/parquet-go/format"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// float16Columns looks in the footer, since the library gives such a column as plain bytes.
func float16Columns(file *parquet.File) map[int]bool {
	found := map[int]bool{}
	column := 0
	for _, element := range file.Metadata().Schema[1:] {
		// Only a leaf has a type.
		if !element.Type.Valid {
			continue
		}
		_, isHalf := element.LogicalType.Value.(*schema.Float16Type)
		if isHalf {
			found[column] = true
		}
		column++
	}
	return found
}

// appendFloat16 writes the exact value. The fewest digits that give it back would turn 100.25 into 100.2.
func appendFloat16(cell []byte, v parquet.Value) []byte {
	return tabular.AppendNumber(cell, float16(binary.LittleEndian.Uint16(v.ByteArray())), 64)
}

// float16 reads IEEE 754's binary16: a sign, 5 bits of exponent with a bias of 15, and 10 bits of fraction.
func float16(bits uint16) float64 {
	exponent := int(bits >> 10 & 0x1f)
	fraction := float64(bits&0x3ff) / 1024
	var size float64
	switch {
	case exponent == 0:
		size = math.Ldexp(fraction, -14)
	case exponent < 0x1f:
		size = math.Ldexp(1+fraction, exponent-15)
	case fraction == 0:
		size = math.Inf(1)
	default:
		return math.NaN()
	}
	if bits>>15 == 1 {
		return -size
	}
	return size
}
