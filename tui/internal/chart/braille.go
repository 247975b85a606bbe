package chart

import (
	"image"
	"math"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A braille character has so many dots.
const dotsAcross, dotsDown = 2, 4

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

// drawBraille reports whether any of the line shows.
func (p plotter) drawBraille(line Line) bool {
	grid, top := runes.NewPatternDotsGrid(p.area.Width*dotsAcross, p.area.Height*dotsDown), p.figure.Top()
	previous, spread := -1, dotsAcross/p.perColumn()
	for x := range min(p.area.Width*dotsAcross, len(line.Values)*spread) {
		value := line.Values[x/spread]
		apart := (value - zeroIfNaN(top[x/spread])) / p.perRow * eighths
		// A line that runs along the top of the areas would only blur it.
		if math.IsNaN(value) || len(p.figure.Areas) > 0 && math.Abs(apart) < 1 && !p.linesFirst {
			previous = -1
			continue
		}
		y := p.dot(value)
		// Neighbouring dots need no riser, which would only thicken a slope.
		if previous >= 0 && line.Stroke != sparse && max(y-previous, previous-y) > 1 {
			for between := min(y, previous); between <= max(y, previous); between++ {
				if line.Stroke.inked(between) {
					grid.Set(x, between)
				}
			}
		}
		if previous = y; line.Stroke.inked(x) {
			grid.Set(x, p.offEdge(x/dotsAcross, y, apart > 0 != p.flipped))
		}
	}
	return p.drawDotGrid(grid.BraillePatterns(), line.Color)
}

// drawDotGrid draws nothing of a line that mostly runs through edges, since the rest would be stray marks.
func (p plotter) drawDotGrid(rows [][]rune, c theme.Color) bool {
	var open []image.Point
	blocked := 0
	for y, row := range rows {
		for x, dots := range row {
			switch {
			case dots == runes.BrailleBlockOffset:
			case p.isEdge(x, y) && !p.linesFirst:
				blocked++
			default:
				open = append(open, image.Pt(x, y))
			}
		}
	}
	if len(open) <= 3*blocked {
		return false
	}
	for _, at := range open {
		old, _ := p.area.Get(at.X, at.Y)
		style, _ := p.over(at.X, at.Y, c)
		p.area.Set(at.X, at.Y, runes.CombineBraillePatterns(old, rows[at.Y][at.X]), style)
	}
	return true
}

// isEdge reports whether a cell holds the edge of an area, which dots would hide. That of a band may be hidden.
func (p plotter) isEdge(x, y int) bool {
	glyph, style := p.area.Get(x, y)
	isArea := func(c theme.Color) bool { return c != theme.Default && !c.IsBackdrop() }
	return runes.IsLowerBlockElement(glyph) && glyph != runes.FullBlock && (isArea(style.FG) || isArea(style.BG))
}

// offEdge moves a dot out of an edge's cell, by half a row at most, and never across the outline.
func (p plotter) offEdge(x, dot int, overOutline bool) int {
	y, upwards := dot/dotsDown, dot%dotsDown < dotsDown/2
	switch {
	case p.linesFirst, !p.isEdge(x, y), p.isOutline(x, y) && upwards != overOutline:
		return dot
	case upwards:
		return y*dotsDown - 1
	}
	return (y + 1) * dotsDown
}
