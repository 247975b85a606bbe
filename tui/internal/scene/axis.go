package scene

import (
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
)

// Full is the whole age axis. It is that of all units, so that groups share it,
// and runs a little past the last age, so that a last step has some width.
func (s *Scene) Full() chart.Range {
	all := s.Snapshot.All
	from, to := s.start, max(all.LastAge(), s.Snapshot.Original.All.LastAge())
	if s.Imputation.OK() || s.Imputation.Running() {
		// A model reaches past the data, and the axis follows the cursor there.
		to = max(to, s.Cursor)
	}
	if all.Age(0) < from {
		from = 0
	}
	return Margin(from, to)
}

// MarginShare is how far the age axis runs past the last age, as a share of its length.
const MarginShare = 0.04

// Margin returns the axis for ages in a range.
func Margin(from, to float64) chart.Range {
	if to <= from {
		return chart.Range{From: from, To: from + 1}
	}
	return chart.Range{From: from, To: min(to+(to-from)*MarginShare, math.MaxFloat64)}
}

// Window is the part of the age axis on show.
func (s *Scene) Window() chart.Range {
	if s.Zoom == (chart.Range{}) {
		return s.Full()
	}
	return s.Zoom
}

// ZoomBy multiplies the window's length, around the cursor.
func (s *Scene) ZoomBy(factor float64) {
	full, length := s.Full(), s.Window().Length()*factor
	switch {
	case length >= full.Length()*0.99:
		s.Zoom = chart.Range{}
	case length > 1e-7*full.To:
		s.centre(length)
	}
}

func (s *Scene) centre(length float64) {
	full := s.Full()
	from := max(full.From, min(s.Cursor-length/2, full.To-length))
	s.Zoom = chart.Range{From: from, To: min(from+length, full.To)}
}

// MoveCursor puts the cursor at an age, and the window over it.
func (s *Scene) MoveCursor(age float64) {
	s.Cursor = age
	if s.Zoom != (chart.Range{}) && !s.Zoom.Contains(age) {
		s.centre(s.Zoom.Length())
	}
}

// NextAge returns the observed age one step to the right (+1) or left (−1). Where
// ages are denser than the frame's columns it is the last age of the next column.
func NextAge(c *model.Cohort, age float64, direction int, frame chart.Frame) float64 {
	width := 0.0
	if frame.Plot.Width > 1 {
		width = frame.X.Length() / float64(frame.Plot.Width-1)
	}
	// edge is the boundary of an age's column on one side.
	edge := func(age, side float64) float64 {
		if width == 0 {
			return age
		}
		return frame.X.From + (math.Floor((age-frame.X.From)/width+0.5)+side*0.5-1e-6)*width
	}
	if direction > 0 {
		next := c.AgesUpTo(max(age, edge(age, 1)))
		if next == c.NumAges() {
			return max(age, c.LastAge())
		}
		return c.Age(max(next, c.AgesUpTo(edge(c.Age(next), 1))-1))
	}
	previous := c.AgesUpTo(edge(age, -1)) - 1
	if previous >= 0 && c.Age(previous) >= age {
		previous--
	}
	if previous < 0 {
		return min(age, c.Age(0))
	}
	return c.Age(previous)
}
