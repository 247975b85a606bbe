package numbers

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var lifeTableView = panel.View{
	Name:       panel.Table,
	Form:       "life table",
	About:      "a row for each age, at the cursor",
	AlsoCalled: "numbers at risk",
	Help: "There is a row for each age at which a unit failed or was censored. " +
		"Those at risk were still being watched " +
		"just before it. Columns that do not fit are left out; w writes them all as CSV.",
	Symbols:    panel.Letters[:1],
	ShowsModel: true,
	Uses: slices.Concat(panel.CohortUses, remarkUses, panel.LeadUses, []panel.Use{
		panel.Honours(setting.Impute, panel.Iterating),
		panel.Honours(setting.ConfLevel, panel.Lacks(model.ConfidenceLimits), panel.Imputing),
		panel.Honours(setting.ConfType, panel.Lacks(model.ConfidenceLimits), panel.Imputing),
	}, panel.ReadoutUses),
	Answer:  panel.Painter.PlainAnswer,
	Body:    drawLifeTable,
	HasList: panel.NoList,
	Changes: panel.Changing(panel.CurveValue),
	Keys:    []panel.Key{{Presses: panel.ListKeys, Hint: dialog.Hint{Key: "↑↓", Word: "age"}, Do: moveInTable}},
	Hints:   []dialog.Hint{panel.TypeHint, panel.WriteHint, panel.BandHint, panel.FilterHint},
}

// moveInTable selects a unit at the new age too, so that it can be toggled from here.
func moveInTable(e panel.Explorer, s *scene.Scene, pressed string) {
	cohort := s.Cohort()
	row := cohort.AgesUpTo(s.Cursor) - 1 + e.Step(pressed)
	s.MoveCursor(cohort.Age(max(0, min(row, cohort.NumAges()-1))))
	s.SelectAge(s.Cursor)
}

// A column with a lower rank is dropped later when the screen is narrow.
type column struct {
	title string
	rank  int
	color theme.Color
	cell  func(estimator.Point) string
}

func count(title string, rank int, color theme.Color, get func(estimator.Point) float64) column {
	return column{title, rank, color, func(q estimator.Point) string { return display.Count(get(q)) }}
}

// writer gives every probability the same decimals: four, or as many as the curve's end needs to show three digits.
func writer(p panel.Painter) func(float64) string {
	const usual, most = 4, 12
	decimals := usual
	if end := panel.LeastCDF(p.Original(), p.Original().LastAge()); end > 0 {
		decimals = max(usual, min(most, 2-int(math.Floor(math.Log10(end)))))
	}
	return func(x float64) string { return panel.Fixed(x, decimals) }
}

func probability(p panel.Painter, title string, rank int, color theme.Color, get func(estimator.Point) float64) column {
	write := writer(p)
	return column{title, rank, color, func(q estimator.Point) string { return write(get(q)) }}
}

func countColumns(cohort *model.Cohort) []column {
	age := func(q estimator.Point) string { return cohort.AgeFormat().Fine(q.Age, 6) }
	columns := []column{{title: "age", cell: age}}
	if cohort.Has(model.NumbersAtRisk) {
		atRisk := func(q estimator.Point) float64 { return q.AtRisk }
		columns = append(columns, count("at risk", 2, theme.Default, atRisk))
	}
	failed := cohort.Vocabulary().Reword("failed")
	if cohort.Incidence != nil {
		failed = "any cause"
	}
	return append(columns,
		count(failed, 4, theme.FailedText, func(q estimator.Point) float64 { return q.Failed }),
		count("censored", 4, theme.CensoredText, func(q estimator.Point) float64 { return q.Censored }))
}

