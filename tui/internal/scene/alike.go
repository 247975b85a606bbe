package scene

import (
	"slices"

	"github.com/kmscope/kmscope/model"
)

// Alike opens another reading of the same source on the same screen, as far as that still has a meaning.
// A cursor that the user has not moved goes to the new typical age.
func (s *Scene) Alike(snapshot *model.Snapshot) *Scene {
	next := New(snapshot, s.Analysis)
	next.View = s.View
	next.Forms = s.Forms
	next.Survival = s.Survival
	next.Band = s.Band
	next.Bounds = s.Bounds
	next.LogTime = s.LogTime
	next.Round = s.Round
	next.ForecastModel = s.ForecastModel
	next.GivenModel = s.GivenModel
	next.Stage = s.Stage
	next.Study = Study{Panels: s.Study.Panels, Focus: s.Study.Focus, Cursor: s.Study.Cursor}
	if s.Order != model.ByTest || snapshot.CanFlip() == nil {
		next.Order = s.Order
	}
	if s.Group != Off {
		next.Focus(slices.Index(snapshot.Data.GroupNames, s.Cohort().Name))
	}
	if s.Zoom.To <= next.whole().To {
		next.Zoom = s.Zoom
	}
	if s.CursorIsChosen() && next.Full().Contains(s.Cursor) {
		next.Cursor = s.Cursor
	}
	return next
}
