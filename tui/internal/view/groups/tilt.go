package groups

import (
	"context"
	"fmt"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func TiltRemark(p panel.Painter) panel.Wording {
	at := p.Cohort().At(p.Cursor)
	name, own := panel.Shown(p.Scene, p.Cursor, at.CDF)
	bounds := p.Between(at.FromFailed, at.Ceiling)
	return panel.Say(theme.Accent, fmt.Sprintf("No longer Kaplan-Meier, which has %s = %s. With no assumption it lies from %s.", name, own, bounds),
		fmt.Sprintf("No longer Kaplan-Meier (%s). The bounds are %s.", own, bounds), "No longer Kaplan-Meier.")
}

type tiltKey struct {
	group   *model.Cohort
	imputer model.Imputer
}

// groupTilt is the tilt in Compare, where it applies to the selected unit's group alone.
var groupTilt = scene.Slot[tiltKey, *estimator.Imputation]

func wantGroupTilt(s *scene.Scene) {
	if key := (tiltKey{s.Snapshot.Groups[s.Snapshot.GroupOf(s.Selected)], s.Analysis.Imputer}); key.imputer.Tilted {
		scene.Want(s, groupTilt(s), key, s.Pace(), func(ctx context.Context, _ func(float64)) (*estimator.Imputation, error) {
			return key.imputer.Impute(ctx, key.group)
		})
	}
}

func groupTiltRemark(p panel.Painter) panel.Wording {
	switch tilt := groupTilt(p.Scene); {
	case tilt.Err != nil:
		return panel.Say(theme.Accent, panel.Sentence(tilt.Err))
	case tilt.OK():
		name, value := panel.Shown(p.Scene, p.Cursor, tilt.Value.At(p.Cursor).CDF)
		group, gamma := p.OwnGroup().Name, p.Analysis.Imputer.Gamma
		return panel.Say(theme.Accent, fmt.Sprintf("Not Kaplan-Meier: with censored units failing %v× as fast, %s has %s = %s. The other figures are untilted.", gamma, group, name, value),
			fmt.Sprintf("Not Kaplan-Meier: if censored fail %v× as fast, %s has %s = %s.", gamma, group, name, value))
	}
	return panel.Say(theme.Accent, "Tilting…")
}
