package layout

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/request"
)

// Totals that were counted by hand have slips, and a later row often corrects an earlier one.

// withoutSlips keeps the most rows of a series that agree with each other, and lists the rest as misfits.
func (l *ledger) withoutSlips(series []census) []census {
	// A row is compared with so many before it.
	const reach = 50
	// The longest chain of rows that ends in each has this length, and this row before the last.
	lengths := make([]int, len(series))
	before := make([]int, len(series))
	end := 0
	for i := range series {
		lengths[i] = 1
		before[i] = -1
		// No chain that ends in row j is longer than j+1, so the search can stop once this one is.
		for j := i - 1; j >= max(0, i-reach) && lengths[i] <= j+1; j-- {
			if lengths[j] >= lengths[i] && l.contradiction(series[j], series[i]) == nil {
				lengths[i] = lengths[j] + 1
				before[i] = j
			}
		}
		if lengths[i] >= lengths[end] {
			end = i
		}
	}
	var kept []census
	for i := len(series) - 1; i >= 0; i-- {
		if i == end {
			kept = append(kept, series[i])
			end = before[i]
		} else {
			l.misfits = append(l.misfits, l.slipAt(series, i))
		}
	}
	slices.Reverse(kept)
	return kept
}

// contradiction is nil if one census can follow another. The misfit is the later one's.
func (l *ledger) contradiction(earlier, later census) *misfit {
	if later.alive > earlier.alive+rounding {
		reason := fmt.Sprintf("the number alive cannot rise, and it goes from %v at age %v to %v at age %v",
			earlier.alive, earlier.age, later.alive, later.age)
		return &misfit{later.place, l.Column(request.Alive), reason}
	}
	for i, n := range later.counts {
		if l.running[i] && n < earlier.counts[i]-rounding {
			reason := fmt.Sprintf("a running total cannot fall, and it goes from %v at age %v to %v at age %v",
				earlier.counts[i], earlier.age, n, later.age)
			return &misfit{later.place, countColumns(l.Reading)[i], reason}
		}
	}
	return nil
}

// slipAt says what a row contradicts, by the nearest row that it does.
func (l *ledger) slipAt(series []census, at int) misfit {
	for distance := 1; distance < len(series); distance++ {
		var found *misfit
		if at >= distance {
			found = l.contradiction(series[at-distance], series[at])
		}
		if found == nil && at+distance < len(series) {
			found = l.contradiction(series[at], series[at+distance])
		}
		if found != nil {
			return misfit{series[at].place, found.column, found.reason}
		}
	}
	return misfit{series[at].place, l.Column(request.Time), "the row is cut off from its series by rows that disagree"}
}
