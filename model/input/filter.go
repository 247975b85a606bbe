package input

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A filter is one --where condition.
type filter struct {
	column   int
	operator string
	value    []byte
	// number is NaN unless the value is a number or, with isDate, a date.
	number float64
	isDate bool
	order  cell.Order
	// ordered says that --date-order was given; thousands which mark groups thousands, if known.
	ordered   bool
	thousands cell.Mark
}

var condition = regexp.MustCompile(`^(.+?)\s*(!=|<=|>=|==|=|<|>)(.*)$`)

func (p *plan) parseFilter(where string) (filter, error) {
	match := condition.FindStringSubmatch(where)
	if match == nil {
		return filter{}, fmt.Errorf("--where takes COLUMN=VALUE, or != < > <= >=, not %s", text.Quote(where))
	}
	column, err := p.lookUp("--where", match[1])
	if err != nil || column == absent {
		return filter{}, cmp.Or(err, fmt.Errorf("--where %s names no column", text.Quote(where)))
	}
	f := filter{column: column, operator: strings.Replace(match[2], "==", "=", 1), value: []byte(text.Clean(match[3])), number: math.NaN()}
	f.order, f.ordered = givenOrder(p.options)
	switch p.sampledMark() {
	case cell.Point:
		f.thousands = cell.MaybeComma
	case cell.Comma:
		f.thousands = cell.MaybePoint
	default:
		if p.table.Delimiter == ',' {
			f.thousands = cell.MaybeComma
		}
	}
	if number, mark := cell.Number(f.value); mark != cell.NotNumber {
		f.number = number
	} else if date := cell.ParseDate(f.value); date[cell.DayFirst] == date[cell.MonthFirst] {
		f.number, f.isDate = date[cell.DayFirst], true
	} else if f.comparesSize() {
		return f, fmt.Errorf("--where %s compares with a number or a date written as YYYY-MM-DD", text.Quote(where))
	}
	return f, nil
}

func (f *filter) comparesSize() bool { return f.operator[0] == '<' || f.operator[0] == '>' }

func (p *plan) filtersOn(column int) bool {
	return slices.ContainsFunc(p.filters, func(f filter) bool { return f.column == column })
}

// keeps reports whether a cell meets the condition, and whether it could be compared at all.
func (f *filter) keeps(value []byte) (keep, readable bool) {
	number := f.numberIn(value)
	if !f.comparesSize() {
		equal := number == f.number || bytes.EqualFold(value, f.value) ||
			slices.ContainsFunc(value, func(b byte) bool { return b > '~' }) && strings.EqualFold(text.Clean(string(value)), string(f.value)) ||
			len(f.value) == 0 && cell.Missing(value)
		return equal == (f.operator == "="), true
	}
	if math.IsNaN(number) {
		return false, cell.Missing(value)
	}
	if number == f.number {
		return len(f.operator) == 2, true
	}
	return number < f.number == (f.operator[0] == '<'), true
}

func (f *filter) numberIn(value []byte) float64 {
	if math.IsNaN(f.number) {
		return math.NaN()
	}
	if f.isDate {
		// Reading some cells in one order and some in the other would be worse than refusing.
		if date := cell.ParseDate(value); f.ordered || date[cell.DayFirst] == date[cell.MonthFirst] {
			return date[f.order]
		}
		return math.NaN()
	}
	switch number, mark := cell.Number(value); mark {
	case cell.NotNumber:
		return math.NaN()
	case f.thousands:
		return math.Round(1000 * number)
	default:
		return number
	}
}
