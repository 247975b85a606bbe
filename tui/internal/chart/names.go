package chart

import (
	"math"
	"slices"
	"unicode"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// endName is what stands at the end of a tagged line.
func (l Line) endName(t *theme.Theme) string {
	if t.Colorless() {
		return string(l.Tag) + " " + l.Name
	}
	return l.Name
}

// nameMargin is the room for the lines' names to the right of a plot.
func nameMargin(f *Figure, area screen.Area) int {
	widest := 0
	for _, line := range f.Lines {
		if line.Tag != 0 {
			widest = max(widest, screen.Width(line.endName(area.Theme())))
		}
	}
	return min(widest+min(1, widest), area.Width/4+1)
}

// A lineEnd is the last cell of a line.
type lineEnd struct {
	Line
	x, y int
	// dot tells apart the ends in one row.
	dot int
}

// drawNames names the tagged lines where they end. whole is the plot with its margin.
func (p plotter) drawNames(whole screen.Area) {
	var ends []lineEnd
	var names []string
	for _, line := range p.figure.Lines {
		names = append(names, line.endName(whole.Theme()))
		end := lineEnd{Line: line, x: -1}
		for x := 0; line.Tag != 0 && x < p.area.Width; x++ {
			if value := p.inColumn(line.Values, x); !math.IsNaN(value) {
				end.x, end.y, end.dot = x, p.rowOf(value), p.dot(value)
				p.tag(end)
			}
		}
		if end.x >= 0 {
			ends = append(ends, end)
		}
	}
	slices.SortStableFunc(ends, func(a, b lineEnd) int { return a.dot - b.dot })
	var crowded []lineEnd
	for _, end := range ends {
		name := screen.ClipAmong(end.endName(whole.Theme()), whole.Width-end.x-1, names)
		if end.x+1+screen.Width(name) < p.area.Width && IsEmpty(whole.Sub(end.x+1, end.y, screen.Width(name)+1, 1)) {
			whole.Text(end.x+1, end.y, end.Color.Bold(), name)
		} else {
			crowded = append(crowded, end)
		}
	}
	// The others stand in the margin in the order of their ends, each as near to its own as the rest allow.
	margin := whole.Sub(p.area.Width+1, 0, whole.Width, whole.Height)
	free := 0
	for i, end := range crowded {
		y := max(free, min(end.y, margin.Height-len(crowded)+i))
		margin.Text(0, y, end.Color.Bold(), screen.ClipAmong(end.endName(whole.Theme()), margin.Width, names))
		free = y + 1
	}
}

// tag puts a line's letter on it now and then, where there is no colour to tell it by.
func (p plotter) tag(at lineEnd) {
	const every = 8
	if p.area.Theme().Colorless() && (at.x+3*int(at.Tag))%every == 0 {
		p.area.Set(at.x, at.y, unicode.ToLower(at.Tag), theme.Default.Bold())
	}
}

func (p plotter) rowOf(value float64) int {
	if p.area.Theme().BoxLines {
		return p.lineRow(value)
	}
	return p.dot(value) / dotsDown
}
