package numbers

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var TableView = panel.View{
	Name: "table", Title: "Table", About: "the life table, at the cursor", ShowsModel: true, Body: table, ListFrom: panel.ListBesideText,
	Uses: slices.Concat(panel.CohortUses, panel.RemarkUses, []panel.Use{
		panel.HonoursUnless(setting.Impute, panel.Iterating),
		panel.HonoursUnless(setting.ConfLevel, panel.Lacks(model.ConfidenceLimits), panel.Imputing),
		panel.HonoursUnless(setting.ConfType, panel.Lacks(model.ConfidenceLimits), panel.Imputing),
	}, panel.ReadoutUses),
	Keys: []panel.Key{{Presses: panel.ListKeys, Hint: "unit", When: (*scene.Scene).ListsByAge, Do: moveInTable}},
}

// moveInTable keeps the cursor at the selected unit's age, so that selecting scrolls the table.
// In another order, moving the cursor would sort the list again under the selection.
func moveInTable(e panel.Explorer, s *scene.Scene, pressed string) {
	by := e.Step(pressed)
	if s.Unit().Age != s.Cursor {
		s.SelectAge(s.Cursor, by > 0)
	}
	s.SelectAt(s.Position() + by)
	s.MoveCursor(s.Unit().Age)
}

// A tableColumn with a lower rank is dropped later when the screen is narrow.
type tableColumn struct {
	title string
	rank  int
	color theme.Color
	cell  func(estimator.Point) string
}

func tableColumns(p panel.Painter) []tableColumn {
	probability := func(title string, rank int, color theme.Color, get func(estimator.Point) float64) tableColumn {
		return tableColumn{title, rank, color, func(q estimator.Point) string { return display.Probability(get(q)) }}
	}
	cohort := p.Cohort()
	columns := []tableColumn{
		{"age", 0, theme.Default, func(q estimator.Point) string { return p.AgeText(q.Age) }},
		{"at risk", 2, theme.Default, func(q estimator.Point) string { return display.Count(q.AtRisk) }},
		{"failed", 4, theme.FailedText, func(q estimator.Point) string { return display.Count(q.Failed) }},
		{"censored", 4, theme.CensoredText, func(q estimator.Point) string { return display.Count(q.Censored) }},
		probability("S", 6, theme.Default, func(q estimator.Point) float64 { return q.Survival }),
		probability("F", 1, theme.Default, func(q estimator.Point) float64 { return q.CDF }),
	}
	if p.Survival {
		columns[4].rank = 1
	}
	for i, part := range cohort.Parts() {
		title := "F " + strings.Replace(part.Name, "censored", "cens.", 1)
		columns = append(columns, probability(title, 3, panel.TextColor(part), func(q estimator.Point) float64 { return cohort.PartsAt(q)[i] }))
	}
	columns = append(columns, tableColumn{"imputed", 7, theme.Default, func(q estimator.Point) string { return display.Percent(q.ImputationFraction()) }})
	switch {
	case !cohort.Has(model.NumbersAtRisk):
		return slices.Delete(columns, 1, 2)
	case cohort.Incidence != nil:
		columns[2].title, columns[4].title = "any cause", "1-F"
		columns = append(columns, probability("net", 2, theme.Model, func(q estimator.Point) float64 { return cohort.Incidence.Incidence(q.Age).Net }))
	case p.Imputation.OK() && p.Analysis.Imputer.Tilted:
		return append(columns, probability("K-M F", 2, theme.Default, func(q estimator.Point) float64 { return cohort.At(q.Age).CDF }))
	case p.Imputation.OK():
		return append(columns,
			probability("model F", 2, theme.Model, func(q estimator.Point) float64 { return p.ModelCDF(q.Age) }),
			probability("K-M F", 2, theme.Default, func(q estimator.Point) float64 { return cohort.At(q.Age).CDF }))
	}
	limitsRank := 8
	if p.AsksForLimits() {
		limitsRank = 2
	}
	return append(columns,
		probability("std err", 9, theme.Default, func(q estimator.Point) float64 { return q.StdErr }),
		tableColumn{p.Analysis.Level() + " limits of " + p.Symbol(), limitsRank, theme.Default, func(q estimator.Point) string {
			lower, upper := p.Analysis.Confidence.Limits(q)
			return p.Between(1-upper, 1-lower)
		}},
		probability("hazard", 10, theme.Default, func(q estimator.Point) float64 { return q.Hazard }))
}

func table(p panel.Painter, area screen.Area) {
	cohort, head := p.Cohort(), area.CutTop(min(1, area.Height-1))
	current := cohort.AgesUpTo(p.Cursor) - 1
	top := panel.Scroll(p.Layout.TableTop, max(0, current), area.Height, cohort.NumAges())
	p.Layout.Table, p.Layout.TableTop = area, top
	points := make([]estimator.Point, min(area.Height, cohort.NumAges()))
	for y := range points {
		points[y] = p.Split().At(cohort.Age(top + y))
	}
	columns := tableColumns(p)
	cells, widths, ranks := make([][]string, len(columns)), make([]int, len(columns)), make([]int, len(columns))
	for c, column := range columns {
		widths[c], ranks[c] = len(column.title), column.rank
		for _, point := range points {
			cells[c] = append(cells[c], column.cell(point))
			widths[c] = max(widths[c], len(cells[c][len(cells[c])-1]))
		}
	}
	kept, gap := panel.FitColumns(ranks, widths, area.Width-1)
	for y := -1; y < len(points); y++ {
		line, isCurrent := area.Sub(0, y, area.Width, 1), y >= 0 && top+y == current && !p.Static
		if y < 0 {
			line = head
		} else if isCurrent {
			line.Fill(' ', area.Theme().Highlight())
			line.Set(0, 0, '>', area.Theme().Highlight())
		}
		end := 3 - gap
		for _, c := range kept {
			switch end += gap + widths[c]; {
			case y < 0:
				line.Right(end-1, 0, theme.Muted, columns[c].title)
			case isCurrent:
				line.Right(end-1, 0, area.Theme().Highlight(), cells[c][y])
			default:
				line.Right(end-1, 0, columns[c].color.Plain(), cells[c][y])
			}
		}
	}
}
