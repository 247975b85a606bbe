package guess

import (
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

var averageWords = profile.Words("mean median average avg")

// summarisesGroups objects to counts whose row is a group or a calendar year, and no age.
func summarisesGroups(c Candidate) string {
	const leastRows = 3
	age := c.Column(request.Time)
	if age == nil || !c.HasCounts() && c.Column(request.Weight) == nil {
		return ""
	}
	if age.Name.Has(averageWords) {
		return "this seems to be a summary of groups, with their averages in " + age.Label()
	}
	if age.HoldsYears() && age.Name.Has(calendarWords) {
		return "this seems to count the failures of each calendar year, at ages that it does not give"
	}
	names := c.Free(func(column *profile.Column) bool {
		return column.Kind == profile.Text && column.Filled == c.Table.Rows && !column.Repeats() && column.Index == 0
	})
	o := age.Steps()
	if c.HasCounts() && names != nil && c.Table.Rows >= leastRows && o.Above > 0 && o.Below > 0 {
		return "this seems to be a summary with a row for each " + names[0].Label() + ", and not for each age"
	}
	return ""
}

// outlastsFailure objects to a table in which each unit has a row at every age, also after it has failed.
func outlastsFailure(c Candidate) string {
	const leastAges = 3
	age := c.Column(request.Time)
	status := c.Status()
	if age == nil || status == nil || len(status.Values) != 2 || len(age.Values) < leastAges || !age.Repeats() ||
		c.Column(request.Weight) != nil || c.Column(request.Entry) != nil || len(c.Filters) > 0 {
		return ""
	}
	for _, id := range c.Table.Shortlist() {
		isGrid := len(id.Values) > 1 && len(id.Values)*len(age.Values) == c.Table.Rows
		if isGrid && id != status && !c.IsGroup(id) && id.Separates(age) && staysFailed(id, status) {
			return "each " + id.Label() + " has a row at every age, also after " + status.Label() + " has changed"
		}
	}
	return ""
}

// staysFailed reports whether each id's status changes at most once, and some have rows after the one that changed.
func staysFailed(id, status *profile.Column) bool {
	first := status.Cells[0]
	changed := map[string]bool{}
	goesOn := false
	for row, key := range id.Cells {
		isChanged := status.Cells[row] != first
		if changed[key] && !isChanged {
			return false
		}
		goesOn = goesOn || changed[key]
		changed[key] = isChanged
	}
	return goesOn
}

// doubtRowNumbers lowers a reading whose age has no name, and just counts the rows.
func doubtRowNumbers(c Candidate) Candidate {
	const byChance = 10
	age := c.Column(request.Time)
	if age == nil || c.Given.Has(request.Time) || c.HasCounts() || age.Name.AgeRank() != profile.NoAge {
		return c
	}
	if age.IsSerial() && c.Table.Rows > byChance {
		return c.AtMost(Possible, request.Time, age.Label()+" numbers the rows, so it is hardly an age")
	}
	return c
}
