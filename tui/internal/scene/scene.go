// Package scene holds what every view shares: the data under its edits, the
// selection, the cursor, and the results computed from them.
package scene

import (
	"slices"
	"sort"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/chart"
)

// Off is the Group for all units, and the Round while not iterating.
const Off = -1

// A Scene is the state of the explorer, apart from dialogs.
type Scene struct {
	Snapshot *model.Snapshot
	Analysis model.Analysis
	// View names the open view; it is empty for the first. Forms holds, by a tab's title, the view that it last had.
	View  string
	Forms map[string]string
	// Offered is the place of the pointer among the columns that could name groups.
	Offered int
	// Group indexes Snapshot.Groups.
	Group int
	// Selected is a row.
	Selected int
	// Marked and Column are nil for none. Column is one of the source's, shown in the list.
	Marked *Marked
	Column *input.Column
	// Anonymous keeps the selected unit out of the charts, for a figure about them all.
	Anonymous bool
	Cursor    float64
	// Zoom holds two ages and no scale. It is the zero Range for the whole age axis.
	Zoom                   chart.Range
	Survival, Band, Bounds bool
	// LogTime spaces the age axis by logarithms.
	LogTime bool
	// Round is that of the fixed-point iteration.
	Round int
	// Order is the one that the user has chosen. The list may have another; see [Scene.ListOrder].
	Order model.Order
	// ForecastModel has the band and ranks the units in the Forecast view.
	// The zero value leaves the choice to the data.
	ForecastModel model.Imputer
	// GivenModel is the one with parameters that --impute gave, if any, to which that view can return.
	GivenModel model.Imputer
	Study      Study
	// Refitting is set while Snapshot is behind the user's edits.
	Refitting bool

	Stage
	Results
	jobs jobs
	list list
	// start is where the age axis begins.
	start float64
	// openedAt is where the cursor began.
	openedAt float64
	// markedBefore is the selection of the earlier scene that this one continues.
	markedBefore *Marked
}

// New opens a snapshot with the youngest censored unit selected and the cursor at a typical age.
func New(snapshot *model.Snapshot, analysis model.Analysis) *Scene {
	s := &Scene{Snapshot: snapshot, Analysis: analysis, Group: Off, Round: Off, Study: newStudy()}
	s.Forms = map[string]string{}
	s.jobs.own = map[slot]slot{}
	all := snapshot.All
	s.Selected = FirstOfInterest(all)
	s.Cursor = all.TypicalAge()
	s.openedAt = s.Cursor
	if entries := snapshot.Data.Entries; entries != nil {
		// Nothing is known before the first entry, which may come late in life.
		if first := slices.Min(entries); first > all.LastAge()/4 {
			s.start = first
		}
	}
	return s
}

// CursorIsChosen reports whether the user has put the cursor somewhere.
func (s *Scene) CursorIsChosen() bool { return s.Cursor != s.openedAt }

// FirstOfInterest returns the row of a cohort's youngest censored unit, whose curve is the
// most imputed, or else that of its youngest.
func FirstOfInterest(c *model.Cohort) int {
	first := sort.Search(c.Len(), func(rank int) bool { return c.At(c.Unit(c.ByAge(rank)).Age).CensoredSoFar > 0 })
	for rank := first; rank < c.Len(); rank++ {
		if j := c.ByAge(rank); !c.Unit(j).Failed {
			return c.Row(j)
		}
	}
	return c.Row(c.ByAge(0))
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

// Show moves on to the same data under other edits. Units that are gone leave the selection, and
// if the selected unit is one of them, its neighbour takes over.
func (s *Scene) Show(snapshot *model.Snapshot) {
	position := s.Position()
	s.Marked = s.Marked.withoutClaim()
	if !snapshot.All.SameUnits(s.Snapshot.All) {
		s.Marked = s.Marked.among(snapshot.All)
	}
	// The cause may have been chosen while the edits were being fitted.
	s.Snapshot = snapshot.Only(s.Snapshot.Cause)
	if _, present := s.Cohort().Index(s.Selected); !present {
		s.SelectAt(position)
	}
	if !s.Full().Contains(s.Cursor) {
		s.Cursor = s.Cohort().LastAge()
	}
	if s.Zoom.To > s.whole().To {
		s.Zoom = chart.Range{}
	}
}

// Regroup moves on to the same units in other groups.
func (s *Scene) Regroup(snapshot *model.Snapshot) {
	s.Snapshot = snapshot
	s.Group = Off
	if s.Order == model.ByTest {
		s.SortBy(model.ByAge, false)
	}
	s.Show(snapshot)
}

// Convert moves on to the same data in another unit of time, in which every age is a factor times what it was.
func (s *Scene) Convert(snapshot *model.Snapshot, factor float64) {
	isChosen := s.CursorIsChosen()
	upTo := s.Snapshot.All.AgesUpTo(s.Cursor)
	isOnStep := upTo > 0 && s.Snapshot.All.Age(upTo-1) == s.Cursor
	s.Cursor *= factor
	if isOnStep && upTo <= snapshot.All.NumAges() {
		// Multiplying could leave the cursor a hair before the step that it stands on.
		s.Cursor = snapshot.All.Age(upTo - 1)
	}
	s.openedAt *= factor
	if !isChosen {
		s.openedAt = s.Cursor
	}
	s.Snapshot = snapshot
	s.start *= factor
	s.Zoom = chart.Range{From: s.Zoom.From * factor, To: s.Zoom.To * factor}
	s.Analysis.Horizon *= factor
	s.Analysis.Ahead *= factor
	s.Analysis.Imputer.Model.Scale *= factor
	s.ForecastModel.Model.Scale *= factor
	s.GivenModel.Model.Scale *= factor
}

// Choose shows one cause, or for 0 all.
func (s *Scene) Choose(cause model.Outcome) {
	s.Snapshot = s.Snapshot.Only(cause)
	s.Marked = s.Marked.withoutClaim()
	s.Analysis.Imputer, s.Analysis.Bootstrap.Replicates, s.Round = model.Imputer{}, 0, Off
}

// Focus shows one group, or all units.
func (s *Scene) Focus(group int) {
	s.Group = group
	if _, present := s.Cohort().Index(s.Selected); !present {
		s.Selected = FirstOfInterest(s.Cohort())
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

// Fitted is the imputer that fits a family to the data.
func Fitted(family estimator.Family) model.Imputer {
	return model.Imputer{Fitted: true, Model: estimator.Distribution{Family: family}}
}
