package chart

import (
	"cmp"
	"math"
	"slices"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A plotter draws a figure's areas, and then its lines where they disturb no area.
type plotter struct {
	area   screen.Area
	figure *Figure
	scale
	// grounds says for each cell what the areas have left there, row by row.
	grounds []ground
}

// A ground is what a line finds in a cell.
type ground struct {
	// fill is that of the whole cell, unless the cell holds an edge.
	fill      theme.Color
	holdsEdge bool
}

func newPlotter(area screen.Area, f *Figure, s scale) plotter {
	return plotter{area: area, figure: f, scale: s, grounds: make([]ground, area.Width*area.Height)}
}

// groundAt takes a cell outside the plot for an edge, so that nothing is drawn there.
func (p plotter) groundAt(x, y int) ground {
	if x < 0 || x >= p.area.Width || y < 0 || y >= p.area.Height {
		return ground{holdsEdge: true}
	}
	return p.grounds[y*p.area.Width+x]
}

// draw returns the keys of what can be seen.
func (p plotter) draw() []Key {
	shade, lines, bands := p.chooseShade()
	var keys []Key
	for _, area := range p.figure.Areas {
		if area.Thickness.Max() > 0 {
			keys = append(keys, Key{Name: area.Name, Color: area.Color, Filled: true})
		}
	}
	for _, color := range p.drawFills(shade) {
		key := Key{Name: shade.Name, Color: color, Filled: true}
		if color != theme.Ghost {
			key.Name = cmp.Or(shade.overName, shade.Name)
		}
		keys = append(keys, key)
	}
	keys = append(keys, p.drawLines(lines, bands)...)
	p.drawLabels()
	return slices.DeleteFunc(keys, func(k Key) bool { return k.Name == "" || k.Tag != 0 })
}

// chooseShade returns what is shaded, and the lines and bands that are left.
//
// A cell has two colours, so dots in one that holds an edge would move that edge. A shade never does.
// It goes to a band too thin for dots, or else to the stretch between a dashed line and the top of the areas.
func (p plotter) chooseShade() (shade Band, lines []Line, bands []Band) {
	f := p.figure
	isOpen := slices.ContainsFunc(f.Areas, func(a Area) bool { return a.Color == theme.Undetermined })
	dashed := slices.IndexFunc(f.Lines, func(l Line) bool { return l.Stroke == Dashed })
	switch {
	case len(f.Areas) == 0 || !p.area.Theme().Shades():
		return Band{}, f.Lines, f.Bands
	case len(f.Bands) > 0 && p.isThin(f.Bands[0]):
		return f.Bands[0], f.Lines, f.Bands[1:]
	case dashed < 0 || isOpen:
		// Grey already means that the curve is undetermined.
		return Band{}, f.Lines, f.Bands
	}
	line := f.Lines[dashed]
	shade = Band{Name: line.Name, overName: line.OverName, Lower: line.Values, Upper: f.Top()}
	return shade, slices.Delete(slices.Clone(f.Lines), dashed, dashed+1), f.Bands
}

// isThin reports whether a band's edges mostly lie in the same cells as the curve between them.
func (p plotter) isThin(band Band) bool {
	const rowsForDots = 1.5
	var thin, all int
	for i, upper := range band.Upper {
		if upper > band.Lower[i] {
			all++
		}
		if upper > band.Lower[i] && upper-band.Lower[i] < rowsForDots*p.perRow {
			thin++
		}
	}
	return 2*thin > all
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

// over returns the style for a glyph on top of whatever fills a cell.
func (p plotter) over(x, y int, c theme.Color) theme.Style {
	fill := p.groundAt(x, y).fill
	t := p.area.Theme()
	switch {
	case t.Pattern(fill) == runes.FullBlock && !t.ASCII:
		return theme.Style{Reverse: true}
	case fill == theme.Default, t.Pattern(fill) != 0:
		return c.Plain()
	}
	return theme.Style{FG: theme.OnFill, BG: fill}
}

// keepsPattern holds for every other cell of a patterned fill, since a glyph there leaves a hole in it.
func (p plotter) keepsPattern(x, y int) bool {
	fill := p.groundAt(x, y).fill
	return x%2 == 1 && fill != theme.Default && p.over(x, y, theme.Default) == theme.Normal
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
		thickness := area.Thickness[end]
		for _, part := range [...]float64{0.5, 0.75, 0.25} {
			if area.Label == "" || !(thickness > 0) {
				break
			}
			if p.drawLabel(area, end/p.perColumn(), p.lineRow(below+part*thickness)) {
				break
			}
		}
		below += thickness
	}
}

// drawLabel reports whether the area fills all the cells that its label needs.
func (p plotter) drawLabel(area Area, end, y int) bool {
	label := screen.ClipStart(area.Label, 12)
	from := end - screen.Width(label)
	for x := from - 1; x < end; x++ {
		under := p.groundAt(x, y)
		if under.holdsEdge || under.fill != area.Color && under.fill != area.Color.Shaded() {
			return false
		}
	}
	p.area.Text(from, y, p.over(from, y, theme.Default), label)
	return true
}
