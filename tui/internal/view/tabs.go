// Package view draws a scene: as a screen, as plain text, or as a page for a report.
// Each tab has a folder of its own, over the parts in panel.
package view

import (
	"cmp"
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

// tabs stand in this order on the screen, and have the digits from 1 as their keys.
var tabs = []*panel.Tab{&curve.Tab, &units.Tab, &groups.Tab, &numbers.Tab, &fit.Tab, &forecast.Tab}

// Tabs lists those on the screen.
func Tabs() []*panel.Tab { return slices.Clone(tabs) }

// AllTabs adds the one that is reached only by name.
func AllTabs() []*panel.Tab { return append(Tabs(), &study.Tab) }

// find returns nil for a name that no view has.
func find(name string) (*panel.Tab, *panel.View) {
	for _, tab := range AllTabs() {
		for _, form := range tab.Forms {
			if form.Name == name {
				return tab, form
			}
		}
	}
	return nil, nil
}

// Tab returns the one that is open.
func Tab(s *scene.Scene) *panel.Tab {
	tab, _ := find(cmp.Or(s.View, panel.Curve))
	return tab
}

// Named returns the open view in the form that the user has chosen.
func Named(s *scene.Scene) *panel.View {
	_, form := find(cmp.Or(s.View, panel.Curve))
	return form
}

// Of returns the view that is drawn.
func Of(s *scene.Scene) *panel.View {
	v := Named(s)
	if v.Variant == nil {
		return v
	}
	return cmp.Or(v.Variant(s), v)
}

// Bootstrapping reports whether the bands of the two parts are on show.
func Bootstrapping(s *scene.Scene) bool { return curve.IsBootstrap(Of(s)) }

// Show opens the view with a name, and reports whether there is one.
func Show(s *scene.Scene, name string) bool {
	_, v := find(name)
	if v == nil {
		return false
	}
	s.Forms[Tab(s).Title] = Named(s).Name
	s.View = name
	if v.Ranks {
		s.SelectFirst(true)
	}
	if v.OfAllUnits {
		s.Group = scene.Off
	}
	return true
}

// OpenTab opens the i-th in the form that it last had.
func OpenTab(s *scene.Scene, i int) {
	if tabs[i] == Tab(s) {
		return
	}
	Show(s, cmp.Or(s.Forms[tabs[i].Title], tabs[i].Forms[0].Name))
}

// StepTab goes on or back by some tabs.
func StepTab(s *scene.Scene, by int) {
	OpenTab(s, (slices.Index(tabs, Tab(s))+by+len(tabs))%len(tabs))
}

// NextForm reports whether the open tab has another.
func NextForm(s *scene.Scene) bool {
	forms := Tab(s).Forms
	next := (slices.Index(forms, Named(s)) + 1) % len(forms)
	return len(forms) > 1 && Show(s, forms[next].Name)
}

// Opening is the view of the groups for someone who has asked for them, and not for one of them.
func Opening(s *scene.Scene) string {
	if panel.ShowsEveryGroup(s) {
		return panel.Compare
	}
	return panel.Curve
}

// AfterRegrouping stays in a view that shows all groups by itself, and else goes to the opening one.
func AfterRegrouping(s *scene.Scene) {
	if Tab(s) != &fit.Tab && Named(s).Name != panel.Summary {
		Show(s, Opening(s))
	}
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
		if !v.Suits(s) {
			return
		}
		if v.Jobs != nil {
			v.Jobs(s)
		}
		if v.Changes != nil && s.Edited() {
			panel.WantChange(s, v.Changes(s))
		}
	})
}
