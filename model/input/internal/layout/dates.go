package layout

import (
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
)

// dates has a start date, and an end date in one column or in either of two.
var dates = Layout{
	Name:  "a start and an end date",
	Needs: []request.Setting{request.Start, request.End},
	Takes: append([]request.Setting{
		request.AsOf, request.Cutoff, request.OpenEnd, request.DateOrder, request.Entry, request.From,
	}, statusSettings...),
	propose: proposeDates,
	describe: func(c *guess.Candidate) string {
		return "age from " + c.Column(request.Start).Label() + " to " + either(c.Columns(request.End))
	},
	recipe: func(rows *scan.Rows) units.Recipe {
		explain := func(sinks []*units.Sink) (string, error) { return explainDates(rows, sinks) }
		return units.Recipe{Read: readDates, Explain: explain}
	},
}

var (
	dateFillers = profile.Words("fecha data datum de date dt datetime time timestamp ts day on at of the is")
	startWords  = profile.Words(`start started startdt begin install installed installation inservice
		commissioned deployed hire hired random randomised randomized randomisation randomization randdt entry
		enrol enroll enrolled enrolment enrollment diagnosis diagnosed diag dx accept admission admitted signup
		joined subscribed activated activation baseline doe inicio ingreso entrada debut beginn eintritt`)
	// These start the clock only where nothing else does.
	originWords = profile.Words(`birth born dob created manufactured built purchased purchase sold shipped
		delivered opened surgery`)
	endWords = profile.Words(`end ended enddt stop exit finish finished completed closed dox fin fim salida
		saida ende austritt`)
	// "Last" may as well be that of a service or a payment.
	followUpWords = profile.Words("up known visit observed observation", guess.LastSeenWords, dateFillers)
)

const (
	// mostDates bounds the pairs to try.
	mostDates = 24
	// An age that was worked out from the dates is as close to them as this, even in whole months.
	sameAsDates = 0.98
)

func proposeDates(c guess.Candidate) []guess.Candidate {
	spans := []guess.Candidate{c}
	if c.Column(request.Start) == nil {
		spans = append(datePairs(c), numberPairs(c)...)
	}
	return guess.Each(guess.Each(guess.Each(spans, statusesOfDates), withWrittenEntry), guess.Weights)
}

func isLastSeen(n profile.Name) bool {
	return n.Has(guess.LastSeenWords) && len(n.Without(followUpWords)) == 0
}
func isFailure(n profile.Name) bool { return n.Has(guess.FailureWords) && !n.Has(guess.LastSeenWords) }
func isEnd(n profile.Name) bool {
	return n.Has(endWords) || isFailure(n) || isLastSeen(n) || strings.HasSuffix(n.String(), "completiontime")
}
func isStart(n profile.Name) bool {
	return (n.Has(startWords) || n.Without(dateFillers).Is(startWords)) && !isEnd(n)
}

func datePairs(c guess.Candidate) []guess.Candidate {
	dated := c.Free(func(column *profile.Column) bool {
		if column.HoldsDates() {
			return true
		}
		// A fleet in which nothing has failed yet has no end date at all.
		return column.Kind == profile.Empty && isEnd(column.Name) && column.Name.AgeRank() == profile.NoAge
	})
	dated = dated[:min(len(dated), mostDates)]
	anyStart := slices.ContainsFunc(dated, func(column *profile.Column) bool { return isStart(column.Name) })
	var all []guess.Candidate
	for _, start := range dated {
		for _, end := range dated {
			startNamed := isStart(start.Name) || !anyStart && start.Name.Has(originWords)
			order := profile.Compare(start.Days(), end.Days())
			isSame := start == end || order.IsCopy() && !isEnd(end.Name)
			if isSame || start.Filled == 0 || isEnd(start.Name) && isStart(end.Name) ||
				!order.Ascends() && (!startNamed || !isEnd(end.Name) || 2*order.Above > order.Rows()) {
				continue
			}
			pair := c.With(request.Start, start).With(request.End, end)
			if !startNamed {
				const doubt = "no date is named like a start"
				pair = pair.AtMost(guess.Possible, request.Start, doubt).Costing(2 + 4*start.ShareOfGaps())
			}
			if !isEnd(end.Name) {
				pair = pair.AtMost(guess.Possible, request.End, "no date is named like an end").Costing(3)
			}
			for _, next := range append(eitherEnd(pair, dated), pair) {
				all = append(all, besideAges(next))
			}
		}
	}
	return all
}

