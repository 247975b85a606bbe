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
	// asTyped is the whole condition.
	asTyped string
	// isEmpty says that the condition asks for a missing value.
	isEmpty bool
	label   *label.Pattern
	// codes holds the cells whose label is the value.
	codes map[string]bool
	// number is NaN unless the value is a number or, with isDate, a date.
	number float64
	isDate bool
	// byValue says that no spelling matters: the value is a date, or a number in a column of nothing else.
	byValue bool
	order   cell.Order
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
		asTyped:  text.Clean(where),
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
		return f, fmt.Errorf("%s is %s; compare with a number, or with a date written as YYYY-MM-DD",
			name, text.Quote(where))
	}
	isCode := exact && slices.Contains(column.Values, value) || slices.ContainsFunc(column.Values, isWord)
	f.byValue = f.isDate || !isCode
	return f, nil
}

func isWord(value string) bool {
	_, mark := cell.Number([]byte(value))
	return mark == cell.NotNumber
}

// codesLabelled is nil if no code has that label. A label comes before a code, since it is what kmscope shows.
func codesLabelled(column *profile.Column, value string, exact bool) map[string]bool {
	pattern := label.NewPattern(slices.Sorted(maps.Values(column.Labels)), value, exact)
	codes := map[string]bool{}
	for code, name := range column.Labels {
		// A label that looks like another code has been given a longer one, and leaves its own text to that code.
		isOwn := column.LabelOf(code) == name || !slices.Contains(column.Values, value)
		if isOwn && pattern.Matches([]byte(name), false) || column.LabelOf(code) == value {
			codes[code] = true
		}
	}
	if len(codes) == 0 {
		return nil
	}
	return codes
}

// Doubts has a warning for each of some conditions that has met labels which resemble each other.
func Doubts(filters []Filter) []string {
	var warnings []string
	for _, f := range filters {
		if doubt := f.label.Doubt(); doubt != "" {
			warnings = append(warnings, "the condition "+f.asTyped+": "+f.Column.Label()+" "+doubt)
		}
	}
	return warnings
}

func (f *Filter) comparesSize() bool { return f.operator[0] == '<' || f.operator[0] == '>' }

// KeepsSmaller is true of the conditions < and <=.
func (f *Filter) KeepsSmaller() bool { return f.operator[0] == '<' }

// FiltersOn reports whether a condition tests a column.
func (r *Reading) FiltersOn(column *profile.Column) bool {
	return slices.ContainsFunc(r.Filters, func(f Filter) bool { return f.Column == column })
}

// Keeps reports whether a cell meets the condition, and whether it could be compared at all.
func (f *Filter) Keeps(value []byte) (keep, readable bool) {
	number := f.numberIn(value)
	if !f.comparesSize() {
		return f.equals(value, number) == (f.operator == "="), true
	}
	if math.IsNaN(number) {
		return false, cell.MissingNumber(value)
	}
	if number == f.number {
		return len(f.operator) == 2, true
	}
	return number < f.number == (f.operator[0] == '<'), true
}

func (f *Filter) equals(value []byte, number float64) bool {
	switch {
	case f.codes != nil:
		return f.codes[string(value)]
	case f.isEmpty && cell.Missing(value), f.byValue && number == f.number:
		return true
	}
	return f.label.Matches(value, number == f.number)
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
