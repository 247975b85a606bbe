package explorer

import (
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// nextEnd is what esc would do, with a word for it: it ends one thing that is switched on, the most special first.
// The word is empty where there is nothing worth a hint.
func (e *explorer) nextEnd() (word string, end func()) {
	s := e.scene()
	v := view.Of(s)
	switch {
	case s.Marked != nil:
		return "deselect", func() { s.Mark(nil) }
	case v.Ranks && s.ForecastModel.IsModel():
		return "best model", func() { s.ForecastModel = model.Imputer{} }
	case s.Round != scene.Off, s.Analysis.Bootstrap.Replicates > 0, s.Analysis.Imputer.IsModel():
		return s.Cohort().Method(), func() { e.useEstimator(true) }
	case s.Zoom != (chart.Range{}) && v.OwnAxis == nil:
		return "all ages", func() { s.ZoomBy(math.Inf(1)) }
	case s.LogTime:
		return "linear ages", e.switchLogTime
	case s.Snapshot.Cause != model.Censored:
		return "all causes", func() { s.Choose(model.Censored) }
	case v.Ranks && s.Snapshot.Choices().Running != nil:
		return "all running", func() { e.chooseRunning(nil) }
	case s.Group != scene.Off:
		return "all groups", e.showEveryGroup
	case v.ByGroup && !s.ListsByAge():
		return "no list", func() { s.SortBy(model.ByAge, false) }
	case v.Header != nil:
		return "back", func() { view.Show(s, panel.Curve) }
	case e.doc.IsFiltered():
		return "unfilter", func() { e.filter(e.doc.Unfiltered, e.complain) }
	}
	return "", func() { s.Bounds = false }
}

func (e *explorer) back() {
	_, end := e.nextEnd()
	end()
}

func (e *explorer) showEveryGroup() {
	s := e.scene()
	s.Focus(scene.Off)
	if view.Named(s).Name == panel.Curve {
		view.Show(s, panel.Compare)
	}
}
