package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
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
	columns := r.rows.Columns(request.AgeColumns)
	_, firstStem := ageInName(columns[0])
	for i, column := range columns {
		age, stem := ageInName(column)
		doubt := &request.Doubt{
			Cure:  "name columns such as Day1, Day2 and Day4, in one unit and in the order of their ages",
			About: request.AgeColumns,
		}
		switch {
		case math.IsNaN(age):
			doubt.Cause = "--age-columns: the name " + text.Quote(column.Label()) + " holds no age"
			return doubt
		case unitOfStem(stem) != unitOfStem(firstStem) && min(unitOfStem(stem), unitOfStem(firstStem)) > 0:
			doubt.Cause = "--age-columns: " + text.Quote(column.Label()) + " is in another unit than the first"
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
	censored := s.Numbers(request.CensoredCount)
	total := s.Number(request.Total)
	for row := range s.EachRow() {
		made, problem := r.unitsOf(counts, censored, total, row)
		if problem != nil {
			s.Reject(row, *problem, coding.Unknown)
		}
		for _, unit := range made {
			s.Add(row, unit)
		}
	}
}

// unitsOf gives the units of one row, or else why it has none. total may be nil.
func (r *ageColumnsReader) unitsOf(
	counts, censored []*scan.Numbers, total *scan.Numbers, row int,
) ([]units.Unit, *scan.Problem) {
	unreadable := cmp.Or(firstUnreadable(counts, row), firstUnreadable(censored, row))
	if unreadable != nil {
		return nil, new(unreadable.Problem(row))
	}
	if total != nil && !total.Has(row) {
		return nil, new(total.Problem(row))
	}
	var made []units.Unit
	failed := 0.0
	// lastCounted is the age up to which the row was followed.
	lastCounted := 0.0
	for source, column := range counts {
		// An empty count is 0, but a dish with NA to its end was given up.
		if !column.IsMarked(row) && (column.Has(row) || !r.rows.Cumulative) {
			lastCounted = r.ages[source]
		}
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
	if total == nil {
		survivors = 0
		for _, n := range censored {
			survivors += zeroIfMissing(n.Values[row])
		}
	}
	if survivors < -rounding {
		reason := fmt.Sprintf("it is %v, and %v have failed", total.Values[row], failed)
		return nil, new(scan.Fault(total.Column, reason))
	}
	if survivors > rounding {
		made = append(made, units.Unit{Age: lastCounted, Count: survivors, Source: len(counts)})
	}
	return made, nil
}

func (r *ageColumnsReader) explain([]*units.Sink) (string, error) {
	coding := "the cells count the failed"
	if r.rows.Cumulative {
		coding += " so far"
	}
	isMarked := func(n *scan.Numbers) bool { return n.Marked != nil }
	hasMarks := func(p *scan.Part) bool { return slices.ContainsFunc(p.Numbers(request.AgeColumns), isMarked) }
	if slices.ContainsFunc(r.rows.Parts, hasMarks) {
		r.rows.Note("a count that is not known adds no units, and a row that ends in such is censored before them")
	}
	columns := r.rows.Columns(request.AgeColumns)
	if shapeOf(columns, nil).onlyFalls() && len(columns) > 2 && !r.rows.OnTrial {
		r.rows.Warnf("%s, and are read as failures", fallingColumns(columns))
	}
	total := r.rows.Column(request.Total)
	if total != nil {
		return coding + "; the rest of " + total.Label() + " is censored", nil
	}
	if r.rows.Column(request.CensoredCount) != nil {
		censored := profile.Labels(r.rows.Columns(request.CensoredCount))
		return coding + "; " + censored + " = censored at the last age", nil
	}
	if !r.rows.Declined(request.Total) {
		r.rows.Note("no column says how many there were, so every unit counts as failed; name one with --total COLUMN")
	}
	return coding + "; no total: all failed", nil
}
