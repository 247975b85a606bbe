package groups

import (
	"cmp"
	"context"
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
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
func contrastRows(p panel.Painter) []panel.Wording {
	const roomyHeight = 30
	result := contrastOf(p.Scene)
	if result.Running() {
		return []panel.Wording{panel.Say(theme.Accent, "Comparing two groups…"), nil}
	}
	if !result.OK() {
		return nil
	}
	c, kind := result.Value, "hazard ratio "
	if p.Snapshot.Cause != model.Censored {
		kind = "cause-specific hazard ratio "
	}
	pair := screen.Styled(theme.Strong, screen.Clip(c.Group.Name, 18)+" against "+screen.Clip(c.Reference.Name, 18)+": ")
	ratio := pair.Add(theme.Normal, kind+c.HazardRatio.Show(3))
	withLevel := ratio.Add(theme.Muted, ", "+p.Analysis.Level()+" limits")
	rows := []panel.Wording{{withLevel, ratio}}
	if !math.IsNaN(c.Hazards.P) {
		check := "; proportional hazards p " + display.P(c.Hazards.P)
		rows[0] = panel.Wording{withLevel.Add(theme.Muted, check), withLevel, ratio}
	}
	if math.IsNaN(c.HazardRatio.Value) {
		rows = []panel.Wording{{pair.Add(theme.Normal, "no hazard ratio")}}
	}
	if lacksDifferences(p) == "" {
		rows = append(rows, differences(p, c))
	}
	isRoomy := p.Layout != nil && p.Layout.Height >= roomyHeight
	tipping := c.TippingSentence()
	if tipping != "" && p.Snapshot.Cause == model.Censored && (p.Analysis.Imputer.Tilted || isRoomy) {
		rows = append(rows, panel.Say(theme.Muted, tipping))
	}
	return rows
}

// lacksDifferences says why those in mean and at the cursor are not given.
// A figure has no cursor, so it needs an age or a horizon to be chosen.
func lacksDifferences(p panel.Painter) string {
	isChosen := p.Cursor != scene.OpeningCursor(p.Snapshot.Original.All)
	isChosen = isChosen || p.Analysis.Horizon > 0 && p.Snapshot.Cause == model.Censored
	return cmp.Or(panel.Lacks(model.Tests)(p), panel.AnswerIf(!isChosen, panel.InFigure(p)))
}

// lacksMeans says why the difference in mean is not given. With a cause chosen it would be of other curves
// than the chart's.
func lacksMeans(p panel.Painter) string {
	return cmp.Or(panel.AnswerIf(p.Snapshot.Cause != model.Censored, p.ViewName()+" of one cause"), lacksDifferences(p))
}

// differences has the sign of the chart.
func differences(p panel.Painter, c *model.Contrast) panel.Wording {
	gap := c.IncidenceDifference(p.Cursor)
	if p.Survival {
		gap = model.Limited{Value: -gap.Value, Lower: -gap.Upper, Upper: -gap.Lower}
	}
	name, _ := panel.Shown(p.Scene, p.Cursor, 0)
	atCursor := name + ": " + gap.Show(2)
	if math.IsNaN(gap.Value) {
		atCursor = name + ": past a last age"
	}
	if lacksMeans(p) != "" {
		return panel.Say(theme.Normal, "Difference in "+atCursor, "Δ "+atCursor)
	}
	mean := "mean to " + p.AgeText(c.Horizon) + ": " + c.MeanDifference.Show(3)
	both := mean + "; in " + atCursor
	return panel.Say(theme.Normal, "Difference in "+both, "Diff. in "+both, "Δ "+mean+"; "+atCursor, "Δ "+mean)
}
