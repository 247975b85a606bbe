package view

import (
	"slices"
	"strconv"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// Tabbed lists the views that have a tab now: those that suit the data, and the open one.
func Tabbed(s *scene.Scene) []*View {
	return slices.DeleteFunc(slices.Clone(all), func(v *View) bool {
		return v != Tab(s) && (!v.Suits(s) || v.offTab != nil && v.offTab(s))
	})
}

// Digit is the key that opens the view. Only the first nine have one.
func (v *View) Digit() string {
	if at := slices.Index(all, v); at >= 0 && at < 9 {
		return strconv.Itoa(at + 1)
	}
	return ""
}

func (v *View) tabLabel() string {
	if v.Digit() == "" {
		return " " + v.Title + " "
	}
	return " " + v.Digit() + " " + v.Title + " "
}

// tabs scrolls just far enough to show the open view.
func (p painter) tabs(row screen.Area) {
	views := Tabbed(p.Scene)
	open := slices.Index(views, Tab(p.Scene))
	fits := func(from, to int) bool {
		width := min(1, from) + min(1, len(views)-to)
		for _, v := range views[from:to] {
			width += len(v.tabLabel())
		}
		return width <= row.Width
	}
	from, to := 0, open+1
	for from < open && !fits(from, to) {
		from++
	}
	for to < len(views) && fits(from, to+1) {
		to++
	}
	p.layout.Tabs = make([]screen.Area, len(all))
	x := 0
	draw := func(v *View, style theme.Style, label string) {
		p.layout.Tabs[slices.Index(all, v)] = row.Sub(x, 0, screen.Width(label), 1)
		x = row.Text(x, 0, style, label)
	}
	if from > 0 {
		draw(views[from-1], bold, "‹")
	}
	for i, v := range views[from:to] {
		style := dim
		if from+i == open {
			style = theme.Style{Bold: true, Reverse: true}
		}
		draw(v, style, v.tabLabel())
	}
	if to < len(views) {
		draw(views[to], bold, "›")
	}
}
