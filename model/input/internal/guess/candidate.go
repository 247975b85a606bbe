// Package guess proposes columns for the roles that most layouts share. Each
// function takes a candidate reading and returns its completions, judged by a
// column's name and values together.
package guess

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// A Level says how well a table supports a reading.
type Level int

// The levels.
const (
	// An Unfit reading is not even offered. It is there to say why.
	Unfit Level = iota
	// Possible readings are offered where nothing is plain, and otherwise ignored.
	Possible
	// Plausible readings are never taken, but raise a question beside a plain one.
	Plausible
	// A Plain reading is taken if it has no rival.
	Plain
)

// A Candidate is a reading with the case for it.
type Candidate struct {
	reading.Reading
	Level Level
	// Cost orders the candidates of one level; the likeliest has the least.
	Cost float64
	// Doubt says why the level is not Plain, and About which setting that concerns.
	Doubt string
	About request.Setting
	// AgeInDoubt says that no name supports the choice of the age.
	AgeInDoubt bool
	// WasPlain marks a reading that only [Vet] has found unfit. It still rules out those that use fewer columns.
	WasPlain bool
	// Notes and Warnings are for the user, if this candidate is taken.
	Notes, Warnings []string
}

// With returns the candidate with some columns in a role.
func (c Candidate) With(role request.Setting, columns ...*profile.Column) Candidate {
	c.Assign(role, columns...)
	return c
}

// Without returns the candidate with "none" for a role.
func (c Candidate) Without(role request.Setting) Candidate {
	c.Decline(role)
	return c
}

// AtMost returns the candidate with its level lowered, and the reason.
func (c Candidate) AtMost(level Level, about request.Setting, doubt string) Candidate {
	c.AgeInDoubt = c.AgeInDoubt || level <= Possible && about != request.Event && about != request.FailedCount
	if level < c.Level {
		c.Level, c.About, c.Doubt = level, about, doubt
	}
	return c
}

// Costing returns the candidate moved down the order.
func (c Candidate) Costing(cost float64) Candidate {
	c.Cost += cost
	return c
}

// Noting returns the candidate with one more note.
func (c Candidate) Noting(format string, args ...any) Candidate {
	c.Notes = append(slices.Clip(c.Notes), fmt.Sprintf(format, args...))
	return c
}

// mostCandidates bounds what a wide table can multiply into.
const mostCandidates = 100

// Each completes every candidate, and keeps the likeliest.
func Each(candidates []Candidate, complete func(Candidate) []Candidate) []Candidate {
	var all []Candidate
	for _, c := range likeliest(candidates) {
		all = append(all, complete(c)...)
	}
	return likeliest(all)
}

func likeliest(candidates []Candidate) []Candidate {
	slices.SortStableFunc(candidates, Compare)
	return candidates[:min(len(candidates), mostCandidates)]
}

// Compare puts the likelier candidate first.
func Compare(a, b Candidate) int {
	if a.Level != b.Level {
		return int(b.Level - a.Level)
	}
	return cmp.Compare(a.Cost, b.Cost)
}

// Occupied lists the columns that have a name or a value, but for the row numbers that R and pandas add.
func Occupied(table *profile.Table) []*profile.Column {
	headed := table.Columns[len(table.Columns)-1].Header != ""
	return table.Where(func(c *profile.Column) bool {
		rowNumbers := c.Index == 0 && headed && c.IsSerial()
		return c.Header != "" || c.Filled > 0 && !rowNumbers
	})
}

// MayHold reports whether a column passes a test, or is empty so far in a table that goes on.
func MayHold(table *profile.Table, c *profile.Column, test func(*profile.Column) bool) bool {
	return test(c) || c.Kind == profile.Empty && !table.Whole
}
