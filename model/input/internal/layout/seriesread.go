package layout

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
)

// A seriesReader makes units of counts that depend on each other.
type seriesReader struct {
	rows *scan.Rows
	// places lists every row that counts, in the file's order, and firstOf is where each part's begin.
	places  []seriesRow
	firstOf map[*scan.Part]int
	ledger  *ledger
}

// A seriesRow has an outflow, a problem, or neither if it is a gap.
type seriesRow struct {
	part    *scan.Part
	row     int
	census  census
	outflow *outflow
	problem *scan.Problem
}

// These name the units that no column counts, as in the id 7:survivors.
var (
	fallenSource    = &profile.Column{Reference: "failed"}
	lostSource      = &profile.Column{Reference: "uncounted"}
	survivorsSource = &profile.Column{Reference: "survivors"}
)

func seriesRecipe(rows *scan.Rows) units.Recipe {
	r := &seriesReader{rows: rows, firstOf: map[*scan.Part]int{}}
	return units.Recipe{
		Prepare: r.prepare,
		Read:    r.read,
		Explain: r.explain,
		Sources: append(countColumns(rows.Reading), fallenSource, lostSource, survivorsSource),
		Counted: true,
	}
}

func (r *seriesReader) prepare() error {
	for _, p := range r.rows.Parts {
		r.gather(p)
	}
	all, byOrder := divide(r.rows.Reading, r.split)
	if repeat := firstRepeat(all); repeat != nil {
		return r.askSeries(repeat)
	}
	if byOrder {
		r.rows.Notef("a new series is taken to begin wherever the ages start again, which makes %d", len(all))
	} else {
		all = r.withoutStrays(all)
	}
	r.ledger = balance(r.rows.Reading, all)
	for i, out := range r.ledger.outflows {
		r.places[out.place].outflow = &r.ledger.outflows[i]
	}
	for _, m := range r.ledger.misfits {
		r.places[m.place].problem = new(scan.Fault(m.column, m.reason))
	}
	return nil
}

func (r *seriesReader) gather(p *scan.Part) {
	r.firstOf[p] = len(r.places)
	times := p.Numbers(request.Time)
	counts := slices.Concat(p.Numbers(request.FailedCount), p.Numbers(request.CensoredCount))
	alive := p.Number(request.Alive)
	total := p.Number(request.Total)
	all := slices.Concat(p.Numbers(request.Alive), counts, p.Numbers(request.Total))
	for row := range p.Len() {
		if !p.Counts(row) {
			continue
		}
		age := times[firstPresent(times, row)]
		c := census{age: age.Values[row], alive: valueOf(alive, row), total: valueOf(total, row), place: len(r.places)}
		for _, n := range counts {
			c.counts = append(c.counts, n.Values[row])
		}
		place := seriesRow{part: p, row: row, census: c}
		unreadable := firstUnreadable(all, row)
		switch {
		case unreadable != nil:
			place.problem = new(unreadable.Problem(row))
		case !age.Has(row):
			place.problem = new(age.Problem(row))
		case c.isEmpty() && (alive != nil || p.Cumulative):
			place.problem = new(all[0].Problem(row))
		}
		r.places = append(r.places, place)
	}
}

// valueOf is NaN without such a column.
func valueOf(n *scan.Numbers, row int) float64 {
	if n == nil {
		return math.NaN()
	}
	return n.Values[row]
}

// firstUnreadable is nil if each column has a value in the row, or none.
func firstUnreadable(columns []*scan.Numbers, row int) *scan.Numbers {
	for _, n := range columns {
		if !n.Has(row) && !n.IsMissing(row) {
			return n
		}
	}
	return nil
}

// split makes a series of the usable rows that agree in the columns of some roles.
func (r *seriesReader) split(roles ...request.Setting) [][]census {
	labels := map[*scan.Part][]*scan.Labels{}
	for _, p := range r.rows.Parts {
		for _, role := range roles {
			labels[p] = append(labels[p], p.Labels(role)...)
		}
	}
	var grouping seriesGrouping
	for _, place := range r.places {
		if place.problem != nil {
			continue
		}
		var key []string
		for _, l := range labels[place.part] {
			key = append(key, l.Entries[l.Codes[place.row]].Value)
		}
		grouping.add(key, place.census)
	}
	return grouping.sorted()
}

