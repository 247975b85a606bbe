package view

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
	"github.com/kmscope/kmscope/tui/internal/view/study"
)

// Page describes the scene's view for a report, with every step at its exact age.
func Page(s *scene.Scene) (report.Page, error) {
	p := newPainter(s, &panel.Layout{})
	p.Static, p.Printing = true, true
	if obstacle := Obstacle(s); obstacle != "" {
		return report.Page{}, errors.New(strings.TrimSuffix(obstacle, "."))
	}
	page := report.Page{Title: pageTitle(p), Columns: 1, Width: 576, Height: 400}
	panels, cohorts := []chart.Builder{p.MainPanel(panel.PageRows)}, []*model.Cohort{p.Cohort(), p.Original()}
	if p.Open.Page != nil {
		var err error
		if panels, cohorts, err = p.Open.Page(p, &page); err != nil {
			return page, err
		}
	} else if p.Open.IsText() {
		return page, fmt.Errorf("the %s view is text, not a figure; choose a chart, or write the life table as CSV", p.Open.Title)
	}
	grid := pageGrid(p, cohorts)
	for _, build := range panels {
		page.Panels = append(page.Panels, build(grid))
	}
	wordPage(p, &page)
	for _, f := range page.Panels {
		finishPanel(p, f)
	}
	if caption := page.Panels[0].Caption; caption != "" {
		page.Notes = append(page.Notes, caption)
	}
	// A view with an axis of its own has the bands of a model.
	if p.Band && len(page.Panels[0].Bands) > 0 && p.Open.Figure != nil && p.Open.Axis == nil {
		page.Notes = append(page.Notes, fmt.Sprintf("Pointwise %s limits: %s, %s", p.Analysis.Level(), varianceName(p), model.TransformName(p.Analysis.Confidence.Transform)))
	}
	page.Notes = append(page.Notes, Caveats(s)...)
	if p.Edited() && (Tab(s).Name != panel.Study || !study.Browsing(s)) {
		e := p.Snapshot.Edits
		page.Notes = append(page.Notes, fmt.Sprintf("Edited data: %d toggled, %d left out, %d added", len(e.ToggledRows()), e.Omitted(), e.Added()))
	}
	return page, nil
}

func pageTitle(p panel.Painter) string {
	subject := SourceName(p)
	switch column := p.Snapshot.Data.Reading.Options.Group; {
	case p.Group != scene.Off && column == "":
		subject += ", " + p.Cohort().Name
	case p.Group != scene.Off:
		subject += ", " + groupName(p)
	case p.Open.Name == panel.Compare && column != "":
		subject += " by " + column
	}
	if cause := p.CauseName(); cause != "" {
		subject += ", cause " + cause
	}
	return subject + ": " + strings.Join(counts(p), ", ")
}

// wordPage names the axes and the legend, which all panels share.
func wordPage(p panel.Painter, page *report.Page) {
	first := page.Panels[0]
	page.XLabel, page.YLabel = first.AgeName, cmp.Or(first.LongTitle, first.Title)
	if p.Open.Name == panel.Study {
		// The legend tells the parts apart, and under S the failed one is above.
		page.Title = strings.Replace(page.Title, " (below)", "", 1)
	}
	switch {
	case p.Open.Name == panel.Multiples:
		page.YLabel = "Unit's own curve, G(τ)"
		if shown, all := len(page.Panels), p.Cohort().Len(); shown < all {
			page.Notes = append(page.Notes, fmt.Sprintf("%d of %s units are drawn", shown, display.Count(float64(all))))
		} else if shown == 1 {
			page.Notes = append(page.Notes, first.Title)
		}
		page.Columns = min(page.Columns, len(page.Panels))
	case p.Open.Name == panel.StudyFractions:
		page.YLabel = "Imputation fraction"
	case len(page.Panels) > 1 && first.Flipped:
		page.YLabel = "Probability of survival"
	case len(page.Panels) > 1:
		page.YLabel = "Probability of failure"
	case first.Lanes != nil && first.Caption != "":
		first.Caption = fmt.Sprintf("%d of %s units, at even steps through the list", len(first.Lanes), display.Count(float64(p.Cohort().Len())))
	case p.Open.Name == panel.Compare:
		page.LegendTitle = p.Snapshot.Data.Reading.Options.Group
		if slices.ContainsFunc(first.Lines, func(l chart.Line) bool { return l.Stroke == chart.Dashed && l.Name == "" }) {
			page.Notes = append(page.Notes, "Dashed: before the edits")
		}
		if from, to := p.ShownGroups(); to-from < len(p.Snapshot.Groups) {
			first.Caption = fmt.Sprintf("Only groups %d to %d of %d are drawn", from+1, to, len(p.Snapshot.Groups))
		}
	}
}

// finishPanel takes out what serves only the screen.
func finishPanel(p panel.Painter, f *chart.Figure) {
	if p.Anonymous || p.Open.Name == panel.Compare {
		f.Selected = chart.Marker{}
		for i := range f.Lanes {
			f.Lanes[i].Selected = false
		}
	}
	switch {
	case p.Open.Name == panel.Compare:
		from, to := p.ShownGroups()
		for i := from; i < to; i++ {
			endCurves(f, p.Snapshot.Groups[i], p.Snapshot.Original.Groups[i], func(c theme.Color) bool { return c == theme.Group(i) })
		}
	case p.Open.Name == panel.Outline && !p.Altered():
		endCurves(f, p.Cohort(), p.Original(), func(theme.Color) bool { return true })
	}
}

// endCurves stops a cohort's lines and bands at its last age. On screen one that has reached 1 runs on, to fill a cell.
func endCurves(f *chart.Figure, cohort, original *model.Cohort, owns func(theme.Color) bool) {
	end := func(series chart.Series, c *model.Cohort) {
		for i, age := range f.Ages {
			if age > c.LastAge() {
				series[i] = math.NaN()
			}
		}
	}
	for _, line := range f.Lines {
		switch {
		case !owns(line.Color):
		case line.Stroke == chart.Dashed:
			end(line.Values, original)
		default:
			end(line.Values, cohort)
		}
	}
	for _, band := range f.Bands {
		if owns(band.Color) {
			end(band.Lower, cohort)
			end(band.Upper, cohort)
		}
	}
}

func pageGrid(p panel.Painter, cohorts []*model.Cohort) chart.Grid {
	g := chart.Grid{X: p.Axis()}
	g.Ages = scene.StepAges(g.X, panel.PageSteps, cohorts...)
	for _, age := range g.Ages[:len(g.Ages)-1] {
		// A value holds until the next sample, so one just after an age shows what follows it.
		if cohorts[0].IsRanged() || slices.ContainsFunc(cohorts, func(c *model.Cohort) bool { return c.LastAge() == age }) {
			g.Ages = append(g.Ages, age+1e-6*g.X.Length())
		}
	}
	for k := 1.0; p.Imputation.OK() && k < panel.PageSteps/4; k++ {
		g.Ages = append(g.Ages, g.X.From+g.X.Length()*k/(panel.PageSteps/4))
	}
	slices.Sort(g.Ages)
	return g
}

func varianceName(p panel.Painter) string {
	if p.Cohort().Incidence != nil {
		return p.Cohort().Method()
	}
	return "Greenwood"
}
