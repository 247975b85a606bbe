package report

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// layers draws a figure's data inside its axes.
type layers struct {
	pen pen
	panel
	marked bool
}

func (l layers) draw() {
	lower := make(chart.Series, len(l.Ages))
	for _, area := range l.Areas {
		upper := stacked(lower, area.Thickness)
		l.fill(fillColor(area.Color), lower, upper)
		lower = upper
	}
	for _, band := range l.Bands {
		// Many bands are each paler, so that the lines show through them all.
		l.fill(translucent(theme.Print(band.Color), uint8(max(20, 48-4*len(l.Bands)))), band.Lower, band.Upper)
	}
	for _, line := range l.Lines {
		for _, run := range definedRuns(line.Values) {
			l.pen.StrokeLines(l.pen.line(line.Color, line.Stroke, line.Tag), l.smoothed(l.outline(line.Values, run, line.Stroke != chart.Dotted)))
		}
		l.marks(line.Marks, line.Values, line.Color)
	}
	if l.Areas != nil {
		l.marks(l.Marks, lower, theme.CensoredText)
	}
	for i := 0; l.Paper != nil && i < len(l.Paper.Dots); i++ {
		dot := l.Paper.Dots[i]
		l.pen.DrawGlyphNoClip(draw.GlyphStyle{Color: theme.Print(dot.Color), Radius: 0.18 * l.pen.em, Shape: draw.CircleGlyph{}}, vg.Point{X: l.x(dot.Place), Y: l.y(dot.Value)})
	}
	for i, lane := range l.Lanes {
		l.lane(lane, l.laneY(i))
	}
	if showsSelected(l.Figure) {
		style, x := l.pen.hairline(theme.SelectedText), l.x(l.Selected.Age)
		style.Dashes = []vg.Length{0.35 * l.pen.em, 0.25 * l.pen.em}
		l.pen.StrokeLine2(style, x, l.Max.Y+0.2*l.pen.em, x, l.Min.Y)
	}
}

func stacked(lower, thickness chart.Series) chart.Series {
	upper := slices.Clone(lower)
	for i := range thickness {
		upper[i] += thickness[i]
	}
	return upper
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
	return vg.Point{X: l.x(l.Ages[i]), Y: l.y(value)}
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
		l.pen.FillPolygon(c, append(l.outline(upper, run, true), back...))
	}
}

// smoothed drops corners too close to see, which would clog a line's dashes.
func (l layers) smoothed(points []vg.Point) []vg.Point {
	const manyCorners = 1500
	if len(points) < manyCorners {
		return points
	}
	kept := []vg.Point{points[0]}
	for i := 1; i < len(points)-1; i++ {
		if near := 0.1 * float64(l.pen.em); distance(kept[len(kept)-1], points[i]) > near || distance(points[i], points[i+1]) > near {
			kept = append(kept, points[i])
		}
	}
	return append(kept, points[len(points)-1])
}

func distance(a, b vg.Point) float64 { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) }

// marked is false where the ticks at censored units would merge into a thick line. It
// holds for all curves or none, so that a bare one never seems to have no such units.
func (p Page) marked() bool {
	const mostMarks = 300
	crowded := func(marks []bool) bool {
		count := 0
		for _, mark := range marks {
			if mark {
				count++
			}
		}
		return count >= mostMarks
	}
	return !p.Unmarked && !slices.ContainsFunc(p.Panels, func(f *chart.Figure) bool {
		return f.Areas != nil && crowded(f.Marks) || slices.ContainsFunc(f.Lines, func(l chart.Line) bool { return crowded(l.Marks) })
	})
}

func (l layers) marks(marks []bool, top chart.Series, c theme.Color) {
	for i, mark := range marks {
		if mark && l.marked && !math.IsNaN(top[i]) {
			l.pen.mark(c, l.point(i, top[i]))
		}
	}
}

func (l layers) lane(lane chart.Lane, y vg.Length) {
	if lane.Selected {
		half := l.laneHeight() / 2
		l.pen.SetColor(translucent(theme.Print(theme.Selected), 110))
		l.pen.Fill(vg.Rectangle{Min: vg.Point{X: l.Min.X, Y: y - half}, Max: vg.Point{X: l.Max.X, Y: y + half}}.Path())
	}
	stretch := func(from, to float64, style draw.LineStyle) {
		if from, to = max(from, l.X.From), min(to, l.X.To); from < to {
			l.pen.StrokeLine2(style, l.x(from), y, l.x(to), y)
		}
	}
	stretch(lane.Entry, lane.IntactUntil, l.pen.line(theme.Default, chart.Solid, 0))
	stretch(lane.IntactUntil, lane.FailedBy, l.pen.line(theme.CensoredText, chart.Dashed, 0))
	stretch(lane.FailedBy, math.Inf(1), draw.LineStyle{Color: theme.Print(theme.Failed), Width: min(0.7*l.pen.em, 0.55*l.laneHeight())})
}
