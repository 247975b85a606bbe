package groups

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

type contrastsKey struct {
	snapshot *model.Snapshot
	// from and to are the groups that are drawn.
	from, to, reference int
	horizon             float64
}

// contrasts sets groups against the reference, by their index.
type contrasts map[int]*model.Contrast

var contrastsOf = scene.Slot[contrastsKey, contrasts]

func reference(s *scene.Scene) int {
	// The snapshot has checked the name.
	group, _ := s.Snapshot.GroupNamed(s.Snapshot.Choices().Reference)
	return group
}

// compared lists the groups that are drawn and can be set against the reference, or failing that, the first that can.
func (k contrastsKey) compared() []int {
	var drawn, others []int
	for g, group := range k.snapshot.Groups {
		switch {
		case g == k.reference, group.Name == input.MissingGroup:
		case k.from <= g && g < k.to:
			drawn = append(drawn, g)
		case others == nil:
			others = []int{g}
		}
	}
	if drawn == nil {
		return others
	}
	return drawn
}

func wantContrasts(s *scene.Scene) {
	analysis := s.Analysis
	key := contrastsKey{snapshot: s.Snapshot, reference: reference(s), horizon: analysis.Horizon}
	key.from, key.to = panel.ShownGroups(s)
	scene.Want(s, contrastsOf(s), key, s.Pace(), func(ctx context.Context, _ func(float64)) (contrasts, error) {
		all := contrasts{}
		for _, g := range key.compared() {
			contrast, err := key.snapshot.Contrast(ctx, analysis, g, key.reference)
			if err != nil {
				return nil, err
			}
			all[g] = contrast
		}
		return all, nil
	})
}

func (all contrasts) inOrder() []*model.Contrast {
	var ordered []*model.Contrast
	for _, g := range slices.Sorted(maps.Keys(all)) {
		ordered = append(ordered, all[g])
	}
	return ordered
}

// ownContrast is that of the selected unit's group or, where that is the reference, the first. It is nil for none.
func ownContrast(p panel.Painter) *model.Contrast {
	all := contrastsOf(p.Scene).Value
	if len(all) == 0 {
		return nil
	}
	return cmp.Or(all[p.Snapshot.GroupOf(p.Selected)], all.inOrder()[0])
}

// describedContrasts are those whose hazard ratios are in the table, the selected group's first on screen.
func describedContrasts(p panel.Painter) []*model.Contrast {
	all := contrastsOf(p.Scene).Value.inOrder()
	if p.Printing || all == nil {
		return all
	}
	return slices.Insert(all, 0, ownContrast(p))
}

// lacksDifferences says why those in mean and at the cursor are not given.
// A figure has them only for two groups, and once an age or a horizon has been chosen.
func lacksDifferences(p panel.Painter) string {
	isChosen := p.CursorIsChosen()
	isChosen = isChosen || p.Analysis.Horizon > 0 && p.Snapshot.Cause == model.Censored
	return cmp.Or(panel.Lacks(model.Tests)(p), panel.AnswerIf(!isChosen || !isPair(p), panel.InFigure(p)))
}

// lacksMeans says why the difference in mean is not given. With a cause chosen it would be of other curves
// than the chart's.
func lacksMeans(p panel.Painter) string {
	ofOneCause := panel.AnswerIf(p.Snapshot.Cause != model.Censored, p.ViewName()+" of one cause")
	return cmp.Or(ofOneCause, lacksDifferences(p))
}

// differences has the sign of the chart. It says nothing where the test's own line gives the reason.
func differences(p panel.Painter) panel.Wording {
	c := ownContrast(p)
	if c == nil {
		return nil
	}
	pair := c.Group.Name + " minus " + c.Reference.Name + ": "
	atCursor := p.ValueName(p.Cursor) + " " + gapInPoints(p, c)
	if lacksMeans(p) != "" || math.IsNaN(c.MeanDifference.Value) {
		return panel.Say(theme.Normal, pair+atCursor, "Difference in "+atCursor)
	}
	mean := "mean to " + p.Readable(c.Horizon) + ": "
	gap := strings.TrimSpace(p.AgeFormat().Rounded(c.MeanDifference.Value, 3) + " " + p.TimeUnit())
	return panel.Say(theme.Normal,
		pair+atCursor+"; "+mean+c.MeanDifference.ShowAge(p.AgeFormat(), 3),
		pair+atCursor+"; "+mean+gap,
		pair+atCursor,
		"Difference in "+atCursor)
}

func gapInPoints(p panel.Painter, c *model.Contrast) string {
	gap := c.IncidenceDifference(p.Cursor)
	if math.IsNaN(gap.Value) {
		return "is past a last age"
	}
	if p.Survival {
		gap = model.Limited{Value: -gap.Value, Lower: -gap.Upper, Upper: -gap.Lower}
	}
	points := func(share float64) string { return display.Rounded(100*share, 2) }
	text := points(gap.Value) + " points"
	if gap.Value > 0 {
		text = "+" + text
	}
	if math.IsNaN(gap.Lower) {
		return text
	}
	return text + " (" + points(gap.Lower) + " to " + points(gap.Upper) + ")"
}

const pairwise = "Each hazard ratio is fitted to that group and the reference alone."

// remark gives the check of proportional hazards, or under a tilt how far that would have to go.
func remark(p panel.Painter) panel.Wording {
	c := ownContrast(p)
	switch {
	case c == nil:
		return nil
	case p.Analysis.Imputer.Tilted && p.Snapshot.Cause == model.Censored:
		return panel.Say(theme.Muted, c.TippingSentence())
	case math.IsNaN(c.Hazards.P):
		return nil
	}
	if isPair(p) {
		return panel.Say(theme.Muted, c.DescribeHazards())
	}
	check := "p " + display.BriefP(c.Hazards.P) + " for proportional hazards"
	return panel.Say(theme.Muted,
		pairwise+" For "+c.Group.Name+", "+check+".",
		"Each ratio is of two groups alone. For "+c.Group.Name+", "+check+".",
		pairwise)
}
