package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// A series is the rows of one plate, vial or group, by rising age. Its counts depend on each other: a running total
// on the one before, and the number alive on all that have left. This file has that arithmetic, for guess and reading.

// A census is one row of a series. A value that is missing is NaN.
type census struct {
	age, alive, total float64
	// counts has a value for each of countColumns.
	counts []float64
	// place is the row's number in the caller's own list.
	place int
}

func sortByAge(series []census) {
	slices.SortStableFunc(series, func(a, b census) int { return cmp.Compare(a.age, b.age) })
}

// isEmpty is true of a row for which nothing was counted, as on a plate that has been given up.
func (c census) isEmpty() bool {
	return math.IsNaN(c.alive) && !slices.ContainsFunc(c.counts, func(n float64) bool { return !math.IsNaN(n) })
}

// An outflow is the units that left at one census.
type outflow struct {
	place int
	// counts has what each of countColumns adds at this age.
	counts []float64
	// fallen failed, by the fall in the number alive. lost left without being counted.
	fallen, lost, survivors float64
}

// A misfit is a census that contradicts those before it.
type misfit struct {
	place  int
	column *profile.Column
	reason string
}

// A ledger adds up series by the rules of one reading.
type ledger struct {
	*reading.Reading
	// atStart says that the number alive is that before the row's counts, as a number at risk is.
	atStart bool
	// running says which of countColumns are running totals.
	running []bool

	outflows []outflow
	misfits  []misfit
	// gaps counts the rows with 0 alive and no counts, while some units remain.
	gaps            int
	lost, survivors float64
	// units counts all that have left, and the survivors.
	units float64
}

var (
	riskWords    = profile.Words("risk nrisk atrisk")
	atStartWords = profile.Words("entering beg beginning start lx", riskWords)
)

// balance adds up all series. Whether the number alive is that before or after a row's counts is told by
// which of the two adds up, and otherwise by its name.
func balance(r *reading.Reading, all [][]census) *ledger {
	alive := r.Column(request.Alive)
	if alive == nil || r.Column(request.FailedCount) == nil {
		return newLedger(r, all, alive != nil && alive.Name.Has(riskWords))
	}
	byName := newLedger(r, all, alive.Name.Has(atStartWords))
	if byName.isExact() {
		return byName
	}
	other := newLedger(r, all, !byName.atStart)
	if other.isExact() || 2*len(other.misfits) < len(byName.misfits) {
		return other
	}
	return byName
}

func newLedger(r *reading.Reading, all [][]census, atStart bool) *ledger {
	l := &ledger{Reading: r, atStart: atStart}
	for column := range countColumns(r) {
		isCensored := column >= len(r.Columns(request.FailedCount))
		l.running = append(l.running, r.Cumulative && (!isCensored || !fallsBack(all, column)))
	}
	for _, series := range all {
		l.addSeries(series)
	}
	for _, out := range l.outflows {
		l.units += out.fallen + out.lost + out.survivors
		for _, n := range out.counts {
			l.units += n
		}
	}
	return l
}

// fallsBack is true of a count that returns to 0, and falls too often for slips. Beside a running total of the
// dead, a lab may note the censored day by day.
func fallsBack(all [][]census, column int) bool {
	rises, falls := 0, 0
	returnsToZero := false
	for _, series := range all {
		for i := 1; i < len(series); i++ {
			before := series[i-1].counts[column]
			now := series[i].counts[column]
			if now > before {
				rises++
			}
			if now < before {
				falls++
				returnsToZero = returnsToZero || now == 0
			}
		}
	}
	return returnsToZero && 2*falls >= rises
}

// isExact reports whether the counts account for every unit.
func (l *ledger) isExact() bool { return l.misfits == nil && l.lost == 0 }

// stock is the state of a series between two censuses.
type stock struct {
	// remaining is NaN while nothing says how many there are.
	remaining float64
	totals    []float64
	// last indexes the series' latest outflow, and is -1 before its first.
	last int
}

