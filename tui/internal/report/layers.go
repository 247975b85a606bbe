package report

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// layers draws a figure's data inside the axes that gonum makes.
type layers struct {
	figure *chart.Figure
	canvas draw.Canvas
	x, y   func(float64) vg.Length
}

func (l layers) height(value float64) float64 {
	if l.figure.Flipped {
		return 1 - value
	}
	return value
}

func translucent(c color.Color, alpha uint8) color.Color {
	r, g, b, _ := c.RGBA()
	return color.NRGBA{R: uint8(r >> 8), G: uint8(g >> 8), B: uint8(b >> 8), A: alpha}
}

func fillColor(c theme.Color) color.Color {
	switch c {
	case theme.Band, theme.Default:
		return translucent(color.Black, 40)
	case theme.Undetermined:
		return theme.Print(theme.Faint)
	}
	return theme.Print(c)
}

func lineStyle(c theme.Color, stroke chart.Stroke) draw.LineStyle {
	dashes := map[chart.Stroke][]vg.Length{chart.Dashed: {4, 3}, chart.Dotted: {1.5, 2}}
	return draw.LineStyle{Color: theme.Print(c), Width: 1.3, Dashes: dashes[stroke]}
}

// Plot implements plot.Plotter.
func (l layers) Plot(c draw.Canvas, p *plot.Plot) {
	l.canvas = c
	l.x, l.y = p.Transforms(&c)
	f := l.figure
	lower := make(chart.Series, len(f.Ages))
	for _, area := range f.Areas {
		upper := slices.Clone(lower)
		for i, thickness := range area.Thickness {
			upper[i] += thickness
		}
		l.fill(fillColor(area.Color), lower, upper)
		l.label(area.Label, lower, upper)
		lower = upper
	}
	for _, band := range f.Bands {
		l.fill(translucent(theme.Print(band.Color), 40), band.Lower, band.Upper)
	}
	for _, line := range f.Lines {
		for _, run := range definedRuns(line.Values) {
			c.StrokeLines(lineStyle(line.Color, line.Stroke), l.outline(line.Values, run, line.Stroke != chart.Dotted))
		}
		l.marks(line.Marks, line.Values, line.Color)
	}
	if f.Areas != nil {
		l.marks(f.Marks, lower, theme.CensoredText)
	}
	for i, lane := range f.Lanes {
		l.lane(lane, l.y(-float64(i)))
	}
}

// definedRuns returns the half-open ranges in which a series has values.
func definedRuns(values chart.Series) [][2]int {
	var runs [][2]int
	for i, value := range values {
		switch {
		case math.IsNaN(value):
		case len(runs) > 0 && runs[len(runs)-1][1] == i:
			runs[len(runs)-1][1]++
		default:
			runs = append(runs, [2]int{i, i + 1})
		}
	}
	return runs
}

func (l layers) point(i int, value float64) vg.Point {
	return vg.Point{X: l.x(l.figure.Ages[i]), Y: l.y(l.height(value))}
}

func (l layers) outline(values chart.Series, run [2]int, steps bool) []vg.Point {
	var points []vg.Point
	for i := run[0]; i < run[1]; i++ {
		changes := i > run[0] && values[i] != values[i-1]
		if steps && changes {
			points = append(points, l.point(i, values[i-1]))
		}
		if changes || i == run[0] || i == run[1]-1 {
			points = append(points, l.point(i, values[i]))
		}
	}
	if end := run[1]; steps && end < len(values) {
		points = append(points, l.point(end, values[end-1]))
	}
	return points
}

func (l layers) fill(c color.Color, lower, upper chart.Series) {
	for _, run := range definedRuns(upper) {
		back := l.outline(lower, run, true)
		slices.Reverse(back)
		l.canvas.FillPolygon(c, append(l.outline(upper, run, true), back...))
	}
}

// label names an area where it ends, if it is thick enough there.
func (l layers) label(name string, lower, upper chart.Series) {
	runs := definedRuns(upper)
	if name == "" || len(runs) == 0 {
		return
	}
	end := runs[len(runs)-1][1] - 1
	style := textStyle(8, color.Black)
	style.XAlign, style.YAlign = draw.XRight, draw.YCenter
	if from, to := l.point(end, lower[end]), l.point(end, upper[end]); math.Abs(float64(to.Y-from.Y)) > 9 {
		l.canvas.FillText(style, vg.Point{X: to.X - 3, Y: (from.Y + to.Y) / 2}, name)
	}
}

// marks draws a tick on the curve wherever units were censored.
func (l layers) marks(marks []bool, top chart.Series, c theme.Color) {
	style := draw.LineStyle{Color: theme.Print(c), Width: 0.7}
	marked := 0
	for _, mark := range marks {
		if mark {
			marked++
		}
	}
	for i, mark := range marks {
		// Past a few hundred they would merge into a thick line.
		if mark && marked < 300 && !math.IsNaN(top[i]) {
			at := l.point(i, top[i])
			l.canvas.StrokeLine2(style, at.X, at.Y-3, at.X, at.Y+3)
		}
	}
}

func (l layers) lane(lane chart.Lane, y vg.Length) {
	stretch := func(from, to float64, style draw.LineStyle) {
		if from, to = max(from, l.figure.X.From), min(to, l.figure.X.To); from < to {
			l.canvas.StrokeLine2(style, l.x(from), y, l.x(to), y)
		}
	}
	stretch(lane.Entry, lane.IntactUntil, lineStyle(theme.Default, chart.Solid))
	stretch(lane.IntactUntil, lane.FailedBy, lineStyle(theme.CensoredText, chart.Dashed))
	stretch(lane.FailedBy, math.Inf(1), draw.LineStyle{Color: theme.Print(theme.Failed), Width: 5})
}
