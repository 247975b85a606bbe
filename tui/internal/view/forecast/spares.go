package forecast

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// A spare is one cause's part of the forecast on show.
type spare struct {
	cause      string
	prediction model.Prediction
	// first is the unit at the greatest risk from it, and empty where none stands out.
	first string
}

func (s spare) expected() float64 {
	if s.prediction.Forecasts == nil {
		return 0
	}
	return s.prediction.Forecasts[0].Expected
}

var sparesOf = scene.Slot[scene.Risks, []spare]

// hasSpares is false for a given model, which is one for any cause.
func hasSpares(s *scene.Scene) bool {
	hasCauses := len(s.Snapshot.Data.CauseNames) > 1 && s.Snapshot.Cause == model.Censored
	return hasCauses && s.ForecastModel.Given() == nil
}

func wantSpares(s *scene.Scene) {
	snapshot := s.Snapshot
	cohort := s.Cohort()
	times := []float64{ahead(s)}
	analysis := s.Analysis
	analysis.Imputer = model.Imputer{}
	var families []estimator.Family
	byModel := shown(s).Fit != nil
	if byModel {
		families = append(families, shown(s).Model.Model.Family)
	}
	scene.Want(s, sparesOf(s), Risks(s), job.Queued, func(ctx context.Context, _ func(float64)) ([]spare, error) {
		forecasts, err := snapshot.CauseForecasts(ctx, cohort, analysis, times, families...)
		var spares []spare
		for k, f := range forecasts {
			at := slices.IndexFunc(f.Predictions, func(m model.Prediction) bool { return (m.Fit != nil) == byModel })
			prediction := f.Predictions[at]
			first := likeliest(snapshot, f, prediction)
			spares = append(spares, spare{cause: snapshot.Data.CauseNames[k], prediction: prediction, first: first})
		}
		slices.SortStableFunc(spares, func(a, b spare) int { return cmp.Compare(b.expected(), a.expected()) })
		return spares, err
	})
}

func likeliest(snapshot *model.Snapshot, f *model.CohortForecast, under model.Prediction) string {
	j, risk, standsOut := f.Likeliest(under)
	if !standsOut {
		return ""
	}
	return screen.ClipStart(snapshot.ID(f.Cohort.Row(j)), 14) + " (" + display.Share(risk) + ")"
}

// sparesTable has its rows also while they are being computed, so that the chart holds still.
func sparesTable(p panel.Painter, most int) *panel.TextTable {
	causes := len(p.Snapshot.Data.CauseNames)
	t := &panel.TextTable{
		Titles: slices.Concat([]string{"cause"}, titles(p), []string{"likeliest unit", ""}),
		Ranks:  []int{0, 1, 2, 3},
	}
	if causes > most {
		t.Titles[0] = fmt.Sprintf("%d of %d causes", most, causes)
	}
	spares := sparesOf(p.Scene).Value
	for i := range min(causes, most) {
		if spares == nil {
			t.Add(theme.Muted, "…", "", "", "", "")
			continue
		}
		s := spares[i]
		first := cmp.Or(s.first, display.Undefined)
		row := slices.Concat([]string{s.cause}, cells(s.prediction), []string{first, doubt(s.prediction)})
		t.Add(theme.Strong, row...)
	}
	return t
}
