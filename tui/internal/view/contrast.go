package view

import (
	"context"
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

type contrastKey struct {
	snapshot         *model.Snapshot
	group, reference int
	horizon          float64
}

var contrastOf = scene.Slot[contrastKey, *model.Contrast]

// wantContrast sets the selected unit's group against the reference, or if it is the reference, the first other one.
func wantContrast(s *scene.Scene) {
	key, analysis := contrastKey{s.Snapshot, s.Snapshot.GroupOf(s.Selected), s.Reference, s.Analysis.Horizon}, s.Analysis
	if _, err := s.Snapshot.GroupNamed(s.Snapshot.Groups[key.group].Name); key.group == key.reference || err != nil {
		key.group = 1 - min(1, key.reference)
	}
	scene.Want(s, contrastOf(s), key, s.Pace(), func(ctx context.Context, _ func(float64)) (*model.Contrast, error) {
		return key.snapshot.Contrast(ctx, analysis, key.group, key.reference)
	})
}

// contrastRows says nothing where the test's own line gives the reason.
func (p painter) contrastRows() []wording {
	const roomyHeight = 30
	result := contrastOf(p.Scene)
	if result.Running() {
		return []wording{say(accent, "Comparing two groups…"), nil}
	}
	if !result.OK() {
		return nil
	}
	c, kind := result.Value, "hazard ratio "
	if p.Snapshot.Cause != model.Censored {
		kind = "cause-specific hazard ratio "
	}
	pair := screen.Styled(bold, screen.Clip(c.Group.Name, 18)+" against "+screen.Clip(c.Reference.Name, 18)+": ")
	ratio := pair.Add(plain, kind+c.HazardRatio.Show(3))
	rows := []wording{{ratio.Add(dim, ", "+p.Analysis.Level()+" limits"), ratio}}
	// With a cause chosen the chart has incidences, and these would be of other curves.
	// A figure has no cursor, so it gives them only for an age that was chosen.
	if p.Snapshot.Cause == model.Censored && (!p.printing || p.Cursor != scene.OpeningCursor(p.Snapshot.Original.All)) {
		rows = append(rows, p.differences(c))
	}
	for _, remark := range c.Remarks() {
		rows = append(rows, say(accent, remark))
	}
	if tipping := c.TippingSentence(); tipping != "" && p.Snapshot.Cause == model.Censored && (p.Analysis.Imputer.Tilted || p.layout != nil && p.layout.height >= roomyHeight) {
		rows = append(rows, say(dim, tipping))
	}
	return rows
}

// differences has the sign of the chart.
func (p painter) differences(c *model.Contrast) wording {
	gap := c.SurvivalDifference(p.Cursor)
	if !p.Survival {
		gap = model.Limited{Value: -gap.Value, Lower: -gap.Upper, Upper: -gap.Lower}
	}
	name, _ := Shown(p.Scene, p.Cursor, 0)
	mean, atCursor := "mean to "+p.AgeText(c.Horizon)+": "+c.MeanDifference.Show(3), name+": "+gap.Show(2)
	if math.IsNaN(gap.Value) {
		atCursor = name + ": past a last age"
	}
	return say(plain, "Difference in "+mean+"; in "+atCursor, "Diff. in "+mean+"; in "+atCursor, "Δ "+mean+"; "+atCursor, "Δ "+mean)
}
