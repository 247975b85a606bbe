package units

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var panelsView = panel.View{
	Name:       panel.Multiples,
	Form:       "a panel each",
	About:      "a small panel for each unit's own curve",
	AlsoCalled: "panels",
	Help: "Each panel is one unit's own curve, G, from 0 to 100%. A unit that failed has a step. " +
		"One that was censored has a curve imputed from the older units. The average of them all is the whole curve.",
	Symbols:        panel.SplitSymbols,
	ShowsModel:     true,
	ShowsIteration: true,
	Uses:           slices.Concat(laneUses, panel.ReadoutUses, panel.SplitUses, anonymousLeadUses()),
	Answer:         panelsAnswer,
	Body:           drawPanels,
	Changes:        panel.Changing(panel.CurveValue),
	Page:           panelsPage,
	Hints:          panel.ChartHints,
	Click:          clickPanel,
}

// anonymousLeadUses hold where no unit is singled out, so that the answer is the curve's own.
func anonymousLeadUses() []panel.Use {
	speaksOfOneUnit := func(p panel.Painter) string { return panel.AnswerIf(!p.Anonymous, panel.InFigure(p)) }
	uses := slices.Clone(panel.LeadUses)
	for i, use := range uses {
		uses[i].Unless = append(slices.Clip(use.Unless), speaksOfOneUnit)
	}
	return uses
}

func panelsAnswer(p panel.Painter) panel.Answer {
	g := p.Split().G(p.Index(), p.Cursor)
	answer := panel.Answer{Lead: ownLead(p)}
	if !math.IsNaN(g) {
		own := p.Reword("Its own chance to have failed") + p.FromCause() + " by then is " + display.Share(g) + "."
		answer.Detail = panel.Say(theme.Normal, own)
	}
	return answer
}

func clickPanel(s *scene.Scene, l *panel.Layout, clicked, _ int) {
	s.Select(s.Cohort().Row(l.Units[clicked]))
}

// pageOfUnits returns the units on the selected one's page of the list, and the position of the first.
func pageOfUnits(p panel.Painter, size int) (units []int, first int) {
	first = p.Position() / size * size
	for position := first; position < min(first+size, p.Cohort().Len()); position++ {
		units = append(units, p.UnitAt(position))
	}
	return units, first
}

func unitColor(p panel.Painter, j int) theme.Color {
	switch {
	case j == p.Index() && !p.Anonymous:
		return theme.Selected
	case p.Cohort().Unit(j).Failed:
		return theme.Failed
	}
	return theme.Censored
}

// gridFor has no more columns than the units need.
func gridFor(area screen.Area, units int) (columns, rows int) {
	const panelWidth, panelHeight = 22, 4
	columns = max(1, min(5, area.Width/panelWidth))
	rows = max(1, min(6, area.Height/panelHeight))
	for columns > 3 && (columns-1)*rows >= units {
		columns--
	}
	return columns, min(rows, (units+columns-1)/columns)
}

func drawPanels(p panel.Painter, area screen.Area) {
	const leastWidth = 5
	head := area.CutTop(min(1, area.Height/5))
	columns, rows := gridFor(area, p.Cohort().Len())
	units, first := pageOfUnits(p, columns*rows)
	p.Layout.Units = units
	head.PrintBest(0, 0, panelsTitle(p, first, len(units))...)
	width := area.Width / columns
	height := area.Height / rows
	if width < leastWidth {
		return
	}
	s := panel.Sample(chart.Columns(p.Window(), width-3), p.Cohort(), p.Split())
	for i, j := range units {
		cell := area.Sub(i%columns*width, i/columns*height, width-2, height-min(1, height/5))
		name := screen.Styled(theme.Strong, screen.ClipStart(p.Snapshot.ID(p.Cohort().Row(j)), width/2))
		if j == p.Index() {
			name = screen.Styled(theme.SelectedText.Bold(), "> "+name.String())
		}
		outcome, _, _ := strings.Cut(p.BriefFate(j), " ")
		withFate := name.Add(theme.Muted, " "+p.BriefFate(j))
		cell.CutTop(1).PrintBest(0, 0, withFate, name.Add(theme.Muted, " "+outcome), name)
		cell.Sub(0, 0, 1, cell.Height).Fill('│', theme.Muted)
		frame := chart.Frame{Plot: cell.Sub(1, 0, width-3, cell.Height), X: p.Window()}
		p.DrawBaseline(frame, j)
		chart.DrawStrip(frame, p.UnitFigure(s, j, unitColor(p, j)), 1)
		p.Layout.Frame = frame
		p.Layout.Panels = append(p.Layout.Panels, frame)
	}
}

func panelsTitle(p panel.Painter, first, shown int) panel.Wording {
	window := p.Window()
	last := min(window.To, p.Cohort().LastAge())
	ages := p.AgeFormat()
	title := "G from 0 to 100%, over " + ages.Rounded(window.From, 3) + " to " + ages.Duration(last)
	which := fmt.Sprintf("; units %d to %d of %s", first+1, first+shown, display.Short(float64(p.Cohort().Len())))
	return panel.Say(theme.Muted, title+which, title)
}

func panelsPage(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
	const most, columns = 12, 3
	units, _ := pageOfUnits(p, most)
	var panels []chart.Builder
	for _, j := range units {
		panels = append(panels, func(g chart.Grid) *chart.Figure {
			f := p.UnitFigure(panel.Sample(g, p.Cohort(), p.Split()), j, unitColor(p, j))
			f.Title = "Unit " + p.Snapshot.ID(p.Cohort().Row(j)) + ", " + p.BriefFate(j)
			return f
		})
	}
	page.Columns = min(columns, len(units))
	page.Width = 720
	page.Height = float64(60 + 150*((len(units)+columns-1)/columns))
	page.YLabel = "Unit's own curve, G"
	if all := p.Cohort().Len(); len(units) < all {
		note := fmt.Sprintf("%d of %s units are drawn", len(units), display.Count(float64(all)))
		page.Notes = append(page.Notes, note)
	} else if all == 1 {
		page.Notes = append(page.Notes, "Unit "+p.UnitID()+", "+p.BriefFate(0))
	}
	return panels, []*model.Cohort{p.Cohort()}, nil
}
