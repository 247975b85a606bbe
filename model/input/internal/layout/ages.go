package layout

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
	"github.com/kmscope/kmscope/model/internal/text"
)

// ages has a row for each unit, with its age and its status. A status of Left
// and Right says that each unit was inspected once, at that age.
var ages = Layout{
	Name:     "a column of ages",
	Needs:    []request.Setting{request.Time},
	Takes:    append([]request.Setting{request.From}, statusSettings...),
	propose:  proposeAges,
	describe: func(c *guess.Candidate) string { return "age: " + either(c.Columns(request.Time)) },
	recipe:   agesRecipe,
}

func proposeAges(c guess.Candidate) []guess.Candidate {
	return guess.Each(guess.Each(guess.Ages(unheadedStatus(c)), statusesOfAges), guess.Weights)
}

// unheadedStatus settles two columns without names, of which one is plainly a status.
func unheadedStatus(c guess.Candidate) guess.Candidate {
	columns := guess.Occupied(c.Table)
	markers := profile.Keep(columns, (*profile.Column).IsMarker)
	if len(columns) != 2 || columns[0].Header+columns[1].Header != "" || len(markers) != 1 || !c.IsFree(markers[0]) ||
		c.Given.Has(request.Event, request.Censor) {
		return c
	}
	c = c.With(request.Event, markers[0])
	mayBeThousands := markers[0] == columns[0] && c.Table.Delimiter == ',' && markers[0].Kind == profile.Numbers
	if mayBeThousands && !c.Given.Has(request.Time) {
		const doubt = "there is no header, and a row such as 1,200 could be a status and an age or one number"
		return c.AtMost(guess.Possible, request.Time, doubt)
	}
	return c.Noting("there is no header; took %s as the status and the other column as the age", markers[0].Label())
}

func statusesOfAges(c guess.Candidate) []guess.Candidate {
	times := c.Columns(request.Time)
	hasPlus := func(age *profile.Column) bool { return age.Plus }
	switch {
	case slices.ContainsFunc(times, hasPlus), len(guess.Occupied(c.Table)) == 1:
		return guess.Statuses(c, c, guess.Possible)
	case len(times) > 1 && (times[0].Name.Has(guess.FailureWords) || c.Given.Has(request.Time)):
		return guess.Statuses(c, c, guess.Possible)
	case len(times) > 1:
		return guess.Statuses(c, c.AtMost(guess.Possible, request.Event, noStatus), guess.Possible)
	}
	bare := c.Without(request.Event).AtMost(guess.Possible, request.Event, noStatus).Costing(guess.NoStatusCost)
	if guess.TimesJobs(&c.Reading) {
		// A server logs a request when it has ended.
		bare = bare.Costing(-guess.NoStatusCost)
	}
	return guess.Statuses(c, bare, guess.Possible)
}

const noStatus = "no column is named like a status"

func agesRecipe(rows *scan.Rows) units.Recipe {
	inspected := rows.Coding != nil && rows.Coding.Has(coding.Left)
	return units.Recipe{Read: readAges, Intervals: inspected, Explain: func(sinks []*units.Sink) (string, error) {
		if inspected && rows.Given.Has(request.From) || inspected && rows.Column(request.Entry) != nil {
			return "", fmt.Errorf("%s has left-censored units, for which delayed entry is not defined here; "+
				"drop --entry and --from", rows.Status().Label())
		}
		warnOfUnconfirmed(rows, sinks, rows.Columns(request.Time))
		return explainAges(rows)
	}}
}

func readAges(s *units.Sink) {
	times := s.Numbers(request.Time)
	if s.AddPlainly(times) {
		return
	}
	for row := range s.EachRow() {
		at := firstPresent(times, row)
		age := times[at]
		if !age.Has(row) {
			rejectAge(s, row, age)
			continue
		}
		// Without a status, only the first of several columns holds failures.
		apparent := coding.If(!age.Plus(row) && (at == 0 || s.Declined(request.Event)))
		switch fate, usable := s.Fate(row, apparent); {
		case !usable:
		case fate.IsFailure() && age.Plus(row):
			reason := "it says failed, but the age is written " + units.Show(age.Values[row]) + "+"
			s.Reject(row, scan.Fault(s.Status.Column, reason), fate)
		case fate == coding.Between:
			s.Fail(fmt.Errorf("%s speaks of an interval in %s %d, which takes two ages; "+
				"name their columns with --lower and --upper",
				s.Status.Column.Label(), s.Table.Place, s.Line(row)))
		case fate == coding.Left:
			s.Add(row, units.Unit{Upper: age.Values[row], Failed: true})
		default:
			if fate.IsFailure() && at > 0 {
				s.Unconfirmed += s.Times(row)
			}
			s.Add(row, units.Unit{Age: age.Values[row], Upper: age.Values[row], Failed: fate.IsFailure()})
		}
	}
}

// rejectAge allows for a table without a status, in which a * or a minus may be the mark of a censored unit.
func rejectAge(s *units.Sink, row int, age *scan.Numbers) {
	if s.RejectUnstarted(row, age) {
		return
	}
	problem, fate := age.Problem(row), s.StatusOf(row)
	if problem.Invalid && s.Status == nil && !s.Declined(request.Event) {
		problem.Reason += " (a censored age is written like 12+)"
		fate = coding.Censored
	}
	s.Reject(row, problem, fate)
}

// firstPresent indexes the first of some columns that is not missing in a row, or else the first of all.
func firstPresent(columns []*scan.Numbers, row int) int {
	for at, column := range columns {
		if !column.IsMissing(row) {
			return at
		}
	}
	return 0
}

func warnOfUnconfirmed(rows *scan.Rows, sinks []*units.Sink, columns []*profile.Column) {
	unconfirmed := 0
	for _, s := range sinks {
		unconfirmed += s.Unconfirmed
	}
	if unconfirmed > 0 && rows.Status() != nil {
		rows.Warnf("%s is missing for %s, so the failure is put at %s, which may be too early",
			columns[0].Label(), text.Count(unconfirmed, "failed unit"), either(columns[1:]))
	}
}

func explainAges(rows *scan.Rows) (string, error) {
	times := rows.Columns(request.Time)
	anyPlus := slices.ContainsFunc(rows.Parts, func(p *scan.Part) bool {
		return slices.ContainsFunc(p.Numbers(request.Time), (*scan.Numbers).AnyPlus)
	})
	switch {
	case rows.Coding != nil || rows.Given.Has(request.EventValue):
		return explainStatus(rows)
	case anyPlus:
		return "ages with + = censored", nil
	case rows.Declined(request.Event):
	case len(times) > 1:
		return times[0].Label() + ": empty = censored", nil
	default:
		rows.Notef("there is no status column, so every unit counts as %s; "+
			"name one with --event COLUMN, or write a censored age as 12+", fateOfAll(rows))
	}
	return "no status: all " + fateOfAll(rows), nil
}

// fateOfAll is the word for the event where there is no status.
func fateOfAll(rows *scan.Rows) string {
	if guess.TimesJobs(rows.Reading) {
		return "ended"
	}
	return "failed"
}

func explainStatus(rows *scan.Rows) (string, error) {
	if rows.Coding == nil {
		return "", &request.Doubt{
			Cause: "--event-value needs a status column", About: request.Event,
			Cure: "name it with --event COLUMN. The columns are " + profile.Labels(rows.Table.Columns),
		}
	}
	return rows.Coding.String(), nil
}
