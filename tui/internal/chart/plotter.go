package chart

import (
	"math"
	"slices"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A plotter draws a figure's areas, bands and lines.
type plotter struct {
	area   screen.Area
	figure *Figure
	scale
	// linesFirst lets a line cover the edge of an area.
	linesFirst bool
}

// draw returns the names of the lines that are nowhere to be seen.
func (p plotter) draw() (hidden []string) {
	shaded := p.area.Theme().Shades() && !p.centred
	p.drawFills(shaded)
	for _, band := range p.figure.Bands {
		if !shaded {
			p.drawBandEdges(band)
		}
	}
	// The first line is drawn last, on top.
	for _, line := range slices.Backward(p.figure.Lines) {
		if !p.drawLine(line) {
			hidden = append(hidden, line.Name)
		}
	}
	p.drawLabels()
	return hidden
}

// perColumn is how many of the figure's ages fall in a column.
func (p plotter) perColumn() int { return max(1, len(p.figure.Ages)/max(1, p.area.Width)) }

// inColumn returns the last value that a series has in a column.
func (p plotter) inColumn(s Series, x int) float64 {
	first := x * p.perColumn()
	for i := min(first+p.perColumn(), len(s)) - 1; i >= first; i-- {
		if !math.IsNaN(s[i]) {
			return s[i]
		}
	}
	return math.NaN()
}

func (p plotter) drawFills(shaded bool) {
	levels, edges := make([]theme.Color, p.rows*eighths), newEdges(p)
	for x := range p.area.Width {
		clear(levels)
		end := edges.paint(levels, x)
		for _, band := range p.figure.Bands {
			if lower, upper := p.inColumn(band.Lower, x), p.inColumn(band.Upper, x); shaded && upper > lower {
				for level := p.level(lower); level < p.level(upper); level++ {
					levels[level] = levels[level].Under(band.Color)
				}
				end = max(end, p.level(upper))
			}
		}
		for k := 0; k*eighths < end; k++ {
			p.drawCell(x, p.row(k), [eighths]theme.Color(levels[k*eighths:]))
		}
	}
}

// showsSelected reports whether the selected unit has a band that is more than stray specks.
func (p plotter) showsSelected() bool {
	return slices.ContainsFunc(p.figure.Areas, func(a Area) bool {
		return a.Color == theme.Selected && (len(p.figure.Areas) <= 2 || a.Thickness.Max() >= 2*p.perRow/eighths)
	})
}

// drawCell shows eight levels, counted from the baseline, with the two colours that a cell has.
func (p plotter) drawCell(x, y int, levels [eighths]theme.Color) {
	filled := eighths
	for filled > 0 && levels[filled-1] == theme.Default {
		filled--
	}
	if filled == 0 {
		return
	}
	t := p.area.Theme()
	near, far, split := dominant(levels[:filled]), theme.Default, filled
	if filled == eighths {
		near, far, split = bestSplit(levels)
	} else if near == theme.Default {
		// A thin band floats in the cell.
		near = levels[filled-1]
	}
	if t.Pattern(near) != 0 || t.Pattern(far) != 0 {
		p.drawPattern(x, y, dominant(levels[:filled]), filled)
		return
	}
	if p.flipped {
		near, far, split = far, near, eighths-split
	}
	block := runes.LowerBlockElementFromFloat64(float64(split) / eighths)
	switch {
	case near == far || split == eighths:
		p.area.Set(x, y, runes.FullBlock, near.Plain())
	case split == 0:
		p.area.Set(x, y, runes.FullBlock, far.Plain())
	case near == theme.Default:
		// There are no upper eighth blocks, so a lower one is drawn in reverse.
		p.area.Set(x, y, block, theme.Style{FG: far, Reverse: true})
	default:
		p.area.Set(x, y, block, theme.Style{FG: near, BG: far})
	}
}

// weight favours the selected unit, whose band is often the thinnest.
func weight(c theme.Color) int {
	if c == theme.Selected {
		return 3
	}
	return 2
}

// dominant returns the colour that covers the most; of equals, the outer one.
func dominant(levels []theme.Color) theme.Color {
	best, bestScore, score := theme.Default, 0, 0
	for i, c := range levels {
		if i > 0 && c != levels[i-1] {
			score = 0
		}
		if score += weight(c); score >= bestScore {
			best, bestScore = c, score
		}
	}
	return best
}

// bestSplit finds the two colours, and the level between them, that match the most.
func bestSplit(levels [eighths]theme.Color) (near, far theme.Color, split int) {
	near, far, split = levels[0], levels[0], eighths
	best := 0
	for at := 1; at < eighths; at++ {
		if levels[at] == levels[at-1] {
			continue
		}
		a, b, score := dominant(levels[:at]), dominant(levels[at:]), 0
		for i, c := range levels {
			if i < at && c == a || i >= at && c == b {
				score += weight(c)
			}
		}
		if score > best {
			best, near, far, split = score, a, b, at
		}
	}
	return near, far, split
}

func (p plotter) drawPattern(x, y int, c theme.Color, filled int) {
	glyph := p.area.Theme().Pattern(c)
	if glyph == 0 {
		glyph = runes.FullBlock
	}
	switch {
	case glyph == runes.FullBlock && !p.flipped:
		glyph = runes.LowerBlockElementFromFloat64(float64(filled) / eighths)
	case filled >= eighths/2:
	case p.flipped:
		glyph = '▔'
	default:
		glyph = '▁'
	}
	p.area.Set(x, y, glyph, c.Plain())
}

// drawLabels names each area at its right end, if it has room there.
func (p plotter) drawLabels() {
	top := p.figure.Top()
	end := len(top) - 1
	for end > 0 && math.IsNaN(top[end]) {
		end--
	}
	below := 0.0
	for _, area := range p.figure.Areas {
		for _, part := range [...]float64{0.5, 0.75, 0.25} {
			if area.Label == "" || !(area.Thickness[end] > 0) || p.drawLabel(area, end/p.perColumn(), p.lineRow(below+part*area.Thickness[end])) {
				break
			}
		}
		below += area.Thickness[end]
	}
}

func (p plotter) drawLabel(area Area, end, y int) bool {
	label := screen.ClipStart(area.Label, 12)
	from := end - screen.Width(label)
	style := theme.Style{FG: theme.OnFill, BG: area.Color}
	for x := from - 1; x < end; x++ {
		under, edge := p.over(x, y, theme.Default)
		if glyph, _ := p.area.Get(x, y); glyph == p.area.Theme().Pattern(area.Color) {
			style = theme.Style{}
		} else if under != style || edge {
			return false
		}
	}
	p.area.Text(from, y, style, label)
	return true
}
