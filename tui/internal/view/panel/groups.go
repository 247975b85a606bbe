package panel

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// GroupKey moves through the table of groups by selecting a unit in each.
var GroupKey = Key{
	Presses: []string{"]", "["}, Help: "next, previous group", Hint: "group",
	When: func(s *scene.Scene) bool { return s.Snapshot.Groups != nil && s.Group == scene.Off },
	Do: func(_ Explorer, s *scene.Scene, pressed string) {
		groups, by := s.Snapshot.Groups, 1
		if pressed == "[" {
			by = len(groups) - 1
		}
		s.Select(scene.FirstOfInterest(groups[(s.Snapshot.GroupOf(s.Selected)+by)%len(groups)]))
	},
}

func (p Painter) OwnGroup() *model.Cohort { return p.Snapshot.Groups[p.Snapshot.GroupOf(p.Selected)] }

// A GroupColumn with a lower rank is dropped later when the screen is narrow.
type GroupColumn struct {
	Title string
	Rank  int
	Cell  func(group *model.Cohort, at estimator.Point) string
}

func (p Painter) GroupColumns() []GroupColumn {
	name, _ := Shown(p.Scene, p.Cursor, 0)
	all := p.Snapshot.All
	columns := []GroupColumn{
		{"units", 2, func(g *model.Cohort, _ estimator.Point) string {
			failed, censored := g.Counts()
			return display.Count(failed + censored)
		}},
		{"failed", 3, func(g *model.Cohort, _ estimator.Point) string {
			failed, _ := g.Counts()
			if g.Incidence != nil {
				failed = g.Incidence.Incidence(g.LastAge()).FailedSoFar
			}
			return display.Count(failed)
		}},
		{"median", 1, func(g *model.Cohort, _ estimator.Point) string { return display.Rounded(g.Quantile(0.5), 5) }},
	}
	if all.Has(model.NumbersAtRisk) {
		columns = append(columns, GroupColumn{"at risk", 4, func(_ *model.Cohort, at estimator.Point) string { return display.Count(at.AtRisk) }})
	}
	columns = append(columns, GroupColumn{name, 0, func(g *model.Cohort, at estimator.Point) string {
		if math.IsNaN(at.CDF) && g.IsRanged() && p.Cursor <= g.LastAge() {
			return p.Between(g.Range(p.Cursor))
		}
		_, value := Shown(p.Scene, p.Cursor, at.CDF)
		return value
	}})
	if rank := 5; all.Has(model.ConfidenceLimits) {
		if p.AsksForLimits() {
			rank = 1
		}
		columns = append(columns, GroupColumn{p.Analysis.Level() + " limits", rank, func(_ *model.Cohort, at estimator.Point) string {
			if lower, upper := p.Analysis.Confidence.Limits(at); !math.IsNaN(lower) {
				return p.Between(1-upper, 1-lower)
			}
			return display.Undefined
		}})
	}
	return columns
}

func (p Painter) GroupTableFoot(area *screen.Area) {
	const leastHeight = 9
	if area.Height >= leastHeight {
		rows := min(len(p.Snapshot.Groups), max(2, min(theme.GroupColors, (area.Height-1)/4)))
		p.GroupTable(area.CutBottom(1+rows), p.GroupColumns(), true)
	}
}

// GroupTable has a row for each group, and scrolls to the selected unit's. keyed gives them the look of their lines.
func (p Painter) GroupTable(area screen.Area, columns []GroupColumn, keyed bool) {
	groups, current, head := p.Snapshot.Groups, p.Snapshot.GroupOf(p.Selected), area.CutTop(1)
	top := Scroll(p.Layout.GroupsTop, current, area.Height, len(groups))
	p.Layout.Groups, p.Layout.GroupsTop = area, top
	shown := groups[top:min(len(groups), top+area.Height)]
	title, place := p.GroupColumn(), ""
	if len(shown) < len(groups) {
		place = fmt.Sprintf(" %d-%d of %d", top+1, top+len(shown), len(groups))
	}
	names, nameWidth := make([]string, len(shown)), screen.Width(title+place)
	from, to := p.ShownGroups()
	cells, widths, ranks := make([][]string, len(shown)), make([]int, len(columns)), make([]int, len(columns))
	for y, group := range shown {
		if names[y] = group.Name; keyed && area.Theme().Colorless() && from <= top+y && top+y < to {
			names[y] = string(GroupTag(top+y)) + " " + group.Name
		}
		nameWidth = max(nameWidth, screen.Width(names[y]))
		at := group.At(p.Cursor)
		for c, column := range columns {
			cells[y] = append(cells[y], column.Cell(group, at))
			widths[c], ranks[c] = max(widths[c], screen.Width(column.Title), len(cells[y][c])), column.Rank
		}
	}
	nameWidth = min(nameWidth, area.Width*2/5)
	kept, gap := FitColumns(ranks, widths, area.Width-nameWidth-2)
	row := func(line screen.Area, style theme.Style, cell func(c int) string) {
		end := 2 + nameWidth
		for _, c := range kept {
			end += gap + widths[c]
			line.Right(end, 0, style, cell(c))
		}
	}
	head.Print(2, 0, screen.Styled(theme.Muted, screen.Clip(title, nameWidth-len(place))).Add(theme.Accent, place))
	row(head, theme.Muted, func(c int) string { return columns[c].Title })
	for y := range shown {
		line, style := area.Sub(0, y, area.Width, 1), theme.Normal
		if keyed && from <= top+y && top+y < to {
			style = theme.Group(top + y).Bold()
		}
		if top+y == current && !p.Static {
			line.Set(0, 0, '>', theme.Accent)
		}
		line.Text(2, 0, style, screen.Clip(names[y], nameWidth))
		row(line, theme.Normal, func(c int) string { return cells[y][c] })
	}
}

// GroupReadout is the groups' values at the cursor in one line.
func (p Painter) GroupReadout() string {
	line, _ := Shown(p.Scene, p.Cursor, 0)
	from, to := p.ShownGroups()
	for _, group := range p.Snapshot.Groups[from:to] {
		_, value := Shown(p.Scene, p.Cursor, group.At(p.Cursor).CDF)
		line += "   " + group.Name + " " + value
	}
	return line
}
