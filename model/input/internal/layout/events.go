package layout

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
)

// events is a log with a line for each thing that happened. A unit runs from a start to the next end of its id.
var events = Layout{
	Name:  "a line for each event",
	Needs: []request.Setting{request.When, request.StartValue},
	Takes: []request.Setting{
		request.Event, request.EventValue, request.CensorValue, request.Cause,
		request.AsOf, request.Cutoff, request.DateOrder, request.From,
	},
	propose: proposeEvents,
	describe: func(c *guess.Candidate) string {
		return fmt.Sprintf("each %s from %s to its next end", c.Column(request.ID).Label(),
			c.Given.Values[request.StartValue])
	},
	recipe: func(rows *scan.Rows) units.Recipe {
		explain := func([]*units.Sink) (string, error) { return explainEvents(rows), nil }
		return units.Recipe{Read: readRuns, Explain: explain}
	},
}

func readRuns(s *units.Sink) {
	starts := s.Number(request.When)
	cutoff := s.Given.Has(request.Cutoff)
	for row := range s.EachRow() {
		from := starts.Values[row]
		to := s.Ends.Values[row]
		failed := s.Status.Fate(row).IsFailure()
		switch isOpen := math.IsNaN(to); {
		case cutoff && from > s.Until:
			s.PassOver(row)
			continue
		case isOpen && math.IsNaN(s.Until):
			cause := fmt.Sprintf("what starts in %s %d has no end, so it is still running", s.Table.Place, s.Line(row))
			s.Fail(s.AskPresent(cause))
			continue
		case isOpen, cutoff && to > s.Until:
			to = s.PresentOf(from)
			failed = false
			s.Open++
		}
		age := (to - from) / cell.Day
		if age < 0 {
			s.Reject(row, backwards(starts, starts, true, -age), coding.Censored)
			continue
		}
		s.Add(row, units.Unit{Age: age, Failed: failed})
	}
}

func explainEvents(rows *scan.Rows) string {
	if rows.Given.Has(request.Repeats) {
		rows.Note("--repeats does not apply to a log with a line for each event, in which each start is a unit")
	}
	if !rows.Coding.Has(coding.Failed) {
		return rows.Status().Label() + ": nothing has ended yet"
	}
	return rows.Coding.String()
}
