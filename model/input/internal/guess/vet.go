package guess

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

var (
	atRiskWords = profile.Words(`risk nrisk alive surviving survivors remaining entering beg lx inspected tested
		exposed size`)
	timeUnitColumns = profile.Words("timeunit timeunits durationunit avalu")
	unitColumns     = profile.Words("unit units uom ageunit", timeUnitColumns)
)

// Vet looks for a column that shows a whole reading to be wrong, though no other
// reading could use it. Such a reading is taken only if flags spell it out, and then with a warning.
func Vet(c Candidate) Candidate {
	c = doubtRowNumbers(c)
	about, objection := request.FailedCount, lostSurvivors(c)
	if objection == "" {
		about, objection = request.AboutWhere, mixedUnits(c)
	}
	if objection == "" {
		about, objection = request.AboutTable, summarisesGroups(c)
	}
	if objection == "" {
		about, objection = request.Repeats, outlastsFailure(c)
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
	steps := c.Steps()
	rises, falls := steps.Below, steps.Above
	if c.Name.String() == "samplesize" {
		return rises == 0
	}
	return !c.Name.Has(MeasurementWords) && 3*falls > steps.Rows() && 4*rises <= falls
}

// lostSurvivors compares a number at risk with the units that a reading finds.
func lostSurvivors(c Candidate) string {
	atRisk := c.Free(IsAtRisk)
	countsSurvivors := c.Column(request.Alive) != nil || c.Column(request.Total) != nil
	if atRisk == nil || !c.Table.Whole || countsSurvivors {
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
	counts := slices.Concat(c.Columns(request.FailedCount), c.Columns(request.CensoredCount), c.Columns(request.Weight))
	if counts != nil {
		found = 0
		for _, column := range counts {
			found += column.Sum()
		}
	}
	// The first row's own counts may come before its number alive.
	const farMore = 1.5
	if c.HasCounts() && found > farMore*atFirst && atRisk[0].Steps().Below == 0 {
		return fmt.Sprintf("%s starts with %v units, and the counts add up to %v", atRisk[0].Label(), atFirst, found)
	}
	if found >= atFirst {
		return ""
	}
	return fmt.Sprintf("%s starts with %v units, and the table does not say when all of them failed or were censored",
		atRisk[0].Label(), atFirst)
}

// unitColumnsOf lists the columns that give each row's unit of time, as ADaM's AVALU does.
func unitColumnsOf(table *profile.Table) []*profile.Column {
	isUnit := func(value string) bool { return unitLength(value) > 0 }
	return table.Where(func(column *profile.Column) bool { return column.Name.Is(unitColumns) && column.All(isUnit) })
}

func unitLength(value string) float64 { return cell.UnitLength(strings.ToLower(value)) }

func holdsOneUnit(column *profile.Column) bool {
	return column.All(func(value string) bool { return unitLength(value) == unitLength(column.Values[0]) })
}

// StatedUnit is the unit of time that a column of the table gives for all its rows, or "".
func StatedUnit(table *profile.Table, age *profile.Column) string {
	columns := profile.Keep(unitColumnsOf(table), func(column *profile.Column) bool {
		// A bare "unit" is that of the column before it, and one of D or H may be a ward.
		isOfAge := column.Name.Is(timeUnitColumns) || age != nil && column.Index == age.Index+1
		return isOfAge && len(column.Values[0]) > 1
	})
	if len(columns) != 1 || !holdsOneUnit(columns[0]) {
		return ""
	}
	return cell.UnitName(unitLength(columns[0].Values[0]))
}

func mixedUnits(c Candidate) string {
	for _, column := range unitColumnsOf(c.Table) {
		if !holdsOneUnit(column) && c.Column(request.Start) == nil && len(c.Filters) == 0 && !c.IsGroup(column) {
			return fmt.Sprintf("%s says that the ages are in different units (%s)",
				column.Label(), text.List(column.Values))
		}
	}
	return ""
}
