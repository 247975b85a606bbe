package guess

import (
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// Further proposes a count or an entry that no name supports. That is too little to stop a command for, but worth
// one more question to a user who has just had to name the time and the status.
func Further(c Candidate) []Candidate {
	const leastRows, mostOthers = 8, 3
	age := c.Column(request.Time)
	others := c.Free(func(column *profile.Column) bool { return column.IsLength() && !column.IsMarker() })
	if age == nil || c.Table.Rows < leastRows || c.Column(request.Entry) != nil || c.Column(request.Weight) != nil {
		return nil
	}
	var all []Candidate
	for _, column := range others {
		order := profile.Compare(column.Numbers, age.Numbers)
		// An entry is before the exit in each row, though not by being smaller altogether.
		precedes := order.Above <= order.Rows()/100 && order.Equal <= order.Rows()/20 && column.Max > age.Min
		isAge := len(column.Values) > mostCodes && column.Gaps() == 0 && !column.IsSerial() && !column.Name.Identifies()
		if precedes && isAge && !c.Given.Has(request.Entry) {
			doubt := column.Label() + " may be the age at which observation began"
			all = append(all, c.With(request.Entry, column).AtMost(Plausible, request.Entry, doubt))
		}
		isCount := couldCountUnits(column) && column.Min <= 2 && len(others) <= mostOthers
		if isCount && !c.Given.Has(request.Weight) && rowsAreDistinct(c) {
			doubt := column.Label() + " may be the number of units in each row"
			all = append(all, weighted(c, column).AtMost(Plausible, request.Weight, doubt))
		}
	}
	return all
}
