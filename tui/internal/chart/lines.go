package chart

import (
	"math"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// over returns the style for a glyph on top of whatever fills a cell, and
// whether that cell is the edge of an area, which the glyph would hide.
func (p plotter) over(x, y int, c theme.Color) (style theme.Style, edge bool) {
	glyph, under := p.area.Get(x, y)
	fill := under.BG
	if runes.IsLowerBlockElement(glyph) {
		if edge = glyph != runes.FullBlock; glyph >= runes.LowerBlockFour != under.Reverse {
			fill = under.FG
		}
	}
	if t := p.area.Theme(); fill == theme.Default || t.Colorless() || t.ASCII {
		return c.Plain(), edge
	}
	if fill.IsBackdrop() {
		return theme.Style{FG: c, BG: fill}, edge
	}
	return theme.Style{FG: theme.OnFill, BG: fill}, edge
}

// drawLine reports whether any of the line shows.
func (p plotter) drawLine(line Line) bool {
	switch {
	case !p.area.Theme().BoxLines:
		return p.drawBraille(line)
	case line.Stroke == Dotted:
		p.drawDots(line.Values, '•', line.Color)
	case line.Stroke == Dashed:
		return p.drawDashes(line)
	default:
		p.drawSteps(line)
	}
	return true
}

func (p plotter) drawBandEdges(band Band) {
	for _, edge := range []Series{band.Lower, band.Upper} {
		if p.area.Theme().BoxLines {
			p.drawDots(edge, '·', band.Color)
		} else {
			p.drawBraille(Line{Color: band.Color, Stroke: sparse, Values: edge})
		}
	}
}

// drawDots leaves the edges of areas as they are.
func (p plotter) drawDots(values Series, glyph rune, c theme.Color) {
	for x, value := range values {
		if value > 0 && p.level(value) > 1 && x%2 == 0 {
			if style, edge := p.over(x, p.lineRow(value), c); !edge {
				p.area.Set(x, p.lineRow(value), glyph, style)
			}
		}
	}
}

// drawDashes is hidden where it runs along the top of the areas. Where it would
// notch that top, it moves to the cell's border on its own side, if that is near.
func (p plotter) drawDashes(line Line) (shows bool) {
	top := p.figure.Top()
	for x, value := range line.Values {
		apart := (value - zeroIfNaN(top[x])) / p.perRow * eighths
		if math.IsNaN(value) || math.Abs(apart) < 1 {
			continue
		}
		y, glyph := p.lineRow(value), '╌'
		if y == p.row(0) && p.level(value) < 2 && !p.flipped && !p.centred {
			glyph = '▁'
		}
		if p.isOutline(x, y) {
			if within := p.level(value) % eighths; apart > 0 && within < eighths/2 || apart < 0 && within > eighths/2 {
				continue
			}
			if y, glyph = y+1, '▔'; apart > 0 != p.flipped {
				y, glyph = y-2, '▁'
			}
		}
		shows = true
		style, _ := p.over(x, y, line.Color)
		under, _ := p.area.Get(x, y)
		switch t := p.area.Theme(); {
		case x%2 == 0, glyph == '╌' && !t.ASCII && (under == ' ' || !t.Colorless()):
			p.area.Set(x, y, glyph, style)
		case style.BG != theme.Default:
			// Between dashes the cell takes the same one colour as under them.
			p.area.Set(x, y, runes.FullBlock, style.BG.Plain())
		}
	}
	return shows
}

// isOutline reports whether a cell is partly filled and partly empty.
func (p plotter) isOutline(x, y int) bool {
	glyph, style := p.area.Get(x, y)
	return runes.IsLowerBlockElement(glyph) && glyph != runes.FullBlock && style.BG == theme.Default
}

func zeroIfNaN(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return x
}

func (p plotter) drawSteps(line Line) {
	put := func(x, y int, glyph rune) {
		style, _ := p.over(x, y, line.Color)
		p.area.Join(x, y, glyph, style)
	}
	previous := -1
	for x, value := range line.Values {
		if math.IsNaN(value) {
			previous = -1
			continue
		}
		y := p.lineRow(value)
		switch {
		case previous < 0 || previous == y:
			put(x, y, runes.LineHorizontal)
		case y < previous:
			put(x, previous, runes.LineUpLeft)
			put(x, y, runes.LineDownRight)
		default:
			put(x, previous, runes.LineDownLeft)
			put(x, y, runes.LineUpRight)
		}
		for between := min(y, previous) + 1; previous >= 0 && between < max(y, previous); between++ {
			put(x, between, runes.LineVertical)
		}
		previous = y
	}
}
