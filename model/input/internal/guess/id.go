package guess

import (
	"cmp"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

var (
	entryWords    = profile.Words("start tstart entry enter entered begin from t0 truncation trunc baseline")
	entryFillers  = profile.Words("age at t left study day week month year interval period obs observation")
	endpointWords = profile.Words("endpoint etype eventtype param parameter")
)

// IsEntryName is true of the names of the age at which observation began.
func IsEntryName(n profile.Name) bool {
	saysEntry := n.Has(entryWords) || len(n) > 1 && n[len(n)-1] == "in"
	// A start_weight or a baseline_score is no age.
	named := saysEntry && n.Without(entryWords).Without(entryFillers).Topic() == ""
	return named || n.String() == "t0" || n.String() == "time0"
}

// NamedID takes the first column with the usual name of an id.
func NamedID(c Candidate) Candidate {
	// A "unit" may be a unit of measurement, the same in every row.
	ids := c.Table.Where(func(column *profile.Column) bool {
		return column.Name.IsID() && !column.IsConstant() && !slices.Contains(c.Shaping(), column)
	})
	if c.Given.Has(request.ID) || ids == nil {
		return c
	}
	return c.With(request.ID, ids[0])
}

// identifiesUnits tells record_id and patient from site_id.
func identifiesUnits(c *profile.Column) bool {
	return c.Name.IsID() || c.Name.String() == "pid" || c.Name.Identifies() && c.Name.Has(profile.UnitNouns)
}

// RepeatingIDs lists the columns that could name a unit with several rows, the likeliest first.
func RepeatingIDs(c Candidate) []*profile.Column {
	id := c.Column(request.ID)
	if id != nil && id.Repeats() {
		return []*profile.Column{id}
	}
	if c.Given.Has(request.ID) {
		return nil
	}
	ids := c.Free(func(column *profile.Column) bool {
		return column.Name.Identifies() && column.Repeats() && !column.IsConstant() && !column.All(coding.IsFlag)
	})
	others := profile.Keep(ids, func(column *profile.Column) bool { return !identifiesUnits(column) })
	return append(profile.Keep(ids, identifiesUnits), others...)
}

func repeatingID(c Candidate) *profile.Column {
	if ids := RepeatingIDs(c); len(ids) > 0 && identifiesUnits(ids[0]) {
		return ids[0]
	}
	return nil
}

// Repeats accounts for an id under another name that repeats. Where it does not, units keep their row numbers.
func Repeats(c Candidate) []Candidate {
	ids := RepeatingIDs(c)
	if c.Given.Has(request.Repeats) && c.Column(request.ID) == nil && len(ids) > 0 {
		return []Candidate{c.With(request.ID, ids[0])}
	}
	for _, id := range ids {
		agree := !slices.ContainsFunc(c.Shaping(), func(column *profile.Column) bool { return !id.Determines(column) })
		// A "part" or a "device" with many rows each is a kind of unit, and a row with a count has no id.
		const mostRowsAUnit = 20
		fewRowsEach := id.Filled <= mostRowsAUnit*len(id.Values)
		names := identifiesUnits(id) && c.Column(request.Weight) == nil && !id.IsCategory() && fewRowsEach
		switch {
		case id == c.Column(request.ID):
			return []Candidate{c}
		case identifiesUnits(id) && agree && !isBareNoun(id), !agree && names && c.Column(request.ID) == nil:
			return []Candidate{c.With(request.ID, id)}
		case agree, names:
			return []Candidate{c, c.With(request.ID, id).AtMost(Plausible, request.ID, "")}
		}
	}
	visited := c.Free(func(column *profile.Column) bool { return numbersVisitors(c, column) })
	if visited != nil && !c.Given.Has(request.ID) {
		return []Candidate{c, c.With(request.ID, visited[0]).AtMost(Plausible, request.ID, "").Costing(-1)}
	}
	return []Candidate{c}
}

// isBareNoun is true of "mouse", which may start again in each cage, and not of mouse_id.
func isBareNoun(c *profile.Column) bool { return len(c.Name) == 1 && !c.Name.IsID() }

// numbersVisitors is true of a column, under any name, within each value of which
// the age rises from row to row and the status changes only in the last.
func numbersVisitors(c Candidate, column *profile.Column) bool {
	age, status := c.Column(request.Time), c.Status()
	repeatsOften := len(column.Values) >= 2 && 3*len(column.Values) <= 2*column.Filled
	if age == nil || status == nil || c.Column(request.Entry) != nil || !repeatsOften {
		return false
	}
	if column.All(coding.IsFlag) || DescribesUnit(column.Name) {
		return false
	}
	latest, going := map[string]int{}, ""
	for row, value := range column.Cells {
		before, seen := latest[value]
		latest[value] = row
		if !seen {
			continue
		}
		going = cmp.Or(going, status.Cells[before])
		rises := age.Numbers[before] < age.Numbers[row]
		if status.Cells[before] != going || !rises {
			return false
		}
	}
	return true
}

// Endpoint finds the column that says which endpoint a row is of. Rows of several must not be pooled.
func Endpoint(c Candidate) Candidate {
	// CDISC names an endpoint by a code and by a label.
	found := c.Table.Where(func(column *profile.Column) bool { return column.Name.String() == "paramcd" })
	id, isTrial := c.Column(request.ID), c.Status() != nil && c.Status().Name.IsCNSR()
	found = append(found, c.Table.Where(func(column *profile.Column) bool {
		separates := id != nil && id.Repeats() && id.Separates(column) && !c.Given.Has(request.Repeats)
		isTrialParam := isTrial && column.Name.String() == "param"
		return column.Name.Is(endpointWords) && !slices.Contains(c.Shaping(), column) && (separates || isTrialParam)
	})...)
	if len(found) > 0 && !slices.ContainsFunc(found, c.IsGroup) {
		c.Endpoint = found[0]
	}
	return c
}
