package view

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

var summaryView = View{
	Name: "summary", Title: "Summary", About: "quantiles, restricted mean and follow-up", body: painter.summary, listFrom: listBesideText,
	uses: slices.Concat(cohortUses, remarkUses, testUses, []use{
		honours(GroupFlag),
		honoursUnless(setting.Order, oneGroup),
		honoursUnless(setting.Horizon, lacks(model.Means)),
		honoursUnless(setting.ConfLevel, lacks(model.Means)),
		honoursUnless(setting.ConfType, lacks(model.Means)),
	}, readoutUses),
	caveats: painter.testCaveats,
	Keys:    []Key{{Presses: groupKey.Presses, When: groupKey.When, Do: groupKey.Do}},
}

// testCaveats are those of the test, which one group alone does not have.
func (p painter) testCaveats() []string {
	if p.Group != scene.Off {
		return nil
	}
	return p.LogRank.Value.Caveats
}

func (p painter) summary(area screen.Area) {
	analysis := p.Analysis
	if p.Edited() {
		analysis = p.commonHorizon()
	}
	summary := p.Snapshot.Summarize(p.Cohort(), analysis)
	facts, before := summary.Facts(), p.Snapshot.Original.Summarize(p.Original(), analysis).Facts()
	area = area.Sub(1, min(1, area.Height/14), min(area.Width-1, 100), area.Height)
	detail := 34
	for y, fact := range facts {
		area.Text(0, y, dim, fact.Label)
		value := screen.Styled(bold, fact.Value)
		if before[y].Value != fact.Value {
			value = value.Add(accent, "  was "+before[y].Value)
		}
		detail = max(detail, area.Print(min(18, area.Width/2), y, value)+2)
	}
	for y, fact := range facts {
		if fact.Detail != "" {
			area.Print(detail, y, screen.Styled(plain, fact.Detail))
		}
	}
	y := area.Paragraph(len(facts)+1, plain, summary.Sentence())
	for _, caveat := range summary.Caveats {
		y = area.Paragraph(y, dim, caveat)
	}
	if p.Snapshot.Groups != nil && p.Group == scene.Off {
		area.PrintBest(0, y+1, p.logRank()...)
		p.groupMedians(area.Sub(0, y+2, area.Width, area.Height), analysis)
	}
}

func (p painter) groupMedians(area screen.Area, analysis model.Analysis) {
	const counts = 3
	limits := groupColumn{"its limits", 4, func(g *model.Cohort, _ estimator.Point) string {
		return strings.TrimPrefix(p.Snapshot.Summarize(g, analysis).MedianFact().Detail, analysis.Level()+" limits ")
	}}
	p.groupTable(area, append(p.groupColumns()[:counts], limits), false)
}
