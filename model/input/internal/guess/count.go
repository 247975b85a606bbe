package guess

import (
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

var (
	countNames = profile.Words(`count counts cnt qty quantity freq frequency numberinstate numberofunits noofunits
		nunits numunits anzahl frecuencia cantidad effectif`)
	// CountWords say that a column counts something, and countedNouns that this is the units.
	CountWords   = profile.Words("n no nr num number count counts cnt qty quantity freq frequency")
	countedNouns = profile.Words(`of in at state units items parts pieces events cases patients subjects
		individuals people persons animals specimens samples obs observations devices customers rows records
		event seeds plants worms flies`, profile.UnitNouns)
	// These could be a count or a measurement.
	countHints = profile.Words("n f num number units weight weights w wt wgt wts total size multiplicity")
)

// isNamedCount is true of a column that its name says is the number of units.
func isNamedCount(c *profile.Column) bool {
	n := c.Name
	// "Patient no" and "unit number" are ids.
	numbers := len(n) > 1 && slices.Contains([]string{"no", "nr", "number", "num"}, n[len(n)-1])
	ofUnits := n.Has(CountWords) && len(n) > 1 && len(n.Without(CountWords).Without(countedNouns)) == 0 && !numbers
	if c.Kind != profile.Numbers {
		return false
	}
	return n.Is(countNames) || (ofUnits || n.String() == "n") && c.IsCount() && !c.IsSerial()
}

// isGroupSize is true of a column in which each value stands as often as it says, or a few times that.
func isGroupSize(c *profile.Column) bool {
	const leastSize = 4
	if !c.IsCount() || c.Min < leastSize {
		return false
	}
	rows := map[float64]float64{}
	for _, n := range c.Numbers {
		rows[n]++
	}
	for size, count := range rows {
		if math.Mod(count, size) != 0 {
			return false
		}
	}
	return true
}

// Weights proposes the column that says how many units a row stands for.
func Weights(c Candidate) []Candidate {
	if c.Given.Has(request.Weight) {
		return []Candidate{c}
	}
	if named := c.Free(func(column *profile.Column) bool {
		return column.Name.Is(countNames) && MayHold(c.Table, column, isNamedCount)
	}); named != nil {
		var all []Candidate
		for _, column := range named {
			all = append(all, weighted(c, column))
		}
		return all
	}
	var all []Candidate
	for _, column := range c.Free(func(column *profile.Column) bool {
		return isNamedCount(column) && column.Max > 1 && !isGroupSize(column)
	}) {
		all = append(all, weighted(c, column).Costing(-1))
		// A table of inspections lists the intervals in which nothing happened too.
		mayBeRows := column.Min > 0 || c.Column(request.Lower) != nil
		isLastColumnLeft := len(Occupied(c.Table)) == len(c.Shaping())+1
		// A row with an id is one unit, and the count may be of what happened to it.
		if isLastColumnLeft || len(column.Name) > 1 && mayBeRows && c.Column(request.ID) == nil {
			return all
		}
	}
	if all != nil {
		return append(all, c.Without(request.Weight))
	}
	return hintedWeights(c)
}

func weighted(c Candidate, column *profile.Column) Candidate {
	c = c.With(request.Weight, column)
	if slices.Equal(column.Values, []string{"1"}) {
		return c
	}
	return c.Noting("each row stands for as many units as %s says; --weight none counts each row once", column.Label())
}

// listsInspections is true of intervals that mostly begin where that of the row before has ended.
func listsInspections(c Candidate) bool {
	const leastRows = 4
	lower := c.Column(request.Lower)
	if lower == nil || c.Table.Rows < leastRows {
		return false
	}
	adjoining := profile.Compare(lower.Numbers[1:], c.Column(request.Upper).Numbers).Equal
	return 2*adjoining > c.Table.Rows
}

// countsOfInspections proposes every count for such intervals, which are hardly one unit each.
func countsOfInspections(c Candidate) []Candidate {
	all := []Candidate{c}
	for _, column := range c.Free(func(column *profile.Column) bool { return column.IsCount() && column.Max > 1 }) {
		// A dish's number stays the same from row to row, and a running total never falls.
		o := column.Steps()
		if !column.IsSerial() && !column.Name.Identifies() && o.Above > 0 && o.Below > 0 {
			all = append(all, weighted(c, column).AtMost(Plausible, request.Weight, "").Costing(-1))
		}
	}
	return all
}

func hintedWeights(c Candidate) []Candidate {
	if listsInspections(c) {
		return countsOfInspections(c)
	}
	hints := c.Free(func(column *profile.Column) bool {
		if column.Kind != profile.Numbers {
			return false
		}
		n := column.Name
		isHinted := n.Is(countHints) || n.Has(CountWords) && !n.Identifies() || poolsOneFate(c, column) ||
			countsBothFates(c, column)
		return isHinted && column.Max != 1 && !column.IsSerial() && !IsAtRisk(column) && !isGroupSize(column)
	})
	if hints == nil || repeatingID(c) != nil {
		return []Candidate{c}
	}
	const note = "each row counts as one unit; if %s is a number of units, give --weight %s"
	all := []Candidate{c.Noting(note, profile.Labels(hints), hints[0].Quoted())}
	for _, column := range hints {
		if looksPooled(c, column) {
			pooled := weighted(c, column).AtMost(Plausible, request.Weight, "")
			if column.Min <= 1 && rowsAreDistinct(c) {
				pooled = pooled.Costing(-0.5)
			}
			all = append(all, pooled)
		}
	}
	return all
}

// looksPooled reports whether a column's values, in their table, are more like numbers of units than like measurements.
func looksPooled(c Candidate, column *profile.Column) bool {
	// Counts start low or spread widely, where body weights do neither. Their tables have few other numbers.
	const low, wide, fewOthers = 12, 8, 4
	if !column.IsCount() || column.Min < 1 && !rowsAreDistinct(c) {
		return false
	}
	isHighAndNarrow := column.Min > low && column.Max < wide*column.Min
	if column.Max <= 1 || isHighAndNarrow {
		return false
	}
	numbers := c.Free(func(other *profile.Column) bool { return other.Kind == profile.Numbers && !other.IsSerial() })
	others := len(numbers) - 1
	if column.Name.Is(countHints) && column.Name.String() != "size" {
		return column.Min <= 2 || others <= fewOthers && rowsAreDistinct(c) || others == 0
	}
	if others > fewOthers {
		return false
	}
	return rowsAreDistinct(c) || c.Column(request.ID) == nil && others == 0 && !column.IsMarker()
}

// rowsAreDistinct reports whether no two rows have the same age and status, as where equal units were pooled.
func rowsAreDistinct(c Candidate) bool {
	seen, shaping := map[string]bool{}, c.Shaping()
	for row := range c.Table.Rows {
		var key strings.Builder
		for _, column := range shaping {
			key.WriteString(column.Cells[row] + "\x00")
		}
		if seen[key.String()] {
			return false
		}
		seen[key.String()] = true
	}
	return true
}

// countsBothFates is true of the one count in a table that has each age once for each fate. It needs no name.
func countsBothFates(c Candidate, column *profile.Column) bool {
	const leastTwice, mostColumns = 4, 4
	age := c.Column(request.Time)
	if age == nil || c.Status() == nil || len(c.Table.Columns) > mostColumns || !couldCountUnits(column) {
		return false
	}
	twice := age.Filled - len(age.Values)
	return twice >= leastTwice && 3*twice >= len(age.Values) && rowsAreDistinct(c)
}

func couldCountUnits(c *profile.Column) bool {
	isOther := c.Name.Identifies() || DescribesUnit(c.Name) || c.Name.AgeRank() != profile.NoAge
	return c.IsCount() && c.Max > 2 && !c.IsSerial() && !looksNumbered(c) && !isOther
}

// poolsOneFate is true of a column that is mostly 1 under one status and far more under the other,
// as in field data, where each failure has a row and the survivors are pooled. It needs no name.
func poolsOneFate(c Candidate, column *profile.Column) bool {
	const farMore = 4
	status := c.Status()
	if status == nil || len(status.Values) != 2 || !column.IsCount() || column.Min != 1 {
		return false
	}
	if column.Name.Identifies() || column.Name.AgeRank() != profile.NoAge {
		return false
	}
	var rows, sums [2]float64
	for row, value := range status.Cells {
		if at := slices.Index(status.Values, value); at >= 0 {
			rows[at]++
			sums[at] += column.Numbers[row]
		}
	}
	low, high := min(sums[0]/rows[0], sums[1]/rows[1]), max(sums[0]/rows[0], sums[1]/rows[1])
	return low < 2 && high >= farMore*low
}
