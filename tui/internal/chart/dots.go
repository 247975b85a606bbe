package chart

// isFine reports whether a dot on paper is drawn as a line's are. Only colour could tell whose it then is.
func (p plotter) isFine(dot Dot) bool {
	return dot.Lesser && !p.area.Theme().BoxLines && !p.area.Theme().Colorless()
}

// dotTraces has one for each colour of fine dots.
func (p plotter) dotTraces() []*trace {
	if p.figure.Paper == nil {
		return nil
	}
	var traces []*trace
	x := p.figure.X
	for _, dot := range p.figure.Paper.Dots {
		column := (dot.Place-x.From)/x.Length()*float64(p.area.Width-1) + 0.5
		if !p.isFine(dot) || column < 0 || column >= float64(p.area.Width) {
			continue
		}
		if traces == nil || traces[len(traces)-1].Color != dot.Color {
			traces = append(traces, &trace{Line: Line{Color: dot.Color}, columns: make([][]piece, p.area.Width)})
		}
		traces[len(traces)-1].addDot(int(column*dotsAcross), p.dot(dot.Value))
	}
	return traces
}

// drawBoldDots puts the others over the lines, in a glyph that no line has. The lesser ones go first.
func (p plotter) drawBoldDots(frame Frame) {
	if p.figure.Paper == nil {
		return
	}
	for _, lesser := range []bool{true, false} {
		for _, dot := range p.figure.Paper.Dots {
			if dot.Lesser != lesser || p.isFine(dot) {
				continue
			}
			glyph := '●'
			if dot.Tag != 0 && p.area.Theme().Colorless() {
				glyph = dot.Tag
			}
			p.area.Set(frame.Column(dot.Place), p.rowOf(dot.Value), glyph, dot.Color.Plain())
		}
	}
}
