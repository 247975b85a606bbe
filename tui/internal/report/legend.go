package report

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// swatchWidth, in em, holds a whole pattern of dashes.
const swatchWidth = 2.4

// A key is an entry of the legend. A mark stands for the ticks at censored units.
type key struct {
	chart.Key
	mark bool
}

// A swatch is the sample of a key, at the start of its text's baseline.
type swatch struct {
	key
	at vg.Point
}

func (k key) width(em vg.Length) vg.Length {
	switch {
	case k.mark:
		return 0.9 * em
	case k.Filled:
		return 1.3 * em
	}
	return swatchWidth * em
}

// keys makes one legend for all panels, without the areas that are nowhere in them.
func (p Page) keys() []key {
	var keys []key
	for _, f := range p.Panels {
		for _, k := range f.Legend() {
			absent := slices.ContainsFunc(f.Areas, func(a chart.Area) bool { return a.Name == k.Name && a.Thickness.Max() == 0 })
			if k.Tag != 0 || !absent && !slices.Contains(keys, key{Key: k}) {
				keys = append(keys, key{Key: k})
			}
		}
	}
	switch first := p.Panels[0]; {
	case !p.marked():
	case first.Areas != nil && slices.Contains(first.Marks, true):
		keys = append(keys, key{chart.Key{Name: "censored unit", Color: theme.CensoredText}, true})
	case slices.ContainsFunc(first.Lines, func(l chart.Line) bool { return slices.Contains(l.Marks, true) }):
		keys = append(keys, key{chart.Key{Name: "censored", Color: theme.Dim}, true})
	}
	return keys
}

func (p Page) keyOf(c theme.Color) key {
	for _, k := range p.Panels[0].Legend() {
		if k.Color == c {
			return key{Key: k}
		}
	}
	return key{Key: chart.Key{Color: c}}
}

// placeLegend sets the keys in one line over the axes if they fit, and else in columns.
func (s *sheet) placeLegend(axis vg.Length) {
	keys, gap, inset := s.keys(), 1.2*s.em, 0.45*s.em
	if len(keys) == 0 {
		return
	}
	title, titleWidth := "", vg.Length(0)
	if s.LegendTitle != "" {
		title = s.LegendTitle + ":"
		titleWidth = widthOf(title, s.em) + 0.6*gap
	}
	widths := make([]vg.Length, len(keys))
	for i, k := range keys {
		widths[i] = k.width(s.em) + inset + widthOf(k.Name, s.em)
	}
	left, right := s.free.Min.X, s.free.Max.X
	if len(keyColumns(widths, gap, right-axis-titleWidth)) == len(keys) && axis+titleWidth+widths[0] <= right {
		left = axis
	}
	if left+titleWidth+slices.Max(widths) <= right && titleWidth < (right-left)/3 {
		s.write(title, left, s.free.Max.Y-ascent*s.em, s.em, flushLeft, color.Black)
		left += titleWidth
	} else {
		lines := wrap(title, s.em, right-left)
		s.writeLines(lines, left, s.free.Max.Y, s.em, flushLeft, color.Black)
		s.free.Max.Y -= linesHigh(len(lines), s.em)
	}
	starts := keyColumns(widths, gap, right-left)
	for row := range slices.Chunk(keys, len(starts)) {
		tallest := 1
		for i, k := range row {
			x := left + starts[i] + k.width(s.em) + inset
			lines := wrap(k.Name, s.em, right-x+0.01)
			s.swatches = append(s.swatches, swatch{k, vg.Point{X: left + starts[i], Y: s.free.Max.Y - ascent*s.em}})
			s.writeLines(lines, x, s.free.Max.Y, s.em, flushLeft, color.Black)
			tallest = max(tallest, len(lines))
		}
		s.free.Max.Y -= linesHigh(tallest, s.em)
	}
	s.free.Max.Y -= 0.3 * s.em
}

// keyColumns returns where each column starts, for as many as fit in some room, and at least one.
func keyColumns(widths []vg.Length, gap, room vg.Length) []vg.Length {
	for count := len(widths); count > 1; count-- {
		starts := make([]vg.Length, count+1)
		for column := range count {
			for i := column; i < len(widths); i += count {
				starts[column+1] = max(starts[column+1], starts[column]+widths[i]+gap)
			}
		}
		if starts[count]-gap <= room {
			return starts[:count]
		}
	}
	return []vg.Length{0}
}
