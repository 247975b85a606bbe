package view

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Click acts on a mouse press at a place on the screen.
func Click(l *panel.Layout, s *scene.Scene, x, y int) {
	for i, tab := range l.Tabs {
		if tab.Contains(x, y) {
			all[i].Open(s)
			return
		}
	}
	cohort := s.Cohort()
	if l.List.Contains(x, y) && l.ListTop+y-l.List.Y < cohort.Len() {
		s.SelectAt(l.ListTop + y - l.List.Y)
	}
	if l.Table.Contains(x, y) {
		s.MoveCursor(cohort.Age(min(l.TableTop+y-l.Table.Y, cohort.NumAges()-1)))
	}
	if group := l.GroupsTop + y - l.Groups.Y; l.Groups.Contains(x, y) && group < len(s.Snapshot.Groups) {
		s.Select(scene.FirstOfInterest(s.Snapshot.Groups[group]))
		return
	}
	if click := Of(s).Click; click != nil {
		if at := slices.IndexFunc(l.Panels, func(f chart.Frame) bool { return f.Plot.Contains(x, y) }); at >= 0 {
			click(s, l, at, x-l.Panels[at].Plot.X)
		}
		return
	}
	clickChart(l, s, x, y)
}

func clickChart(l *panel.Layout, s *scene.Scene, x, y int) {
	f, cohort := l.Frame, s.Cohort()
	column := x - f.Plot.X
	if column < 0 || column >= f.Plot.Width || y < f.Plot.Y {
		return
	}
	if f.LaneRows > 0 {
		if lane := (y - f.Plot.Y - f.FirstLane + f.LaneRows/2) / f.LaneRows; lane >= 0 && lane < len(l.Units) {
			s.Select(cohort.Row(l.Units[lane]))
		}
	}
	// An observed age in the column is what the user means; otherwise a round age near it.
	age := f.AgeAt(column)
	if upTo := cohort.AgesUpTo((age + f.AgeAt(column+1)) / 2); upTo > 0 && f.Column(cohort.Age(upTo-1)) == column {
		age = cohort.Age(upTo - 1)
	} else {
		unit := math.Pow10(int(math.Floor(math.Log10(f.AgeAt(1) - f.AgeAt(0)))))
		age = math.Round(age/unit) * unit
	}
	s.MoveCursor(max(0, min(age, cohort.LastAge())))
}
