package chart

import (
	"math"
	"slices"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A span is a stretch of a column, in eighths of a row from the baseline.
type span struct{ from, to float64 }

func (s span) overlap(other span) float64 { return max(0, min(s.to, other.to)-max(s.from, other.from)) }

// A cell shows one colour up to its split, counted in eighths from the baseline's side, and another beyond.
type cell struct {
	near, far theme.Color
	split     int
}

func wholeCell(c theme.Color) cell { return cell{near: c, far: c, split: eighths} }

// drawFills returns the colours that stand for the shade: one where it lies on the areas, one where beside them.
func (p plotter) drawFills(shade Band) (shades []theme.Color) {
	layers := make([]span, len(p.figure.Areas))
	shadedCells := map[theme.Color]int{}
	for x := range p.area.Width {
		height := p.stack(x, layers)
		shaded := p.shadedSpan(x, shade)
		for k := 0; k < p.rows && float64(k*eighths) < max(float64(height), shaded.to); k++ {
			row := span{float64(k * eighths), float64((k + 1) * eighths)}
			plain := p.cellOf(layers, row, height-k*eighths)
			shown := plain.shadedBy(span{shaded.from - row.from, shaded.to - row.from})
			for _, fill := range []theme.Color{plain.near, plain.far} {
				if fill != fill.Shaded() && (shown.near == fill.Shaded() || shown.far == fill.Shaded()) {
					shadedCells[fill.Shaded()]++
				}
			}
			p.drawCell(x, p.row(k), shown, height <= (k+1)*eighths)
		}
	}
	return keyShades(shadedCells)
}

// keyShades picks the commonest tint, and the ghost, from those that were drawn.
func keyShades(cells map[theme.Color]int) (shades []theme.Color) {
	tints := []theme.Color{theme.CensoredTint, theme.SelectedTint, theme.FailedTint, theme.UnseenTint}
	commonest := slices.MaxFunc(tints, func(a, b theme.Color) int { return cells[a] - cells[b] })
	for _, color := range []theme.Color{commonest, theme.Ghost} {
		if cells[color] > 0 {
			shades = append(shades, color)
		}
	}
	return shades
}

// stack finds where each area lies in a column, and returns the height of their top in eighths.
func (p plotter) stack(x int, layers []span) (height int) {
	total := 0.0
	for i, area := range p.figure.Areas {
		layers[i].from = p.inEighths(total)
		if thickness := p.inColumn(area.Thickness, x); thickness > 0 {
			total += thickness
		}
		layers[i].to = p.inEighths(total)
	}
	if total > 0 {
		// The first step shows however small it is.
		return max(1, p.level(total))
	}
	return 0
}

// shadedSpan is empty where it would be thinner than can be drawn.
func (p plotter) shadedSpan(x int, shade Band) span {
	one := p.inEighths(p.inColumn(shade.Lower, x))
	other := p.inEighths(p.inColumn(shade.Upper, x))
	if !(math.Abs(one-other) >= 1) {
		return span{}
	}
	return span{math.Round(min(one, other)), math.Round(max(one, other))}
}

// A share is how much of a row a colour covers, and where it first comes in the stack.
type share struct {
	color  theme.Color
	amount float64
	order  int
}

// cellOf shows the two colours that cover the most of a row. Where the top of the areas crosses the row,
// filled eighths up, the background is one of the two.
func (p plotter) cellOf(layers []span, row span, filled int) cell {
	if filled <= 0 {
		return wholeCell(theme.Default)
	}
	first, second := p.greatestShares(layers, row)
	if filled < eighths {
		return cell{near: first.color, far: theme.Default, split: filled}
	}
	ofSecond := int(math.Round(eighths * second.amount / (first.amount + second.amount)))
	t := p.area.Theme()
	switch {
	case second.amount == 0, ofSecond == 0, t.Pattern(first.color) != 0, t.Pattern(second.color) != 0:
		return wholeCell(first.color)
	case first.order < second.order:
		return cell{near: first.color, far: second.color, split: eighths - ofSecond}
	}
	return cell{near: second.color, far: first.color, split: ofSecond}
}

func (p plotter) greatestShares(layers []span, row span) (first, second share) {
	shares := make([]share, 0, 8)
	for i, layer := range layers {
		amount := layer.overlap(row)
		if amount == 0 {
			continue
		}
		color := p.figure.Areas[i].Color
		at := slices.IndexFunc(shares, func(s share) bool { return s.color == color })
		if at < 0 {
			shares = append(shares, share{color: color, amount: amount, order: i})
		} else {
			shares[at].amount += amount
		}
	}
	for _, s := range shares {
		if s.amount > first.amount {
			first, second = s, first
		} else if s.amount > second.amount {
			second = s
		}
	}
	return first, second
}

// shadedBy takes a span from the cell's own border. A cell that has an edge keeps it, and each side is shaded
// if most of it is. In any other, the shade makes an edge of its own.
func (c cell) shadedBy(shade span) cell {
	covered := int(shade.overlap(span{0, eighths}))
	switch {
	case covered == 0:
		return c
	case c.split < eighths:
		split := float64(c.split)
		if shade.overlap(span{0, split}) >= split/2 {
			c.near = c.near.Shaded()
		}
		if shade.overlap(span{split, eighths}) >= (eighths-split)/2 {
			c.far = c.far.Shaded()
		}
		return c
	case covered == eighths:
		return wholeCell(c.near.Shaded())
	case shade.from <= 0:
		return cell{near: c.near.Shaded(), far: c.near, split: covered}
	}
	return cell{near: c.near, far: c.near.Shaded(), split: eighths - covered}
}

// drawCell is told whether the areas end in the cell, or below it.
func (p plotter) drawCell(x, y int, c cell, isLast bool) {
	isPatterned := p.area.Theme().Pattern(c.near) != 0
	p.grounds[y*p.area.Width+x] = ground{fill: c.near, holdsEdge: c.near != c.far || isPatterned && isLast}
	if isPatterned {
		p.area.Set(x, y, p.patternOf(c), c.near.Plain())
		return
	}
	lower, upper, split := c.near, c.far, c.split
	if p.flipped {
		lower, upper, split = c.far, c.near, eighths-c.split
	}
	block := runes.LowerBlockElementFromFloat64(float64(split) / eighths)
	switch {
	case lower == theme.Default && upper == theme.Default:
	case lower == upper:
		p.area.Set(x, y, runes.FullBlock, lower.Plain())
	case lower == theme.Default:
		// There are no upper eighth blocks, so a lower one is drawn in reverse.
		p.area.Set(x, y, block, theme.Style{FG: upper, Reverse: true})
	default:
		p.area.Set(x, y, block, theme.Style{FG: lower, BG: upper})
	}
}

func (p plotter) patternOf(c cell) rune {
	glyph := p.area.Theme().Pattern(c.near)
	switch {
	case glyph == runes.FullBlock && !p.flipped:
		return runes.LowerBlockElementFromFloat64(float64(c.split) / eighths)
	case c.split >= eighths/2:
		return glyph
	case p.flipped:
		return '▔'
	}
	return '▁'
}
