package input

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A plan says which column plays which part. It is fixed before any row is read.
type plan struct {
	layout
	table   *format.Table
	options Options

	times                            []int
	start, end, lower, upper         int
	status, id, weight, group, entry int
	endpoint                         int
	sense                            sense
	filters                          []filter
	asOf                             cell.Date
	from                             float64
	// footers is set where the first column names the rows, so that "Total" in it is no unit.
	footers vocabulary
	// wanted marks the columns in use, and reach is how many cells a row needs to hold them.
	wanted []bool
	reach  int
}

// newPlan returns what it has settled even with an error, for the preview to start from.
func newPlan(table *format.Table, options Options) (*plan, error) {
	p := &plan{
		table: table, options: options, from: math.NaN(), asOf: cell.Date{math.NaN(), math.NaN()},
		start: absent, end: absent, lower: absent, upper: absent, status: absent,
		id: absent, weight: absent, group: absent, entry: absent, endpoint: absent,
	}
	var err error
	if p.layout, err = findLayout(table, options); err != nil {
		return nil, err
	}
	for _, step := range []func() error{p.takeGiven, p.takeValues, p.guessAge, p.guessStatus, p.guessOthers} {
		if err := step(); err != nil {
			return p, err
		}
	}
	if labels := p.values(0); p.id == 0 || p.free(0) && len(slices.Compact(slices.Sorted(slices.Values(labels)))) == len(labels) {
		if p.footers = footerLabels; len(labels) > 0 && isNumber(labels[0]) {
			p.footers = footersOfNumbers
		}
	}
	p.wanted = make([]bool, len(p.headers))
	used := append(p.roles(), p.id, p.group, p.endpoint)
	for _, f := range p.filters {
		used = append(used, f.column)
	}
	for _, column := range used {
		if column != absent {
			p.wanted[column], p.reach = true, max(p.reach, column+1)
		}
	}
	return p, nil
}

// roles lists the columns that shape the curve. No guess takes one of them again.
func (p *plan) roles() []int {
	return append([]int{p.start, p.end, p.lower, p.upper, p.status, p.weight, p.entry}, p.times...)
}

func (p *plan) free(column int) bool {
	return column != p.id && column != p.group && !slices.Contains(p.roles(), column)
}

func (p *plan) notef(format string, args ...any) {
	p.notes = append(p.notes, fmt.Sprintf(format, args...))
}

func (p *plan) takeGiven() error {
	o := p.options
	for _, given := range []struct {
		flag, reference string
		column          *int
	}{
		{"--start", o.Start, &p.start}, {"--end", o.End, &p.end}, {"--lower", o.Lower, &p.lower}, {"--upper", o.Upper, &p.upper},
		{"--event", o.Event, &p.status}, {"--censor", o.Censor, &p.status}, {"--id", o.ID, &p.id},
		{"--weight", o.Weight, &p.weight}, {"--group", o.Group, &p.group}, {"--entry", o.Entry, &p.entry},
	} {
		column, err := p.lookUp(given.flag, given.reference)
		if err != nil && given.reference != None {
			return err
		}
		if column != absent {
			*given.column = column
		}
	}
	if p.sense = eventSense; o.Censor != "" {
		p.sense = censorSense
	}
	references := strings.Split(o.Time, ",")
	if _, err := p.lookUp("", o.Time); err == nil {
		references = []string{o.Time}
	}
	for _, reference := range references {
		column, err := p.lookUp("--time", reference)
		if err != nil {
			return err
		}
		if column != absent {
			p.times = append(p.times, column)
		}
	}
	return nil
}

func (p *plan) takeValues() error {
	o := p.options
	for _, where := range o.Where {
		f, err := p.parseFilter(where)
		if err != nil {
			return err
		}
		p.filters = append(p.filters, f)
	}
	if o.From != "" {
		var err error
		if p.from, err = strconv.ParseFloat(o.From, 64); err != nil || !(p.from >= 0) {
			return fmt.Errorf("--from takes an age, not %s", text.Quote(o.From))
		}
	}
	if o.AsOf != "" {
		date := cell.ParseDate([]byte(o.AsOf))
		if order, given := givenOrder(o); given && !math.IsNaN(date[order]) || math.IsNaN(date[1-order]) {
			date[1-order] = date[order]
		} else if math.IsNaN(date[order]) {
			date[order] = date[1-order]
		}
		if date[cell.DayFirst] != date[cell.MonthFirst] {
			return fmt.Errorf("--as-of takes a date written as YYYY-MM-DD, not %s", text.Quote(o.AsOf))
		}
		p.asOf = date
	}
	return nil
}

func givenOrder(o Options) (order cell.Order, given bool) {
	if o.DateOrder == "mdy" {
		order = cell.MonthFirst
	}
	return order, o.DateOrder != ""
}

// resolved returns the options with every guess written in.
func (p *plan) resolved() Options {
	o := p.options
	times := make([]string, len(p.times))
	for i, column := range p.times {
		times[i] = p.reference(column)
	}
	o.Time = strings.Join(times, ",")
	for option, column := range map[*string]int{
		&o.Start: p.start, &o.End: p.end, &o.Lower: p.lower, &o.Upper: p.upper,
		&o.ID: p.id, &o.Weight: p.weight, &o.Group: p.group, &o.Entry: p.entry,
	} {
		if column != absent {
			*option = p.reference(column)
		}
	}
	switch {
	case p.status == absent:
	case p.sense == eventSense:
		o.Event = p.reference(p.status)
	default:
		o.Censor = p.reference(p.status)
	}
	return o
}

var errNoRows = errors.New("it has no rows of data; it needs at least one age under its header")
