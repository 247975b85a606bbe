package groups

import (
	"context"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var grayOf = scene.Slot[*model.Snapshot, estimator.GrayTest]

func wantGray(s *scene.Scene) {
	snapshot := s.Snapshot
	if snapshot.Cause == model.Censored {
		return
	}
	test := func(ctx context.Context, _ func(float64)) (estimator.GrayTest, error) { return snapshot.Gray(ctx) }
	scene.Want(s, grayOf(s), snapshot, s.Pace(), test)
}

// grayResult is the test of one cause's incidences.
func grayResult(p panel.Painter) panel.Wording {
	gray := grayOf(p.Scene)
	switch {
	case gray.Err != nil:
		return panel.Say(theme.Normal, panel.Sentence(gray.Err))
	case !gray.OK():
		return panel.Say(theme.Accent, "Gray's test running…")
	}
	verdict := model.DescribeGray(gray.Value)
	if strata := p.Snapshot.Test.Strata; strata != "" {
		verdict += ", within " + display.Text(strata)
	}
	return panel.Say(theme.Normal, verdict+", for the incidences", verdict)
}
