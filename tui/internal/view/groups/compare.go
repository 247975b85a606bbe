// Package groups is the Groups tab, which compares them.
package groups

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var CompareView = panel.View{
	Name: panel.Compare, Title: "Compare", About: "the groups' curves, hazard ratio and test",
	OfAllUnits: true, OwnsNote: true, ByGroup: true, ListFrom: 100, Hints: []string{"b", "!"},
	Unsuited: func(s *scene.Scene) error {
		if s.Snapshot.Groups == nil {
			return errors.New("there are no groups yet. Press b, or give --group, to choose the column that names them")
		}
		return nil
	},
	Figure: compareFigure, Page: comparePage,
	Foot: panel.Painter.GroupTableFoot, Readout: compareReadout, Remark: panel.Painter.TestResult,
	Uses: slices.Concat(compareUses, panel.TestUses), Caveats: compareCaveats,
	Jobs: func(s *scene.Scene) {
		wantGray(s)
		wantContrast(s)
		wantGroupTilt(s)
	},
	Plots: func(p panel.Painter) panel.Quantity {
		q, g := p.CurveQuantity(), p.Snapshot.GroupOf(p.Selected)
		q.Now, q.Before = p.Snapshot.Groups[g], p.Snapshot.Original.Groups[g]
		q.Name += " of " + screen.Clip(q.Now.Name, 16)
		return q
	},
	Keys: []panel.Key{panel.GroupKey, {
		Presses: []string{"g"}, When: func(s *scene.Scene) bool { return s.Snapshot.Groups != nil },
		Do: func(_ panel.Explorer, s *scene.Scene, _ string) {
			s.View = panel.Curve
			s.Focus(s.Snapshot.GroupOf(s.Selected))
		},
	}},
}

var compareUses = []panel.Use{
	panel.Honours(panel.ToggleFlag),
	panel.Honours(panel.GroupFlag),
	panel.Honours(panel.ZoomFlag),
	panel.HonoursUnless(panel.OnlyFlag, showsEveryGroup),
	panel.Honours(panel.SurvivalFlag),
	panel.HonoursUnless(panel.UnitFlag, panel.InFigure),
	panel.HonoursUnless(panel.UnitFlag, unitChoosesNoGroup),
	panel.HonoursUnless(panel.SortFlag, panel.InFigure, panel.SortSelectsNoOther),
	panel.HonoursUnless(panel.SortFlag, panel.InPlot),
	panel.HonoursUnless(panel.AtFlag, panel.InFigure),
	panel.HonoursUnless(panel.AtFlag, lacksDifferences),
	panel.HonoursUnless(panel.BandFlag, panel.Lacks(model.ConfidenceLimits)),
	panel.Honours(setting.OnlyCause),
	panel.Honours(setting.Order),
	panel.HonoursUnless(setting.Reference, panel.Lacks(model.Tests)),
	panel.HonoursUnless(setting.Horizon, lacksMeans),
	panel.HonoursUnless(setting.ConfLevel, panel.Lacks(model.ConfidenceLimits)),
	panel.HonoursUnless(setting.ConfType, panel.Lacks(model.ConfidenceLimits), panel.InFigure),
	panel.HonoursUnless(setting.ConfType, panel.Lacks(model.ConfidenceLimits), panel.LacksBand),
	panel.HonoursUnless(setting.Impute, lacksTilt),
}

func showsEveryGroup(p panel.Painter) string {
	return p.ViewName() + ", which shows every group, and at most selects a unit of that one"
}

// unitChoosesNoGroup holds where the selected unit's group makes no difference to what is drawn.
func unitChoosesNoGroup(p panel.Painter) string {
	return panel.AnswerIf(len(p.Snapshot.Groups) <= 2 && !p.Analysis.Imputer.Tilted, p.ViewName())
}

func lacksTilt(p panel.Painter) string {
	return panel.AnswerIf(!p.Analysis.Imputer.Tilted, p.ViewName()+", which takes only km:GAMMA")
}

