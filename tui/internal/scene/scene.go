// Package scene holds what every view shares: the data under its edits, the
// selection, the cursor, and the results computed from them.
package scene

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
)

// A View is one of the numbered screens.
type View int

// The views, in the order of their keys.
const (
	Curve View = iota
	Stack
	Fraction
	Lifelines
	Table
	Summary
	Compare
	Hazard
	StudyView
	ViewCount
)

func (v View) String() string {
	return [...]string{"Curve", "Stack", "Fraction", "Lifelines", "Table", "Summary", "Compare", "Hazard", "Study"}[v]
}

// Off is the Group for all units, and the Round while not iterating.
const Off = -1

// A Scene is the state of the explorer, apart from dialogs.
type Scene struct {
	Snapshot *model.Snapshot
	Analysis model.Analysis
	View     View
	// Outline is the Curve view's second form, and Multiples the Stack view's.
	Outline, Multiples bool
	// Group indexes Snapshot.Groups.
	Group int
	// Selected is a row.
	Selected int
	// Anonymous keeps the selected unit out of the charts, for a figure about them all.
	Anonymous bool
	Cursor    float64
	// Zoom is the zero Range for the whole age axis.
	Zoom                   chart.Range
	Survival, Band, Bounds bool
	// Round is that of the fixed-point iteration.
	Round int
	Order model.Order
	Study Study
	// Refitting is set while Snapshot is behind the user's edits.
	Refitting bool

	Results
	list list
	// start is where the age axis begins.
	start float64
}

// New opens a snapshot with the youngest unit selected and the cursor at the last failure.
func New(snapshot *model.Snapshot, analysis model.Analysis) *Scene {
	s := &Scene{Snapshot: snapshot, Analysis: analysis, Group: Off, Round: Off, Study: newStudy()}
	all := snapshot.All
	s.Selected = all.Row(all.ByAge(0))
	if s.Cursor = all.LastFailure(); math.IsNaN(s.Cursor) {
		s.Cursor = all.LastAge()
	}
	if entries := snapshot.Data.Entries; entries != nil {
		// Nothing is known before the first entry, which may come late in life.
		if first := slices.Min(entries); first > all.LastAge()/4 {
			s.start = first
		}
	}
	return s
}

// Cohort is the units on show.
func (s *Scene) Cohort() *model.Cohort { return s.CohortOf(s.Snapshot) }

// CohortOf is Cohort in another state of the same data.
func (s *Scene) CohortOf(snapshot *model.Snapshot) *model.Cohort {
	if s.Group == Off {
		return snapshot.All
	}
	return snapshot.Groups[s.Group]
}

// Original is Cohort without the edits.
func (s *Scene) Original() *model.Cohort { return s.CohortOf(s.Snapshot.Original) }

// Edited reports whether any edit is in effect.
func (s *Scene) Edited() bool { return !s.Snapshot.Edits.None() }

// Index is the selected unit's index in Cohort.
func (s *Scene) Index() int {
	j, _ := s.Cohort().Index(s.Selected)
	return j
}

// Unit is the selected unit.
func (s *Scene) Unit() estimator.Unit { return s.Cohort().Unit(s.Index()) }

// Show moves on to the same data under other edits. If the selected unit is gone, its neighbour takes over.
func (s *Scene) Show(snapshot *model.Snapshot) {
	position := s.Position()
	s.Snapshot = snapshot
	if _, present := s.Cohort().Index(s.Selected); !present {
		s.SelectAt(position)
	}
	if !s.Full().Contains(s.Cursor) {
		s.Cursor = s.Cohort().LastAge()
	}
	if s.Zoom.To > s.Full().To {
		s.Zoom = chart.Range{}
	}
}

// Focus shows one group, or all units.
func (s *Scene) Focus(group int) {
	s.Group = group
	if _, present := s.Cohort().Index(s.Selected); !present {
		s.SelectAt(0)
	}
	s.MoveCursor(min(s.Cursor, s.Cohort().LastAge()))
}

// Select selects a row, if it is present, and leaves a group that it is not in.
func (s *Scene) Select(row int) {
	if _, present := s.Snapshot.All.Index(row); !present {
		return
	}
	if _, inGroup := s.Cohort().Index(row); !inGroup {
		s.Group = s.Snapshot.GroupOf(row)
	}
	s.Selected = row
}

// ShowView changes the view. Compare is always about all units.
func (s *Scene) ShowView(view View) {
	if s.View = view; view == Compare {
		s.Group = Off
	}
}

// Full is the whole age axis. It is that of all units, so that groups share it,
// and runs a little past the last age, so that a last step has some width.
func (s *Scene) Full() chart.Range {
	all := s.Snapshot.All
	from, to := s.start, max(all.LastAge(), s.Snapshot.Original.All.LastAge())
	if all.Age(0) < from {
		from = 0
	}
	return Margin(from, to)
}

// Margin returns the axis for ages in a range.
func Margin(from, to float64) chart.Range {
	if to <= from {
		return chart.Range{From: from, To: from + 1}
	}
	return chart.Range{From: from, To: min(to+(to-from)*0.04, math.MaxFloat64)}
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
	if s.Cursor = age; s.Zoom != (chart.Range{}) && !s.Zoom.Contains(age) {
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
