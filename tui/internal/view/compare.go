package view

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// Compare is the name of the view of groups.
const Compare = "compare"

var compareView = View{
	Name: Compare, Title: "Compare", About: "the groups' curves, hazard ratio and test",
	OfAllUnits: true, OwnsNote: true, byGroup: true, listFrom: 100, Hints: []string{"b", "!"},
	unsuited: func(s *scene.Scene) error {
		if s.Snapshot.Groups == nil {
			return errors.New("there are no groups yet. Press b, or give --group, to choose the column that names them")
		}
		return nil
	},
	figure: painter.compareFigure, page: painter.comparePage,
	foot: painter.groupTableFoot, readout: painter.compareReadout, remark: painter.logRank,
	uses: slices.Concat(compareUses, testUses), caveats: painter.compareCaveats,
	jobs: func(s *scene.Scene) {
		wantGray(s)
		wantContrast(s)
		wantGroupTilt(s)
	},
	plots: func(p painter) quantity {
		q, g := p.curveQuantity(), p.Snapshot.GroupOf(p.Selected)
		q.now, q.before = p.Snapshot.Groups[g], p.Snapshot.Original.Groups[g]
		q.name += " of " + screen.Clip(q.now.Name, 16)
		return q
	},
	Keys: []Key{groupKey, {
		Presses: []string{"g"}, When: func(s *scene.Scene) bool { return s.Snapshot.Groups != nil },
		Do: func(_ Explorer, s *scene.Scene, _ string) {
			curveView.Open(s)
			s.Focus(s.Snapshot.GroupOf(s.Selected))
		},
	}},
}

var compareUses = []use{
	honours(ToggleFlag),
	honours(GroupFlag),
	honours(ZoomFlag),
	honoursUnless(OnlyFlag, showsEveryGroup),
	honours(SurvivalFlag),
	honoursUnless(UnitFlag, inFigure),
	honoursUnless(UnitFlag, unitChoosesNoGroup),
	honoursUnless(SortFlag, inFigure, sortSelectsNoOther),
	honoursUnless(SortFlag, inPlot),
	honoursUnless(AtFlag, inFigure),
	honoursUnless(AtFlag, lacksDifferences),
	honoursUnless(BandFlag, lacks(model.ConfidenceLimits)),
	honours(setting.OnlyCause),
	honours(setting.Order),
	honoursUnless(setting.Reference, lacks(model.Tests)),
	honoursUnless(setting.Horizon, lacksMeans),
	honoursUnless(setting.ConfLevel, lacks(model.ConfidenceLimits)),
	honoursUnless(setting.ConfType, lacks(model.ConfidenceLimits), inFigure),
	honoursUnless(setting.ConfType, lacks(model.ConfidenceLimits), lacksBand),
	honoursUnless(setting.Impute, lacksTilt),
}

func showsEveryGroup(p painter) string {
	return p.viewName() + ", which shows every group, and at most selects a unit of that one"
}

// unitChoosesNoGroup holds where the selected unit's group makes no difference to what is drawn.
func unitChoosesNoGroup(p painter) string {
	return answerIf(len(p.Snapshot.Groups) <= 2 && !p.Analysis.Imputer.Tilted, p.viewName())
}

func lacksTilt(p painter) string {
	return answerIf(!p.Analysis.Imputer.Tilted, p.viewName()+", which takes only km:GAMMA")
}

