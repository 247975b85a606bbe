package view

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

const (
	// pageSteps is finer than print can show.
	pageSteps = 2000
	pageRows  = 34
)

// Page describes the scene's view for a report, with every step at its exact age.
func Page(s *scene.Scene) (report.Page, error) {
	p := newPainter(s, &Layout{})
	p.static, p.printing = true, true
	if obstacle := Obstacle(s); obstacle != "" {
		return report.Page{}, errors.New(strings.TrimSuffix(obstacle, "."))
	}
	page := report.Page{Title: p.name() + ": " + strings.Join(p.counts(), ", "), Columns: 1, Width: 576, Height: 400}
	if p.Group != scene.Off {
		page.Title += " (" + p.groupName() + ")"
	}
	panels, cohorts := []chart.Builder{p.mainPanel(pageRows)}, []*model.Cohort{p.Cohort(), p.Original()}
	if p.view.page != nil {
		var err error
		if panels, cohorts, err = p.view.page(p, &page); err != nil {
			return page, err
		}
	} else if p.view.IsText() {
		return page, fmt.Errorf("the %s view is text, not a figure; choose a chart, or write the life table as CSV", p.view.Title)
	}
	grid := p.pageGrid(cohorts)
	for _, build := range panels {
		page.Panels = append(page.Panels, build(grid))
	}
	if caption := page.Panels[0].Caption; caption != "" {
		page.Notes = append(page.Notes, caption)
	}
	if p.Band && len(page.Panels[0].Bands) > 0 && p.view.figure != nil {
		page.Notes = append(page.Notes, fmt.Sprintf("Pointwise %s limits: Greenwood, %s", p.Analysis.Level(), model.TransformName(p.Analysis.Confidence.Transform)))
	}
	if p.Edited() {
		e := p.Snapshot.Edits
		page.Notes = append(page.Notes, fmt.Sprintf("Edited data: %d toggled, %d left out, %d added", len(e.ToggledRows()), e.Omitted(), e.Added()))
	}
	return page, nil
}

func (p painter) pageGrid(cohorts []*model.Cohort) chart.Grid {
	g := chart.Grid{X: p.axis()}
	g.Ages = scene.StepAges(g.X, pageSteps, cohorts...)
	for _, age := range g.Ages[:len(g.Ages)-1] {
		// A value holds until the next sample, so one just after an age shows what follows it.
		if cohorts[0].IsRanged() || slices.ContainsFunc(cohorts, func(c *model.Cohort) bool { return c.LastAge() == age }) {
			g.Ages = append(g.Ages, age+1e-6*g.X.Length())
		}
	}
	for k := 1.0; p.Imputation.OK() && k < pageSteps/4; k++ {
		g.Ages = append(g.Ages, g.X.From+g.X.Length()*k/(pageSteps/4))
	}
	slices.Sort(g.Ages)
	return g
}
