package chart

import (
	"math"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

const cursorGlyph, markerGlyph = '┊', '◆'

// axes are the characters of a plot's frame.
type axes struct{ corner, level, tick rune }

// axesOf leaves the age axis to drawFloor, unless lines are box characters.
func axesOf(t *theme.Theme) axes {
	if t.BoxLines {
		return axes{'└', '─', '┬'}
	}
	return axes{' ', ' ', '╵'}
}

// drawFloor draws the age axis along the plot's lower border, where the lowest value lies. A row of its own would put it half a row too low.
func drawFloor(plot screen.Area) {
	for x := 0; x < plot.Width && !plot.Theme().BoxLines; x++ {
		if glyph, _ := plot.Get(x, plot.Height-1); glyph == ' ' || glyph == cursorGlyph {
			plot.Set(x, plot.Height-1, '_', theme.Dim.Plain())
		}
	}
}

func drawCursor(frame Frame, age float64) {
	if !math.IsNaN(age) {
		frame.Plot.Sub(frame.Column(age), 0, 1, frame.Plot.Height).Fill(cursorGlyph, theme.Dim.Plain())
	}
}

// drawMarker stands in for a band that is too thin to see, with a line that spares other lines and the edges of areas.
func (p plotter) drawMarker(frame Frame) {
	if p.figure.Selected.Name == "" || p.showsSelected() {
		return
	}
	x := frame.Column(p.figure.Selected.Age)
	for y := range p.area.Height {
		if glyph, _ := p.area.Get(x, y); glyph == ' ' || glyph == cursorGlyph || glyph == runes.FullBlock && p.area.Theme().Pattern(theme.Failed) == 0 {
			style, _ := p.over(x, y, theme.SelectedText)
			if style.BG != theme.Default {
				style.FG = theme.Selected
			}
			p.area.Set(x, y, '╎', style)
		}
	}
}

func drawAgeAxis(frame Frame, f *Figure, axis, labels, risk screen.Area) {
	gutter, dim, glyphs := frame.Plot.X-axis.X, theme.Dim.Plain(), axesOf(axis.Theme())
	line := axis.Sub(gutter, 0, frame.Plot.Width, 1)
	axis.Set(gutter-1, 0, glyphs.corner, dim)
	line.Fill(glyphs.level, dim)
	// under centres text on a column, and says whether it had room after the text before it.
	under := func(area screen.Area, y, column int, free *int, style theme.Style, text string) {
		x := max(gutter-1, min(gutter+column-(len(text)-1)/2, area.Width-len(text)))
		if x >= *free {
			*free = area.Text(x, y, style, text) + 1
		}
	}
	ticks := AgeTicks(f.X, frame.Plot.Width)
	if f.Paper != nil {
		ticks = f.Paper.AgeTicks
	}
	name := f.AgeName
	if screen.Width(name) > gutter-1 {
		name = "age"
	}
	free := labels.Text(0, 0, dim, name)
	for _, tick := range ticks {
		line.Set(frame.Column(tick.Value), 0, glyphs.tick, dim)
		under(labels, 0, frame.Column(tick.Value), &free, dim, tick.Label)
	}
	for y, row := range f.Risk[:risk.Height] {
		free := risk.Text(0, y, row.Color.Plain(), screen.Clip(row.Name, gutter-2))
		for _, tick := range ticks {
			under(risk, y, frame.Column(tick.Value), &free, row.Color.Plain(), display.Short(row.At(tick.Value)))
		}
	}
	drawAxisMarks(frame, f, line)
}

// drawAxisMarks shows where units were censored, the selected unit and the cursor.
func drawAxisMarks(frame Frame, f *Figure, line screen.Area) {
	for i, marked := range f.Marks {
		if marked {
			line.Set(i*line.Width/len(f.Marks), 0, '+', theme.CensoredText.Plain())
		}
	}
	selected, cursor := -1, theme.Default.Bold()
	if f.Selected.Name != "" {
		glyph := markerGlyph
		if selected = frame.Column(f.Selected.Age); selected < 0 {
			selected, glyph = 0, '‹'
		} else if selected >= line.Width {
			selected, glyph = line.Width-1, '›'
		}
		line.Set(selected, 0, glyph, theme.SelectedText.Bold())
	}
	if !math.IsNaN(f.Cursor) {
		if frame.Column(f.Cursor) == selected {
			cursor = theme.SelectedText.Bold()
		}
		line.Set(frame.Column(f.Cursor), 0, '▲', cursor)
	}
}
