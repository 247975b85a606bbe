package view

import (
	"slices"

	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view/curve"
	"github.com/kmscope/kmscope/tui/internal/view/fit"
	"github.com/kmscope/kmscope/tui/internal/view/forecast"
	"github.com/kmscope/kmscope/tui/internal/view/groups"
	"github.com/kmscope/kmscope/tui/internal/view/numbers"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
	"github.com/kmscope/kmscope/tui/internal/view/study"
	"github.com/kmscope/kmscope/tui/internal/view/units"
)

// all is the table of views, in the order of their keys. It is set in init because views refer back to it.
var all []*panel.View

func init() {
	all = []*panel.View{
		&curve.CurveView,
		&units.StackView,
		&curve.FractionView,
		&units.LifelinesView,
		&numbers.TableView,
		&numbers.SummaryView,
		&groups.CompareView,
		&curve.HazardView,
		&study.StudyView,
		&fit.ProbabilityView,
		&forecast.ForecastView,
	}
}

// All lists the views that have a tab.
func All() []*panel.View { return all }

// Forms lists every view that has a name, the other forms too.
func Forms() []*panel.View {
	forms := slices.Clone(all)
	for _, v := range all {
		if v.Other != nil {
			forms = append(forms, v.Other)
		}
	}
	return forms
}

// Tab returns the view whose tab is open.
func Tab(s *scene.Scene) *panel.View {
	return all[max(0, slices.IndexFunc(all, func(v *panel.View) bool { return v.Name == s.View }))]
}

// Named returns the open view in the form that the user has chosen.
func Named(s *scene.Scene) *panel.View {
	v := Tab(s)
	if v.Other != nil && s.OtherForm[v.Name] {
		return v.Other
	}
	return v
}

// Of returns the view that is drawn.
func Of(s *scene.Scene) *panel.View {
	if v := Tab(s); v.Variant != nil && v.Variant(s) != nil {
		return v.Variant(s)
	}
	return Named(s)
}

// Show opens the view or form with a name, and reports whether there is one.
func Show(s *scene.Scene, name string) bool {
	for _, v := range all {
		if isOther := v.Other != nil && v.Other.Name == name; isOther || v.Name == name {
			v.Open(s)
			s.OtherForm[v.Name] = isOther
			return true
		}
	}
	return false
}

// SwitchForm goes to the open view's other form, and reports whether it has one.
func SwitchForm(s *scene.Scene) bool {
	v := Tab(s)
	s.OtherForm[v.Name] = v.Other != nil && !s.OtherForm[v.Name]
	return v.Other != nil
}

// Refresh starts the work that the open view needs, and cancels the rest.
func Refresh(s *scene.Scene, r *job.Runner) {
	v := Of(s)
	s.Refresh(r, func(s *scene.Scene) {
		if v.ShowsModel {
			s.WantImputation()
		}
		if v.ShowsIteration {
			s.WantIteration()
		}
		if v.Jobs != nil && v.Suits(s) {
			v.Jobs(s)
		}
	})
}

// Bootstrapping reports whether the bands of the two parts are on show.
func Bootstrapping(s *scene.Scene) bool { return Of(s) == &curve.BootstrapView }
