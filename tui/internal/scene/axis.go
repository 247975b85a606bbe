package scene

import (
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
)

// Full is the whole age axis on a linear scale. It is that of all units, so that groups share it,
// and runs a little past the last age, so that a last step has some width.
func (s *Scene) Full() chart.Range {
	if s.Snapshot.All.Age(0) < s.start {
		return Margin(0, s.end())
	}
	return Margin(s.start, s.end())
}

// end is the last age that the axis must hold.
func (s *Scene) end() float64 {
	last := max(s.Snapshot.All.LastAge(), s.Snapshot.Original.All.LastAge())
	if s.Imputation.OK() || s.Imputation.Running() {
		// A model reaches past the data, and the axis follows the cursor there.
		return max(last, s.Cursor)
	}
	return last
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

// whole is Full on the chosen scale.
func (s *Scene) whole() chart.Range {
	if s.LogTime {
		return s.logAxis()
	}
	return s.Full()
}

// Window is the part of the age axis on show.
func (s *Scene) Window() chart.Range {
	if s.Zoom == (chart.Range{}) {
		return s.whole()
	}
	window := s.Zoom
	if s.LogTime {
		window.Log = true
		window.Floor = min(s.logAxis().Start(), window.To/2)
	}
	return window
}

// ZoomBy multiplies the window's length, around the cursor.
func (s *Scene) ZoomBy(factor float64) {
	const finest = 1e-7
	whole := s.whole()
	span := s.Window().Span() * factor
	least := finest * whole.To
	if whole.Log {
		least = finest
	}
	switch {
	case span >= whole.Span()*0.99:
		s.Zoom = chart.Range{}
	case span > least:
		s.centre(span)
	}
}

func (s *Scene) centre(span float64) {
	whole := s.whole()
	start := max(0, min(whole.Distance(s.Cursor)-span/2, whole.Span()-span))
	s.Zoom = chart.Range{From: whole.AgeAt(start), To: min(whole.AgeAt(start+span), whole.To)}
}

// MoveCursor puts the cursor at an age, and the window over it.
func (s *Scene) MoveCursor(age float64) {
	s.Cursor = age
	if s.Zoom != (chart.Range{}) && !s.Zoom.Contains(age) {
		s.centre(s.Window().Span())
	}
}

// NextAge returns the observed age one step to the right (+1) or left (−1). Where
// ages are denser than the frame's columns it is the last age of the next column.
func NextAge(c *model.Cohort, age float64, direction int, frame chart.Frame) float64 {
	width := 0.0
	if frame.Plot.Width > 1 {
		width = frame.X.Span() / float64(frame.Plot.Width-1)
	}
	// edge is the boundary of an age's column on one side.
	edge := func(age, side float64) float64 {
		if width == 0 {
			return age
		}
		return frame.X.AgeAt((math.Floor(frame.X.Distance(age)/width+0.5) + side*0.5 - 1e-6) * width)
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
