package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
)

// A Clock is what a table itself says of the unit of its ages.
type Clock struct {
	// Unit is empty where it says nothing.
	Unit string
	// Measured says that the ages come from dates or durations, so that no other unit is possible.
	Measured bool
}

func clockOf(rows *scan.Rows) Clock {
	switch {
	case rows.DateColumns() != nil && !rows.DayNumbers:
		return Clock{"days", true}
	case rows.DurationUnit != "":
		return Clock{rows.DurationUnit, true}
	}
	var named []string
	roles := []request.Setting{
		request.Time, request.Lower, request.Upper, request.Entry, request.Start, request.End, request.AgeColumns,
	}
	for _, role := range roles {
		for _, column := range rows.Columns(role) {
			if unit := UnitIn(column.Name); unit != "" && !slices.Contains(named, unit) {
				named = append(named, unit)
			}
		}
	}
	if len(named) == 1 {
		return Clock{Unit: named[0]}
	}
	return Clock{Unit: cmp.Or(guess.StatedUnit(rows.Table, rows.Column(request.Time)), rows.Table.AgeUnit)}
}

var multiples = profile.Words("kilo mega k hundred hundreds thousand thousands million millions per 100 1000 x1000")

// UnitIn returns the unit of time that a column's name gives, or "". Thousands of hours are not hours.
func UnitIn(name profile.Name) string {
	if name.Has(multiples) {
		return ""
	}
	return cell.UnitName(name.TimeUnit())
}

// Settle returns the unit of the file's ages and the unit to give them in, each empty if it is not known.
func (c Clock) Settle(given request.Request) (fileUnit, timeUnit string, err error) {
	fileUnit = cmp.Or(cell.UnitNamed(given.Values[request.FileUnit]), c.Unit)
	_, fromUnit, _ := cell.TypedAge(given.Values[request.From])
	switch {
	case c.Measured && fileUnit != c.Unit:
		return "", "", &request.Doubt{
			Cause: fmt.Sprintf("the file's dates or durations give ages in %s, and --file-unit says %s",
				c.Unit, fileUnit),
			Cure:  "drop it; --time-unit " + fileUnit + " converts the ages",
			About: request.FileUnit,
		}
	case fileUnit == "" && (given.Has(request.TimeUnit) || given.Has(request.From) && fromUnit != ""):
		return "", "", &request.Doubt{
			Cause: "nothing says which unit of time the file's ages are in",
			Cure:  "name it with --file-unit, as in --file-unit days",
			About: request.FileUnit,
		}
	}
	return fileUnit, cmp.Or(cell.UnitNamed(given.Values[request.TimeUnit]), fileUnit), nil
}

// fromInFileUnit is the age of --from as the file's cells would give it. It is NaN without one, and where the
// units cannot be settled: that is reported once a reading is chosen, so that it hides no reading from a question.
func (c Clock) fromInFileUnit(given request.Request) float64 {
	fileUnit, timeUnit, err := c.Settle(given)
	if err != nil || !given.Has(request.From) {
		return math.NaN()
	}
	from, unit, _ := cell.TypedAge(given.Values[request.From])
	return cell.ScaleBetween(cmp.Or(unit, timeUnit), fileUnit).ApplyTyped(from)
}
