package reading

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/label"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Filter is one --where condition.
type Filter struct {
	Column   *profile.Column
	operator string
	// isEmpty says that the condition asks for a missing value.
	isEmpty bool
	label   label.Pattern
	// codes holds the cells whose label is the value.
	codes map[string]bool
	// number is NaN unless the value is a number or, with isDate, a date.
	number float64
	isDate bool
	order  cell.Order
	// ordered says that --date-order was given; thousands which mark groups thousands, if known.
	ordered   bool
	thousands cell.Mark
}

var condition = regexp.MustCompile(`^(.+?)\s*(!=|<=|>=|==|=|<|>)(.*)$`)

// ParseFilter reads a condition. Its errors call that by the given name.
func (r *Reading) ParseFilter(name, where string) (Filter, error) {
	match := condition.FindStringSubmatch(where)
	if match == nil {
		return Filter{}, fmt.Errorf("%s is %s; it takes COLUMN=VALUE, or != < > <= >=", name, text.Quote(where))
	}
	column, err := r.Table.LookUp(match[1])
	if err != nil {
		return Filter{}, fmt.Errorf("%s: %w", name, err)
	}
	value := text.Clean(match[3])
	exact := r.Given.Has(request.ExactGroups)
	f := Filter{
		Column:   column,
		operator: strings.Replace(match[2], "==", "=", 1),
		isEmpty:  value == "",
		label:    label.NewPattern(column.Values, value, exact),
		codes:    codesLabelled(column, value, exact),
		number:   math.NaN(),
	}
	f.order, f.ordered = r.DateOrder()
	switch r.DecimalMark() {
	case cell.Point:
		f.thousands = cell.MaybeComma
	case cell.Comma:
		f.thousands = cell.MaybePoint
	default:
		if r.Table.Delimiter == ',' {
			f.thousands = cell.MaybeComma
		}
	}
	if number, mark := cell.Number([]byte(value)); mark != cell.NotNumber {
		f.number = number
	} else if date := cell.ParseDate([]byte(value)); date[cell.DayFirst] == date[cell.MonthFirst] {
		f.number, f.isDate = date[cell.DayFirst], true
	} else if f.comparesSize() {
		return f, fmt.Errorf("%s is %s; compare with a number, or with a date written as YYYY-MM-DD", name, text.Quote(where))
	}
	return f, nil
}

// codesLabelled is nil if no code has that label. A label comes before a code, since it is what kmscope shows.
func codesLabelled(column *profile.Column, value string, exact bool) map[string]bool {
	pattern := label.NewPattern(slices.Sorted(maps.Values(column.Labels)), value, exact)
	codes := map[string]bool{}
	for code, name := range column.Labels {
		if pattern.Matches([]byte(name)) {
			codes[code] = true
		}
	}
	if len(codes) == 0 {
		return nil
	}
	return codes
}

// Others lists the labels that resemble the condition's value, and are not the same.
func (f *Filter) Others() []string {
	if f.comparesSize() || f.label.IsCode && f.matchesByValue() {
		return nil
	}
	return f.label.Others
}

// matchesByValue is also true among a few words, since a column of numbers may spell them in ways that no label does.
func (f *Filter) matchesByValue() bool { return !f.label.IsCode || f.Column.Kind != profile.Text }

func (f *Filter) comparesSize() bool { return f.operator[0] == '<' || f.operator[0] == '>' }

// FiltersOn reports whether a condition tests a column.
func (r *Reading) FiltersOn(column *profile.Column) bool {
	return slices.ContainsFunc(r.Filters, func(f Filter) bool { return f.Column == column })
}

// Keeps reports whether a cell meets the condition, and whether it could be compared at all.
func (f *Filter) Keeps(value []byte) (keep, readable bool) {
	number := f.numberIn(value)
	if !f.comparesSize() {
		equal := number == f.number && f.matchesByValue() || f.label.Matches(value) || f.isEmpty && cell.Missing(value)
		if f.codes != nil {
			equal = f.codes[string(value)]
		}
		return equal == (f.operator == "="), true
	}
	if math.IsNaN(number) {
		return false, cell.MissingNumber(value)
	}
	if number == f.number {
		return len(f.operator) == 2, true
	}
	return number < f.number == (f.operator[0] == '<'), true
}

func (f *Filter) numberIn(value []byte) float64 {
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
