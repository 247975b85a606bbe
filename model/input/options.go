package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// None turns off the guess for the Event, ID, Weight, Entry, Alive or Total column.
const None = request.None

// Options say how to read a table; whatever is empty is guessed. Each holds the
// text of the command-line flag of the same name. A column is a name in any
// letter case, or a position from 1.
type Options struct {
	// Time, End, EventValue, Group and GroupColumns may list several items with commas.
	Time, Event, Censor, EventValue string
	ID, Weight, Group               string
	Start, End, AsOf, DateOrder     string
	Entry, From, Lower, Upper       string
	Sheet, Decimal, Blank           string
	Where                           []string
	SkipInvalid                     bool

	FailedCount, CensoredCount, GroupColumns string
	Cutoff, Repeats, Encoding                string
	Cause, Cut                               string
	ExactGroups                              bool
	// Order lists, with commas, the groups to put first.
	Order string

	// TimeUnit is that of every age, From included, and FileUnit that of the file's own. See [TimeUnits].
	TimeUnit, FileUnit string

	// AgeColumns is FIRST..LAST, or a list with commas. Series and OpenEnd may be lists too.
	Alive, AgeColumns, Total, Series, OpenEnd string
	Cumulative                                bool

	// When names the dates of a log with a line for each event. StartValue and CensorValue may be lists.
	When, StartValue, CensorValue string

	// Pool keeps one weighted unit for all the rows with the same ages, status, group and cause. It reads no ids.
	Pool bool
	// PoolBy is no flag. It lists further columns that keep rows apart under Pool, for [Data.Column] to give.
	PoolBy string
}

// texts and switches tie the fields to their settings.
func (o *Options) texts() [request.Count]*string {
	return [request.Count]*string{
		request.Time:          &o.Time,
		request.Start:         &o.Start,
		request.End:           &o.End,
		request.When:          &o.When,
		request.StartValue:    &o.StartValue,
		request.CensorValue:   &o.CensorValue,
		request.AsOf:          &o.AsOf,
		request.Cutoff:        &o.Cutoff,
		request.OpenEnd:       &o.OpenEnd,
		request.DateOrder:     &o.DateOrder,
		request.Lower:         &o.Lower,
		request.Upper:         &o.Upper,
		request.Event:         &o.Event,
		request.Censor:        &o.Censor,
		request.EventValue:    &o.EventValue,
		request.Blank:         &o.Blank,
		request.Cause:         &o.Cause,
		request.FailedCount:   &o.FailedCount,
		request.CensoredCount: &o.CensoredCount,
		request.Alive:         &o.Alive,
		request.AgeColumns:    &o.AgeColumns,
		request.Total:         &o.Total,
		request.Series:        &o.Series,
		request.GroupColumns:  &o.GroupColumns,
		request.Entry:         &o.Entry,
		request.From:          &o.From,
		request.ID:            &o.ID,
		request.Repeats:       &o.Repeats,
		request.Weight:        &o.Weight,
		request.Group:         &o.Group,
		request.Cut:           &o.Cut,
		request.Order:         &o.Order,
		request.Decimal:       &o.Decimal,
		request.Sheet:         &o.Sheet,
		request.Encoding:      &o.Encoding,
		request.TimeUnit:      &o.TimeUnit,
		request.FileUnit:      &o.FileUnit,
	}
}

func (o *Options) switches() [request.Count]*bool {
	return [request.Count]*bool{
		request.Cumulative:  &o.Cumulative,
		request.ExactGroups: &o.ExactGroups,
		request.SkipInvalid: &o.SkipInvalid,
		request.Pool:        &o.Pool,
	}
}

func (o Options) request() request.Request {
	r := request.Request{Where: o.Where, PoolBy: o.PoolBy}
	for s, setting := range Settings() {
		r.Values[s] = setting.Get(o)
	}
	return r
}

func optionsOf(r request.Request) Options {
	o := Options{Where: slices.Clone(r.Where), PoolBy: r.PoolBy}
	for s, setting := range Settings() {
		setting.Set(&o, r.Values[s])
	}
	return o
}

// orElse takes each of some defaults that the options leave open, and do not rule out.
func (o Options) orElse(defaults Options) Options {
	for _, setting := range Settings() {
		completed := o
		setting.Set(&completed, cmp.Or(setting.Get(o), setting.Get(defaults)))
		if completed.request().CheckRivals() == nil {
			o = completed
		}
	}
	return o
}

// Flags returns the command-line arguments that stand for o.
func (o Options) Flags() []string { return o.request().Flags() }

// Validate finds what is wrong with the options whatever the table.
func (o Options) Validate() error { return cmp.Or(o.request().Validate(), layout.Check(o.request())) }

// DescribeFilter says which of the source's units are kept, in words that can follow "units". It is empty for all.
func (o Options) DescribeFilter() string {
	var parts []string
	if len(o.Where) > 0 {
		parts = append(parts, "where "+strings.Join(o.Where, " & "))
	}
	if o.From != "" {
		parts = append(parts, "surviving past age "+o.From)
	}
	if o.Cutoff != "" {
		parts = append(parts, "as known on "+o.Cutoff)
	}
	return display.Text(strings.Join(parts, ", "))
}