func (l *ledger) addSeries(series []census) {
	s := stock{remaining: math.NaN(), totals: make([]float64, len(countColumns(l.Reading))), last: -1}
	withTotal := slices.IndexFunc(series, func(c census) bool { return !math.IsNaN(c.total) })
	switch total := l.Column(request.Total); {
	case total == nil, l.atStart:
	case withTotal >= 0:
		s.remaining = series[withTotal].total
	case l.Column(request.Alive) == nil:
		for _, c := range series {
			l.misfits = append(l.misfits, misfit{c.place, total, "no row of this series has a total"})
		}
		return
	}
	if l.Cumulative || l.Column(request.FailedCount) == nil {
		series = l.withoutSlips(series)
	}
	for _, c := range series {
		l.addCensus(&s, c)
	}
	if s.last >= 0 && s.remaining > 0 {
		l.outflows[s.last].survivors = s.remaining
		l.survivors += s.remaining
	}
}

func (l *ledger) addCensus(s *stock, c census) {
	counts, fits := l.newCounts(s, c)
	if !fits {
		return
	}
	out := outflow{place: c.place, counts: counts}
	counted := 0.0
	for _, n := range counts {
		counted += n
	}
	countsFailures := l.Column(request.FailedCount) != nil
	if countsFailures && c.alive == 0 && counted == 0 && s.remaining > 0 {
		l.gaps++
		return
	}
	before, after := l.around(s, c, counted)
	unexplained := 0.0
	if !math.IsNaN(s.remaining) {
		unexplained = s.remaining - before
	}
	if unexplained < -rounding || after < -rounding {
		l.misfits = append(l.misfits, l.tooMany(s, c, counted))
		return
	}
	switch {
	case unexplained < rounding:
	case !countsFailures && l.atStart:
		l.outflows[s.last].fallen += unexplained
	case !countsFailures:
		out.fallen = unexplained
	case l.atStart:
		l.outflows[s.last].lost += unexplained
		l.lost += unexplained
	default:
		out.lost = unexplained
		l.lost += unexplained
	}
	for i, n := range counts {
		s.totals[i] += n
	}
	s.remaining = after
	s.last = len(l.outflows)
	l.outflows = append(l.outflows, out)
}

// rounding is the least difference between counts that is more than that of their sums' last digits.
const rounding = 1e-9

// around gives the number of units just before and just after a census, as that row has them.
func (l *ledger) around(s *stock, c census, counted float64) (before, after float64) {
	switch {
	case math.IsNaN(c.alive):
		return s.remaining, s.remaining - counted
	case l.atStart:
		return c.alive, c.alive - counted
	}
	return c.alive + counted, c.alive
}

// newCounts gives what each column adds at a census. It reports false if a running total falls.
func (l *ledger) newCounts(s *stock, c census) (counts []float64, fits bool) {
	counts = make([]float64, len(c.counts))
	for i, n := range c.counts {
		switch {
		case math.IsNaN(n):
		case !l.running[i]:
			counts[i] = n
		case n < s.totals[i]-rounding:
			reason := fmt.Sprintf("a running total cannot fall, and this goes from %v to %v", s.totals[i], n)
			l.misfits = append(l.misfits, misfit{c.place, countColumns(l.Reading)[i], reason})
			return nil, false
		case n > s.totals[i]+rounding:
			counts[i] = n - s.totals[i]
		}
	}
	return counts, true
}

func (l *ledger) tooMany(s *stock, c census, counted float64) misfit {
	column := cmp.Or(l.Column(request.Alive), l.Column(request.Total))
	var reason string
	switch {
	case math.IsNaN(c.alive):
		reason = fmt.Sprintf("%v leave here, and only %v were left", counted, s.remaining)
	case l.atStart && counted > c.alive:
		reason = fmt.Sprintf("%v leave here, and only %v are at risk", counted, c.alive)
	case counted == 0 || l.atStart:
		reason = fmt.Sprintf("%v are alive, and only %v were left", c.alive, s.remaining)
	default:
		reason = fmt.Sprintf("%v are alive and %v leave here, and only %v were left", c.alive, counted, s.remaining)
	}
	return misfit{c.place, column, reason}
}
