package rdata

import (
	"bytes"
	"errors"
	"math"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// A vector is kept in blocks. So memory grows only as values arrive, and they are never copied.
const blockLength = 1024

// longLength reads the length of a vector, which after a -1 comes in two halves.
func (p *parser) longLength() int64 {
	const halfBits, longest = 32, 1 << 52
	length := int64(p.wire.integer())
	if length == -1 {
		upper := int64(p.count())
		lower := int64(uint32(p.wire.integer()))
		length = upper<<halfBits | lower
	}
	if length < 0 || length > longest {
		p.Fail(errSize)
		return 0
	}
	return length
}

// length is that of a vector to be kept.
func (p *parser) length() int {
	length := p.longLength()
	if length > math.MaxInt32 {
		p.Fail(&dataset.UnsupportedError{What: "an R file with a vector of over 2 billion values", Cure: saveAlone})
		return 0
	}
	return int(length)
}

func readBlocks[T int32 | float64](p *parser, length, bytesEach int, fill func([]T)) [][]T {
	var blocks [][]T
	for left := length; left > 0 && p.Err == nil; left -= blockLength {
		block := make([]T, min(left, blockLength))
		p.hold(entryBytes + len(block)*bytesEach)
		fill(block)
		blocks = append(blocks, block)
	}
	return blocks
}

func (p *parser) integers(kind kind) *object {
	if p.passing {
		p.wire.skip(p.longLength(), integerBytes)
		return &object{}
	}
	length := p.length()
	blocks := readBlocks(p, length, integerBytes, p.wire.integers)
	number := func(i int) float64 {
		value := blocks[i/blockLength][i%blockLength]
		if value == missingInteger {
			return math.NaN()
		}
		return float64(value)
	}
	return &object{kind: kind, length: length, number: number}
}

func (p *parser) doubles() *object {
	if p.passing {
		p.wire.skip(p.longLength(), doubleBytes)
		return &object{}
	}
	length := p.length()
	blocks := readBlocks(p, length, doubleBytes, p.wire.doubles)
	number := func(i int) float64 { return blocks[i/blockLength][i%blockLength] }
	return &object{kind: doubleKind, length: length, number: number}
}

// A textBlock holds strings end to end. String i lies between bounds i and i+1.
type textBlock struct {
	data   []byte
	bounds []int32
}

func (b *textBlock) at(i int) []byte {
	end := b.bounds[i+1]
	return b.data[b.bounds[i]:end:end]
}

func (p *parser) texts() *object {
	if p.passing {
		p.passMany(p.longLength())
		return &object{}
	}
	length := p.length()
	var blocks []textBlock
	for left := length; left > 0 && p.Err == nil; left -= blockLength {
		blocks = append(blocks, p.textBlock(min(left, blockLength)))
	}
	text := func(i int) []byte { return blocks[i/blockLength].at(i % blockLength) }
	return &object{kind: textKind, length: length, text: text}
}

func (p *parser) textBlock(length int) textBlock {
	bounds := make([]int32, length+1)
	p.gathered = p.gathered[:0]
	for i := 0; i < length && p.Err == nil; i++ {
		p.gathered = p.appendString(p.gathered)
		bounds[i+1] = int32(len(p.gathered))
	}
	p.hold(entryBytes + len(p.gathered) + len(bounds)*integerBytes)
	return textBlock{data: bytes.Clone(p.gathered), bounds: bounds}
}

// appendString reads a string with its head, as UTF-8.
func (p *parser) appendString(to []byte) []byte {
	h := p.head()
	if h.code() != stringCode {
		p.Fail(errors.New("it lacks a string where one belongs"))
		return to
	}
	to = p.decoder.append(to, p.stringBytes(), h)
	if h.has(hasAttributes) {
		p.pass()
	}
	return to
}

func (p *parser) stringBytes() []byte {
	const missing = -1
	size := p.wire.integer()
	switch {
	case size == missing:
		return nil
	case size < 0:
		p.Fail(errSize)
		return nil
	}
	return p.wire.text(size)
}

func (p *parser) list() *object {
	if p.passing {
		p.passMany(p.longLength())
		return &object{}
	}
	o := &object{kind: listKind, length: p.length()}
	for len(o.items) < o.length && p.Err == nil {
		o.items = append(o.items, p.object())
	}
	return o
}
