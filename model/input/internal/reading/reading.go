// Package reading says which column of a table plays which role.
package reading

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Reading is a request bound to a table. Guesses extend a copy of it.
type Reading struct {
	Table *profile.Table
	// Given is what the user asked for.
	Given request.Request
	// OnTrial says that Given is a reading to be offered, and not the user's own choice.
	OnTrial bool
	// Sense is that of the status column.
	Sense coding.Sense
	// Cumulative says that the counts are running totals.
	Cumulative bool
	Filters    []Filter
	// Until is the date of --as-of or --cutoff in seconds, and From the age of --from in the
	// file's unit, once the scan has shown that. Each may be NaN.
	Until, From float64
	// Endpoint names the endpoint of each row, in a table that may have several.
	Endpoint *profile.Column
	// PoolBy holds the further columns that keep rows apart under --pool.
	PoolBy []*profile.Column

	columns  [request.Count][]*profile.Column
	declined [request.Count]bool
}

// NamedColumns lists the text that a request has for columns.
func NamedColumns(given request.Request) []string {
	var named []string
	for s := range request.Count {
		if request.All[s].Holds != request.NoColumn && given.Has(s) {
			named = append(named, strings.Split(strings.ReplaceAll(given.Values[s], profile.Through, ","), ",")...)
		}
	}
	return named
}

// Bind finds the columns that a request names. With an error, it still returns what it has found.
func Bind(table *profile.Table, given request.Request) (Reading, error) {
	r := Reading{Table: table, Given: given, Until: math.NaN(), From: math.NaN()}
	r.Cumulative = given.Has(request.Cumulative)
	for s := range request.Count {
		if request.All[s].Holds == request.NoColumn || !given.Has(s) {
			continue
		}
		if err := r.bindRole(s); err != nil {
			return r, wrong(s, fmt.Errorf("%s: %w", s.Flag(), err))
		}
	}
	if given.Has(request.Censor) {
		r.Sense = coding.MarksCensored
	}
	for _, condition := range given.Where {
		f, err := r.ParseFilter("--where", condition)
		if err != nil {
			return r, wrong(request.AboutWhere, err)
		}
		r.Filters = append(r.Filters, f)
	}
	if err := r.bindPoolBy(); err != nil {
		return r, err
	}
	return r, r.bindValues()
}

func (r *Reading) bindPoolBy() error {
	if r.Given.PoolBy == "" || !r.Given.Has(request.Pool) {
		return nil
	}
	var known []string
	for _, column := range r.Table.Columns {
		known = append(known, column.Reference)
	}
	for _, name := range text.SplitNames(r.Given.PoolBy, known) {
		column, err := r.Table.LookUp(name)
		if err != nil {
			return fmt.Errorf("--strata: %w", err)
		}
		r.PoolBy = append(r.PoolBy, column)
	}
	return nil
}

// wrong says which setting an error is about. Its message is a cause and a cure, with a semicolon between.
func wrong(about request.Setting, err error) error {
	cause, cure, _ := strings.Cut(err.Error(), "; ")
	return &request.Doubt{Cause: cause, Cure: cure, About: about}
}

func (r *Reading) bindRole(s request.Setting) error {
	value := r.Given.Values[s]
	if s == request.Group && strings.Contains(value, ",") {
		// Looked up whole, site,shift could be taken for a column named site_shift.
		if columns, err := r.Table.LookUpAll(value); err == nil {
			r.columns[s] = columns
			return nil
		}
	}
	column, err := r.Table.LookUp(value)
	switch {
	case err == nil:
		r.columns[s] = []*profile.Column{column}
	case value == request.None && (request.All[s].Optional || s == request.Group):
		r.declined[s] = true
	case s == request.AgeColumns && strings.Contains(value, profile.Through):
		r.columns[s], err = r.Table.LookUpRange(value)
		return err
	case !request.All[s].Several:
		return err
	default:
		r.columns[s], err = r.Table.LookUpAll(value)
		return err
	}
	return nil
}

func (r *Reading) bindValues() error {
	if from := r.Given.Values[request.From]; from != "" {
		if _, _, ok := cell.TypedAge(from); !ok {
			return wrong(request.From, fmt.Errorf("--from is %s; give an age from 0", text.Quote(from)))
		}
	}
	for _, s := range []request.Setting{request.AsOf, request.Cutoff} {
		if !r.Given.Has(s) {
			continue
		}
		if r.Given.Present() != "" {
			// The scan finds the moment.
			r.Until = math.Inf(1)
			continue
		}
		date := cell.ParseDate([]byte(r.Given.Values[s]))
		order, given := r.DateOrder()
		if math.IsNaN(date[order]) {
			order = 1 - order
		}
		r.Until = date[order]
		// The difference is NaN, and so not above 0, where only one order gives a date.
		isAmbiguous := !given && math.Abs(date[order]-date[1-order]) > 0
		if !date.Valid() || isAmbiguous {
			typed := text.Quote(r.Given.Values[s])
			cure := "give a date written as YYYY-MM-DD"
			if s == request.AsOf {
				cure += ", or now or last"
			}
			return wrong(s, fmt.Errorf("%s is %s; %s", s.Flag(), typed, cure))
		}
	}
	return nil
}

// DateOrder is that of --date-order, if it was given.
func (r *Reading) DateOrder() (order cell.Order, given bool) {
	if r.Given.Values[request.DateOrder] == "mdy" {
		order = cell.MonthFirst
	}
	return order, r.Given.Has(request.DateOrder)
}

