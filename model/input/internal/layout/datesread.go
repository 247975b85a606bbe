package layout

import (
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
	"github.com/kmscope/kmscope/model/internal/text"
)

// readDates gives each row its unit. A case that is added here needs its own key in oddSpan of package scan.
func readDates(s *units.Sink) {
	start, ends := s.Number(request.Start), s.Numbers(request.End)
	if s.AddSpans(start, ends) {
		return
	}
	cutoff, until := s.Given.Has(request.Cutoff), s.Until
	for row := range s.EachRow() {
		at := firstPresent(ends, row)
		end := ends[at]
		open := end.IsMissing(row)
		apparent := coding.If(!open && at == 0)
		if !start.Has(row) || !open && !end.Has(row) {
			rejectDates(s, row, start, end, apparent)
			continue
		}
		fate, usable := s.Fate(row, apparent)
		from, to := start.Values[row], end.Values[row]
		switch {
		case !usable:
			continue
		case cutoff && from > until:
			s.PassOver(row)
			continue
		case open && fate.IsFailure():
			s.Reject(row, scan.Lack(end.Column), fate)
			continue
		case open && math.IsNaN(until):
			s.Fail(askAsOf(s, row))
			continue
		case open, cutoff && to > until:
			to = s.PresentOf(from)
			fate = coding.Censored
			s.Open++
		case to > until+cell.Day && s.Late == 0:
			s.Late = row + 1
		}
		if at > 0 && fate.IsFailure() {
			s.Unconfirmed += s.Times(row)
		}
		if age := (to - from) / cell.Day; age >= 0 {
			s.Add(row, units.Unit{Age: age, Failed: fate.IsFailure()})
		} else {
			s.Reject(row, backwards(start, end, open, -age), fate)
		}
	}
}

func rejectDates(s *units.Sink, row int, start, end *scan.Numbers, apparent coding.Fate) {
	if s.RejectUnstarted(row, start) {
		return
	}
	if s.Status != nil {
		apparent = s.Status.Fate(row)
	}
	if start.Has(row) {
		s.Reject(row, end.Problem(row), apparent)
	} else {
		s.Reject(row, start.Problem(row), apparent)
	}
}

func backwards(start, end *scan.Numbers, open bool, days float64) scan.Problem {
	if open {
		return scan.Fault(start.Column, "it is "+units.Show(days)+" days after --as-of")
	}
	return scan.Fault(end.Column, "it is "+units.Show(days)+" days before "+start.Column.Label()+
		" (a year of two digits is taken to be from 1969 to 2068)")
}

func askAsOf(s *units.Sink, row int) error {
	doubt := s.AskPresent(fmt.Sprintf("%s has no date in %s %d, so that unit is still running",
		either(s.Columns(request.End)), s.Table.Place, s.Line(row)))
	if s.DayNumbers {
		doubt.Cure = "fill it in, or give --as-of last for the greatest number in the two columns"
		doubt.Answers = nil
	}
	return doubt
}

func explainDates(rows *scan.Rows, sinks []*units.Sink) (string, error) {
	ends := rows.Columns(request.End)
	warnOfUnconfirmed(rows, sinks, ends)
	if at := slices.IndexFunc(sinks, func(s *units.Sink) bool { return s.Late > 0 }); at >= 0 {
		rows.Notef("the end in %s %d is after --as-of and is used as it stands; --cutoff censors such units instead",
			rows.Table.Place, sinks[at].Line(sinks[at].Late-1))
	}
	switch {
	case rows.Coding != nil || rows.Given.Has(request.EventValue):
		return explainStatus(rows)
	case rows.Given.Has(request.Cutoff):
		cutoff := text.Clean(rows.Given.Values[request.Cutoff])
		return ends[0].Label() + ": empty or after " + cutoff + " = censored", nil
	case len(ends) > 1 || slices.ContainsFunc(sinks, func(s *units.Sink) bool { return s.Open > 0 }):
		return ends[0].Label() + ": empty = censored", nil
	case !rows.Declined(request.Event):
		rows.Notef("there is no status column and %s is never empty, so every unit counts as %s; "+
			"name a status with --event COLUMN", ends[0].Label(), fateOfAll(rows))
	}
	return "no status: all " + fateOfAll(rows), nil
}
