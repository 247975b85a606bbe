package scan

import (
	"math"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// Two rows have the same key only if they must give the same unit. A key has a word for each age, one for all
// the dates, and a few bits for each label and tag.

const (
	tagBits = 8
	// A label is its code in a part of the pool, under that part's index.
	labelBits       = 24
	mostPooledParts = 1 << (labelBits - 16)
)

// A field is where some bits stand in a key.
type field struct{ word, shift int }

// A keyShape has a field for each column of a part. All dates share a value and a tag, and a weight has no value.
type keyShape struct {
	words                int
	values, tags, labels []field
}

func shapeOf(p *Part) keyShape {
	const wordBits = 64
	var shape keyShape
	shared := field{shift: wordBits}
	take := func(bits int) field {
		if bits == wordBits {
			shape.words++
			return field{word: shape.words - 1}
		}
		if shared.shift+bits > wordBits {
			shared = field{word: shape.words}
			shape.words++
		}
		shared.shift += bits
		return field{shared.word, shared.shift - bits}
	}
	for _, n := range p.numbers {
		var value, tags field
		if n.role != request.End && n.role != request.Weight {
			value = take(wordBits)
		}
		if n.role != request.End {
			tags = take(tagBits)
		}
		shape.values = append(shape.values, value)
		shape.tags = append(shape.tags, tags)
	}
	for range p.labels {
		shape.labels = append(shape.labels, take(labelBits))
	}
	return shape
}

// fill writes the keys of some rows, from the first given.
func (s keyShape) fill(keys []uint64, m *merger, first int) {
	clear(keys)
	rows := len(keys) / s.words
	for i, n := range m.from.numbers {
		switch n.role {
		case request.Start:
			s.fillSpans(keys, i, m.from, first)
		case request.End, request.Weight:
		default:
			at := s.values[i].word
			for row, value := range n.Values[first : first+rows] {
				keys[row*s.words+at] = math.Float64bits(value)
			}
		}
		if m.tags[i] != nil {
			f := s.tags[i]
			for row, t := range m.tags[i][first : first+rows] {
				keys[row*s.words+f.word] |= uint64(t) << f.shift
			}
		}
	}
	for i, l := range m.from.labels {
		f := s.labels[i]
		codes := m.codes[i]
		part := uint64(m.index) << 16
		for row, code := range l.Codes[first : first+rows] {
			keys[row*s.words+f.word] |= (part | uint64(codes[code])) << (f.shift & 63)
		}
	}
}

// These tag the dates of a row. With fromStart the key holds the start, and otherwise the time from there to the end.
const (
	fromStart tag = 1 << iota
	endIsMissing
	endIsInvalid
	endIsLater
	endIsLate
)

// fillSpans is fill for the dates, of which the start is the given column.
func (s keyShape) fillSpans(keys []uint64, column int, p *Part, first int) {
	rows := len(keys) / s.words
	starts := p.numbers[column].Values[first : first+rows]
	ends := p.Numbers(request.End)
	firstEnds := ends[0].Values[first : first+rows]
	at := s.values[column].word
	f := s.tags[column]
	for row, start := range starts {
		end := firstEnds[row]
		span := end - start
		// Until is NaN where there is none.
		if span >= 0 && span <= math.MaxFloat64 && !(end > p.Until) {
			keys[row*s.words+at] = math.Float64bits(span)
			continue
		}
		value, t := p.oddSpan(start, ends, first+row)
		keys[row*s.words+at] = math.Float64bits(value)
		keys[row*s.words+f.word] |= uint64(t) << f.shift
	}
}

// oddSpan must tell apart all the cases that readDates of package layout does.
func (p *Part) oddSpan(start float64, ends []*Numbers, row int) (float64, tag) {
	var t tag
	end := ends[0].Values[row]
	for _, other := range ends[1:] {
		if math.IsNaN(end) {
			end = other.Values[row]
			t = endIsLater
		}
	}
	isCutOff := p.Given.Has(request.Cutoff) && (end > p.Until || start > p.Until)
	switch {
	case math.IsNaN(end):
		return start, t | fromStart | endIsMissing
	case end == invalid:
		return start, t | fromStart | endIsInvalid
	case !(start > invalid), isCutOff:
		return start, t | fromStart
	case end > p.Until+cell.Day:
		return end - start, t | endIsLate
	}
	return end - start, t
}
