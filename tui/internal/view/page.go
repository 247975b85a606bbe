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
	page := report.Page{Title: p.pageTitle(), Columns: 1, Width: 576, Height: 400}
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
	p.wordPage(&page)
	for _, f := range page.Panels {
		p.finishPanel(f)
	}
	if caption := page.Panels[0].Caption; caption != "" {
		page.Notes = append(page.Notes, caption)
	}
	// A view with an axis of its own has the bands of a model.
	if p.Band && len(page.Panels[0].Bands) > 0 && p.view.figure != nil && p.view.axis == nil {
		page.Notes = append(page.Notes, fmt.Sprintf("Pointwise %s limits: %s, %s", p.Analysis.Level(), p.varianceName(), model.TransformName(p.Analysis.Confidence.Transform)))
	}
	page.Notes = append(page.Notes, Caveats(s)...)
	if p.Edited() && (Tab(s).Name != Study || !browsing(s)) {
		e := p.Snapshot.Edits
		page.Notes = append(page.Notes, fmt.Sprintf("Edited data: %d toggled, %d left out, %d added", len(e.ToggledRows()), e.Omitted(), e.Added()))
	}
	return page, nil
}

func (p painter) pageTitle() string {
	subject := p.name()
	switch column := p.Snapshot.Data.Reading.Options.Group; {
	case p.Group != scene.Off && column == "":
		subject += ", " + p.Cohort().Name
	case p.Group != scene.Off:
		subject += ", " + p.groupName()
	case p.view.Name == Compare && column != "":
		subject += " by " + column
	}
	if cause := p.causeName(); cause != "" {
		subject += ", cause " + cause
	}
	return subject + ": " + strings.Join(p.counts(), ", ")
}

// wordPage names the axes and the legend, which all panels share.
func (p painter) wordPage(page *report.Page) {
	first := page.Panels[0]
	page.XLabel, page.YLabel = first.AgeName, cmp.Or(first.LongTitle, first.Title)
	if p.view.Name == Study {
		// The legend tells the parts apart, and under S the failed one is above.
		page.Title = strings.Replace(page.Title, " (below)", "", 1)
	}
	switch {
	case p.view.Name == Multiples:
		page.YLabel = "Unit's own curve, G(τ)"
		if shown, all := len(page.Panels), p.Cohort().Len(); shown < all {
			page.Notes = append(page.Notes, fmt.Sprintf("%d of %s units are drawn", shown, display.Count(float64(all))))
		} else if shown == 1 {
			page.Notes = append(page.Notes, first.Title)
		}
		page.Columns = min(page.Columns, len(page.Panels))
	case p.view.Name == StudyFractions:
		page.YLabel = "Imputation fraction"
	case len(page.Panels) > 1 && first.Flipped:
		page.YLabel = "Probability of survival"
	case len(page.Panels) > 1:
		page.YLabel = "Probability of failure"
	case first.Lanes != nil && first.Caption != "":
		first.Caption = fmt.Sprintf("%d of %s units, at even steps through the list", len(first.Lanes), display.Count(float64(p.Cohort().Len())))
	case p.view.Name == Compare:
		page.LegendTitle = p.Snapshot.Data.Reading.Options.Group
		if slices.ContainsFunc(first.Lines, func(l chart.Line) bool { return l.Stroke == chart.Dashed && l.Name == "" }) {
			page.Notes = append(page.Notes, "Dashed: before the edits")
		}
		if from, to := p.shownGroups(); to-from < len(p.Snapshot.Groups) {
			first.Caption = fmt.Sprintf("Only groups %d to %d of %d are drawn", from+1, to, len(p.Snapshot.Groups))
		}
	}
}

// finishPanel takes out what serves only the screen.
func (p painter) finishPanel(f *chart.Figure) {
	if p.Anonymous || p.view.Name == Compare {
		f.Selected = chart.Marker{}
		for i := range f.Lanes {
			f.Lanes[i].Selected = false
		}
	}
	switch {
	case p.view.Name == Compare:
		from, to := p.shownGroups()
		for i := from; i < to; i++ {
			endCurves(f, p.Snapshot.Groups[i], p.Snapshot.Original.Groups[i], func(c theme.Color) bool { return c == theme.Group(i) })
		}
	case p.view.Name == Outline && !p.Altered():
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

func riskRow(name string, color theme.Color, c *model.Cohort) chart.Risk {
	return chart.Risk{
		Name: name, Color: color,
		At:       func(age float64) float64 { return c.At(age).AtRisk },
		Failed:   func(age float64) float64 { return c.At(age).FailedSoFar },
		Censored: func(age float64) float64 { return c.At(age).CensoredSoFar },
	}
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

func (p painter) varianceName() string {
	if p.Cohort().Incidence != nil {
		return p.Cohort().Method()
	}
	return "Greenwood"
}
