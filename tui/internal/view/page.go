package view

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
	"github.com/kmscope/kmscope/tui/internal/view/units"
)

// pageSteps is finer than print can show.
const pageSteps = 2000

// Page describes the scene's view for a report, with every step at its exact age. Its title is the view's answer.
func Page(s *scene.Scene) (report.Page, error) {
	p := newPainter(s)
	p.Static = true
	p.Printing = true
	switch {
	case !p.IsReady():
		return report.Page{}, errors.New(strings.TrimSuffix(Obstacle(s), "."))
	case p.Open.IsText():
		return report.Page{}, fmt.Errorf(
			"the %s view is text, not a figure; choose a chart, or write the life table as CSV", p.Open.Name)
	}
	page := report.Page{Title: answerOf(p).Lead.String(), Subtitle: subject(p), Columns: 1, Width: 576, Height: 400}
	panels, cohorts, err := pagePanels(p, &page)
	if err != nil {
		return report.Page{}, err
	}
	grid := pageGrid(p, cohorts)
	for _, build := range panels {
		page.Panels = append(page.Panels, build(grid))
	}
	first := page.Panels[0]
	page.XLabel = first.AgeName
	if first.X.Log {
		page.XLabel += " (logarithmic scale)"
	}
	page.YLabel = cmp.Or(page.YLabel, first.LongTitle, first.Title)
	page.Notes = append(page.Notes, pageNotes(p, first)...)
	return page, nil
}

func pagePanels(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
	if p.Open.Page != nil {
		return p.Open.Page(p, page)
	}
	return []chart.Builder{p.MainPanel(panel.PageRows)}, []*model.Cohort{p.Cohort(), p.Original()}, nil
}

// subject says which units the page is of.
func subject(p panel.Painter) string {
	name := strings.Join(slices.Concat([]string{sourceName(p)}, narrowings(p), editsOf(p)), ", ")
	return name + ": " + strings.Join(counts(p), ", ")
}

// editsOf is empty where the view shows none.
func editsOf(p panel.Painter) []string {
	if !p.Edited() || idle(p, []setting.Flag{panel.ToggleFlag}) != nil {
		return nil
	}
	return []string{"with " + display.Counted(float64(p.Snapshot.Edits.Count()), "edit")}
}

// Departures says how a figure's units differ from the source's, and is empty if they do not.
func Departures(s *scene.Scene) string {
	p := newPainter(s)
	p.Static = true
	all := editsOf(p)
	if filter := filterOf(s); filter != "" {
		all = slices.Insert(all, 0, filter)
	}
	return strings.Join(all, ", ")
}

func pageNotes(p panel.Painter, first *chart.Figure) []string {
	var notes []string
	if first.Caption != "" {
		notes = append(notes, screen.Capitalised(first.Caption))
	}
	// A view with an axis of its own has the bands of a model.
	if p.Band && len(first.Bands) > 0 && p.Open.Figure != nil && p.Open.OwnAxis == nil {
		variance := "Greenwood"
		if p.Cohort().Incidence != nil {
			variance = p.Cohort().Method()
		}
		transform := model.TransformName(p.Analysis.Confidence.Transform)
		notes = append(notes, fmt.Sprintf("Pointwise %s limits: %s, %s", p.Analysis.Level(), variance, transform))
	}
	notes = append(notes, caveatsOf(p)...)
	if editsOf(p) != nil {
		e := p.Snapshot.Edits
		notes = append(notes,
			fmt.Sprintf("Edited data: %d toggled, %d left out, %d added", len(e.ToggledRows()), e.Omitted(), e.Added()))
	}
	return notes
}

func pageGrid(p panel.Painter, cohorts []*model.Cohort) chart.Grid {
	const smoothSteps = pageSteps / 4
	g := chart.Grid{X: p.Axis()}
	g.Ages = scene.StepAges(g.X, pageSteps, cohorts...)
	for _, age := range g.Ages[:len(g.Ages)-1] {
		// A value holds until the next sample, so one just after an age shows what follows it.
		endsOne := slices.ContainsFunc(cohorts, func(c *model.Cohort) bool { return c.LastAge() == age })
		if cohorts[0].IsRanged() || endsOne {
			g.Ages = append(g.Ages, g.X.Shift(age, 1e-6))
		}
	}
	if p.Imputation.OK() {
		for k := 1.0; k < smoothSteps; k++ {
			g.Ages = append(g.Ages, g.X.AgeAt(g.X.Span()*k/smoothSteps))
		}
	}
	slices.Sort(g.Ages)
	return g
}

// SpeaksOfUnit reports whether the selected unit is part of what the open view shows: as a band, or in the Units tab.
func SpeaksOfUnit(s *scene.Scene) bool {
	p := newPainter(s)
	return p.IsReady() && p.HasOwnBand() || Tab(s) == &units.Tab
}
