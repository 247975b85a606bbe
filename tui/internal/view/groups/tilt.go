package groups

import (
	"context"
	"fmt"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

type tiltKey struct {
	group   *model.Cohort
	imputer model.Imputer
}

// tiltOf is the tilt of the selected unit's group. The others stay as they are.
var tiltOf = scene.Slot[tiltKey, *estimator.Imputation]

func wantTilt(s *scene.Scene) {
	key := tiltKey{group: s.Snapshot.Groups[s.Snapshot.GroupOf(s.Selected)], imputer: s.Analysis.Imputer}
	if !key.imputer.Tilted {
		return
	}
	scene.Want(s, tiltOf(s), key, s.Pace(), func(ctx context.Context, _ func(float64)) (*estimator.Imputation, error) {
		return key.imputer.Impute(ctx, key.group)
	})
}

// tiltAnswer leads with the curve that is drawn, since the hazard ratio and the test are of the untilted one.
func tiltAnswer(p panel.Painter) panel.Answer {
	group := p.OwnGroup()
	age := min(p.Cursor, group.LastAge())
	tilted := display.Share(p.AsShown(tiltOf(p.Scene).Value.At(age).CDF))
	lead := fmt.Sprintf(p.Reword("If its censored units fail %v times as fast, %s of group %s %s."),
		p.Analysis.Imputer.Gamma, tilted, group.Name, p.Outcome(age))
	return panel.Answering(lead, group.Method()+" has "+display.Share(p.AsShown(group.At(age).CDF))+".")
}

func tiltResult(p panel.Painter) panel.Wording {
	tilt := tiltOf(p.Scene)
	switch {
	case tilt.Err != nil:
		return panel.Say(theme.Accent, panel.Sentence(tilt.Err))
	case !tilt.OK():
		return panel.Say(theme.Accent, "Tilting…")
	}
	share := display.Share(p.AsShown(tilt.Value.At(p.Cursor).CDF))
	result := fmt.Sprintf(p.Reword("Not Kaplan-Meier: if its censored fail %v× as fast, %s has %s = %s."),
		p.Analysis.Imputer.Gamma, p.OwnGroup().Name, p.ValueName(p.Cursor), share)
	return panel.Say(theme.Accent, result+" The other figures are untilted.", result)
}