// eitherEnd proposes a second date that ends the units without the first.
func eitherEnd(c guess.Candidate, dated []*profile.Column) []guess.Candidate {
	start, end := c.Column(request.Start), c.Column(request.End)
	var all []guess.Candidate
	for _, seen := range dated {
		o := profile.OverlapOf(end, seen)
		order := profile.Compare(start.Days(), seen.Days())
		if seen == start || seen == end || o.Second == 0 || order.IsCopy() {
			continue
		}
		namedOtherWayRound := isLastSeen(end.Name) || isFailure(seen.Name) && !isFailure(end.Name)
		if namedOtherWayRound || !order.Ascends() {
			continue
		}
		both := c.With(request.End, end, seen).Costing(-1)
		endsEveryUnit := o.Neither == 0
		noDateGiven := math.IsNaN(c.Until)
		switch doubt := end.Label() + " is empty where " + seen.Label() + " has a date"; {
		case isLastSeen(seen.Name), seen.Name.Without(dateFillers).Is(endWords) && isFailure(end.Name) && endsEveryUnit:
			all = append(all, both)
		case o.Both == 0 && o.Neither <= o.Second, seen.Name.Has(guess.LastSeenWords) && endsEveryUnit && noDateGiven:
			all = append(all, both.AtMost(guess.Plausible, request.End, doubt).Costing(float64(2*min(1, o.Both))))
		case endsEveryUnit && !isFailure(seen.Name) && noDateGiven:
			all = append(all, both.AtMost(guess.Plausible, request.End, doubt).Costing(3))
		}
	}
	return all
}

// besideAges lowers a pair of dates that a column of ages has already been worked out from.
func besideAges(c guess.Candidate) guess.Candidate {
	spans := spansOf(c)
	for _, age := range guess.NamedAges(c) {
		complete := 10*age.Gaps() <= len(age.Cells)
		if !complete || !math.IsNaN(c.Until) {
			continue
		}
		hasOpenEnds := len(c.Columns(request.End)) == 1 && c.Column(request.End).Gaps() > 0
		if hasOpenEnds && !guess.HasStatus(c) && isFailure(c.Column(request.End).Name) {
			// Only the empty ends tell the survivors.
			return c
		}
		if age.Name.String() == "aval" || profile.Proportional(age.Numbers, spans, sameAsDates) {
			return c.AtMost(guess.Possible, request.Start, "").Costing(guess.NoStatusCost)
		}
		if hasOpenEnds {
			// The dates need a guess at the day of the export, and the ages need nothing.
			return c.Costing(3)
		}
	}
	return c
}

// spansOf gives the days from start to end in the first rows.
func spansOf(c guess.Candidate) []float64 {
	spans := slices.Clone(c.Column(request.Start).Days())
	for row, start := range spans {
		spans[row] = math.NaN()
		for _, end := range slices.Backward(c.Columns(request.End)) {
			if !math.IsNaN(end.Days()[row]) {
				spans[row] = end.Days()[row] - start
			}
		}
	}
	return spans
}

// numberPairs proposes a start and an end that are numbered days, years or seconds.
func numberPairs(c guess.Candidate) []guess.Candidate {
	numbered := c.Free(func(column *profile.Column) bool {
		return column.IsLength() && !column.HoldsDates() && !column.IsMarker()
	})
	var all []guess.Candidate
	starts := profile.Keep(numbered, func(column *profile.Column) bool {
		return isStart(column.Name) || column.Name.Has(originWords) && column.HoldsSerialDates()
	})
	for _, start := range starts {
		for _, end := range profile.Keep(numbered, func(column *profile.Column) bool { return isEnd(column.Name) }) {
			order := profile.Compare(start.Numbers, end.Numbers)
			if order.Below == 0 || !order.Ascends() || len(guess.RepeatingIDs(c)) > 0 {
				continue
			}
			level := guess.Possible
			if start.Name.Without(dateFillers).String() == "start" && end.Name.Without(dateFillers).String() == "end" {
				level = guess.Plausible
			}
			doubt := start.Label() + " and " + end.Label() + " could be ages or points in time"
			if end.HoldsSerialDates() && (start.Name.MentionsDate() || end.Name.MentionsDate()) {
				level = guess.Plausible
				doubt = start.Label() + " and " + end.Label() + " seem to be dates that a spreadsheet wrote as numbers"
			}
			all = append(all, c.With(request.Start, start).With(request.End, end).AtMost(level, request.Start, doubt))
		}
	}
	return all
}

func statusesOfDates(c guess.Candidate) []guess.Candidate {
	ends := c.Columns(request.End)
	if len(ends) > 1 || ends[0].Gaps() > 0 || c.Given.Has(request.Cutoff, request.AsOf) && !isLastSeen(ends[0].Name) {
		return guess.Statuses(c, c, guess.Possible)
	}
	bare := c.Costing(guess.NoStatusCost)
	isSparse := func(column *profile.Column) bool { return column.Kind == profile.Numbers && column.Gaps() > 0 }
	// With an end in every row, all may have failed. That takes an end named so, or little else in the table.
	little := len(c.Free(isSparse)) == 0
	if !c.Given.Has(request.End) && (isLastSeen(ends[0].Name) || !isFailure(ends[0].Name) && !little) {
		bare = bare.AtMost(guess.Possible, request.Event, noStatus)
	}
	return guess.Statuses(c, bare, guess.Plausible)
}

// withWrittenEntry takes entry_age for an entry in days, where it could be one.
func withWrittenEntry(c guess.Candidate) []guess.Candidate {
	all := []guess.Candidate{c}
	for _, entry := range c.Free(isWrittenEntry) {
		if !c.Given.Has(request.Entry) && profile.Compare(entry.Numbers, spansOf(c)).Above == 0 {
			all = append(all, c.With(request.Entry, entry).AtMost(guess.Plausible, request.Entry, ""))
		}
	}
	return all
}