func compareCaveats(p panel.Painter) []string {
	caveats := p.LogRank.Value.Caveats
	contrast := contrastOf(p.Scene)
	if !contrast.OK() {
		return caveats
	}
	caveats = slices.Concat(contrast.Value.Caveats, caveats)
	if short := contrast.Value.ShortHorizon; short != "" && lacksMeans(p) == "" {
		caveats = append(caveats, short)
	}
	return caveats
}

func comparePage(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
	isTesting := p.LogRank.Running() || grayOf(p.Scene).Running()
	if isTesting || contrastOf(p.Scene).Running() || groupTilt(p.Scene).Running() {
		return nil, nil, errors.New("the log-rank test is still running; try again in a moment")
	}
	from, to := p.ShownGroups()
	page.Height, page.Notes = float64(386+14*(to-from)), append(page.Notes, p.TestResult()[0].String())
	for _, row := range compareReadout(p) {
		page.Notes = append(page.Notes, row[0].String())
	}
	return []chart.Builder{p.MainPanel(panel.PageRows)}, p.Snapshot.Groups[from:to], nil
}

func compareFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	f := p.ProbabilityFigure(panel.Sample(g, p.Snapshot.All, p.Snapshot.All))
	f.Risk, f.Fit = nil, 0
	if !p.Printing {
		f.Title += " by " + screen.Clip(p.GroupColumn(), 24)
		if known, _ := p.Fate(p.Index()); f.Selected.Name != "" {
			f.Selected.Name += " (" + screen.Clip(p.OwnGroup().Name, 16) + "), " + known
		}
	}
	from, to := p.ShownGroups()
	if total := len(p.Snapshot.Groups); total > to-from {
		f.Caption = fmt.Sprintf("Groups %d to %d of %d are drawn", from+1, to, total)
	}
	var before []chart.Line
	for i := from; i < to; i++ {
		group, original, color := p.Snapshot.Groups[i], p.Snapshot.Original.Groups[i], theme.Group(i)
		s := panel.Sample(g, group, group)
		f.Fit = max(f.Fit, panel.LeastCDF(original, min(g.X.To, original.LastAge())))
		line := s.Line(group.Name, color)
		line.Tag = panel.GroupTag(i)
		line.Leading = group == p.OwnGroup()
		if tilt := groupTilt(p.Scene); tilt.OK() && group == p.OwnGroup() {
			before = append(before, chart.Line{Name: group.Method(), Color: color, Stroke: chart.Dashed, Values: line.Values})
			line.Name, line.Values = group.Name+", tilted", panel.Sample(g, group, tilt.Value).Line("", color).Values
			f.Lines = append(f.Lines, line)
			f.Risk = append(f.Risk, panel.RiskRow(group.Name, color, group))
			continue
		}
		f.Lines = append(f.Lines, line)
		if group.IsRanged() {
			before = append(before, s.UpperEdge("", color))
			f.Caption = cmp.Or(f.Caption, "Between a line and its dots it is undetermined")
			continue
		}
		f.Risk = append(f.Risk, panel.RiskRow(group.Name, color, group))
		if p.Band {
			f.Bands = append(f.Bands, p.ConfidenceBand(s, "", color))
		}
		if group == original {
			continue
		}
		// A refit makes every group anew, also those that it leaves as they were.
		if old := s.CDF(original); panel.Differ(old, line.Values, 1e-12) {
			before = append(before, chart.Line{Color: color, Stroke: chart.Dashed, Values: old})
		}
	}
	f.Lines = append(f.Lines, before...)
	return f
}

func compareReadout(p panel.Painter) []panel.Wording {
	rows := contrastRows(p)
	if p.Analysis.Imputer.Tilted {
		rows = append(rows, groupTiltRemark(p))
	}
	if p.Snapshot.Cause != model.Censored {
		rows = append(rows, causeTests(p))
	}
	return rows
}
