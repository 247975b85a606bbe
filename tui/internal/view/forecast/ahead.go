package forecast

import (
	"cmp"
	"sort"

	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var keys = []panel.Key{
	{Presses: []string{"t"}, Hint: dialog.Hint{Key: "t", Word: "time ahead"}, Do: askAhead},
	{Presses: panel.CursorKeys, Do: stepAhead},
	{Presses: []string{"+", "-"}, Do: panel.Telling("Press t to type the time ahead.")},
}

// withinReach keeps a time where the round ones around it can be computed.
func withinReach(time float64) float64 { return min(max(time, 1e-200), 1e200) }

// ahead is by default a round time of at most a fifth of the last age.
func ahead(s *scene.Scene) float64 {
	if s.Analysis.Ahead > 0 {
		return s.Analysis.Ahead
	}
	fifth := withinReach(cmp.Or(s.Snapshot.Original.All.LastAge()/5, 1))
	times := s.AgeFormat().RoundLengths(fifth)
	return times[max(1, sort.SearchFloat64s(times, fifth*1.001))-1]
}

func stepAhead(_ panel.Explorer, s *scene.Scene, pressed string) {
	now := withinReach(ahead(s))
	times := s.AgeFormat().RoundLengths(now)
	// The margins keep a round time from being its own neighbour through rounding.
	next := sort.SearchFloat64s(times, now*1.001)
	previous := sort.SearchFloat64s(times, now*0.999) - 1
	if panel.Direction(pressed) < 0 {
		s.Analysis.Ahead = times[previous]
	} else {
		s.Analysis.Ahead = times[next]
	}
}

func askAhead(e panel.Explorer, s *scene.Scene, _ string) {
	e.AskAge("Time ahead", func(time float64) { s.Analysis.Ahead = time })
}
