package rdata

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
)

// These write streams that R would not, or that are too large to keep as samples.

func words(values ...int) []byte {
	var data []byte
	for _, value := range values {
		data = binary.BigEndian.AppendUint32(data, uint32(value))
	}
	return data
}

func fileIn(encoding string, parts ...[]byte) []byte {
	const writer, reader = 0x040202, 0x030500
	header := slices.Concat([]byte("X\n"), words(3, writer, reader, len(encoding)), []byte(encoding))
	return slices.Concat(header, slices.Concat(parts...))
}

func fileOf(parts ...[]byte) []byte { return fileIn("UTF-8", parts...) }

var nullBytes = words(int(nullCode))

func stringOf(text string) []byte { return append(words(int(stringCode), len(text)), text...) }

func symbolOf(name string) []byte { return slices.Concat(words(int(symbolCode)), stringOf(name)) }

func textsOf(texts ...string) []byte {
	data := words(int(textCode), len(texts))
	for _, text := range texts {
		data = append(data, stringOf(text)...)
	}
	return data
}

func integersOf(values ...int) []byte {
	return slices.Concat(words(int(integerCode), len(values)), words(values...))
}

func doublesOf(values ...float64) []byte {
	data := words(int(doubleCode), len(values))
	for _, value := range values {
		data = binary.BigEndian.AppendUint64(data, math.Float64bits(value))
	}
	return data
}

func listOf(items ...[]byte) []byte {
	return slices.Concat(words(int(listCode), len(items)), slices.Concat(items...))
}

func tagged(name string, value []byte) []byte {
	return slices.Concat(words(int(pairsCode)|int(hasTag)), symbolOf(name), value)
}

func with(vector []byte, attributes ...[]byte) []byte {
	first := int(binary.BigEndian.Uint32(vector)) | int(hasAttributes)
	return slices.Concat(words(first), vector[integerBytes:], slices.Concat(attributes...), nullBytes)
}

func recipeOf(class string, state []byte, attributes ...[]byte) []byte {
	about := slices.Concat(words(int(pairsCode)), symbolOf(class), nullBytes)
	return slices.Concat(words(int(altrepCode)), about, state, slices.Concat(attributes...), nullBytes)
}

func countTo(length float64, attributes ...[]byte) []byte {
	return recipeOf("compact_intseq", doublesOf(length, 1, 1), attributes...)
}

// frameOf has one column, named x.
func frameOf(rows int, column []byte) []byte {
	return with(listOf(column),
		tagged("names", textsOf("x")),
		tagged("class", textsOf("data.frame")),
		tagged("row.names", integersOf(missingInteger, -rows)))
}

// endless is a source that never runs out, as a small compressed file may seem.
type endless []byte

func (e endless) Read(into []byte) (int, error) {
	return copy(into, bytes.Repeat(e, len(into)/len(e))), nil
}
