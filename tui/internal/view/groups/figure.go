package groups

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func figure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	f := p.ProbabilityFigure(panel.Sample(g, p.Snapshot.All, p.Snapshot.All))
	f.Title += ", by " + screen.Clip(p.GroupColumn(), 24)
	f.Risk = nil
	f.Fit = 0
	if p.Printing || p.ListsByAge() && !p.Edited() && !p.Static {
		// Nothing else on show speaks of the selected unit.
		f.Selected = chart.Marker{}
	}
	from, to := panel.ShownGroups(p.Scene)
	var lesser []chart.Line
	for i := from; i < to; i++ {
		lesser = append(lesser, addGroup(p, f, g, i)...)
	}
	f.Lines = append(f.Lines, lesser...)
	f.Caption = caption(p, lesser)
	return f
}

// addGroup returns the lines that go under those of all the groups.
func addGroup(p panel.Painter, f *chart.Figure, g chart.Grid, i int) (lesser []chart.Line) {
	group := p.Snapshot.Groups[i]
	original := p.Snapshot.Original.Groups[i]
	color := theme.Group(i)
	s := panel.Sample(g, group, group)
	f.Fit = max(f.Fit, panel.LeastCDF(original, min(g.X.To, original.LastAge())))
	line := s.Line(group.Name, color)
	line.Tag = panel.GroupTag(i)
	line.Leading = group == p.OwnGroup()
	tilt := tiltOf(p.Scene)
	switch {
	case tilt.OK() && line.Leading:
		lesser = append(lesser, chart.Line{
			Name:   group.Method(),
			Color:  color,
			Stroke: chart.Dashed,
			Values: line.Values,
		})
		line.Name += ", tilted"
		line.Values = panel.Sample(g, group, tilt.Value).Line("", color).Values
	case group != original && panel.Differ(s.CDF(original), line.Values, 1e-12):
		// A refit makes every group anew, also those that it leaves as they were.
		lesser = append(lesser, chart.Line{Color: color, Stroke: chart.Dashed, Values: s.CDF(original)})
	}
	f.Lines = append(f.Lines, line)
	if group.IsRanged() {
		return append(lesser, s.UpperEdge("", color))
	}
	f.Risk = append(f.Risk, panel.RiskRow(group.Name, color, group))
	if hasBand(p, group) {
		f.Bands = append(f.Bands, p.ConfidenceBand(s, "", color))
	}
	return lesser
}

// hasBand holds on screen only for the two groups that are being compared, since more dots could not be told apart.
func hasBand(p panel.Painter, group *model.Cohort) bool {
	isOwn := group == p.OwnGroup()
	if !p.Band || isOwn && tiltOf(p.Scene).OK() {
		return false
	}
	return p.Printing || isPair(p) || isOwn || group == p.Snapshot.Groups[reference(p.Scene)]
}

func caption(p panel.Painter, lesser []chart.Line) string {
	from, to := panel.ShownGroups(p.Scene)
	isBefore := func(l chart.Line) bool { return l.Stroke == chart.Dashed && l.Name == "" }
	var parts []string
	if total := len(p.Snapshot.Groups); to-from < total {
		parts = append(parts, fmt.Sprintf("only groups %d to %d of %d are drawn", from+1, to, total))
	}
	if p.Snapshot.All.IsRanged() {
		parts = append(parts, "undetermined up to the dots")
	}
	if slices.ContainsFunc(lesser, isBefore) {
		parts = append(parts, "dashed: before the edits")
	}
	if p.Band && !p.Printing && !p.Snapshot.All.IsRanged() {
		parts = append(parts, "dots: "+p.Analysis.Level()+" limits")
	}
	return strings.Join(parts, "; ")
}

func ratioColumn(p panel.Painter, title string) panel.GroupColumn {
	contrasts := contrastsOf(p.Scene)
	cell := func(g int) string {
		c := contrasts.Value[g]
		switch {
		case g == reference(p.Scene):
			return "reference"
		case contrasts.Running():
			return "…"
		case c == nil:
			return display.Undefined
		}
		return c.HazardRatio.Show(3)
	}
	return panel.GroupColumn{Title: title, Rank: 1, Cell: cell}
}

func cutTable(p panel.Painter, area *screen.Area) {
	const leastHeight, leastChart = 9, 11
	if area.Height < leastHeight {
		return
	}
	columns := slices.Concat(p.CountColumns(3), []panel.GroupColumn{p.MedianColumn(2, false)}, p.CursorColumns(0))
	if p.Snapshot.All.Has(model.Tests) {
		columns = append(columns, ratioColumn(p, "hazard ratio"))
	}
	rows := min(len(p.Snapshot.Groups), theme.GroupColors, max(2, area.Height-1-leastChart))
	p.DrawGroups(area.CutBottom(1+rows), columns, true)
}

func page(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
	isWaiting := grayOf(p.Scene).Running() || contrastsOf(p.Scene).Running() || tiltOf(p.Scene).Running()
	if isWaiting || p.IsComparing() {
		return nil, nil, errors.New("the groups are still being compared; try again in a moment")
	}
	from, to := panel.ShownGroups(p.Scene)
	columns := append(p.CountColumns(0), p.MedianColumn(0, true))
	if p.Snapshot.All.Has(model.Tests) {
		columns = append(columns, ratioColumn(p, "hazard ratio ("+p.Analysis.Level()+")"))
	}
	page.Table = p.GroupTable(from, to, columns, true).ForPage()
	page.Height = float64(386 + 14*(to-from))
	page.LegendTitle = p.Snapshot.Data.Reading.Options.Group
	for _, row := range slices.Backward(readout(p)) {
		page.Notes = append(page.Notes, row.String())
	}
	if isPair(p) && remark(p) != nil {
		page.Notes = append(page.Notes, remark(p).String())
	}
	if !isPair(p) && p.Snapshot.All.Has(model.Tests) {
		page.Notes = append(page.Notes, pairwise)
	}
	build := func(g chart.Grid) *chart.Figure {
		f := figure(p, g, panel.PageRows)
		for i := from; i < to; i++ {
			isOwn := func(c theme.Color) bool { return c == theme.Group(i) }
			panel.EndCurves(f, p.Snapshot.Groups[i], p.Snapshot.Original.Groups[i], isOwn)
		}
		return f
	}
	return []chart.Builder{build}, p.Snapshot.Groups[from:to], nil
}
