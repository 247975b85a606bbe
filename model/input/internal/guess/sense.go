package guess

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
)

var survivorWords = profile.Words(`alive survived active running free vivo vivant no not non without survival
	ok good intact pass passed working retained`)

// bothWays takes a column for the status, with 1 for the failed and with 1 for the censored, each at its name's cost.
func bothWays(c Candidate, column *profile.Column) []Candidate {
	lean := censoredLean(column.Name)
	return []Candidate{
		asStatus(c, column, coding.MarksFailed).Costing(max(0, lean)),
		asStatus(c, column, coding.MarksCensored).Costing(max(0, -lean)),
	}
}

// censoredLean says how much likelier 1 is to mark the censored than the failed.
func censoredLean(name profile.Name) float64 {
	switch sense := name.Sense(); {
	case sense == coding.MarksCensored:
		return 10
	case name.Has(survivorWords):
		return 4
	case sense == coding.TrueIsCensored:
		return 1
	case slices.Contains(name, "cens"):
		// In R's data sets this is 1 for a failure.
		return -1
	case sense == coding.Unclear:
		return 0
	case name.MentionsStatus(), name.IsLeaving(), name.Has(eventWords):
		return -10
	}
	return -4
}

// LikelierSense weighs a column's name and its values for the sense in which it is a status.
func LikelierSense(c Candidate, column *profile.Column) coding.Sense {
	ways := bothWays(c, column)
	for i, way := range ways {
		support := Support(way)
		if !math.IsNaN(support) {
			ways[i].Cost -= support
		}
	}
	return slices.MinFunc(ways, Compare).Sense
}
