package guess

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

var (
	atRiskWords = profile.Words("risk nrisk alive surviving survivors remaining entering beg lx inspected tested exposed size")
	unitColumns = profile.Words("unit units uom timeunit timeunits durationunit ageunit avalu")
)

// Vet looks for a column that shows a whole reading to be wrong, though no other
// reading could use it. Such a reading is taken only if flags spell it out, and then with a warning.
func Vet(c Candidate) Candidate {
	about, objection := request.FailedCount, lostSurvivors(c)
	if objection == "" {
		about, objection = request.AboutWhere, mixedUnits(c)
	}
	switch {
	case objection == "":
	case c.Given.IsSpelledOut():
		c.Warnings = append(slices.Clip(c.Warnings), objection)
	default:
		c.WasPlain = c.Level == Plain
		c.Level, c.About, c.Doubt = Unfit, about, objection
	}
	return c
}

// IsAtRisk is true of a life table's number of units still under observation. It falls, but for where a group begins.
func IsAtRisk(c *profile.Column) bool {
	if !c.Name.Has(atRiskWords) || c.Name.Identifies() || !c.IsCount() || c.IsMarker() || c.HoldsYears() {
		return false
	}
	steps := profile.Compare(c.Numbers[1:], c.Numbers)
	if c.Name.String() == "samplesize" {
		return steps.Above == 0
	}
	return !c.Name.Has(MeasurementWords) && 3*steps.Below > steps.Rows() && 4*steps.Above <= steps.Below
}

// lostSurvivors compares a number at risk with the units that a reading finds.
func lostSurvivors(c Candidate) string {
	atRisk := c.Free(IsAtRisk)
	if atRisk == nil || !c.Table.Whole {
		return ""
	}
	atFirst, before := 0.0, math.Inf(-1)
	for _, n := range atRisk[0].Numbers {
		if n > before {
			atFirst += n
		}
		before = n
	}
	found := float64(c.Table.Rows)
	if counts := slices.Concat(c.Columns(request.FailedCount), c.Columns(request.CensoredCount), c.Columns(request.Weight)); counts != nil {
		found = 0
		for _, column := range counts {
			found += column.Sum()
		}
	}
	if found >= atFirst {
		return ""
	}
	return fmt.Sprintf("%s starts with %v units, and the table does not say when all of them failed or were censored", atRisk[0].Label(), atFirst)
}

func mixedUnits(c Candidate) string {
	isUnit := func(value string) bool { return cell.UnitLength(strings.ToLower(value)) > 0 }
	for _, column := range c.Table.Where(func(column *profile.Column) bool { return column.Name.Is(unitColumns) && column.All(isUnit) }) {
		first := cell.UnitLength(strings.ToLower(column.Values[0]))
		mixed := slices.ContainsFunc(column.Values, func(value string) bool { return cell.UnitLength(strings.ToLower(value)) != first })
		if mixed && c.Column(request.Start) == nil && len(c.Filters) == 0 && !c.IsGroup(column) {
			return fmt.Sprintf("%s says that the ages are in different units (%s)", column.Label(), strings.Join(column.Values, ", "))
		}
	}
	return ""
}
