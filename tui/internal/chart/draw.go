package chart

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Builder describes a figure on whatever grid its medium needs.
type Builder func(Grid) *Figure

// A Frame is where a figure was drawn.
type Frame struct {
	// Plot holds the columns of the age axis, and the rows above it.
	Plot screen.Area
	X    Range
	// FirstLane is the row in Plot of the first lane, and LaneRows the rows from one to the next.
	FirstLane, LaneRows int
}

// Column returns the column of an age, which may lie outside the plot.
func (f Frame) Column(age float64) int {
	place := (age - f.X.From) / f.X.Length() * float64(f.Plot.Width-1)
	return int(math.Floor(min(max(place, -1), float64(f.Plot.Width)) + 0.5))
}

// AgeAt returns the age in the middle of a column.
func (f Frame) AgeAt(column int) float64 {
	return f.X.From + float64(column)*f.X.Length()/float64(max(1, f.Plot.Width-1))
}

// Draw fills an area with a figure: legend, plot, axes and numbers at risk.
// Where the area is small it drops them in the reverse order of their worth.
func Draw(area screen.Area, x Range, build Builder) Frame {
	gutter := 7
	if area.Width < 34 {
		gutter = 5
	}
	f := build(Columns(x, area.Width-gutter))
	if area.Height >= 5 {
		drawLegend(area.CutTop(1), f)
		if f.Caption != "" && area.Height >= 10 {
			area.CutTop(1).Print(0, 0, screen.Styled(theme.Dim.Plain(), f.Caption))
		}
	}
	risk := area.CutBottom(min(len(f.Risk), max(0, (area.Height-5)/2)))
	labels := area.CutBottom(min(1, area.Height/4, len(f.AgeName)))
	axis := area.CutBottom(min(1, area.Height/2))

	scale := newScale(f, area.Height)
	if needed := min(neededGutter(f, scale, risk.Height), area.Width/3); needed > gutter {
		gutter = needed
		f = build(Columns(x, area.Width-gutter))
	}
	frame := Frame{Plot: area.Sub(gutter, 0, area.Width-gutter, area.Height), X: x}
	if frame.Plot.Width < 2 || frame.Plot.Height < 1 {
		return frame
	}
	left := area.Sub(0, 0, gutter, area.Height)
	left.Sub(gutter-1, 0, 1, area.Height).Fill('│', theme.Dim.Plain())
	drawCursor(frame, f.Cursor)
	if f.Lanes != nil {
		drawLanes(&frame, left, f.Lanes)
	} else {
		scale.drawTicks(left)
		plotter{frame.Plot, f, scale}.draw()
	}
	drawAgeAxis(frame, f, axis, labels, risk)
	return frame
}

func neededGutter(f *Figure, scale scale, riskRows int) int {
	widest := 0
	for _, tick := range scale.ticks {
		widest = max(widest, len(tick.Label)+2)
	}
	for _, lane := range f.Lanes {
		widest = max(widest, min(14, screen.Width(lane.Label)+3))
	}
	for _, risk := range f.Risk[:riskRows] {
		widest = max(widest, min(16, screen.Width(risk.Name)+3))
	}
	return widest
}

func drawCursor(frame Frame, age float64) {
	if !math.IsNaN(age) {
		frame.Plot.Sub(frame.Column(age), 0, 1, frame.Plot.Height).Fill('┊', theme.Dim.Plain())
	}
}

func drawLegend(area screen.Area, f *Figure) {
	title := screen.Styled(theme.Default.Bold(), f.Title)
	if f.Focused {
		title = screen.Styled(area.Theme().Highlight(), "> "+f.Title+" ")
	}
	legend := func(keys []Key, gap string) screen.Line {
		line := title
		for _, key := range keys {
			line = line.Add(key.Color.Plain(), gap+key.swatch(area.Theme())).Add(theme.Style{}, " "+key.Name)
		}
		return line
	}
	// The selected unit's key gives way first, since its own panel names it. The
	// last keys explain what has just been switched on, so they stay longest.
	keys := f.Legend()
	choices := []screen.Line{legend(keys, "  "), legend(keys, " ")}
	keys = slices.DeleteFunc(keys, func(key Key) bool { return key.Color == theme.Selected })
	for dropped := range len(keys) + 1 {
		choices = append(choices, legend(keys[dropped:], " "))
		if at := slices.IndexFunc(keys, func(key Key) bool { return key.Name == "Kaplan-Meier" }); at >= 0 {
			keys[at].Name = "K-M"
			choices = append(choices, legend(keys, " "))
		}
	}
	area.PrintBest(0, 0, choices...)
}

