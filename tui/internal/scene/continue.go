package scene

import (
	"slices"

	"github.com/kmscope/kmscope/model"
)

// Continue takes over the screen of a scene of earlier data, with the same units selected. It may be called
// again when that screen has changed, and then leaves alone the results that still hold.
func (s *Scene) Continue(earlier *Scene, match model.Match) {
	s.takeScreen(earlier)
	s.Offered = earlier.Offered
	s.Study = earlier.Study
	if s.markedBefore != earlier.Marked {
		s.markedBefore = earlier.Marked
		s.Marked = earlier.Marked.later(match).among(s.Snapshot.All)
	}
	if row, found := match.Row(earlier.Selected); found {
		s.Select(row)
	}
}

// later has no conditions, which the new units may meet as well.
func (m *Marked) later(match model.Match) *Marked {
	if m == nil {
		return nil
	}
	return &Marked{Label: plainLabel, Rows: match.Rows(m.Rows)}
}

// IsBusy reports whether a result that was wanted is still awaited.
func (s *Scene) IsBusy() bool { return slices.ContainsFunc(s.jobs.wanted, slot.Running) }