// withoutStrays rejects the rows that lack the name of their series. As a series of their own they would count their
// units twice. A whole series may lack a name, as a control may lack a dose; it begins when some other does.
func (r *seriesReader) withoutStrays(all [][]census) [][]census {
	latestStart := math.Inf(-1)
	for _, series := range all {
		if r.unnamedIn(series[0]) == nil {
			latestStart = max(latestStart, series[0].age)
		}
	}
	return slices.DeleteFunc(all, func(series []census) bool {
		column := r.unnamedIn(series[0])
		isWhole := len(series) > 1 && (series[0].age <= latestStart || math.IsInf(latestStart, -1))
		if column == nil || isWhole {
			return false
		}
		for _, c := range series {
			r.places[c.place].problem = new(scan.Fault(column, "it does not say which series the row is of"))
		}
		return true
	})
}

// unnamedIn returns a column of --series that is missing in a row, or nil.
func (r *seriesReader) unnamedIn(c census) *profile.Column {
	place := r.places[c.place]
	for _, l := range place.part.Labels(request.Series) {
		if l.Entries[l.Codes[place.row]].Missing {
			return l.Column
		}
	}
	return nil
}

func (r *seriesReader) askSeries(repeat []census) error {
	first := r.places[repeat[0].place]
	second := r.places[repeat[1].place]
	place := r.rows.Table.Place
	return &request.Doubt{
		Cause: fmt.Sprintf("%s %d and %s %d both count at age %s, so they are of different series",
			place, first.part.Line(first.row), place, second.part.Line(second.row), units.Show(repeat[0].age)),
		Cure:  "name all the columns that tell the plates, vials or groups apart, with --series A,B",
		About: request.Series,
	}
}

func (r *seriesReader) read(s *units.Sink) {
	next := r.firstOf[s.Part]
	failedColumns := len(s.Columns(request.FailedCount))
	for row := range s.EachRow() {
		place := r.places[next]
		next++
		if place.problem != nil {
			s.Reject(row, *place.problem, coding.Unknown)
		}
		out := place.outflow
		if out == nil {
			continue
		}
		for source, count := range append(slices.Clip(out.counts), out.fallen, out.lost, out.survivors) {
			failed := source < failedColumns || source == len(out.counts)
			if count > 0 {
				s.Add(row, units.Unit{Age: place.census.age, Failed: failed, Count: count, Source: source})
			}
		}
	}
}

func (r *seriesReader) explain([]*units.Sink) (string, error) {
	rows := r.rows
	alive := rows.Column(request.Alive)
	if r.ledger.lost > 0 {
		rows.Notef("%s falls by %s more than the counts say, and those units count as censored",
			alive.Label(), display.Count(r.ledger.lost))
	}
	for i, column := range countColumns(rows.Reading) {
		if rows.Cumulative && !r.ledger.running[i] {
			rows.Notef("%s often falls back, so it is taken to count each row by itself", column.Label())
		}
	}
	warnOfMissingCounts(rows)
	warnOfCutSeries(rows)
	if r.ledger.atStart && rows.Given.Has(request.Total) {
		rows.Notef("--total changes nothing, since %s is the number before each row's counts", alive.Label())
	}
	if r.ledger.survivors > 0 {
		rows.Notef("%s remained after the last row of a series, and count as censored there",
			display.Counted(r.ledger.survivors, "unit"))
	}
	if alive == nil && rows.Column(request.Total) == nil {
		rows.Note("no column says how many there were, so none is taken to have outlived its series; " +
			"name one with --alive or --total")
	}
	return r.describe(), nil
}

func (r *seriesReader) describe() string {
	rows := r.rows
	soFar := ""
	if rows.Cumulative {
		soFar = " so far"
	}
	var parts []string
	say := func(role request.Setting, what string) {
		if rows.Column(role) != nil {
			parts = append(parts, profile.Labels(rows.Columns(role))+" = "+what)
		}
	}
	say(request.FailedCount, "failed"+soFar)
	if slices.Contains(r.ledger.running, false) {
		soFar = ""
	}
	say(request.CensoredCount, "censored"+soFar)
	say(request.Alive, "still alive")
	if rows.Column(request.Alive) == nil {
		say(request.Total, "all at the start")
	}
	return strings.Join(parts, "; ")
}

// warnOfCutSeries is for a condition that takes rows from within a series, whose units then fall to a later row.
func warnOfCutSeries(rows *scan.Rows) {
	shaping := rows.Shaping()
	for _, f := range rows.Filters {
		onlyShortens := f.Column == rows.Column(request.Time) && f.KeepsSmaller()
		if slices.Contains(shaping, f.Column) && f.Column != rows.Column(request.Total) && !onlyShortens {
			rows.Warnf("the condition on %s takes rows out of a series, so their failures are put at a later age; "+
				"--from AGE keeps the units that outlive an age", f.Column.Label())
		}
	}
}
