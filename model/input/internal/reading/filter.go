package reading

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Filter is one --where condition.
type Filter struct {
	Column   *profile.Column
	operator string
	value    []byte
	// codes holds the cells whose label is the value.
	codes map[string]bool
	// exact says that letter case tells the column's labels apart.
	exact bool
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
	value := norm.NFC.String(text.Clean(match[3]))
	f := Filter{Column: column, operator: strings.Replace(match[2], "==", "=", 1), value: []byte(value), number: math.NaN()}
	// Among AA, Aa and aa, the one that was typed is meant.
	isGenotype := len(lettersOf(value)) == 2 && slices.Contains(column.Values, value) && strings.EqualFold(value[:1], value[1:])
	f.exact = r.Given.Has(request.ExactGroups) || isGenotype || column.Kind == profile.Text && CaseMatters(column.Values)
	f.codes = f.labelledAsValue()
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
	if number, mark := cell.Number(f.value); mark != cell.NotNumber {
		f.number = number
	} else if date := cell.ParseDate(f.value); date[cell.DayFirst] == date[cell.MonthFirst] {
		f.number, f.isDate = date[cell.DayFirst], true
	} else if f.comparesSize() {
		return f, fmt.Errorf("%s is %s; compare with a number, or with a date written as YYYY-MM-DD", name, text.Quote(where))
	}
	return f, nil
}

// labelledAsValue is nil if no label is the value. A label comes before a code, since it is what kmscope shows.
func (f *Filter) labelledAsValue() map[string]bool {
	labels := slices.Sorted(maps.Values(f.Column.Labels))
	f.exact = f.exact || slices.Contains(labels, string(f.value)) && (IsShort(string(f.value)) || CaseMatters(labels))
	codes := map[string]bool{}
	for code, label := range f.Column.Labels {
		if f.equals([]byte(label)) {
			codes[code] = true
		}
	}
	if len(codes) == 0 {
		return nil
	}
	return codes
}

func (f *Filter) comparesSize() bool { return f.operator[0] == '<' || f.operator[0] == '>' }

// FiltersOn reports whether a condition tests a column.
func (r *Reading) FiltersOn(column *profile.Column) bool {
	return slices.ContainsFunc(r.Filters, func(f Filter) bool { return f.Column == column })
}

func (f *Filter) equals(value []byte) bool {
	if slices.ContainsFunc(value, func(b byte) bool { return b > '~' }) {
		value = []byte(norm.NFC.String(text.Clean(string(value))))
	}
	if f.exact {
		return bytes.Equal(value, f.value)
	}
	return bytes.EqualFold(value, f.value)
}

// Keeps reports whether a cell meets the condition, and whether it could be compared at all.
func (f *Filter) Keeps(value []byte) (keep, readable bool) {
	number := f.numberIn(value)
	if !f.comparesSize() {
		equal := number == f.number || f.equals(value) || len(f.value) == 0 && cell.Missing(value)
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
