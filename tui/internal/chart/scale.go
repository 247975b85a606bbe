package chart

import (
	"math"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// eighths is the number of levels in a row.
const eighths = 8

// A scale maps values to the rows of a plot.
//
// An area's edge can stand anywhere in a row, so with areas the ticks lie on the
// edges between rows and a spare row on top carries the last label. A line of box
// characters runs through the middle of its row, so with those alone the ticks do too.
type scale struct {
	// Values span rows of the plot's height.
	rows, height     int
	perRow           float64
	centred, flipped bool
	// anywhere says that the ticks do not keep to the rows.
	anywhere bool
	ticks    []Tick
}

func isCentred(f *Figure, t *theme.Theme) bool { return len(f.Areas) == 0 && t.BoxLines }

func newScale(f *Figure, height int, t *theme.Theme) scale {
	if f.Paper != nil {
		rows := max(1, height)
		return scale{rows: rows, height: height, perRow: 1 / float64(rows), anywhere: true, ticks: f.Paper.ValueTicks}
	}
	s := scale{rows: max(1, height-1), height: height, centred: isCentred(f, t), flipped: f.Flipped}
	if f.Lanes != nil || f.Strips != nil {
		return s
	}
	if height <= 3 && !s.centred {
		s.rows = max(1, height)
	}
	step, perRow := rowScale(f.Reach(f.Fit), s.rows)
	need := f.Need()
	if need > perRow*float64(s.rows)*(1+1e-9) || f.Fit <= 0 && need > 0 {
		step, perRow = rowScale(f.Reach(need), s.rows)
	}
	if !f.Unbounded {
		// Rows past 1 would lift a survival curve's 0 off the axis.
		s.rows = min(s.rows, int(math.Ceil(1/perRow-1e-9)))
	}
	s.perRow = perRow
	s.ticks = f.ValueTicks(step, perRow*float64(s.rows))
	if !f.Unbounded && !f.InDecimals {
		f.labelInPercent(s.ticks, step)
	}
	return s
}

// inEighths measures a value from the baseline.
func (s scale) inEighths(value float64) float64 {
	return min(value/s.perRow, float64(s.rows)) * eighths
}

// level is inEighths to the nearest one.
func (s scale) level(value float64) int { return int(math.Round(s.inEighths(value))) }

// row returns the screen row of the k-th row from the baseline.
func (s scale) row(k int) int {
	switch {
	case !s.flipped:
		return s.height - 1 - k
	case s.centred:
		return s.height - 1 - s.rows + k
	}
	return s.height - s.rows + k
}

// lineRow returns the screen row in which a line at a value is drawn.
func (s scale) lineRow(value float64) int {
	if s.centred {
		return s.row((s.level(value) + eighths/2) / eighths)
	}
	return s.row(min(s.level(value)/eighths, s.rows-1))
}

// drawTicks leaves out a label that has no room, since a part of one would be another number.
func (s scale) drawTicks(left screen.Area) {
	for _, tick := range s.ticks {
		y := s.row(s.level(tick.Value) / eighths)
		switch {
		case len(tick.Label)+2 > left.Width:
		case s.centred, s.anywhere:
			row := left.Row(max(0, y))
			row.Fill(' ', theme.Muted)
			row.Right(row.Width, 0, theme.Muted, tick.Label+"┤")
		case s.flipped:
			left.Right(left.Width-1, y-1, theme.Muted, tick.Label+"_")
		default:
			left.Right(left.Width-1, y, theme.Muted, tick.Label+"_")
		}
	}
}