func curveColumns(p panel.Painter) []column {
	cohort := p.Cohort()
	survival := probability(p, "S", 6, theme.Default, func(q estimator.Point) float64 { return q.Survival })
	if p.Survival {
		survival.rank = 1
	}
	if cohort.Incidence != nil {
		survival.title = "1-F"
	}
	cdf := probability(p, "F", 1, theme.Default, func(q estimator.Point) float64 { return q.CDF })
	columns := []column{survival, cdf}
	for i, part := range cohort.Parts() {
		title := "F " + strings.Replace(panel.PartName(cohort, part), "censored", "cens.", 1)
		value := func(q estimator.Point) float64 { return cohort.PartsAt(q)[i] }
		columns = append(columns, probability(p, title, 3, panel.TextColor(part), value))
	}
	imputed := func(q estimator.Point) string { return display.Percent(q.ImputationFraction()) }
	return append(columns, column{title: "imputed", rank: 7, cell: imputed})
}

// furtherColumns set another imputation against Kaplan-Meier, or else give the errors.
func furtherColumns(p panel.Painter) []column {
	cohort := p.Cohort()
	own := probability(p, "K-M F", 2, theme.Default, func(q estimator.Point) float64 { return cohort.At(q.Age).CDF })
	modelled := probability(p, "model F", 2, theme.Model, func(q estimator.Point) float64 { return p.ModelCDF(q.Age) })
	net := func(q estimator.Point) float64 { return cohort.Incidence.Incidence(q.Age).Net }
	switch {
	case !cohort.Has(model.NumbersAtRisk):
		return nil
	case cohort.Incidence != nil:
		return append([]column{probability(p, "net", 2, theme.Default, net)}, errorColumns(p)...)
	case p.Imputation.OK() && p.Analysis.Imputer.Tilted:
		return []column{own}
	case p.Imputation.OK():
		return []column{modelled, own}
	}
	return errorColumns(p)
}

func errorColumns(p panel.Painter) []column {
	limits := column{title: p.Analysis.Level() + " limits of " + p.Letter(), rank: 8}
	limits.cell = func(q estimator.Point) string { return cmp.Or(p.Limits(q, writer(p)), display.Undefined) }
	if p.AsksForLimits() {
		limits.rank = 2
	}
	return []column{
		probability(p, "std err", 9, theme.Default, func(q estimator.Point) float64 { return q.StdErr }),
		limits,
		probability(p, "hazard", 10, theme.Default, func(q estimator.Point) float64 { return q.Hazard }),
	}
}

func drawLifeTable(p panel.Painter, area screen.Area) {
	cohort := p.Cohort()
	head := area.CutTop(min(1, area.Height-1))
	current := cohort.AgesUpTo(p.Cursor) - 1
	top := panel.Scroll(p.Layout.TableTop, max(0, current), area.Height, cohort.NumAges())
	p.Layout.Table = area
	p.Layout.TableTop = top
	points := make([]estimator.Point, min(area.Height, cohort.NumAges()))
	for y := range points {
		points[y] = p.Split().At(cohort.Age(top + y))
	}
	highlighted := current - top
	if p.Static {
		highlighted = -1
	}
	dialog.ListRow(area.Row(highlighted), true)
	columns := slices.Concat(countColumns(cohort), curveColumns(p), furtherColumns(p))
	cells, widths, ranks := measure(columns, points)
	kept, gap := panel.FitColumns(ranks, widths, area.Width-1)
	end := 2 - gap
	for _, c := range kept {
		end += gap + widths[c]
		head.Right(end, 0, theme.Muted, columns[c].title)
		for y, cell := range cells[c] {
			style := columns[c].color.Plain()
			if y == highlighted {
				style = area.Theme().Highlight()
			}
			area.Right(end, y, style, cell)
		}
	}
}

// measure writes the cells, column by column.
func measure(columns []column, points []estimator.Point) (cells [][]string, widths, ranks []int) {
	for _, c := range columns {
		width := len(c.title)
		var texts []string
		for _, point := range points {
			text := c.cell(point)
			texts = append(texts, text)
			width = max(width, screen.Width(text))
		}
		cells = append(cells, texts)
		widths = append(widths, width)
		ranks = append(ranks, c.rank)
	}
	return cells, widths, ranks
}
