// Package study shows the paper's population study.
package study

import (
	"fmt"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var (
	StudyView = studyForm(panel.View{
		Name: panel.Study, Title: "Study", About: "the paper's 100 failure ages under four kinds of censoring", Other: &studyFractionsView,
	})
	studyFractionsView = studyForm(panel.View{Name: panel.StudyFractions, Title: "Study fractions", About: "the imputation fractions of the paper's study"})
)

func studyForm(v panel.View) panel.View {
	v.OffTab = func(s *scene.Scene) bool { return !s.Snapshot.Data.Reading.Source.BuiltIn() }
	v.Uses = []panel.Use{
		panel.HonoursUnless(panel.AtFlag, panel.InFigure),
		panel.HonoursUnless(panel.SurvivalFlag, fractionsInFigure),
		panel.HonoursUnless(panel.ToggleFlag, showsOwnData),
		panel.HonoursUnless(panel.UnitFlag, showsOwnData),
	}
	v.ListFrom, v.Hints, v.Keys = panel.NoList, []string{"v"}, studyKeys
	v.Jobs, v.Header, v.Axis, v.Remark = (*scene.Scene).WantStudy, studyHeader, studyAxis, studyRemark
	v.Obstacle = func(s *scene.Scene) (string, float64) { return panel.Awaiting(&s.Study.Fits, "Drawing the units") }
	v.Body = func(p panel.Painter, area screen.Area) {
		p.Grid(area, studyPanels(p), 2, 1)
		p.Layout.Frame = p.Layout.Panels[p.Study.Focus]
	}
	v.Page = func(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
		page.Title, page.Columns, page.Width, page.Height = strings.TrimSuffix(studyRemark(p)[0].String(), "."), 2, 720, 500
		return studyPanels(p), []*model.Cohort{p.Panel(0), p.Panel(1), p.Panel(2), p.Panel(3)}, nil
	}
	v.Readout = func(p panel.Painter) []panel.Wording {
		chosen := p.Panel(p.Study.Focus)
		return []panel.Wording{p.Sum(chosen, chosen.At(*p.StudyCursor()))}
	}
	v.Click = func(s *scene.Scene, l *panel.Layout, panel, column int) {
		s.Study.Focus, *s.StudyCursor() = panel, l.Panels[panel].AgeAt(column)
	}
	return v
}

func showsOwnData(p panel.Painter) string {
	return panel.AnswerIf(Browsing(p.Scene), p.ViewName()+", which has data of its own")
}

func fractionsInFigure(p panel.Painter) string {
	return panel.AnswerIf(p.Open.Name == panel.StudyFractions, panel.InFigure(p))
}

// Browsing reports whether the study shows only its own data, and none of the user's.
func Browsing(s *scene.Scene) bool { return s.OpenPanel() == scene.Off }

func studyHeader(p panel.Painter, row screen.Area) bool {
	if Browsing(p.Scene) {
		row.Print(0, 0, screen.Styled(theme.Strong, "kmscope  ").Add(theme.Normal, "the paper's population study").Add(theme.Muted, "  simulated units"))
	}
	return Browsing(p.Scene)
}

func studyAxis(p panel.Painter) chart.Range {
	last := 0.0
	for panel := range p.Study.Panels {
		last = max(last, p.Panel(panel).LastAge())
	}
	return scene.Margin(0, last)
}

func studyPanels(p panel.Painter) []chart.Builder {
	var panels []chart.Builder
	for i, simulation := range p.Study.Panels {
		panels = append(panels, func(g chart.Grid) *chart.Figure {
			s := panel.Sample(g, p.Panel(i), p.Panel(i))
			kind := "Censoring"
			if simulation.Censoring == examples.Study()[i].Censoring {
				kind = [...]string{"Heavy", "Light", "Early", "Late"}[i] + " censoring"
			}
			f := p.NewFigure(s, fmt.Sprintf("%s: Weibull(%.3g, %.3g)", kind, simulation.Censoring.Shape, simulation.Censoring.Scale))
			f.AgeName, f.Cursor, f.Risk, f.Marks = "age", *p.StudyCursor(), nil, nil
			if i != p.OpenPanel() {
				f.Selected = chart.Marker{}
			}
			f.Fit, f.Flipped, f.Focused = 1, p.Survival, i == p.Study.Focus && !p.Static
			switch {
			case p.Open.Name == panel.StudyFractions:
				panel.FractionLayers(f, s)
			case i == p.OpenPanel() && p.Group == scene.Off:
				f.Areas = p.SplitLayers(s.Cohort, s.Parts(), s.Shares(p.Index()))
			default:
				f.Areas = panel.PartLayers(s.Cohort, s.Parts())
			}
			for layer := range f.Areas {
				// On screen the readout serves as one legend for all four.
				if !p.Printing {
					f.Areas[layer].Name = ""
				}
			}
			return f
		})
	}
	return panels
}

func studyRemark(p panel.Painter) panel.Wording {
	s := p.Study.Panels[0]
	shown := "Failed (below) and censored parts"
	if p.Open.Name == panel.StudyFractions {
		shown = "Imputation fractions"
	}
	source := fmt.Sprintf("%d Weibull(%.3g, %.3g) failure ages", s.Units, s.Failure.Shape, s.Failure.Scale)
	return panel.Say(theme.Muted, fmt.Sprintf("%s of the same %s, draw %d.", shown, source, s.Seed), fmt.Sprintf("The same %s in each panel, draw %d.", source, s.Seed))
}
