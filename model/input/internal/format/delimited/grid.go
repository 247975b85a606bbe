package delimited

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// A grid is a chunk of text with the same number of plain cells in every line.
type grid struct {
	chunk *chunk
	width int
	// stops holds -1, and then the offset of every delimiter and line end.
	stops  []int32
	quoted bool
}

var gridPool = sync.Pool{New: func() any { return new(grid) }}

// ByColumn implements [tabular.Columnar].
func (c *chunk) ByColumn(width int, use func(tabular.Columns) bool) bool {
	data := c.data
	if c.list || c.delimiter == ' ' || c.line == 1 || width < 2 || len(data) == 0 || data[len(data)-1] != '\n' {
		return false
	}
	g := gridPool.Get().(*grid)
	defer gridPool.Put(g)
	g.chunk = c
	g.width = width
	taken := g.findStops() && g.isRegular() && use(g)
	g.chunk = nil
	if taken {
		c.Release()
	}
	return taken
}

// zeroBytes has the top bit set in exactly those bytes of a word that are zero.
func zeroBytes(word uint64) uint64 {
	const low = tabular.EveryByte * 0x7f
	return ^((word&low + low) | word | low)
}

// findStops reports whether there are as many as the lines should have.
func (g *grid) findStops() bool {
	const wordBytes = 8
	data := g.chunk.data
	want := 1 + g.chunk.lines*g.width
	if want > len(data)+1 {
		return false
	}
	stops := slices.Grow(g.stops[:0], want+wordBytes)[:want+wordBytes]
	found := 1
	stops[0] = -1
	delimiters := tabular.EveryByte * uint64(g.chunk.delimiter)
	at := 0
	for ; at+wordBytes <= len(data) && found <= want; at += wordBytes {
		word := binary.LittleEndian.Uint64(data[at:])
		hits := zeroBytes(word^delimiters) | zeroBytes(word^(tabular.EveryByte*'\n'))
		// Most words have two stops or fewer. Writing two regardless spares a branch that cannot be predicted.
		next := stops[found : found+wordBytes]
		count := bits.OnesCount64(hits)
		next[0] = int32(at + bits.TrailingZeros64(hits)/8)
		hits &= hits - 1
		next[1] = int32(at + bits.TrailingZeros64(hits)/8)
		for k := 2; k < count; k++ {
			hits &= hits - 1
			next[k] = int32(at + bits.TrailingZeros64(hits)/8)
		}
		found += count
	}
	for ; at < len(data) && found <= want; at++ {
		if data[at] == '\n' || data[at] == g.chunk.delimiter {
			stops[found] = int32(at)
			found++
		}
	}
	g.stops = stops[:want]
	return found == want
}

// isRegular reports whether splitting at every stop gives the cells that the splitter would.
func (g *grid) isRegular() bool {
	data := g.chunk.data
	endingInCR := 0
	for i := g.width; i < len(g.stops); i += g.width {
		end := g.stops[i]
		if data[end] != '\n' || data[g.stops[i-g.width]+1] == '#' {
			return false
		}
		if data[end-1] == '\r' {
			endingInCR++
		}
	}
	if bytes.Count(data, []byte{'\n'}) != g.chunk.lines || bytes.Count(data, []byte{'\r'}) != endingInCR {
		return false
	}
	quotes := bytes.Count(data, []byte{'"'})
	g.quoted = quotes > 0
	for i := 1; g.quoted && i < len(g.stops); i++ {
		cell := data[g.stops[i-1]+1 : g.stops[i]]
		if len(tabular.Unquoted(cell)) < len(cell) {
			quotes -= 2
		}
	}
	return quotes == 0
}

func (g *grid) FirstLine() int                        { return g.chunk.line }
func (g *grid) Rows() int                             { return g.chunk.lines }
func (g *grid) Stores(int) tabular.Stored             { return tabular.OnlyText }
func (g *grid) Values(int, func([]float64) bool) bool { return false }

func (g *grid) Texts(column int, visit func(*tabular.Texts) bool) bool {
	return visit(tabular.Cut(g.chunk.data, g.stops[column:], g.chunk.lines, g.width, g.quoted))
}
