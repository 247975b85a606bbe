package groups

import (
	"errors"
	"slices"

	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// With no groups yet, the tab offers the columns that could name them.

func lacksColumns(s *scene.Scene) error {
	if s.Snapshot.Groups == nil && len(s.GroupColumns()) == 0 {
		return errors.New("there are no groups, and the data has no other column that could name them")
	}
	return nil
}

func isOffering(s *scene.Scene) bool { return s.Snapshot.Groups == nil && lacksColumns(s) == nil }

var offerKeys = []panel.Key{
	{Presses: panel.ListKeys, Hint: dialog.Hint{Key: "↑↓", Word: "column"}, When: isOffering, Do: moveOffer},
	{Presses: []string{"enter"}, Hint: dialog.Hint{Key: "enter", Word: "compare"}, When: isOffering, Do: takeOffer},
}

func moveOffer(e panel.Explorer, s *scene.Scene, pressed string) {
	s.Offered = max(0, min(s.Offered+e.Step(pressed), len(s.GroupColumns())-1))
}

func takeOffer(e panel.Explorer, s *scene.Scene, _ string) { e.GroupBy(s.GroupColumns()[s.Offered]) }

func offerColumns(p panel.Painter, area screen.Area) bool {
	if !isOffering(p.Scene) {
		return false
	}
	area.CutTop(2).Print(0, 0, screen.Styled(theme.Strong, "Which column names the groups to compare?"))
	columns := p.GroupColumns()
	top := panel.Scroll(p.Layout.GroupsTop, p.Offered, area.Height, len(columns))
	p.Layout.GroupsTop = top
	for y, column := range columns[top:min(len(columns), top+area.Height)] {
		row := area.Sub(0, y, min(area.Width, 60), 1)
		name, detail := dialog.ListRow(row, top+y == p.Offered)
		line := screen.Styled(name, screen.Pad(column, 20))
		if slices.Contains(p.Snapshot.Data.Reading.Measures, column) {
			line = line.Add(detail, "  numbers, to be cut")
		}
		row.Print(2, 0, line)
	}
	return true
}
