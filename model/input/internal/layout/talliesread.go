package layout

import (
	"slices"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
)

func readTallies(s *units.Sink) {
	times := s.Numbers(request.Time)
	counts := slices.Concat(s.Numbers(request.FailedCount), s.Numbers(request.CensoredCount))
	failedColumns := len(s.Columns(request.FailedCount))
	for row := range s.EachRow() {
		age := times[firstPresent(times, row)]
		unreadable := firstUnreadable(counts, row)
		if unreadable != nil {
			s.Reject(row, unreadable.Problem(row), coding.Unknown)
			continue
		}
		if !age.Has(row) {
			s.Reject(row, age.Problem(row), coding.Unknown)
			continue
		}
		for source, count := range counts {
			if count.Values[row] > 0 {
				failed := source < failedColumns
				s.Add(row, units.Unit{Age: age.Values[row], Failed: failed, Count: count.Values[row], Source: source})
			}
		}
	}
}

func explainTallies(rows *scan.Rows) string {
	failed := profile.Labels(rows.Columns(request.FailedCount))
	censored := profile.Labels(rows.Columns(request.CensoredCount))
	switch {
	case failed == "":
		return censored + " counts the censored, and none failed"
	case censored == "":
		return failed + " counts the failed, and none is censored"
	}
	return failed + " counts the failed, " + censored + " the censored"
}

// warnOfMissingCounts is for a count such as NA or ?, which unlike an empty one does not mean that none left.
func warnOfMissingCounts(rows *scan.Rows) {
	for _, p := range rows.Parts {
		for _, n := range slices.Concat(p.Numbers(request.FailedCount), p.Numbers(request.CensoredCount)) {
			if n.Marked != nil {
				rows.Warnf("%s is not known in %s %d, and a count that is not known adds no units",
					n.Column.Label(), rows.Table.Place, p.Line(int(n.Marked[0])))
				return
			}
		}
	}
}

// warnOfTalliesWithoutAge is for counts in a row with no age, or failures in one such as 15+ that has no exact age.
func warnOfTalliesWithoutAge(rows *scan.Rows) {
	sum := func(counts []*scan.Numbers, row int) (units float64) {
		for _, n := range counts {
			if n.Has(row) {
				units += n.Values[row]
			}
		}
		return units
	}
	ageless, later := 0.0, 0.0
	for _, p := range rows.Parts {
		times := p.Numbers(request.Time)
		failed := p.Numbers(request.FailedCount)
		censored := p.Numbers(request.CensoredCount)
		for row := range p.Len() {
			age := times[firstPresent(times, row)]
			if !age.Has(row) {
				ageless += sum(failed, row) + sum(censored, row)
			} else if age.Plus(row) {
				later += sum(failed, row)
			}
		}
	}
	if ageless > 0 {
		rows.Warnf("the rows without an age are left out, and they count %s", display.Counted(ageless, "unit"))
	}
	if later > 0 {
		rows.Warnf("an age with an open end, such as 15+, has %s, and they are put at its start, which is too early",
			display.Counted(later, "failure"))
	}
}
