package chart

import (
	"math"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"
)

// traceBoxes places a line to the row, for a font without braille.
func (p plotter) traceBoxes(t *trace) {
	const none = -1
	top := p.figure.Top()
	previous := none
	for x, value := range t.Values[:min(len(t.Values), p.area.Width)] {
		if math.IsNaN(value) || p.hugsAreas(value, top[x]) {
			previous = none
			continue
		}
		y := p.lineRow(value)
		switch {
		case t.Stroke == Dotted:
			t.add(x, y, t.Stroke.boxGlyph())
		case t.Stroke != Solid:
			if x%2 == 0 {
				t.add(x, y, t.Stroke.boxGlyph())
			}
		case previous == none || previous == y:
			t.add(x, y, runes.LineHorizontal)
		default:
			t.addRiser(x, previous, y)
		}
		previous = y
	}
}

func (s Stroke) boxGlyph() rune {
	return [...]rune{Solid: '─', Dashed: '╌', Dotted: '~', sparse: '·'}[s]
}

func (t *trace) addRiser(x, from, to int) {
	if to < from {
		t.add(x, from, runes.LineUpLeft)
		t.add(x, to, runes.LineDownRight)
	} else {
		t.add(x, from, runes.LineDownLeft)
		t.add(x, to, runes.LineUpRight)
	}
	for y := min(from, to) + 1; y < max(from, to); y++ {
		t.add(x, y, runes.LineVertical)
	}
}
