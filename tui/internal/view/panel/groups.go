package panel

import (
	"cmp"
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// GroupColumn names the groups' column.
func (p Painter) GroupColumn() string {
	return display.Text(cmp.Or(p.Snapshot.Data.Reading.Options.Group, "group"))
}

// OwnGroup is the selected unit's.
func (p Painter) OwnGroup() *model.Cohort { return p.Snapshot.Groups[p.Snapshot.GroupOf(p.Selected)] }

// ShownGroups returns the page of groups that holds the selected unit's. Each on a page has a colour of its own.
func ShownGroups(s *scene.Scene) (from, to int) {
	from = s.Snapshot.GroupOf(s.Selected) / theme.GroupColors * theme.GroupColors
	return from, min(from+theme.GroupColors, len(s.Snapshot.Groups))
}

// GroupTag tells the i-th line apart where there is no colour.
func GroupTag(i int) rune { return 'A' + rune(i%theme.GroupColors) }

// ShowsEveryGroup reports whether there are groups, and none is shown alone.
func ShowsEveryGroup(s *scene.Scene) bool { return s.Snapshot.Groups != nil && s.Group == scene.Off }

// MoveGroup goes through the groups by selecting a unit in each.
func MoveGroup(e Explorer, s *scene.Scene, pressed string) {
	now := s.Snapshot.GroupOf(s.Selected)
	next := max(0, min(now+e.Step(pressed), len(s.Snapshot.Groups)-1))
	if next != now {
		s.Select(scene.FirstOfInterest(s.Snapshot.Groups[next]))
	}
}

// GroupHint is for MoveGroup.
var GroupHint = dialog.Hint{Key: "↑↓", Word: "group"}

// A GroupColumn with a lower rank is dropped later when the screen is narrow. Its Cell takes the index of a group.
type GroupColumn struct {
	Title string
	Rank  int
	Cell  func(group int) string
}

// CountColumns give each group's units and failures.
func (p Painter) CountColumns(rank int) []GroupColumn {
	units := func(g int) string {
		failed, censored := p.Snapshot.Groups[g].Counts()
		return display.Count(failed + censored)
	}
	failures := func(g int) string { return display.Count(Failures(p.Snapshot.Groups[g])) }
	return []GroupColumn{
		{Title: "units", Rank: rank, Cell: units},
		{Title: p.Reword("failed"), Rank: rank, Cell: failures},
	}
}

// Failures counts those from the chosen cause, or else from any.
func Failures(c *model.Cohort) float64 {
	if c.Incidence != nil {
		return c.Incidence.Incidence(c.LastAge()).FailedSoFar
	}
	failed, _ := c.Counts()
	return failed
}

// MedianColumn may have the limits too. One that the curve's band does not reach is open.
func (p Painter) MedianColumn(rank int, withLimits bool) GroupColumn {
	const digits = 4
	all := p.Snapshot.All
	withLimits = withLimits && all.Has(model.ConfidenceLimits) && all.Incidence == nil
	column := GroupColumn{Title: "median", Rank: rank}
	if withLimits {
		column.Title += " (" + p.Analysis.Level() + ")"
	}
	orElse := func(age float64, word string) string {
		if math.IsNaN(age) {
			return word
		}
		return p.AgeFormat().Rounded(age, digits)
	}
	column.Cell = func(g int) string {
		group := p.Snapshot.Groups[g]
		median := orElse(group.Quantile(0.5), "not reached")
		if !withLimits {
			return median
		}
		lower, upper := group.Curve.QuantileLimits(0.5, p.Analysis.Confidence)
		if math.IsNaN(lower) {
			return median
		}
		return median + " (" + p.AgeFormat().Rounded(lower, digits) + " to " + orElse(upper, "open") + ")"
	}
	return column
}

// CursorColumns give each group's curve at the cursor, with its limits and its number at risk where it has them.
func (p Painter) CursorColumns(rank int) []GroupColumn {
	const least = 9
	groups := p.Snapshot.Groups
	value := func(g int) string {
		lowest, highest := groups[g].Range(p.Cursor)
		if highest > lowest {
			return p.Between(lowest, highest, display.Share)
		}
		return display.Share(p.AsShown(lowest))
	}
	limits := func(g int) string { return cmp.Or(p.Limits(groups[g].At(p.Cursor), display.Share), display.Undefined) }
	atRisk := func(g int) string { return display.Count(groups[g].At(p.Cursor).AtRisk) }
	columns := []GroupColumn{{Title: p.ValueName(p.Cursor), Rank: rank, Cell: value}}
	if p.Snapshot.All.Has(model.ConfidenceLimits) {
		limitsRank := least - 1
		if p.AsksForLimits() {
			limitsRank = rank
		}
		columns = append(columns, GroupColumn{Title: p.Analysis.Level() + " limits", Rank: limitsRank, Cell: limits})
	}
	if p.Snapshot.All.Has(model.NumbersAtRisk) {
		columns = append(columns, GroupColumn{Title: "at risk", Rank: least, Cell: atRisk})
	}
	return columns
}

// GroupTable has a row for each of some groups. With keyed, those that are drawn look like their lines.
func (p Painter) GroupTable(from, to int, columns []GroupColumn, keyed bool) *TextTable {
	t := &TextTable{Titles: []string{p.GroupColumn()}}
	for _, column := range columns {
		t.Titles = append(t.Titles, column.Title)
		t.Ranks = append(t.Ranks, column.Rank)
	}
	firstDrawn, endDrawn := ShownGroups(p.Scene)
	for g := from; g < to; g++ {
		group := p.Snapshot.Groups[g]
		row := TextRow{Cells: []string{group.Name}, Current: !p.Static && group == p.OwnGroup()}
		if keyed && firstDrawn <= g && g < endDrawn {
			row.Style = theme.Group(g).Bold()
		}
		if row.Style.Bold && p.Theme != nil && p.Theme.Colorless() {
			row.Cells[0] = string(GroupTag(g)) + " " + group.Name
		}
		for _, column := range columns {
			row.Cells = append(row.Cells, column.Cell(g))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// DrawGroups fills an area with the table, and scrolls it to the selected unit's group.
func (p Painter) DrawGroups(area screen.Area, columns []GroupColumn, keyed bool) {
	total := len(p.Snapshot.Groups)
	rows := area.Sub(0, 1, area.Width, area.Height)
	top := Scroll(p.Layout.GroupsTop, p.Snapshot.GroupOf(p.Selected), rows.Height, total)
	end := min(total, top+rows.Height)
	p.Layout.Groups = rows
	p.Layout.GroupsTop = top
	t := p.GroupTable(top, end, columns, keyed)
	if end-top < total {
		t.MarkScrolled(top, total)
	}
	t.Draw(area)
}
