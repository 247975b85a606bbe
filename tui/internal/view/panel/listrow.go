package panel

import (
	"math"
	"strconv"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// A listRow is the text of one unit in the list.
type listRow struct {
	id, extra, age, g, effect string
	failed, edited, marked    bool
}

// effectScale is the unit of the toggle effects. Among many units, points would be all zeros.
func (p Painter) effectScale() (name string, perOne float64) {
	const many = 5000
	if p.Snapshot.Original.All.Population() > many {
		return "ppm", 1e6
	}
	return "pts", 100
}

func (p Painter) listTitles() listRow {
	effect, _ := p.effectScale()
	titles := listRow{id: "unit", extra: p.extraTitle(), age: p.ageTitle(), g: "G", effect: "toggle " + effect}
	switch {
	case p.ListOrder() == scene.ByRisk:
		titles.g = "risk"
	case p.Open.ByGroup:
		titles.g = "own G"
	}
	if p.ListOrder() == model.ByTest {
		titles.effect = "chi-sq"
	}
	return titles
}

// ageTitle is the unit of time where that is known, so that nobody takes a patient's days for years.
func (p Painter) ageTitle() string {
	if unit := p.TimeUnit(); unit != "" && len(unit) <= len("seconds") {
		return unit
	}
	return "age"
}

// extraTitle names the column that the user has put in the list, or else that of the groups or the causes.
// It is empty for none.
func (p Painter) extraTitle() string {
	switch {
	case p.Column != nil:
		return p.Column.Name()
	case ShowsEveryGroup(p.Scene):
		return p.GroupColumn()
	case p.Snapshot.Data.Cause != nil && p.ListOrder() != scene.ByRisk:
		return "cause"
	}
	return ""
}

func (p Painter) extraCell(row int) string {
	if p.Column != nil {
		return p.Column.Value(row)
	}
	if ShowsEveryGroup(p.Scene) {
		return p.Snapshot.Groups[p.Snapshot.GroupOf(row)].Name
	}
	j, present := p.Snapshot.All.Index(row)
	if !present {
		return ""
	}
	return p.Snapshot.CauseName(p.Snapshot.All.Outcome(j))
}

func (p Painter) listedID(row int, u estimator.Unit) string {
	if u.Weight == 1 {
		return p.Snapshot.ID(row)
	}
	return p.Snapshot.ID(row) + "×" + display.Short(u.Weight)
}

func (p Painter) listRow(j int, columns listColumns) listRow {
	cohort := p.Cohort()
	row := cohort.Row(j)
	r := listRow{
		id:     p.listedID(row, cohort.Unit(j)),
		age:    ageOf(p.AgeFormat(), cohort.Unit(j), columns.age),
		failed: cohort.Outcome(j) != model.Censored,
		edited: p.Snapshot.Edited(row),
		marked: p.Marked.Has(row),
	}
	if columns.extra > 0 {
		r.extra = screen.ClipAmong(p.extraCell(row), columns.extra-1, p.Snapshot.Data.GroupNames)
	}
	r.g, r.effect = p.listedFigures(row, columns.effect > 0)
	return r
}

func (p Painter) listedFigures(row int, withEffect bool) (g, effect string) {
	const awaited = "…"
	sortedBy, isSorted := p.SortedBy(row)
	cohort := p.Cohort()
	split := p.Split()
	switch {
	case p.ListOrder() == scene.ByRisk && isSorted:
		return brief(sortedBy), ""
	case p.ListOrder() == scene.ByRisk, split == nil:
		return awaited, awaited
	case p.Open.ByGroup && p.Snapshot.Groups != nil:
		cohort = p.Snapshot.Groups[p.Snapshot.GroupOf(row)]
		split = cohort
	}
	j, _ := cohort.Index(row)
	g = brief(split.G(j, p.Cursor))
	switch {
	case p.ListOrder() == model.ByTest && !isSorted:
		return g, awaited
	case p.ListOrder() == model.ByTest:
		return g, signed(sortedBy)
	case withEffect:
		_, perOne := p.effectScale()
		return g, signed(perOne * p.ChangeAsShown(cohort.ToggleEffect(j, p.Cursor)))
	}
	return g, ""
}

// brief writes a share in five cells.
func brief(share float64) string {
	const width = 5
	text := display.Share(share)
	switch {
	case len(text) <= width:
		return text
	case share > 0.5:
		return ">99%"
	}
	return "<0.1%"
}

func signed(effect float64) string {
	size := math.Abs(effect)
	switch {
	case math.IsNaN(effect):
		return display.Undefined
	case size < 1e-4:
		return "0"
	case effect > 0:
		return "+" + display.Rounded(effect, 2)
	}
	return display.Rounded(effect, 2)
}

// ageOf gives up decimals to fit a width.
func ageOf(ages display.AgeFormat, u estimator.Unit, width int) string {
	const longestDecimal = len("0.0000012")
	age := ""
	for digits := 8; digits >= 2; digits-- {
		age = ages.Rounded(u.Age, digits)
		if u.IntactUntil < u.Age {
			age = ages.Rounded(u.IntactUntil, digits) + "-" + age
		}
		if len(age) <= width || ages.IsClock() {
			return age
		}
	}
	if len(age) > max(width, longestDecimal) && u.IntactUntil == u.Age && u.Age < 1 {
		return strconv.FormatFloat(u.Age, 'e', 1, 64)
	}
	return age
}
