package chart

import "github.com/kmscope/kmscope/tui/internal/theme"

// A Paper gives a figure axes that are not linear. The figure's ages and values are then places on them, the values from 0 to 1.
type Paper struct {
	AgeTicks, ValueTicks []Tick
	Dots                 []Dot
}

// A Dot is one observation.
type Dot struct {
	Place, Value float64
	Color        theme.Color
}

// drawPaperDots puts them over the lines, in a glyph that no line has.
func (p plotter) drawPaperDots(frame Frame) {
	for _, dot := range p.figure.Paper.Dots {
		x, y := frame.Column(dot.Place), p.rowOf(dot.Value)
		style, _ := p.over(x, y, dot.Color)
		p.area.Set(x, y, '•', style)
	}
}