func (p painter) compareCaveats() []string {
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

func (p painter) comparePage(page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
	isTesting := p.LogRank.Running() || grayOf(p.Scene).Running()
	if isTesting || contrastOf(p.Scene).Running() || groupTilt(p.Scene).Running() {
		return nil, nil, errors.New("the log-rank test is still running; try again in a moment")
	}
	from, to := p.shownGroups()
	page.Height, page.Notes = float64(386+14*(to-from)), append(page.Notes, p.logRank()[0].String())
	for _, row := range p.compareReadout() {
		page.Notes = append(page.Notes, row[0].String())
	}
	return []chart.Builder{p.mainPanel(pageRows)}, p.Snapshot.Groups[from:to], nil
}

// shownGroups returns the page of groups that holds the selected unit's.
func (p painter) shownGroups() (from, to int) {
	from = p.Snapshot.GroupOf(p.Selected) / theme.GroupColors * theme.GroupColors
	return from, min(from+theme.GroupColors, len(p.Snapshot.Groups))
}

func groupTag(i int) rune { return 'A' + rune(i%theme.GroupColors) }

func (p painter) compareFigure(g chart.Grid, _ int) *chart.Figure {
	f := p.probabilityFigure(sample(g, p.Snapshot.All, p.Snapshot.All))
	f.Risk, f.Fit = nil, 0
	if !p.printing {
		f.Title += " by " + screen.Clip(p.groupColumn(), 24)
		if known, _ := p.fate(p.Index()); f.Selected.Name != "" {
			f.Selected.Name += " (" + screen.Clip(p.ownGroup().Name, 16) + "), " + known
		}
	}
	from, to := p.shownGroups()
	if total := len(p.Snapshot.Groups); total > to-from {
		f.Caption = fmt.Sprintf("Groups %d to %d of %d are drawn", from+1, to, total)
	}
	var before []chart.Line
	for i := from; i < to; i++ {
		group, original, color := p.Snapshot.Groups[i], p.Snapshot.Original.Groups[i], theme.Group(i)
		s := sample(g, group, group)
		f.Fit = max(f.Fit, leastCDF(original, min(g.X.To, original.LastAge())))
		line := s.line(group.Name, color)
		line.Tag = groupTag(i)
		if tilt := groupTilt(p.Scene); tilt.OK() && group == p.ownGroup() {
			before = append(before, chart.Line{Name: group.Method(), Color: color, Stroke: chart.Dashed, Values: line.Values})
			line.Name, line.Values = group.Name+", tilted", sample(g, group, tilt.Value).line("", color).Values
			f.Lines = append(f.Lines, line)
			f.Risk = append(f.Risk, riskRow(group.Name, color, group))
			continue
		}
		f.Lines = append(f.Lines, line)
		if group.IsRanged() {
			before = append(before, s.upperEdge("", color))
			f.Caption = cmp.Or(f.Caption, "Between a line and its dots it is undetermined")
			continue
		}
		f.Risk = append(f.Risk, riskRow(group.Name, color, group))
		if p.Band {
			f.Bands = append(f.Bands, p.band(s, "", color))
		}
		if group == original {
			continue
		}
		// A refit makes every group anew, also those that it leaves as they were.
		if old := s.cdf(original); differ(old, line.Values, 1e-12) {
			before = append(before, chart.Line{Color: color, Stroke: chart.Dashed, Values: old})
		}
	}
	f.Lines = append(f.Lines, before...)
	return f
}

func (p painter) compareReadout() []wording {
	rows := p.contrastRows()
	if p.Analysis.Imputer.Tilted {
		rows = append(rows, p.groupTiltRemark())
	}
	if p.Snapshot.Cause != model.Censored {
		rows = append(rows, p.causeTests())
	}
	return rows
}

func (p painter) logRank() wording {
	switch {
	case p.LogRank.Running():
		return say(accent, "Log-rank test running…")
	case p.LogRank.Err != nil:
		return say(plain, Sentence(p.LogRank.Err))
	}
	test := p.Snapshot.Test
	result := p.LogRank.Value
	brief := test.Name() + " p " + display.P(result.P)
	line := screen.Styled(plain, test.Describe(result.LogRankTest))
	short := screen.Styled(plain, brief)
	if p.Snapshot.Cause != model.Censored {
		line = line.Add(plain, ", for the cause-specific hazards")
		short = screen.Styled(plain, "Cause-specific: "+brief)
	} else if p.Snapshot.Data.Cause != nil {
		line = line.Add(plain, ", for any cause")
	}
	if p.Edited() && p.LogRankBefore.OK() {
		before := "; before the edits, p " + display.P(p.LogRankBefore.Value.P)
		line, short = line.Add(accent, before), short.Add(accent, before)
	}
	return wording{line, short}
}
