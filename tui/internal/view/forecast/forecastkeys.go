package forecast

import (
	"cmp"
	"slices"
	"sort"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var forecastKeys = []panel.Key{
	{Presses: panel.CursorKeys, Hint: "ahead", Do: stepAhead},
	{Presses: []string{"t"}, Help: "type the time ahead", Do: askAhead},
	{Presses: []string{"m"}, Help: "next model", Hint: "model", Do: nextForecastModel},
	{Presses: []string{"f"}, Help: "say which units are running", Do: askRunning},
	{Presses: []string{"S"}, Do: panel.Telling("Forecast lists the units by risk. The other views can be sorted.")},
	{Presses: []string{"esc"}, When: countsSomeAsRunning, Do: countAllAsRunning},
}

// roundTimes lists 1, 2 and 5 times the powers of ten around a length of time.
func roundTimes(near float64) []float64 { return chart.AgeSteps(chart.Range{To: 10 * near}) }

// ahead is by default a round time of at most a fifth of the last age.
func ahead(s *scene.Scene) float64 {
	if s.Analysis.Ahead > 0 {
		return s.Analysis.Ahead
	}
	fifth := cmp.Or(s.Snapshot.Original.All.LastAge()/5, 1)
	times := roundTimes(fifth)
	return times[max(1, sort.SearchFloat64s(times, fifth*1.001))-1]
}

func stepAhead(_ panel.Explorer, s *scene.Scene, pressed string) {
	const least, most = 1e-200, 1e200
	now := min(max(ahead(s), least), most)
	times := roundTimes(now)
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

// nextForecastModel goes round from the given model, or else the best, through the other families.
func nextForecastModel(_ panel.Explorer, s *scene.Scene, _ string) {
	var best model.Imputer
	if f := Risks(s).Forecast; f != nil && !s.GivenModel.IsModel() {
		best = f.Predictions[f.Best].Model
	}
	round := []model.Imputer{s.GivenModel}
	for _, family := range model.Families() {
		fitted := model.Imputer{Fitted: true, Model: estimator.Distribution{Family: family}}
		if fitted != best {
			round = append(round, fitted)
		}
	}
	now := max(0, slices.Index(round, s.ForecastModel))
	s.ForecastModel = round[(now+1)%len(round)]
}

func askRunning(e panel.Explorer, s *scene.Scene, _ string) {
	e.AskConditions("Running units, as in state = active", "forecast", s.Snapshot.Choices().Running, e.ChooseRunning)
}

// countsSomeAsRunning leaves esc to a selection or a cause first, which are nearer to hand.
func countsSomeAsRunning(s *scene.Scene) bool {
	return s.Snapshot.Choices().Running != nil && s.Marked == nil && s.Snapshot.Cause == model.Censored
}

func countAllAsRunning(e panel.Explorer, _ *scene.Scene, _ string) { e.ChooseRunning(nil) }
