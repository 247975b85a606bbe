// Package groups is the Groups tab, which compares them.
package groups

import (
	"cmp"
	"errors"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Tab is the third.
var Tab = panel.Tab{Title: "Groups", Forms: []*panel.View{&curvesView}, Unsuited: lacksColumns}

var curvesView = panel.View{
	Name:       panel.Compare,
	Form:       "curves",
	About:      "the groups' curves, hazard ratios and test",
	AlsoCalled: "log-rank logrank cox hr arms p-value difference",
	Help: "Each line is one group's curve. The hazard ratio says how many times as fast a group fails as the " +
		"reference, with its confidence limits in brackets. The test gives p, the chance of a difference " +
		"so large if the groups were alike. Under : are the reference, the test, strata and fragility.",
	Symbols:    slices.Concat(panel.Letters[:1], panel.Marks),
	Unsuited:   lacksGroups,
	Remedy:     offerColumns,
	OfAllUnits: true,
	ByGroup:    true,
	Uses:       slices.Concat(uses, panel.TestUses),
	Jobs:       wantResults,
	Answer:     answer,
	Figure:     figure,
	Table:      cutTable,
	HasList:    hasList,
	Readout:    readout,
	Remark:     remark,
	Changes:    changes,
	Caveats:    caveats,
	Page:       page,
	Keys:       slices.Concat(offerKeys, groupKeys),
	Hints: []dialog.Hint{
		panel.FilterHint, panel.WriteHint, panel.GroupByHint, panel.FlipHint, panel.BandHint, panel.TypeHint,
	},
}

var groupKeys = []panel.Key{
	{Presses: panel.ListKeys, Hint: panel.GroupHint, When: movesByGroup, Do: panel.MoveGroup},
	{Presses: []string{"enter"}, Command: "show this group alone", When: movesByGroup, Do: showAlone},
}

func lacksGroups(s *scene.Scene) error {
	if s.Snapshot.Groups != nil {
		return nil
	}
	return cmp.Or(lacksColumns(s), errors.New("there are no groups yet; name their column with --group"))
}

// hasList holds once the user has asked for something in the list. The arrows then go through the units.
func hasList(p panel.Painter) bool { return !p.ListsByAge() }

func movesByGroup(s *scene.Scene) bool { return s.Snapshot.Groups != nil && s.ListsByAge() }

func showAlone(_ panel.Explorer, s *scene.Scene, _ string) {
	s.View = panel.Curve
	s.Focus(s.Snapshot.GroupOf(s.Selected))
}

func wantResults(s *scene.Scene) {
	panel.WantGroupsAnswer(s)
	wantGray(s)
	wantContrasts(s)
	wantTilt(s)
}

func changes(s *scene.Scene) panel.Quantity {
	g := s.Snapshot.GroupOf(s.Selected)
	now := s.Snapshot.Groups[g]
	return panel.Quantity{Now: now, Before: s.Snapshot.Original.Groups[g], Whose: " of " + screen.Clip(now.Name, 16)}
}

// answer is the hazard ratio of two groups, and the range of more.
func answer(p panel.Painter) panel.Answer {
	pair := ownContrast(p)
	switch {
	case tiltOf(p.Scene).OK():
		return tiltAnswer(p)
	case !isPair(p):
		return p.GroupsAnswer()
	case contrastsOf(p.Scene).Running():
		return panel.Answering("Comparing the groups…")
	case pair == nil:
		return p.GroupsAnswer()
	}
	return panel.Answering(pair.Answer(p.CauseName()))
}

// isPair does not count the group of missing values, which comes last and is never compared.
func isPair(p panel.Painter) bool {
	groups := p.Snapshot.Groups
	return len(groups) == 2 || len(groups) == 3 && groups[2].Name == input.MissingGroup
}

func readout(p panel.Painter) []panel.Wording {
	var rows []panel.Wording
	if lacksDifferences(p) == "" {
		rows = append(rows, differences(p))
	}
	if p.Analysis.Imputer.Tilted {
		rows = append(rows, tiltResult(p))
	}
	if p.Snapshot.Cause != model.Censored {
		rows = append(rows, grayResult(p))
	}
	return append(rows, p.TestResult())
}

func caveats(p panel.Painter) []string {
	var all []string
	for _, c := range describedContrasts(p) {
		all = append(all, c.Caveats...)
	}
	all = append(all, p.LogRank.Value.Caveats...)
	pair := ownContrast(p)
	if pair != nil && pair.ShortHorizon != "" && lacksMeans(p) == "" {
		all = append(all, pair.ShortHorizon)
	}
	return all
}

// uses lists a flag once for each thing that it does. It is idle only where none of them is in effect.
var uses = []panel.Use{
	panel.Honours(panel.ToggleFlag),
	panel.Honours(panel.GroupFlag),
	panel.Honours(panel.ZoomFlag),
	panel.Honours(panel.LogTimeFlag),
	panel.Honours(panel.OnlyFlag, showsEveryGroup),
	panel.Honours(panel.SurvivalFlag),
	panel.Honours(panel.UnitFlag, panel.InFigure),
	panel.Honours(panel.UnitFlag, unitChoosesNoGroup),
	panel.Honours(panel.SortFlag, panel.InFigure, panel.SortSelectsNoOther),
	panel.Honours(panel.SortFlag, panel.InPlot),
	panel.Honours(panel.AtFlag, panel.InFigure),
	panel.Honours(panel.AtFlag, lacksDifferences),
	panel.Honours(panel.BandFlag, panel.Lacks(model.ConfidenceLimits)),
	panel.Honours(setting.OnlyCause),
	panel.Honours(setting.Order),
	panel.Honours(setting.Reference, panel.Lacks(model.Tests)),
	panel.Honours(setting.Horizon, lacksMeans),
	panel.Honours(setting.ConfLevel, panel.Lacks(model.ConfidenceLimits)),
	panel.Honours(setting.ConfType, panel.Lacks(model.ConfidenceLimits), panel.InFigure),
	panel.Honours(setting.ConfType, panel.Lacks(model.ConfidenceLimits), panel.LacksBand),
	// A figure's table has the limits of the medians, for any data that has means.
	panel.Honours(setting.ConfType, panel.Lacks(model.Means)),
	panel.Honours(setting.Impute, lacksTilt),
}

func showsEveryGroup(p panel.Painter) string {
	return p.ViewName() + ", which shows every group, and at most selects a unit of that one"
}

// unitChoosesNoGroup holds where the selected unit's group makes no difference to a figure.
func unitChoosesNoGroup(p panel.Painter) string {
	return panel.AnswerIf(len(p.Snapshot.Groups) <= theme.GroupColors && !p.Analysis.Imputer.Tilted, p.ViewName())
}

func lacksTilt(p panel.Painter) string {
	return panel.AnswerIf(!p.Analysis.Imputer.Tilted, p.ViewName()+", which takes only km:GAMMA")
}
