package layout

import (
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
	"github.com/kmscope/kmscope/model/internal/text"
)

// An ageColumnsReader knows the age of each column.
type ageColumnsReader struct {
	rows *scan.Rows
	ages []float64
}

func ageColumnsRecipe(rows *scan.Rows) units.Recipe {
	r := &ageColumnsReader{rows: rows}
	return units.Recipe{
		Prepare: r.findAges,
		Read:    r.read,
		Explain: r.explain,
		Sources: append(slices.Clone(rows.Columns(request.AgeColumns)), survivorsSource),
		Counted: true,
	}
}

func (r *ageColumnsReader) findAges() error {
	for i, column := range r.rows.Columns(request.AgeColumns) {
		age, _ := ageInName(column)
		doubt := &request.Doubt{
			Cure:  "name columns such as Day1, Day2 and Day4, in the order of their ages",
			About: request.AgeColumns,
		}
		switch {
		case math.IsNaN(age):
			doubt.Cause = "--age-columns: the name " + text.Quote(column.Label()) + " holds no age"
			return doubt
		case i > 0 && age <= r.ages[i-1]:
			doubt.Cause = "--age-columns: the age in " + text.Quote(column.Label()) + " is not above the one before"
			return doubt
		}
		r.ages = append(r.ages, age)
	}
	return nil
}

func (r *ageColumnsReader) read(s *units.Sink) {
	counts := s.Numbers(request.AgeColumns)
	total := s.Number(request.Total)
	for row := range s.EachRow() {
		made, problem := r.unitsOf(counts, total, row)
		if problem != nil {
			s.Reject(row, *problem, coding.Unknown)
		}
		for _, unit := range made {
			s.Add(row, unit)
		}
	}
}

// unitsOf gives the units of one row, or else why it has none. total may be nil.
func (r *ageColumnsReader) unitsOf(counts []*scan.Numbers, total *scan.Numbers, row int) ([]units.Unit, *scan.Problem) {
	if unreadable := firstUnreadable(counts, row); unreadable != nil {
		return nil, new(unreadable.Problem(row))
	}
	if total != nil && !total.Has(row) {
		return nil, new(total.Problem(row))
	}
	var made []units.Unit
	failed := 0.0
	for source, column := range counts {
		if column.IsMissing(row) {
			continue
		}
		count := column.Values[row]
		if r.rows.Cumulative {
			count -= failed
		}
		if count < -rounding {
			reason := fmt.Sprintf("a running total cannot fall, and this goes from %v to %v",
				failed, column.Values[row])
			return nil, new(scan.Fault(column.Column, reason))
		}
		if count > rounding {
			made = append(made, units.Unit{Age: r.ages[source], Failed: true, Count: count, Source: source})
			failed += count
		}
	}
	survivors := valueOf(total, row) - failed
	if survivors < -rounding {
		reason := fmt.Sprintf("it is %v, and %v have failed", total.Values[row], failed)
		return nil, new(scan.Fault(total.Column, reason))
	}
	if survivors > rounding {
		made = append(made, units.Unit{Age: r.ages[len(r.ages)-1], Count: survivors, Source: len(counts)})
	}
	return made, nil
}

func (r *ageColumnsReader) explain([]*units.Sink) (string, error) {
	coding := "each counts the failed"
	if r.rows.Cumulative {
		coding += " so far"
	}
	total := r.rows.Column(request.Total)
	if total != nil {
		return coding + "; the rest of " + total.Label() + " is censored", nil
	}
	if !r.rows.Declined(request.Total) {
		r.rows.Note("no column says how many there were, so every unit counts as failed; name one with --total COLUMN")
	}
	return coding + "; no total: all failed", nil
}
