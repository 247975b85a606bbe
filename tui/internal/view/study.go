package view

import (
	"fmt"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// The names of the study's two forms.
const (
	Study          = "study"
	StudyFractions = "study-fraction"
)

var (
	studyView = studyForm(View{
		Name: Study, Title: "Study", About: "the paper's 100 failure ages under four kinds of censoring", other: &studyFractionsView,
	})
	studyFractionsView = studyForm(View{Name: StudyFractions, Title: "Study fractions", About: "the imputation fractions of the paper's study"})
)

func studyForm(v View) View {
	v.offTab = func(s *scene.Scene) bool { return !s.Snapshot.Data.Reading.Source.BuiltIn() }
	v.uses = []use{
		honoursUnless(AtFlag, inFigure),
		honoursUnless(SurvivalFlag, fractionsInFigure),
		honoursUnless(ToggleFlag, showsOwnData),
		honoursUnless(UnitFlag, showsOwnData),
	}
	v.listFrom, v.Hints, v.Keys = noList, []string{"v"}, studyKeys
	v.jobs, v.header, v.axis, v.remark = (*scene.Scene).WantStudy, painter.studyHeader, painter.studyAxis, painter.studyRemark
	v.obstacle = func(s *scene.Scene) (string, float64) { return awaiting(&s.Study.Fits, "Drawing the units") }
	v.body = func(p painter, area screen.Area) {
		p.grid(area, p.studyPanels(), 2, 1)
		p.layout.Frame = p.layout.Panels[p.Study.Focus]
	}
	v.page = func(p painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
		page.Title, page.Columns, page.Width, page.Height = strings.TrimSuffix(p.studyRemark()[0].String(), "."), 2, 720, 500
		return p.studyPanels(), []*model.Cohort{p.Panel(0), p.Panel(1), p.Panel(2), p.Panel(3)}, nil
	}
	v.readout = func(p painter) []wording {
		panel := p.Panel(p.Study.Focus)
		return []wording{p.sum(panel, panel.At(*p.StudyCursor()))}
	}
	v.click = func(s *scene.Scene, l *Layout, panel, column int) {
		s.Study.Focus, *s.StudyCursor() = panel, l.Panels[panel].AgeAt(column)
	}
	return v
}

func showsOwnData(p painter) string {
	return answerIf(browsing(p.Scene), p.viewName()+", which has data of its own")
}

func fractionsInFigure(p painter) string {
	return answerIf(p.view.Name == StudyFractions, inFigure(p))
}

// browsing reports whether the study shows only its own data, and none of the user's.
func browsing(s *scene.Scene) bool { return s.OpenPanel() == scene.Off }

func (p painter) studyHeader(row screen.Area) bool {
	if browsing(p.Scene) {
		row.Print(0, 0, screen.Styled(bold, "kmscope  ").Add(plain, "the paper's population study").Add(dim, "  simulated units"))
	}
	return browsing(p.Scene)
}

func (p painter) studyAxis() chart.Range {
	last := 0.0
	for panel := range p.Study.Panels {
		last = max(last, p.Panel(panel).LastAge())
	}
	return scene.Margin(0, last)
}

func (p painter) studyPanels() []chart.Builder {
	var panels []chart.Builder
	for i, simulation := range p.Study.Panels {
		panels = append(panels, func(g chart.Grid) *chart.Figure {
			s := sample(g, p.Panel(i), p.Panel(i))
			kind := "Censoring"
			if simulation.Censoring == examples.Study()[i].Censoring {
				kind = [...]string{"Heavy", "Light", "Early", "Late"}[i] + " censoring"
			}
			f := p.figure(s, fmt.Sprintf("%s: Weibull(%.3g, %.3g)", kind, simulation.Censoring.Shape, simulation.Censoring.Scale))
			f.AgeName, f.Cursor, f.Risk, f.Marks = "age", *p.StudyCursor(), nil, nil
			if i != p.OpenPanel() {
				f.Selected = chart.Marker{}
			}
			f.Fit, f.Flipped, f.Focused = 1, p.Survival, i == p.Study.Focus && !p.static
			switch {
			case p.view.Name == StudyFractions:
				fractionLayers(f, s)
			case i == p.OpenPanel() && p.Group == scene.Off:
				f.Areas = p.splitLayers(s.cohort, s.parts(), s.shares(p.Index()))
			default:
				f.Areas = partLayers(s.cohort, s.parts())
			}
			for layer := range f.Areas {
				// On screen the readout serves as one legend for all four.
				if !p.printing {
					f.Areas[layer].Name = ""
				}
			}
			return f
		})
	}
	return panels
}

func (p painter) studyRemark() wording {
	s := p.Study.Panels[0]
	shown := "Failed (below) and censored parts"
	if p.view.Name == StudyFractions {
		shown = "Imputation fractions"
	}
	source := fmt.Sprintf("%d Weibull(%.3g, %.3g) failure ages", s.Units, s.Failure.Shape, s.Failure.Scale)
	return say(dim, fmt.Sprintf("%s of the same %s, draw %d.", shown, source, s.Seed), fmt.Sprintf("The same %s in each panel, draw %d.", source, s.Seed))
}
