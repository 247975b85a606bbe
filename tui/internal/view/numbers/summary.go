// Package numbers is the Numbers tab: the summary and the life table.
package numbers

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var SummaryView = panel.View{
	Name: "summary", Title: "Summary", About: "quantiles, restricted mean and follow-up", Body: summary, ListFrom: panel.ListBesideText,
	Uses: slices.Concat(panel.CohortUses, panel.RemarkUses, panel.TestUses, []panel.Use{
		panel.Honours(panel.GroupFlag),
		panel.HonoursUnless(setting.Order, panel.OneGroup),
		panel.HonoursUnless(setting.Horizon, panel.Lacks(model.Means)),
		panel.HonoursUnless(setting.ConfLevel, panel.Lacks(model.Means)),
		panel.HonoursUnless(setting.ConfType, panel.Lacks(model.Means)),
	}, panel.ReadoutUses),
	Caveats: testCaveats,
	Keys:    []panel.Key{{Presses: panel.GroupKey.Presses, When: panel.GroupKey.When, Do: panel.GroupKey.Do}},
}

// testCaveats are those of the test, which one group alone does not have.
func testCaveats(p panel.Painter) []string {
	if p.Group != scene.Off {
		return nil
	}
	return p.LogRank.Value.Caveats
}

func summary(p panel.Painter, area screen.Area) {
	analysis := p.Analysis
	if p.Edited() {
		analysis = p.CommonHorizon()
	}
	summary := p.Snapshot.Summarize(p.Cohort(), analysis)
	facts, before := summary.Facts(), p.Snapshot.Original.Summarize(p.Original(), analysis).Facts()
	area = area.Sub(1, min(1, area.Height/14), min(area.Width-1, 100), area.Height)
	detail := 34
	for y, fact := range facts {
		area.Text(0, y, theme.Muted, fact.Label)
		value := screen.Styled(theme.Strong, fact.Value)
		if before[y].Value != fact.Value {
			value = value.Add(theme.Accent, "  was "+before[y].Value)
		}
		detail = max(detail, area.Print(min(18, area.Width/2), y, value)+2)
	}
	for y, fact := range facts {
		if fact.Detail != "" {
			area.Print(detail, y, screen.Styled(theme.Normal, fact.Detail))
		}
	}
	y := area.Paragraph(len(facts)+1, theme.Normal, summary.Sentence())
	for _, caveat := range summary.Caveats {
		y = area.Paragraph(y, theme.Muted, caveat)
	}
	if p.Snapshot.Groups != nil && p.Group == scene.Off {
		area.PrintBest(0, y+1, p.TestResult()...)
		groupMedians(p, area.Sub(0, y+2, area.Width, area.Height), analysis)
	}
}

func groupMedians(p panel.Painter, area screen.Area, analysis model.Analysis) {
	const counts = 3
	limits := panel.GroupColumn{Title: "its limits", Rank: 4, Cell: func(g *model.Cohort, _ estimator.Point) string {
		return strings.TrimPrefix(p.Snapshot.Summarize(g, analysis).MedianFact().Detail, analysis.Level()+" limits ")
	}}
	p.GroupTable(area, append(p.GroupColumns()[:counts], limits), false)
}
