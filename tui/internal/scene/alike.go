package scene

import (
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
)

// Alike opens another reading of the same source on the same screen, as far as that still has a meaning.
// A cursor that the user has not moved goes to the new typical age.
func (s *Scene) Alike(snapshot *model.Snapshot) *Scene {
	next := New(snapshot, s.Analysis)
	next.takeScreen(s)
	next.Study = Study{Panels: s.Study.Panels, Focus: s.Study.Focus, Cursor: s.Study.Cursor}
	return next
}

func (s *Scene) takeScreen(other *Scene) {
	s.Analysis = other.Analysis
	s.View = other.View
	s.Forms = other.Forms
	s.Survival = other.Survival
	s.Band = other.Band
	s.Bounds = other.Bounds
	s.LogTime = other.LogTime
	s.Round = other.Round
	s.ForecastModel = other.ForecastModel
	s.GivenModel = other.GivenModel
	s.Stage = other.Stage
	if other.Order != model.ByTest || s.Snapshot.CanFlip() == nil {
		s.Order = other.Order
	}
	s.Group = Off
	s.Cursor = s.openedAt
	s.Zoom = chart.Range{}
	if other.Group != Off {
		s.Focus(slices.Index(s.Snapshot.Data.GroupNames, other.Cohort().Name))
	}
	if other.Zoom.To <= s.whole().To {
		s.Zoom = other.Zoom
	}
	if other.CursorIsChosen() && s.Full().Contains(other.Cursor) {
		s.Cursor = other.Cursor
	}
}