func (k Key) swatch(t *theme.Theme) string {
	switch {
	case k.Color == theme.Band && !t.Shades():
		return "··"
	case k.Filled && t.Pattern(k.Color) != 0:
		return string(t.Pattern(k.Color))
	case k.Filled:
		return "▆"
	case k.Tag != 0:
		return "─" + string(k.Tag)
	}
	return [...]string{Solid: "──", Dashed: "╌╌", Dotted: "••"}[k.Stroke]
}

func drawAgeAxis(frame Frame, f *Figure, axis, labels, risk screen.Area) {
	gutter, dim := frame.Plot.X-axis.X, theme.Dim.Plain()
	line := axis.Sub(gutter, 0, frame.Plot.Width, 1)
	axis.Set(gutter-1, 0, '└', dim)
	line.Fill('─', dim)
	// under centres text on a column, and says whether it had room after the text before it.
	under := func(area screen.Area, y, column int, free *int, style theme.Style, text string) {
		x := max(gutter-1, min(gutter+column-(len(text)-1)/2, area.Width-len(text)))
		if x >= *free {
			*free = area.Text(x, y, style, text) + 1
		}
	}
	ticks := AgeTicks(f.X, frame.Plot.Width)
	name := f.AgeName
	if screen.Width(name) > gutter-1 {
		name = "age"
	}
	free := labels.Text(0, 0, dim, name)
	for _, tick := range ticks {
		line.Set(frame.Column(tick.Value), 0, '┬', dim)
		under(labels, 0, frame.Column(tick.Value), &free, dim, tick.Label)
	}
	for y, row := range f.Risk[:risk.Height] {
		free := risk.Text(0, y, row.Color.Plain(), screen.Clip(row.Name, gutter-2))
		for _, tick := range ticks {
			under(risk, y, frame.Column(tick.Value), &free, row.Color.Plain(), display.Short(row.At(tick.Value)))
		}
	}
	for column, marked := range f.Marks {
		if marked {
			line.Set(column, 0, '+', theme.CensoredText.Plain())
		}
	}
	if !math.IsNaN(f.Cursor) {
		line.Set(frame.Column(f.Cursor), 0, '▲', theme.Default.Bold())
	}
}

// Strip draws a figure's areas on a scale from 0 to 1 over the whole height of a frame's plot.
func Strip(frame Frame, f *Figure) {
	if frame.Plot.Height > 0 {
		drawCursor(frame, f.Cursor)
		rows := frame.Plot.Height
		plotter{frame.Plot, f, scale{rows: rows, height: rows, perRow: 1 / float64(rows)}}.draw()
	}
}

func drawLanes(frame *Frame, left screen.Area, lanes []Lane) {
	plot := frame.Plot
	frame.LaneRows = max(1, min(3, plot.Height/len(lanes)))
	frame.FirstLane = max(0, plot.Height-frame.LaneRows*(len(lanes)-1)-1) / 2
	for i, lane := range lanes {
		y := frame.FirstLane + i*frame.LaneRows
		label, intact, marker := theme.Dim.Plain(), theme.Style{}, ' '
		if lane.Selected {
			label, intact, marker = theme.SelectedText.Bold(), theme.SelectedText.Bold(), '>'
		}
		left.Set(0, y, marker, label)
		left.Right(left.Width-2, y, label, screen.ClipStart(lane.Label, left.Width-3))
		entry, until, failed := frame.Column(lane.Entry), frame.Column(lane.IntactUntil), frame.Column(lane.FailedBy)
		plot.Sub(entry, y, until-entry, 1).Fill('─', intact)
		unknown := '╌'
		if plot.Theme().ASCII {
			unknown = '.'
		}
		plot.Sub(until, y, failed-until, 1).Fill(unknown, theme.CensoredText.Plain())
		plot.Sub(failed, y, plot.Width+1, 1).Fill('▆', theme.Failed.Plain())
		if math.IsInf(lane.FailedBy, 1) {
			plot.Set(until, y, '+', theme.CensoredText.Bold())
		}
	}
}
