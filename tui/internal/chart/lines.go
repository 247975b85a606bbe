package chart

import (
	"cmp"
	"math"
	"slices"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A trace is the glyphs that a line would draw if it had the plot to itself.
type trace struct {
	Line
	// columns holds its cells in each column.
	columns [][]piece
	// unseenFor counts the columns since it last had a cell.
	unseenFor int
}

type piece struct {
	y     int
	glyph rune
}

func (p plotter) newTrace(line Line) *trace {
	t := &trace{Line: line, columns: make([][]piece, p.area.Width)}
	if p.area.Theme().BoxLines {
		p.traceBoxes(t)
	} else {
		p.traceBraille(t)
	}
	p.spareEdges(t)
	return t
}

func (t *trace) add(x, y int, glyph rune) {
	for i, old := range t.columns[x] {
		if old.y == y {
			t.columns[x][i].glyph = joined(old.glyph, glyph)
			return
		}
	}
	t.columns[x] = append(t.columns[x], piece{y, glyph})
}

// joined shows two glyphs in one cell where that can be done, and else the first.
func joined(first, second rune) rune {
	switch {
	case runes.IsBraillePattern(first) && runes.IsBraillePattern(second):
		return runes.CombineBraillePatterns(first, second)
	case runes.IsLine(first) && runes.IsLine(second):
		return runes.CombineLines(first, second, runes.ThinLineStyle)
	}
	return first
}

// spareEdges takes out the cells that hold an edge. If many do, the rest would be stray marks, and go too.
func (p plotter) spareEdges(t *trace) {
	var all, kept int
	for x, pieces := range t.columns {
		all += len(pieces)
		t.columns[x] = slices.DeleteFunc(pieces, func(c piece) bool { return p.groundAt(x, c.y).holdsEdge })
		kept += len(t.columns[x])
	}
	least := 3 * all / 4
	switch t.Stroke {
	case sparse:
		// The edge of a band is read along with the other one, so it can do with less.
		least = all / 3
	case Dashed:
		// A curve to compare with is wanted just where it lies apart.
		least = min(least, 3)
	}
	if kept < least {
		clear(t.columns)
	}
}

func (t *trace) isEmpty() bool {
	return !slices.ContainsFunc(t.columns, func(pieces []piece) bool { return len(pieces) > 0 })
}

// hugsAreas reports whether a line's sample runs along the top of the areas, which it would only blur.
func (p plotter) hugsAreas(value, top float64) bool {
	return len(p.figure.Areas) > 0 && math.Abs(p.inEighths(value)-p.inEighths(top)) < 1
}

// drawLines draws a band as its two edges, in the cells that no line needs. It returns the keys of what can be seen.
func (p plotter) drawLines(lines []Line, bands []Band) (keys []Key) {
	traces := p.dotTraces()
	var edges []*trace
	for _, line := range lines {
		t := p.newTrace(line)
		traces = append(traces, t)
		if !t.isEmpty() {
			keys = append(keys, Key{Name: line.Name, Color: line.Color, Stroke: line.Stroke, Tag: line.Tag})
		}
	}
	for _, band := range bands {
		color := cmp.Or(band.Color, theme.Dim)
		for _, edge := range []Series{band.Lower, band.Upper} {
			edges = append(edges, p.newTrace(Line{Color: color, Stroke: sparse, Values: edge}))
		}
		keys = append(keys, Key{Name: band.Name, Color: color, Stroke: sparse})
	}
	if at := slices.IndexFunc(traces, func(t *trace) bool { return t.Leading }); at > 0 {
		traces = slices.Concat(traces[at:at+1], traces[:at], traces[at+1:])
	}
	owners := make([]*trace, p.area.Height)
	for x := range p.area.Width {
		clear(owners)
		for _, t := range inTurn(traces) {
			p.drawColumn(t, x, owners)
		}
		for _, t := range edges {
			p.drawColumn(t, x, owners)
		}
	}
	return keys
}

// inTurn orders the lines by their claim to the cells of a column, since a cell has one colour. The first line has it,
// but now and then gives way to the one that has been hidden the longest, so that each can be followed.
func inTurn(traces []*trace) []*trace {
	const patience = 2
	if len(traces) < 2 {
		return traces
	}
	turn := slices.Clone(traces)
	slices.SortStableFunc(turn[1:], func(a, b *trace) int { return b.unseenFor - a.unseenFor })
	if turn[0].unseenFor == 0 && turn[1].unseenFor >= patience {
		turn[0], turn[1] = turn[1], turn[0]
	}
	return turn
}

// drawColumn gives a line the cells that are free. It shares one only where that puts no dot in a wrong colour.
func (p plotter) drawColumn(t *trace, x int, owners []*trace) {
	if len(t.columns[x]) > 0 {
		t.unseenFor++
	}
	for _, c := range t.columns[x] {
		owner := owners[c.y]
		glyph := c.glyph
		switch {
		case p.keepsPattern(x, c.y):
			continue
		case owner == nil:
			owners[c.y] = t
		case t.Stroke != sparse && (owner.Color == t.Color || p.area.Theme().Colorless()):
			old, _ := p.area.Get(x, c.y)
			glyph = joined(old, glyph)
		default:
			continue
		}
		t.unseenFor = 0
		p.area.Set(x, c.y, glyph, p.over(x, c.y, t.Color))
	}
}
