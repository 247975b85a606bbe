package chart

import (
	"math"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"
)

// A braille character has so many dots.
const dotsAcross, dotsDown = 2, 4

// brailleBits gives each dot of a character its bit, by row and column.
var brailleBits = [dotsDown][dotsAcross]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// dot returns the row of dots, from the top, in which a value lies.
func (s scale) dot(value float64) int {
	k := max(0, min(int(value/s.perRow*dotsDown-1e-9), s.rows*dotsDown-1))
	if s.flipped {
		return s.row(0)*dotsDown + k
	}
	return (s.row(0)+1)*dotsDown - 1 - k
}

// inked says which of the dots along a line are drawn.
func (s Stroke) inked(along int) bool {
	switch s {
	case Dashed:
		return along%2 == 0
	case sparse:
		return along%4 == 0
	}
	return true
}

func (t *trace) addDot(x, y int) {
	t.add(x/dotsAcross, y/dotsDown, runes.BrailleBlockOffset|brailleBits[y%dotsDown][x%dotsAcross])
}

func (p plotter) traceBraille(t *trace) {
	const none = -1
	top := p.figure.Top()
	spread := max(1, dotsAcross/p.perColumn())
	previous := none
	for x := range min(p.area.Width*dotsAcross, len(t.Values)*spread) {
		value := t.Values[x/spread]
		if math.IsNaN(value) || p.hugsAreas(value, top[x/spread]) {
			previous = none
			continue
		}
		y := p.dot(value)
		// Neighbouring dots need no riser, which would only thicken a slope.
		if previous != none && t.Stroke != sparse && max(y-previous, previous-y) > 1 {
			for between := min(y, previous); between <= max(y, previous); between++ {
				if t.Stroke.inked(between) {
					t.addDot(x, between)
				}
			}
		}
		if t.Stroke.inked(x) {
			t.addDot(x, p.offEdge(x/dotsAcross, y, top[x/spread]))
		}
		previous = y
	}
}

// offEdge moves a dot out of a cell that holds an edge, by half a row at most, and never across the top of the areas.
// One that lands below the plot is taken out by spareEdges.
func (p plotter) offEdge(x, dot int, top float64) int {
	y := dot / dotsDown
	moved := (y + 1) * dotsDown
	if dot%dotsDown < dotsDown/2 {
		moved = y*dotsDown - 1
	}
	if !p.groundAt(x, y).holdsEdge || moved < 0 {
		return dot
	}
	if outline := p.dot(top); (dot-outline)*(moved-outline) <= 0 {
		return dot
	}
	return moved
}
