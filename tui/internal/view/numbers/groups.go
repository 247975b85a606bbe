package numbers

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// groupsView is the summary of data with groups.
var groupsView = panel.View{
	Name: panel.Summary,
	Uses: slices.Concat(panel.TestUses, []panel.Use{
		panel.Honours(panel.ToggleFlag),
		panel.Honours(panel.GroupFlag),
		panel.Honours(panel.AtFlag),
		panel.Honours(panel.SurvivalFlag),
		panel.Honours(setting.OnlyCause),
		panel.Honours(setting.Order),
		panel.Honours(setting.Horizon, panel.Lacks(model.Means)),
		panel.Honours(setting.ConfLevel, panel.Lacks(model.ConfidenceLimits)),
		panel.Honours(setting.ConfType, panel.Lacks(model.ConfidenceLimits)),
	}),
	Jobs:    panel.WantGroupsAnswer,
	Answer:  panel.Painter.GroupsAnswer,
	Body:    drawGroups,
	HasList: panel.NoList,
	Readout: groupsReadout,
	Remark:  groupsRemark,
	Caveats: groupsCaveats,
	Keys: []panel.Key{
		{Presses: panel.ListKeys, Hint: panel.GroupHint, Do: panel.MoveGroup},
		{Presses: []string{"enter"}, Hint: dialog.Hint{Key: "enter", Word: "its details"}, Do: openGroup},
	},
	Hints: []dialog.Hint{panel.TypeHint, panel.FilterHint, panel.GroupByHint, panel.WriteHint},
}

func openGroup(_ panel.Explorer, s *scene.Scene, _ string) { s.Focus(s.Snapshot.GroupOf(s.Selected)) }

// horizon is the same for all groups.
func horizon(p panel.Painter) float64 { return p.Snapshot.Horizon(p.Snapshot.Groups[0], p.Analysis) }

func drawGroups(p panel.Painter, area screen.Area) {
	columns := append(p.CountColumns(2), p.MedianColumn(0, true))
	columns = append(columns, percentileColumns(p)...)
	if p.Snapshot.All.Has(model.Means) {
		upTo := horizon(p)
		mean := func(g int) string {
			value, _ := p.Snapshot.Groups[g].Curve.RestrictedMean(upTo)
			return p.AgeFormat().Rounded(value, 4)
		}
		columns = append(columns, panel.GroupColumn{Title: "mean", Rank: 3, Cell: mean})
	}
	p.DrawGroups(area, append(columns, p.CursorColumns(1)...), false)
}

// percentileColumns are those that some group reaches. They come last, but for timings, which are judged by their tail.
func percentileColumns(p panel.Painter) []panel.GroupColumn {
	rank := 10
	if p.AgeFormat().IsClock() {
		rank = 1
	}
	from, to := panel.ShownGroups(p.Scene)
	var columns []panel.GroupColumn
	for _, percent := range []float64{90, 95, 99} {
		isReached := func(group *model.Cohort) bool { return !math.IsNaN(group.Quantile(percent / 100)) }
		if !slices.ContainsFunc(p.Snapshot.Groups[from:to], isReached) {
			break
		}
		cell := func(g int) string { return p.AgeFormat().Rounded(p.Snapshot.Groups[g].Quantile(percent/100), 4) }
		columns = append(columns, panel.GroupColumn{Title: "p" + display.Count(percent), Rank: rank, Cell: cell})
	}
	return columns
}

func groupsReadout(p panel.Painter) []panel.Wording { return []panel.Wording{p.TestResult()} }

func groupsRemark(p panel.Painter) panel.Wording {
	if !p.Snapshot.All.Has(model.Means) {
		return nil
	}
	return panel.Say(theme.Muted, "The mean is restricted: it counts the time up to "+p.Moment(horizon(p))+".")
}

func groupsCaveats(p panel.Painter) []string { return p.LogRank.Value.Caveats }
