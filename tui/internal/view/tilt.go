package view

import (
	"context"
	"fmt"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

func (p painter) tiltRemark() wording {
	at := p.Cohort().At(p.Cursor)
	name, own := Shown(p.Scene, p.Cursor, at.CDF)
	bounds := p.between(at.FromFailed, at.Ceiling)
	return say(accent, fmt.Sprintf("No longer Kaplan-Meier, which has %s = %s. With no assumption it lies from %s.", name, own, bounds),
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

func (p painter) groupTiltRemark() wording {
	switch tilt := groupTilt(p.Scene); {
	case tilt.Err != nil:
		return say(accent, Sentence(tilt.Err))
	case tilt.OK():
		name, value := Shown(p.Scene, p.Cursor, tilt.Value.At(p.Cursor).CDF)
		group, gamma := p.ownGroup().Name, p.Analysis.Imputer.Gamma
		return say(accent, fmt.Sprintf("Not Kaplan-Meier: with censored units failing %v× as fast, %s has %s = %s. The other figures are untilted.", gamma, group, name, value),
			fmt.Sprintf("Not Kaplan-Meier: if censored fail %v× as fast, %s has %s = %s.", gamma, group, name, value))
	}
	return say(accent, "Tilting…")
}
