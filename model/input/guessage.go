package input

import (
	"errors"
	"fmt"
	"slices"
)

// ageRank is that of the column's name, corrected by its values.
func (p *plan) ageRank(column int) int {
	switch n := p.names[column]; {
	case !p.free(column), n.has(calendarWords) && p.mostly(column, isYear) && len(p.sample) > 0:
		return 0
	case n.is(endpointNames) && !p.mostly(column, isMarker):
		return 3
	default:
		return n.ageRank()
	}
}

func (p *plan) ranked(ranks ...int) []int {
	var columns []int
	for _, rank := range ranks {
		columns = append(columns, p.where(func(column int) bool { return p.ageRank(column) == rank })...)
	}
	return columns
}

func (p *plan) askAge(candidates []int) error {
	return fmt.Errorf("several columns could be the age (%s); choose with --time COLUMN, or --time A,B for the first that is not missing, "+
		"or give two dates with --start and --end", p.labels(candidates))
}

func (p *plan) guessAge() error {
	if len(p.times) > 0 || p.start != absent || p.lower != absent {
		return nil
	}
	named := p.ranked(1, 2, 3)
	numeric := p.holding(slices.Clone(named), isNumber)
	if len(numeric) == 0 {
		if p.guessPair() {
			return nil
		}
		// An unreadable column with the right name gives the most useful error.
		if numeric = named; len(named) != 1 {
			numeric = p.holding(p.ranked(4), isNumber)
		}
	}
	if len(numeric) == 0 {
		return p.guessUnnamed()
	}
	best := p.likeliestAges(numeric)
	if rivals := p.rivals(best[0]); len(best) > 1 || len(rivals) > 0 {
		return p.askAge(slices.Compact(slices.Sorted(slices.Values(append(best, rivals...)))))
	}
	if second := p.named(secondTimes); len(second) == 1 && second[0] != best[0] && len(p.where(p.isMarkerColumn)) == 1 {
		return fmt.Errorf("%[1]s and %[2]s look like entry and exit; give --entry %[1]s --time %[2]s, or just --time %[1]s", p.label(best[0]), p.label(second[0]))
	}
	unusual := p.ageRank(best[0]) == 3 && p.names[best[0]].stem() != "" && !usualStems[p.names[best[0]].stem()]
	p.times = best
	if others := slices.DeleteFunc(numeric, func(column int) bool { return column == best[0] }); len(others) > 0 {
		p.notef("took %s as the age; --time chooses another, such as %s", p.label(best[0]), p.labels(others))
	} else if unusual {
		p.notef("took %s as the age; --time chooses another column", p.label(best[0]))
	}
	return nil
}

// rivals lists what could as well give the age as a column whose name is weak evidence.
func (p *plan) rivals(age int) []int {
	rank := p.ageRank(age)
	if rank < 3 {
		return nil
	}
	if starts, ends := p.datePair(); rank == 3 && (len(starts) == 0 || len(ends) == 0) {
		return nil
	}
	filled := slices.DeleteFunc(p.occupied(), func(column int) bool { return column == age || len(p.values(column)) == 0 })
	rivals := p.holding(slices.Clone(filled), isDate)
	if len(rivals) < 2 {
		rivals = nil
	}
	if rank == 3 {
		return rivals
	}
	// An "age" is as often the patient's, beside a time under some other name.
	return append(rivals, slices.DeleteFunc(p.holding(filled, isNumber), func(column int) bool {
		n, values := p.names[column], p.values(column)
		distinct := len(slices.Compact(slices.Sorted(slices.Values(values))))
		return p.isStatusName(column) || p.isMarkerColumn(column) || p.countsRows(column) || distinct <= 4 && len(values) >= 3*distinct ||
			n.is(idNames) || n.is(quantityNames) || n.is(quantityHints) || n.is(entryNames) || n.is(entryHints)
	})...)
}

func (p *plan) isMarkerColumn(column int) bool {
	values := p.values(column)
	return len(values) > 0 && !slices.ContainsFunc(values, func(value string) bool { return !isMarker(value) })
}

// datePair lists the columns that are named like a start and like an end, and hold some date.
func (p *plan) datePair() (starts, ends []int) {
	dated := func(v vocabulary) []int {
		return slices.DeleteFunc(p.named(v), func(column int) bool {
			return !p.free(column) || len(p.values(column)) > 0 && !slices.ContainsFunc(p.values(column), isDate)
		})
	}
	return dated(startNames), dated(endNames)
}

// likeliestAges narrows candidates, which are in order of rank, to the partner
// of a given status, to overall survival, or to the best rank.
func (p *plan) likeliestAges(candidates []int) []int {
	keeping := func(keep func(n name) bool) []int {
		return slices.DeleteFunc(slices.Clone(candidates), func(column int) bool { return !keep(p.names[column]) })
	}
	if p.status != absent && p.names[p.status].stem() != "" {
		if partners := keeping(func(n name) bool { return n.stem() == p.names[p.status].stem() }); len(partners) > 0 {
			return partners
		}
		// The status is some endpoint's own, and nothing says which age is.
		return candidates
	}
	rank := p.ageRank(candidates[0])
	if overall := keeping(func(n name) bool { return overallStems[n.stem()] }); len(overall) > 0 && rank > 1 {
		return overall
	}
	return slices.DeleteFunc(slices.Clone(candidates), func(column int) bool { return p.ageRank(column) != rank })
}

// guessPair looks for two dates, or two ends of an interval.
func (p *plan) guessPair() bool {
	starts, ends := p.datePair()
	if len(starts) == 1 && len(ends) == 1 {
		p.start, p.end = starts[0], ends[0]
		return true
	}
	o := p.options
	lowers, uppers := p.holding(p.named(lowerNames), isNumber), p.holding(p.named(upperNames), isNumber)
	if len(lowers) == 1 && len(uppers) == 1 && o.Event+o.Censor+o.Entry+o.From == "" {
		p.lower, p.upper = lowers[0], uppers[0]
		return true
	}
	return false
}

// guessUnnamed settles a table of one column, or of two of which one is plainly a status.
func (p *plan) guessUnnamed() error {
	columns := p.occupied()
	if len(columns) == 2 && p.status == absent && p.options.Event == "" && p.headers[columns[0]]+p.headers[columns[1]] == "" {
		statuses := p.holding(slices.Clone(columns), isMarker)
		if len(statuses) == 1 && statuses[0] == columns[0] && p.table.Delimiter == ',' && p.mostly(columns[0], isNumber) {
			return errors.New("there is no header, and a row such as 1,200 could be a status and an age or one number; give --event 1 --time 2, or put a header above the numbers")
		}
		if len(statuses) == 1 {
			p.status = statuses[0]
			p.notef("there is no header; took %s as the status and the other column as the age", p.label(p.status))
		}
	}
	rest := slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
		return !p.free(column) || len(columns) > 1 && (p.isStatusName(column) || p.names[column].is(idNames))
	})
	if len(rest) == 1 && (len(columns) == 1 || len(columns) == 2 && p.mostly(rest[0], isNumber)) {
		p.times = rest
		return nil
	}
	return fmt.Errorf("no column is named like an age; choose one with --time COLUMN (and the status with --event COLUMN), "+
		"two dates with --start and --end, or an entry and an exit age with --entry and --time. The columns are %s", p.allLabels())
}
