package scan

import (
	"fmt"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// MaxOmissions is how many left-out rows are listed; all are counted.
const MaxOmissions = 1000

// A Problem keeps a row from becoming a unit.
type Problem struct {
	Reason string
	// Invalid problems are errors, unless --skip-invalid is given.
	Invalid bool
	// Column is the one at fault, if any is.
	Column *profile.Column

	// openEnd is a word among the end dates. ofSurvivor says that the unreadable cell may be a censored unit's.
	openEnd    string
	ofSurvivor bool
}

// Lack is the problem of a missing value.
func Lack(column *profile.Column) Problem { return Problem{Column: column} }

// Fault is the problem of a value that cannot be right.
func Fault(column *profile.Column, fault string) Problem {
	where := fmt.Sprintf("column %d", column.Index+1)
	if column.Header != "" {
		where += " (" + column.Header + ")"
	}
	return Problem{Reason: where + ": " + fault, Invalid: true, Column: column}
}

// An Omission is a row that was left out.
type Omission struct {
	Line   int
	Reason string
}

// An Account adds up the rows of a part that did not become units.
type Account struct {
	Filtered, LeftOut, Invalid int
	// Survivors counts the invalid rows that seem to be of censored units, and Idle the rows that stand for no unit.
	Survivors, Idle int
	Omissions       []Omission
	// PassedOver counts the rows that --where dropped, as far as their fate is known.
	PassedOver Tally
	// steps counts the rows that are steps of a job.
	steps int
}

// Add takes in the account of later rows.
func (a *Account) Add(later Account) {
	a.Filtered += later.Filtered
	a.LeftOut += later.LeftOut
	a.Invalid += later.Invalid
	a.Survivors += later.Survivors
	a.Idle += later.Idle
	a.steps += later.steps
	a.PassedOver = a.PassedOver.Plus(later.PassedOver)
	listed := min(len(later.Omissions), max(0, MaxOmissions-len(a.Omissions)))
	a.Omissions = append(a.Omissions, later.Omissions[:listed]...)
}

// A Tally counts rows by their fate.
type Tally struct{ Failed, Censored int }

// Add counts one row.
func (t *Tally) Add(failed bool) { t.AddFate(coding.If(failed), 1) }

// AddFate counts some rows, unless their fate is not known.
func (t *Tally) AddFate(fate coding.Fate, rows int) {
	if fate.IsFailure() {
		t.Failed += rows
	} else if fate == coding.Censored || fate == coding.Began {
		t.Censored += rows
	}
}

// Plus adds two tallies.
func (t Tally) Plus(other Tally) Tally {
	return Tally{t.Failed + other.Failed, t.Censored + other.Censored}
}

// Total counts the rows of either fate.
func (t Tally) Total() int { return t.Failed + t.Censored }

func (rows *Rows) skipsInvalid() bool { return rows.Table.Grows || rows.Given.Has(request.SkipInvalid) }

// LeaveOut lists a row as left out, or returns the error that an invalid one is.
func (p *Part) LeaveOut(line int, problem Problem) error { return p.leaveOut(line, problem, 1) }

// LeaveOutRow is LeaveOut for a row of the part, with all that it stands for.
func (p *Part) LeaveOutRow(row int, problem Problem) error {
	return p.leaveOut(p.Line(row), problem, p.Times(row))
}

func (p *Part) leaveOut(line int, problem Problem, rows int) error {
	if problem.Invalid && !p.skipsInvalid() {
		return p.askAbout(line, problem)
	}
	p.LeftOut += rows
	if problem.Invalid {
		p.Invalid += rows
	}
	if problem.ofSurvivor {
		p.Survivors += rows
	}
	// Rows are left out first by the scan and then by the layout, and each may have the earliest.
	if len(p.Omissions) < 2*MaxOmissions {
		if problem.Reason == "" {
			problem.Reason = problem.Column.Label() + " is missing"
		}
		p.Omissions = append(p.Omissions, Omission{line, problem.Reason})
	}
	return nil
}

func (p *Part) askAbout(line int, problem Problem) error {
	doubt := &request.Doubt{
		Cause:   fmt.Sprintf("%s %d, %s", p.Table.Place, line, problem.Reason),
		Cure:    "correct it, or leave such rows out with --skip-invalid",
		About:   request.SkipInvalid,
		Answers: []request.Answer{p.Answer(request.SkipInvalid, request.On, "")},
	}
	if problem.openEnd != "" {
		words := strings.TrimPrefix(p.Given.Values[request.OpenEnd]+","+problem.openEnd, ",")
		flag := display.Command([]string{request.OpenEnd.Flag(), words})
		doubt.Cure = "give " + flag + " if that means still running, or leave such rows out with --skip-invalid"
		doubt.About = request.OpenEnd
		doubt.Answers = []request.Answer{p.Answer(request.OpenEnd, words, problem.openEnd+" = still running")}
	}
	return doubt
}
