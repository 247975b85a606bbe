package view

import (
	"slices"
	"strconv"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// drawTabs gives each its fixed place. On a narrow screen only the open one keeps its name.
func drawTabs(p panel.Painter, row screen.Area) {
	cutEditCount(p, &row)
	whole := 0
	for _, tab := range tabs {
		whole += len(tab.Title) + len(" 1  ")
	}
	x := 0
	for i, tab := range tabs {
		isOpen := tab == Tab(p.Scene)
		label := strconv.Itoa(i + 1)
		if whole <= row.Width || isOpen {
			label += " " + tab.Title
		}
		suits := tab.Unsuited == nil || tab.Unsuited(p.Scene) == nil
		text, style := choiceOf(label, suits, p.Theme)
		if isOpen {
			style = theme.Style{Bold: true, Reverse: true}
		}
		p.Layout.Tabs = append(p.Layout.Tabs, row.Sub(x, 0, len(text), 1))
		x = row.Text(x, 0, style, text)
	}
}

// choiceOf dims a choice that does not suit the data, or without greys puts it in brackets.
func choiceOf(label string, suits bool, t *theme.Theme) (string, theme.Style) {
	switch {
	case suits:
		return " " + label + " ", theme.Normal
	case t.Shades():
		return " " + label + " ", theme.Faint.Plain()
	}
	return "(" + label + ")", theme.Muted
}

// cutEditCount takes its room at the end of a row also while there are no edits.
func cutEditCount(p panel.Painter, row *screen.Area) {
	room := row.CutRight(min(len("* 10,000 edits")+1, row.Width/5))
	edits := p.Snapshot.Edits.Count()
	if edits == 0 {
		return
	}
	mark := "* " + display.Counted(float64(edits), "edit")
	if len(mark) >= room.Width {
		mark = "*"
	}
	room.Right(room.Width, 0, theme.SelectedText.Bold(), mark)
}

// cutForms names the open tab's forms in a row of their own. It returns the room that is left there for a legend,
// which has no height where there is no such row.
func cutForms(p panel.Painter, area *screen.Area, hasTabs bool) (legend screen.Area) {
	forms := Tab(p.Scene).Forms
	switch {
	case p.Layout.Height < heightForForms, p.Assembling:
		return screen.Area{}
	case !hasTabs && !p.Open.IsText():
		return area.CutTop(1)
	case !hasTabs, len(forms) == 1:
		return screen.Area{}
	}
	row := area.CutTop(1)
	p.Layout.Links = map[string]screen.Area{}
	x := row.Text(0, 0, theme.Strong, "v ")
	for _, form := range forms {
		text, style := choiceOf(form.Form, form.Suits(p.Scene), p.Theme)
		if form == Named(p.Scene) {
			text, style = "["+form.Form+"]", theme.Strong
		} else if form.Suits(p.Scene) {
			style = theme.Muted
		}
		p.Layout.Links[form.Name] = row.Sub(x, 0, len(text), 1)
		x = row.Text(x, 0, style, text)
	}
	return row.Sub(x+1, 0, row.Width, 1)
}

// clearEnd returns the end of a row in which nothing is drawn.
func clearEnd(row screen.Area) screen.Area {
	x := row.Width
	for x > 0 && chart.IsEmpty(row.Sub(x-1, 0, 1, 1)) {
		x--
	}
	return row.Sub(x+2, 0, row.Width, 1)
}

// drawLegend leaves out the keys that the answer has as its swatches. If the rest do not fit, the first ones go,
// since the last explain what has just been switched on.
func drawLegend(row screen.Area, frame chart.Frame, answer []screen.Line) {
	all := frame.Keys
	plot := frame.Plot
	if row.Height == 0 {
		return
	}
	var keys []chart.Key
	for _, key := range all {
		isInAnswer := key.Color != theme.Selected && slices.Contains(slices.Concat(answer...), key.Swatch(row.Theme()))
		if !isInAnswer && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	placeOf := func(key chart.Key) int {
		return slices.IndexFunc(all, func(other chart.Key) bool { return other.Name == key.Name })
	}
	slices.SortStableFunc(keys, func(a, b chart.Key) int { return placeOf(a) - placeOf(b) })
	for dropped := range keys {
		line := chart.LegendLine(row.Theme(), keys[dropped:])
		if line.Width() <= row.Width {
			// It ends over the end of the plot where there is room before that.
			row.Print(max(0, min(row.Width, plot.X+plot.Width-row.X)-line.Width()), 0, line)
			return
		}
	}
}
