package view

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Click acts on a mouse press at a place on the screen.
func Click(l *panel.Layout, s *scene.Scene, x, y int) {
	isHit := func(area screen.Area) bool { return area.Contains(x, y) }
	for name, link := range l.Links {
		if isHit(link) {
			Show(s, name)
			return
		}
	}
	cohort := s.Cohort()
	tab := slices.IndexFunc(l.Tabs, isHit)
	inPanel := slices.IndexFunc(l.Panels, func(f chart.Frame) bool { return isHit(f.Plot) })
	switch v := Of(s); {
	case tab >= 0:
		OpenTab(s, tab)
	case isHit(l.List):
		s.SelectAt(l.ListTop + y - l.List.Y)
	case isHit(l.Table):
		s.MoveCursor(cohort.Age(min(l.TableTop+y-l.Table.Y, cohort.NumAges()-1)))
	case isHit(l.Groups):
		group := min(l.GroupsTop+y-l.Groups.Y, len(s.Snapshot.Groups)-1)
		s.Select(scene.FirstOfInterest(s.Snapshot.Groups[group]))
	case v.Click != nil && inPanel >= 0:
		v.Click(s, l, inPanel, x-l.Panels[inPanel].Plot.X)
	case v.Click == nil && v.OwnAxis == nil:
		clickChart(l, s, x, y)
	}
}

func clickChart(l *panel.Layout, s *scene.Scene, x, y int) {
	f := l.Frame
	column := x - f.Plot.X
	if column < 0 || column >= f.Plot.Width || y < f.Plot.Y {
		return
	}
	if f.LaneRows > 0 {
		lane := (y - f.Plot.Y - f.FirstLane + f.LaneRows/2) / f.LaneRows
		if lane >= 0 && lane < len(l.Units) {
			s.Select(s.Cohort().Row(l.Units[lane]))
		}
	}
	s.MoveCursor(max(0, min(ageMeant(f, s.Cohort(), column), s.Cohort().LastAge())))
}

// ageMeant is an observed age in a column, or else a round age near it.
func ageMeant(f chart.Frame, cohort *model.Cohort, column int) float64 {
	age := f.AgeAt(column)
	upTo := cohort.AgesUpTo(f.EndOf(column))
	if upTo > 0 && f.Column(cohort.Age(upTo-1)) == column {
		return cohort.Age(upTo - 1)
	}
	// On a logarithmic axis the column to the left is the nearer one.
	width := age - f.AgeAt(column-1)
	if width <= 0 {
		return age
	}
	step := roundingStep(cohort.AgeFormat(), width)
	return math.Round(age/step) * step
}

// roundingStep is a round length of time that is no longer than a width.
func roundingStep(ages display.AgeFormat, width float64) float64 {
	if !ages.IsClock() {
		return math.Pow10(int(math.Floor(math.Log10(width))))
	}
	step := width
	for _, length := range ages.RoundLengths(width) {
		if length <= width {
			step = length
		}
	}
	return step
}
