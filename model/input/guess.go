package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
)

// mostly reports whether a test holds for over half of a column's sample, or the sample is empty.
func (p *plan) mostly(column int, test func(string) bool) bool {
	values, passing := p.values(column), 0
	for _, value := range values {
		if test(value) {
			passing++
		}
	}
	return len(values) == 0 || 2*passing > len(values)
}

func isNumber(s string) bool {
	_, mark := cell.Number([]byte(strings.TrimSpace(strings.TrimSuffix(s, "+"))))
	return mark != cell.NotNumber
}

func isDate(s string) bool { return cell.ParseDate([]byte(s)).Valid() }

func (p *plan) holding(columns []int, test func(string) bool) []int {
	return slices.DeleteFunc(columns, func(column int) bool { return !p.free(column) || !p.mostly(column, test) })
}

// occupied lists the columns that have a name or a value.
func (p *plan) occupied() []int {
	return p.where(func(column int) bool { return p.headers[column] != "" || len(p.values(column)) > 0 })
}

func (p *plan) guessAge() error {
	if len(p.times) > 0 || p.start != absent || p.lower != absent {
		return nil
	}
	ranked := func(rank int) []int {
		return p.where(func(column int) bool { return p.free(column) && p.names[column].ageRank() == rank })
	}
	named := slices.Concat(ranked(1), ranked(2), ranked(3))
	numeric := p.holding(slices.Clone(named), isNumber)
	if len(numeric) == 0 {
		if p.guessPair() {
			return nil
		}
		// An unreadable column with the right name gives the most useful error.
		if numeric = named; len(named) != 1 {
			numeric = p.holding(ranked(4), isNumber)
		}
	}
	if len(numeric) == 0 {
		return p.guessUnnamed()
	}
	best := p.likeliestAges(numeric)
	if len(best) > 1 {
		return fmt.Errorf("several columns could be the age (%s); choose one with --time COLUMN", p.labels(best))
	}
	p.times = best
	if others := slices.DeleteFunc(numeric, func(column int) bool { return column == best[0] }); len(others) > 0 {
		p.notef("took %s as the age; --time chooses another, such as %s", p.label(best[0]), p.labels(others))
	}
	return nil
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
	}
	rank := p.names[candidates[0]].ageRank()
	if overall := keeping(func(n name) bool { return overallStems[n.stem()] }); len(overall) > 0 && rank > 1 {
		return overall
	}
	return keeping(func(n name) bool { return n.ageRank() == rank })
}

// guessPair looks for two dates, or two ends of an interval.
func (p *plan) guessPair() bool {
	starts, ends := p.holding(p.named(startNames), isDate), p.holding(p.named(endNames), isDate)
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
		"or two dates with --start and --end. The columns are %s", p.allLabels())
}

func (p *plan) isStatusName(column int) bool {
	n := p.names[column]
	return n.is(cnsrNames) || n.stem() == "" && n.ageRank() == 0 && !n.has(ageWords) && (n.has(statusWords) || n.has(censorWords))
}

func (p *plan) guessStatus() error {
	if p.status != absent || p.lower != absent || p.options.Event == None {
		return nil
	}
	candidates := p.partners()
	if len(candidates) == 0 {
		candidates = p.where(func(column int) bool { return p.free(column) && p.isStatusName(column) })
		// Where the age is one endpoint's, a general status may well be another's.
		if stem := p.ageStem(); stem != "" && !overallStems[stem] && len(p.where(func(column int) bool {
			return p.free(column) && p.names[column].ageRank() > 0 && overallStems[p.names[column].stem()]
		})) > 0 {
			return nil
		}
	}
	// A "state" may be a place, and a "failure" a description.
	if readable := p.holding(slices.Clone(candidates), isStatus); len(readable) > 0 || len(candidates) > 1 {
		candidates = readable
	}
	if cnsr := p.named(cnsrNames); len(candidates) > 1 && len(cnsr) == 1 && slices.Contains(candidates, cnsr[0]) {
		candidates = cnsr
	}
	switch len(candidates) {
	case 0:
		return nil
	case 1:
		p.status, p.sense = candidates[0], senseOf(p.names[candidates[0]])
		return nil
	}
	return fmt.Errorf("several columns could be the status (%s); choose one with --event COLUMN, or with --censor COLUMN if it marks the censored", p.labels(candidates))
}

func (p *plan) ageStem() string {
	if len(p.times) != 1 || p.names[p.times[0]].ageRank() != 3 {
		return ""
	}
	return p.names[p.times[0]].stem()
}

// partners lists the status columns of the age's own endpoint.
func (p *plan) partners() []int {
	stem := p.ageStem()
	return p.where(func(column int) bool {
		n := p.names[column]
		marked := n.has(statusWords) || n.has(censorWords) || n.has(cnsrNames)
		return stem != "" && p.free(column) && n.stem() == stem && !n.has(ageWords) && (marked || p.mostly(column, isMarker))
	})
}

func (p *plan) guessOthers() error {
	if err := p.guessQuantity(); err != nil {
		return err
	}
	if ids := p.named(idNames); p.options.ID == "" {
		// A "unit" may be a unit of measurement, the same in every row.
		if ids = slices.DeleteFunc(ids, p.isConstant); len(ids) > 0 {
			p.id = ids[0]
		}
	}
	if entries := p.holding(p.named(entryNames), isNumber); len(entries) == 1 && p.options.Entry == "" && p.lower == absent {
		p.entry = entries[0]
	}
	if hints := p.holding(p.named(entryHints), isNumber); len(hints) > 0 && p.options.Entry == "" && p.entry == absent && p.lower == absent {
		p.notef("%s is not used; if units came under observation at that age, give --entry %[1]s", p.reference(hints[0]))
	}
	if found := p.named(endpoints); len(found) == 1 && found[0] != p.group {
		p.endpoint = found[0]
	}
	return nil
}

func (p *plan) isConstant(column int) bool {
	values := p.values(column)
	return len(values) > 1 && len(slices.Compact(values)) == 1
}

func (p *plan) guessQuantity() error {
	if p.options.Weight != "" {
		return nil
	}
	found := p.holding(p.named(quantityNames), isNumber)
	hints := p.holding(p.where(func(column int) bool {
		return p.names[column].is(quantityHints) || p.names[column].has(quantityWords)
	}), isNumber)
	if len(found) == 0 && len(hints) == 1 && len(p.occupied()) == 3 && slices.Equal(p.names[hints[0]], name{"n"}) {
		// R's count() and table() name it so.
		found = hints
	}
	switch {
	case len(found) > 1:
		return fmt.Errorf("several columns could be the quantity (%s); choose one with --weight COLUMN, or give --weight none", p.labels(found))
	case len(found) == 1:
		p.weight = found[0]
		if slices.ContainsFunc(p.values(p.weight), func(s string) bool { return s != "1" }) {
			p.notef("each row stands for as many units as %s says; --weight none counts each row once", p.label(p.weight))
		}
	case len(hints) > 0:
		p.notef("each row counts as one unit; if %s is a number of units, give --weight %s", p.labels(hints), p.reference(hints[0]))
	}
	return nil
}
