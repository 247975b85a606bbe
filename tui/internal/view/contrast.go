package view

import (
	"cmp"
	"context"
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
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
	analysis := s.Analysis
	key := contrastKey{snapshot: s.Snapshot, group: s.Snapshot.GroupOf(s.Selected), horizon: analysis.Horizon}
	// The snapshot has checked the name.
	key.reference, _ = s.Snapshot.GroupNamed(s.Snapshot.Choices().Reference)
	if key.group == key.reference || s.Snapshot.Groups[key.group].Name == input.MissingGroup {
		key.group = 0
		if key.reference == 0 {
			key.group = 1
		}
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
	withLevel := ratio.Add(dim, ", "+p.Analysis.Level()+" limits")
	rows := []wording{{withLevel, ratio}}
	if !math.IsNaN(c.Hazards.P) {
		check := "; proportional hazards p " + display.P(c.Hazards.P)
		rows[0] = wording{withLevel.Add(dim, check), withLevel, ratio}
	}
	if math.IsNaN(c.HazardRatio.Value) {
		rows = []wording{{pair.Add(plain, "no hazard ratio")}}
	}
	if lacksDifferences(p) == "" {
		rows = append(rows, p.differences(c))
	}
	isRoomy := p.layout != nil && p.layout.height >= roomyHeight
	tipping := c.TippingSentence()
	if tipping != "" && p.Snapshot.Cause == model.Censored && (p.Analysis.Imputer.Tilted || isRoomy) {
		rows = append(rows, say(dim, tipping))
	}
	return rows
}

// lacksDifferences says why those in mean and at the cursor are not given.
// A figure has no cursor, so it needs an age or a horizon to be chosen.
func lacksDifferences(p painter) string {
	isChosen := p.Cursor != scene.OpeningCursor(p.Snapshot.Original.All)
	isChosen = isChosen || p.Analysis.Horizon > 0 && p.Snapshot.Cause == model.Censored
	return cmp.Or(lacks(model.Tests)(p), answerIf(!isChosen, inFigure(p)))
}

// lacksMeans says why the difference in mean is not given. With a cause chosen it would be of other curves
// than the chart's.
func lacksMeans(p painter) string {
	return cmp.Or(answerIf(p.Snapshot.Cause != model.Censored, p.viewName()+" of one cause"), lacksDifferences(p))
}

// differences has the sign of the chart.
func (p painter) differences(c *model.Contrast) wording {
	gap := c.IncidenceDifference(p.Cursor)
	if p.Survival {
		gap = model.Limited{Value: -gap.Value, Lower: -gap.Upper, Upper: -gap.Lower}
	}
	name, _ := Shown(p.Scene, p.Cursor, 0)
	atCursor := name + ": " + gap.Show(2)
	if math.IsNaN(gap.Value) {
		atCursor = name + ": past a last age"
	}
	if lacksMeans(p) != "" {
		return say(plain, "Difference in "+atCursor, "Δ "+atCursor)
	}
	mean := "mean to " + p.AgeText(c.Horizon) + ": " + c.MeanDifference.Show(3)
	both := mean + "; in " + atCursor
	return say(plain, "Difference in "+both, "Diff. in "+both, "Δ "+mean+"; "+atCursor, "Δ "+mean)
}
