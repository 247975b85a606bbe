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
}

func (p plotter) draw() {
	shaded := p.area.Theme().Shades() && !p.centred
	levels := make([]theme.Color, p.rows*eighths)
	for x := range min(p.area.Width, len(p.figure.Ages)) {
		clear(levels)
		end := p.stack(levels, x)
		for _, band := range p.figure.Bands {
			if shaded && band.Upper[x] > band.Lower[x] {
				from, to := p.level(band.Lower[x]), p.level(band.Upper[x])
				for level := from; level < to; level++ {
					levels[level] = levels[level].Tint()
				}
				end = max(end, to)
			}
		}
		for k := 0; k*eighths < end; k++ {
			p.drawCell(x, p.row(k), [eighths]theme.Color(levels[k*eighths:]))
		}
	}
	for _, band := range p.figure.Bands {
		if !shaded {
			p.drawMarks(band.Lower, '·', band.Color, nil)
			p.drawMarks(band.Upper, '·', band.Color, nil)
		}
	}
	// The first line is drawn last, on top.
	for _, line := range slices.Backward(p.figure.Lines) {
		p.drawLine(line)
	}
	p.drawLabels()
}

// stack colours one column's levels, and returns how many it used.
func (p plotter) stack(levels []theme.Color, x int) int {
	total, end := 0.0, 0
	for _, area := range p.figure.Areas {
		if thickness := area.Thickness[x]; thickness > 0 {
			total += thickness
			// The first step shows however small it is.
			for to := max(1, p.level(total)); end < to; end++ {
				levels[end] = area.Color
			}
		}
	}
	return end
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
	return theme.Style{FG: theme.OnFill, BG: fill}, edge
}

func (p plotter) drawLine(line Line) {
	switch line.Stroke {
	case Dotted:
		p.drawMarks(line.Values, '•', line.Color, nil)
	case Dashed:
		var top Series
		if line.Apart {
			top = p.figure.Top()
		}
		p.drawMarks(line.Values, '╌', line.Color, top)
	default:
		p.drawSteps(line)
	}
}

// drawMarks puts a glyph at each value, except where it is level with hidden.
func (p plotter) drawMarks(values Series, glyph rune, c theme.Color, hidden Series) {
	for x, value := range values {
		if math.IsNaN(value) || value == 0 && hidden == nil || hidden != nil && p.level(value) == p.level(zeroIfNaN(hidden[x])) {
			continue
		}
		y := p.lineRow(value)
		if style, edge := p.over(x, y, c); x%2 == 0 || !edge && glyph == '╌' && !p.area.Theme().ASCII {
			p.area.Set(x, y, glyph, style)
		}
	}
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
	previous, last := -1, -1
	for x, value := range line.Values {
		if math.IsNaN(value) {
			previous = -1
			continue
		}
		y := p.lineRow(value)
		switch {
		case previous < 0 || previous == y:
			put(x, y, runes.LineHorizontal)
			if line.Tag != 0 && p.area.Theme().Colorless() && (x+3*int(line.Tag))%10 == 0 {
				put(x, y, line.Tag)
			}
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
		previous, last = y, x
	}
	if line.Tag != 0 && last >= 0 {
		p.area.Set(min(last+1, p.area.Width-1), p.lineRow(line.Values[last]), line.Tag, line.Color.Bold())
	}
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
		if area.Label != "" {
			p.drawLabel(area, end, p.lineRow(below+area.Thickness[end]/2))
		}
		below += area.Thickness[end]
	}
}

func (p plotter) drawLabel(area Area, end, y int) {
	label := screen.ClipStart(area.Label, 12)
	from := end - screen.Width(label)
	style := theme.Style{FG: theme.OnFill, BG: area.Color}
	for x := from - 1; x < end; x++ {
		under, _ := p.over(x, y, theme.Default)
		if glyph, _ := p.area.Get(x, y); glyph == p.area.Theme().Pattern(area.Color) {
			style = theme.Style{}
		} else if under != style {
			return
		}
	}
	p.area.Text(from, y, style, label)
}
