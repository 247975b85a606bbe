package tui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// unused collects a warning for each flag that was given and has no effect.
type unused []string

func (u *unused) add(idle bool, flag, where string) {
	if idle {
		*u = append(*u, flag+" does not apply to "+where)
	}
}

// viewOrData blames the data if it lacks a feature, and else the view.
func (p *Plot) viewOrData(needs ...model.Feature) string {
	if c := p.scene.Cohort(); slices.ContainsFunc(needs, func(f model.Feature) bool { return !c.Has(f) }) {
		if c.IsRanged() {
			return "intervals"
		}
		return "this kind of data"
	}
	where := "the " + view.Named(p.scene).Name + " view"
	switch s := p.scene; {
	case view.Bootstrapping(s):
		where += " with --bootstrap"
	case s.Imputation.OK():
		where += " with --impute"
	case s.Iteration.OK():
		where += " with --round"
	}
	return where
}

// unusedInView finds by trial which switches change nothing, so that it holds for any view.
func (p *Plot) unusedInView() unused {
	var u unused
	s, v, asked := p.scene, view.Of(p.scene), p.asked()
	idle := func(off func(*scene.Scene)) bool { return p.outline(off) == p.outline(func(*scene.Scene) {}) }
	u.add(asked.Survival && idle(func(s *scene.Scene) { s.Survival = false }), "--survival", p.viewOrData())
	u.add(asked.Band && idle(func(s *scene.Scene) { s.Band = false }), "--band", p.viewOrData(model.ConfidenceLimits))
	u.add(asked.Bounds && idle(func(s *scene.Scene) { s.Bounds = false }), "--bounds", p.viewOrData(model.Bounds))
	u.add(asked.Only != "" && v.OfAllUnits, "--only", p.viewOrData())
	u.add(asked.Iterate && !v.ShowsIteration, "--round", p.viewOrData())
	if p.flags != nil && !v.IsText() {
		u.add(s.Analysis.Imputer.IsModel() && !v.ShowsModel && s.Ranking() == nil && (v.Name != view.Compare || !s.Analysis.Imputer.Tilted), "--impute", p.viewOrData())
		u.add(s.Analysis.Bootstrap.Replicates > 0 && !view.Bootstrapping(s), "--bootstrap", p.viewOrData())
	}
	return u
}

// outline sums up what is drawn after a change to the scene: the parts of a chart, or all of a view that is text.
func (p *Plot) outline(change func(*scene.Scene)) string {
	var summary strings.Builder
	page, err := p.page(change)
	if err != nil {
		changed := *p.scene
		change(&changed)
		// A strings.Builder never fails.
		_ = (&Plot{scene: &changed}).WriteText(&summary, Look{}, 160, 45)
	}
	for _, f := range page.Panels {
		fmt.Fprintln(&summary, f.Flipped, len(f.Areas), len(f.Bands), len(f.Lines))
	}
	return summary.String()
}

func (p *Plot) unusedInFigure(page report.Page, o PlotOptions) []string {
	u, name := p.unusedInView(), view.Of(p.scene).Name
	last := page.Panels[len(page.Panels)-1]
	u.add(o.RiskTable != "" && page.RiskTable != report.NoTable && len(last.Risk) == 0, "--risk-table", p.viewOrData(model.NumbersAtRisk))
	someGroups := name == view.Compare && len(p.scene.Snapshot.Groups) > theme.GroupColors
	listsUnits := name == view.Lifelines || name == view.Multiples
	figure := "a figure of " + p.viewOrData()
	u.add(p.asked().Unit != "" && !someGroups && !listsUnits && !slices.ContainsFunc(page.Panels, singlesOut), "--unit", figure)
	u.add(p.asked().Sort != "" && !listsUnits, "--sort", figure)
	u.add(len(p.asked().At) > 0 && name != view.Compare && !p.scene.Imputation.OK() && (!listsUnits || p.asked().Sort == ""), "--at", "a figure, which has no cursor")
	if someGroups {
		u = append(u, fmt.Sprintf("a figure draws at most %d of the %d groups, those around the selected unit's (--unit)", theme.GroupColors, len(p.scene.Snapshot.Groups)))
	}
	return u
}

func singlesOut(f *chart.Figure) bool {
	return f.Selected.Name != "" || slices.ContainsFunc(f.Areas, func(a chart.Area) bool { return a.Color == theme.Selected })
}

func (p *Plot) unusedInText(o PlotOptions) []string {
	const text = "text; give -o for a figure"
	u := p.unusedInView()
	u.add(o.XLabel != nil, "--xlabel", text)
	u.add(o.YLabel != nil, "--ylabel", text)
	u.add(o.Tick != 0, "--tick", text)
	u.add(o.RiskTable != "", "--risk-table", text)
	return u
}
