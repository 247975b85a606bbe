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

// occupied lists the columns that have a name or a value, but for the row numbers that R and pandas add.
func (p *plan) occupied() []int {
	return p.where(func(column int) bool {
		rowNumbers := column == 0 && p.headerLine > 0 && p.headers[len(p.headers)-1] != "" && p.countsRows(column)
		return p.headers[column] != "" || len(p.values(column)) > 0 && !rowNumbers
	})
}

func (p *plan) countsRows(column int) bool {
	values := p.values(column)
	for i, value := range values {
		if first := codeOf(values[0]); first > 1 || codeOf(value) != first+float64(i) {
			return false
		}
	}
	return true
}

func isYear(s string) bool { return codeOf(s) >= 1900 && codeOf(s) <= 2100 }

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
		p.notef("%s is not used; if units came under observation at that age, give --entry %[1]s, with their age at exit as --time", p.reference(hints[0]))
	}
	if hints := p.named(inspectionHints); len(hints) > 0 && p.free(hints[0]) {
		p.notef("%s is not used, so failures count as exact; for intervals give --lower and --upper, with the upper end empty for a censored unit", p.label(hints[0]))
	}
	// CDISC names an endpoint by a code and by a label.
	found := p.named(words("paramcd"))
	if len(p.named(cnsrNames)) > 0 {
		found = append(found, p.named(words("param"))...)
	}
	if len(found) > 0 && !slices.Contains(found, p.group) {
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
		return p.names[column].is(quantityHints) || p.names[column].has(quantityWords) && !p.names[column].has(idNames)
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
