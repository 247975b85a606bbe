// Package numbers is the Numbers tab: the summary and the life table.
package numbers

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Tab is the fourth.
var Tab = panel.Tab{Title: "Numbers", Forms: []*panel.View{&summaryView, &lifeTableView}}

var summaryView = panel.View{
	Name:       panel.Summary,
	Form:       "summary",
	About:      "the median, other quantiles, restricted mean and follow-up",
	AlsoCalled: "statistics rmst b10 percentiles p90 p95 p99",
	Help: "A quantile is the age by which some share has failed: a tenth for B10, a half for the median. " +
		"The 90th, 95th and 99th percentiles are there if the curve reaches them. " +
		"The restricted mean is the time that a unit lives on average, counted up to a horizon. " +
		"With groups there is a row for each, and enter opens one.",
	Symbols: panel.Letters[:1],
	Variant: summaryVariant,
	Uses: slices.Concat(panel.CohortUses, remarkUses, panel.ReadoutUses, []panel.Use{
		panel.Honours(panel.GroupFlag),
		panel.Honours(setting.Horizon, panel.Lacks(model.Means)),
		panel.Honours(setting.ConfLevel, panel.Lacks(model.Means)),
		panel.Honours(setting.ConfType, panel.Lacks(model.Means)),
	}, panel.TestUses),
	Answer:  summaryAnswer,
	Body:    drawSummary,
	HasList: panel.NoList,
	Changes: panel.Changing(panel.CurveValue),
	Hints: []dialog.Hint{
		panel.TypeHint, panel.AgeHint, panel.FilterHint, panel.GroupByHint, panel.WriteHint,
	},
}

// remarkUses are for a view without a chart, in which only the remark speaks of the selected unit.
var remarkUses = []panel.Use{
	panel.Honours(panel.UnitFlag, remarksOnNoUnit),
	panel.Honours(panel.SortFlag, remarksOnNoUnit, panel.SortSelectsNoOther),
	panel.Honours(panel.SortFlag, panel.InPlot),
}

func remarksOnNoUnit(p panel.Painter) string {
	return cmp.Or(
		panel.Imputing(p),
		panel.AnswerIf(p.Cohort().Incidence != nil, p.ViewName()+" of one cause"),
		panel.AnswerIf(p.Edited(), p.ViewName()+" of edited data"),
	)
}

func summaryVariant(s *scene.Scene) *panel.View {
	if panel.ShowsEveryGroup(s) {
		return &groupsView
	}
	return nil
}

func summaryAnswer(p panel.Painter) panel.Answer {
	summary := p.Snapshot.Summarize(p.Cohort(), p.Analysis)
	return panel.Answering(summary.Answer())
}

// commonHorizon returns the analysis with a horizon that the data reaches both with and without the edits.
func commonHorizon(p panel.Painter) model.Analysis {
	analysis := p.Analysis
	if p.Edited() {
		now := p.Snapshot.Horizon(p.Cohort(), analysis)
		before := p.Snapshot.Original.Horizon(p.Original(), analysis)
		analysis.Horizon = min(now, before)
	}
	return analysis
}

func drawSummary(p panel.Painter, area screen.Area) {
	analysis := commonHorizon(p)
	summary := p.Snapshot.Summarize(p.Cohort(), analysis)
	before := p.Snapshot.Original.Summarize(p.Original(), analysis).Facts()
	facts := withLost(summary.Facts(), before)
	area = area.Sub(0, 0, min(area.Width, 100), area.Height)
	drawFacts(area.Sub(2, 0, area.Width, area.Height), facts, before)
	y := len(facts) + 1
	if p.Cohort().Causes != nil && p.Cohort().Incidence == nil {
		const leastRows = 3
		y = max(len(facts), min(y, area.Height-leastRows))
		causes := causeTable(p, max(2, area.Height-y-1))
		causes.Draw(area.Sub(0, y, area.Width, area.Height))
		y += len(causes.Rows) + 2
	}
	for _, sentence := range append([]string{summary.Sentence()}, summary.Caveats...) {
		if y+len(screen.Wrap(sentence, area.Width)) <= area.Height {
			y = area.Paragraph(y, theme.Normal, sentence)
		}
	}
}

// valueOf finds a fact by its label. One that is missing is a percentile beyond the curve.
func valueOf(facts []model.Fact, label string) string {
	at := slices.IndexFunc(facts, func(f model.Fact) bool { return f.Label == label })
	if at < 0 {
		return notReached
	}
	return facts[at].Value
}

const notReached = "not reached"

// withLost keeps the row of each percentile that the edits have put out of reach.
func withLost(facts, before []model.Fact) []model.Fact {
	for y, old := range before {
		if y == len(facts) || len(facts) < len(before) && facts[y].Label != old.Label {
			facts = slices.Insert(facts, y, model.Fact{Label: old.Label, Value: notReached})
		}
	}
	return facts
}

// drawFacts says what each was before the edits, where that differs.
func drawFacts(area screen.Area, facts, before []model.Fact) {
	const labelWidth = 18
	detailsAt := labelWidth + 14
	for y, fact := range facts {
		area.Text(0, y, theme.Muted, fact.Label)
		value := screen.Styled(theme.Strong, fact.Value)
		was := valueOf(before, fact.Label)
		if was != fact.Value {
			value = value.Add(theme.Accent, "  was "+was)
		}
		end := area.Print(min(labelWidth, area.Width/2), y, value)
		detailsAt = max(detailsAt, end+2)
	}
	for y, fact := range facts {
		if fact.Detail != "" {
			area.Print(detailsAt, y, screen.Styled(theme.Normal, fact.Detail))
		}
	}
}

// causeTable has the causes that are commonest at the cursor, as many as have room.
func causeTable(p panel.Painter, most int) *panel.TextTable {
	names := p.Snapshot.Data.CauseNames
	incidences := p.Cohort().Causes.At(p.Cursor)
	g := p.Cohort().Causes.G(p.Index(), p.Cursor)
	order := panel.CommonestFirst(incidences)
	age := p.Readable(p.Cursor)
	t := &panel.TextTable{
		Titles: []string{
			"cause", p.Reword("failed by ") + age, "F(" + age + ")", "seen", "imputed", "net", "G of " + p.UnitID(),
		},
		Ranks: []int{4, 0, 1, 2, 3, 5},
	}
	if len(order) > most {
		t.Titles[0] = fmt.Sprintf("%d of %d causes", most, len(order))
	}
	for _, k := range order[:min(most, len(order))] {
		in := incidences[k]
		t.Add(theme.Strong, names[k], display.Count(in.FailedSoFar), display.Share(in.CDF),
			display.Share(in.FromFailed), display.Share(in.FromCensored), display.Share(in.Net), display.Share(g[k]))
	}
	return t
}
