package scan

import (
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/label"
	"github.com/kmscope/kmscope/model/internal/text"
)

// chainAll joins the start and stop rows of each id that carry on from one
// another. That leaves the curve as it is, and makes the counts and each unit's
// own curve right. It reports whether any two rows adjoin.
func (rows *Rows) chainAll(shared [][]place) bool {
	joined, apart, overlapping := 0, 0, ""
	for _, places := range shared {
		sortByAge(places)
		for i, at := range places[1:] {
			before := places[i]
			switch entry, exit := at.age(request.Entry), before.age(request.Time); {
			case entry < exit:
				overlapping = at.id()
			case entry == exit && at.carriesOn(before):
				at.part.Number(request.Entry).Values[at.row] = before.age(request.Entry)
				before.part.setState(before.row, skipped)
				joined++
			default:
				apart++
			}
		}
	}
	if joined+apart == 0 {
		return false
	}
	id := rows.Column(request.ID).Label()
	if rows.Chained = joined > 0; rows.Chained {
		rows.Notef("rows of one %s that adjoin are one unit (%s joined); --repeats keep counts every row", id, text.Count(joined, "row"))
	}
	if apart > 0 {
		rows.Warnf("ids repeat in %s after a failure, a gap or a change of group, and each such spell counts as a unit (%d more)", id, apart)
	}
	if overlapping != "" {
		rows.Warnf("rows of %s %s overlap in age, so it is at risk twice; --where can choose among them", id, text.Quote(overlapping))
	}
	return true
}

func (at place) carriesOn(before place) bool {
	sameWeight := at.part.Column(request.Weight) == nil || at.age(request.Weight) == before.age(request.Weight)
	usable := at.fate() >= coding.Censored && before.age(request.Entry) <= before.age(request.Time)
	return at.inGroupOf(before) && sameWeight && usable && before.fate() == coding.Censored &&
		at.part.Counts(at.row) && before.part.Counts(before.row)
}

// inGroupOf knows only two labels of each column, since the groups are named later.
func (at place) inGroupOf(other place) bool {
	for i, labels := range at.part.labels {
		if labels.role != request.Group {
			continue
		}
		own := labels.entry(at.row).Value
		others := other.part.labels[i].entry(other.row).Value
		if own != others && !label.Same(own, others, at.part.Given.Has(request.ExactGroups)) {
			return false
		}
	}
	return true
}
