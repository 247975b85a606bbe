package view

import (
	"slices"
	"strconv"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Tabbed lists the views that have a tab now: those that suit the data, and the open one.
func Tabbed(s *scene.Scene) []*panel.View {
	return slices.DeleteFunc(slices.Clone(all), func(v *panel.View) bool {
		return v != Tab(s) && (!v.Suits(s) || v.OffTab != nil && v.OffTab(s))
	})
}

// Digit is the key that opens the view. Only the first nine have one.
func Digit(v *panel.View) string {
	if at := slices.Index(all, v); at >= 0 && at < 9 {
		return strconv.Itoa(at + 1)
	}
	return ""
}

func tabLabel(v *panel.View) string {
	if Digit(v) == "" {
		return " " + v.Title + " "
	}
	return " " + Digit(v) + " " + v.Title + " "
}

// tabs scrolls just far enough to show the open view.
func tabs(p panel.Painter, row screen.Area) {
	views := Tabbed(p.Scene)
	open := slices.Index(views, Tab(p.Scene))
	fits := func(from, to int) bool {
		width := min(1, from) + min(1, len(views)-to)
		for _, v := range views[from:to] {
			width += len(tabLabel(v))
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
	p.Layout.Tabs = make([]screen.Area, len(all))
	x := 0
	draw := func(v *panel.View, style theme.Style, label string) {
		p.Layout.Tabs[slices.Index(all, v)] = row.Sub(x, 0, screen.Width(label), 1)
		x = row.Text(x, 0, style, label)
	}
	if from > 0 {
		draw(views[from-1], theme.Strong, "‹")
	}
	for i, v := range views[from:to] {
		style := theme.Muted
		if from+i == open {
			style = theme.Style{Bold: true, Reverse: true}
		}
		draw(v, style, tabLabel(v))
	}
	if to < len(views) {
		draw(views[to], theme.Strong, "›")
	}
}
