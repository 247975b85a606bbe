package chart

import (
	"math"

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
	t := area.Theme()
	// A coarse sample is enough to lay out what stands around the plot.
	const probedColumns = 16
	f := build(Columns(x, probedColumns))
	legend := area.CutTop(0)
	if area.Height >= 5 {
		legend = area.CutTop(1)
		if f.Caption != "" && area.Height >= 10 {
			area.CutTop(1).Print(0, 0, screen.Styled(theme.Dim.Plain(), f.Caption))
		}
	}
	var risk screen.Area
	// Several rows are there all together or not at all.
	if rows := len(f.Risk); rows == 1 && area.Height >= 7 || area.Height-rows >= 13 {
		risk = area.CutBottom(rows)
	}
	labels := area.CutBottom(min(1, area.Height/4, len(f.AgeName)))
	axis := area.CutBottom(min(1, area.Height/2))

	margin := nameMargin(f, area)
	gutter = max(gutter, min(neededGutter(f, newScale(f, area.Height, t), risk.Height), area.Width/3))
	f = build(ColumnsFor(t, x, area.Width-gutter-margin))
	scale := newScale(f, area.Height, t)
	frame := Frame{Plot: area.Sub(gutter, 0, area.Width-gutter-margin, area.Height), X: x}
	if frame.Plot.Width < 2 || frame.Plot.Height < 1 {
		drawLegend(legend, f, nil)
		return frame
	}
	left, p := area.Sub(0, 0, gutter, area.Height), plotter{area: frame.Plot, figure: f, scale: scale}
	left.Sub(gutter-1, 0, 1, area.Height).Fill('│', theme.Dim.Plain())
	drawCursor(frame, f.Cursor)
	keys := f.Legend()
	if f.Lanes != nil {
		drawLanes(&frame, left, f.Lanes)
	} else {
		scale.drawTicks(left)
		keys = p.visibleKeys(keys, p.draw())
		if p.drawMarker(frame); f.Paper != nil {
			p.drawPaperDots(frame)
		}
		p.drawNames(area.Sub(gutter, 0, area.Width, area.Height))
	}
	drawFloor(frame.Plot)
	drawLegend(legend, f, keys)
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

// Strip draws a figure on a scale from 0 to 1 over the whole height of a frame's plot.
func Strip(frame Frame, f *Figure) {
	if rows := frame.Plot.Height; rows > 0 && frame.Plot.Width > 0 {
		drawCursor(frame, f.Cursor)
		plotter{frame.Plot, f, scale{rows: rows, height: rows, perRow: 1 / float64(rows), flipped: f.Flipped}, true}.draw()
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