// DecimalMark is that of --decimal or else of the sample, and NoMark if neither tells.
func (r *Reading) DecimalMark() cell.Mark {
	switch r.Given.Values[request.Decimal] {
	case "point":
		return cell.Point
	case "comma":
		return cell.Comma
	}
	return r.Table.Mark
}

// Columns returns the columns in a role.
func (r *Reading) Columns(s request.Setting) []*profile.Column { return r.columns[s] }

// Column returns the first column in a role, or nil.
func (r *Reading) Column(s request.Setting) *profile.Column {
	if len(r.columns[s]) == 0 {
		return nil
	}
	return r.columns[s][0]
}

// Status returns the column of --event or --censor, or else that of the causes, or nil.
func (r *Reading) Status() *profile.Column {
	if r.CauseIsStatus() {
		return r.Column(request.Cause)
	}
	if column := r.Column(request.Event); column != nil {
		return column
	}
	return r.Column(request.Censor)
}

// CauseIsStatus reports whether the column of causes also says who failed.
func (r *Reading) CauseIsStatus() bool {
	hasStatus := r.Column(request.Event) != nil || r.Column(request.Censor) != nil
	return r.Column(request.Cause) != nil && !hasStatus && !r.Declined(request.Event)
}

// Assign gives a role to some columns.
func (r *Reading) Assign(s request.Setting, columns ...*profile.Column) { r.columns[s] = columns }

// Decline says that no column has a role.
func (r *Reading) Decline(s request.Setting) { r.declined[s] = true }

// Declined reports whether a role is "none".
func (r *Reading) Declined(s request.Setting) bool { return r.declined[s] }

// Shaping lists the columns that shape the curve, in the table's order.
func (r *Reading) Shaping() []*profile.Column {
	var shaping []*profile.Column
	for s := range request.Count {
		if s != request.ID && s != request.Group && s != request.Series {
			shaping = append(shaping, r.columns[s]...)
		}
	}
	slices.SortFunc(shaping, func(a, b *profile.Column) int { return a.Index - b.Index })
	return slices.Compact(shaping)
}

// IsGroup reports whether a column names groups.
func (r *Reading) IsGroup(c *profile.Column) bool {
	return slices.Contains(r.columns[request.Group], c)
}

// IsFree reports whether a column has no role.
func (r *Reading) IsFree(c *profile.Column) bool {
	holdsIt := func(columns []*profile.Column) bool { return slices.Contains(columns, c) }
	return !slices.ContainsFunc(r.columns[:], holdsIt)
}

// Used lists the columns whose cells are read: those with a role, and those that choose the rows.
func (r *Reading) Used() []*profile.Column {
	return r.Table.Where(func(c *profile.Column) bool {
		return !r.IsFree(c) || r.FiltersOn(c) || c == r.Endpoint || slices.Contains(r.PoolBy, c)
	})
}

// Free lists the shortlisted columns without a role that pass a test.
func (r *Reading) Free(keep func(*profile.Column) bool) []*profile.Column {
	return profile.Keep(r.Table.Shortlist(), func(c *profile.Column) bool { return keep(c) && r.IsFree(c) })
}

// Request returns the request with every guess written in.
func (r *Reading) Request() request.Request {
	resolved := r.Given
	for s := range request.Count {
		switch {
		case r.declined[s]:
			resolved.Values[s] = request.None
		case r.columns[s] == nil:
		case s == request.AgeColumns:
			resolved.Values[s] = profile.RangeReference(r.columns[s])
		default:
			resolved.Values[s] = profile.References(r.columns[s])
		}
	}
	if r.Cumulative {
		resolved.Values[request.Cumulative] = request.On
	}
	return resolved
}

// Answer is the reading with one setting changed.
func (r *Reading) Answer(s request.Setting, value, meaning string) request.Answer {
	return request.Answer{Request: r.Request().With(s, value), Meaning: meaning}
}

// HasCounts reports whether a row counts several units of either fate, and so is no unit itself.
func (r *Reading) HasCounts() bool {
	roles := []request.Setting{request.FailedCount, request.CensoredCount, request.Alive, request.AgeColumns}
	return slices.ContainsFunc(roles, func(role request.Setting) bool { return r.columns[role] != nil })
}

// IsTimed reports whether the ages come from a clock: from times of day, or from lengths of seconds or less.
func (r *Reading) IsTimed() bool {
	return slices.ContainsFunc(slices.Concat(r.columns[request.Time], r.DateColumns()), (*profile.Column).IsTimed)
}

// UsualSeconds is the median of the sample's ages, or NaN if their unit is not known.
func (r *Reading) UsualSeconds() float64 {
	var seconds []float64
	start := r.Column(request.Start)
	switch age := r.Column(request.Time); {
	case age != nil:
		seconds = age.Seconds()
	case start != nil:
		starts := start.Seconds()
		seconds = r.Column(request.End).Seconds()
		seconds = seconds[:min(len(seconds), len(starts))]
		for row := range seconds {
			seconds[row] -= starts[row]
		}
	}
	seconds = slices.DeleteFunc(seconds, math.IsNaN)
	if len(seconds) == 0 {
		return math.NaN()
	}
	slices.Sort(seconds)
	return seconds[len(seconds)/2]
}

// DateColumns lists the columns that are read as dates.
func (r *Reading) DateColumns() []*profile.Column {
	return slices.Concat(r.columns[request.Start], r.columns[request.End], r.columns[request.When])
}
