package model

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/text"
)

// ErrNoCause is the error of failing a censored unit where there are several causes, and none is chosen.
var ErrNoCause = errors.New("a censored unit can fail from several causes; choose one with --only-cause")

// CauseName is empty for a censored unit, and for data without causes.
func (s *Snapshot) CauseName(cause Outcome) string {
	if cause == Censored || s.Data.Cause == nil {
		return ""
	}
	return s.Data.CauseNames[cause-Failed]
}

// CauseNamed finds a cause by its name, in any letter case.
func (s *Snapshot) CauseNamed(name string) (Outcome, error) {
	names := s.Data.CauseNames
	if names == nil {
		return Censored, errors.New("the data has no causes; name their column with --cause")
	}
	if at := slices.IndexFunc(names, func(own string) bool { return strings.EqualFold(own, text.Clean(name)) }); at >= 0 {
		return Failed + Outcome(at), nil
	}
	return Censored, fmt.Errorf("no unit failed from %s; the causes are %s", text.Quote(name), strings.Join(names, ", "))
}

// Only returns the snapshot in which each cohort's estimate is one cause's incidence, or for 0 that of any cause. It makes no new fit.
func (s *Snapshot) Only(cause Outcome) *Snapshot {
	if cause == s.Cause || s.Data.Cause == nil {
		return s
	}
	next := s.mapCohorts(func(c *Cohort) *Cohort { return c.withCauses(c.Causes, cause) })
	if next.Cause, next.Original = cause, next; s.Original != s {
		next.Original = s.Original.Only(cause)
	}
	return next
}

func (s *Snapshot) mapCohorts(change func(*Cohort) *Cohort) *Snapshot {
	next := *s
	next.All, next.Groups = change(s.All), nil
	for _, group := range s.Groups {
		next.Groups = append(next.Groups, change(group))
	}
	return &next
}

func (c *Cohort) withCauses(causes *estimator.CauseCurve, chosen Outcome) *Cohort {
	next := *c
	next.Causes, next.Curve, next.Estimate, next.Incidence = causes, causes.All(), causes.All(), nil
	if chosen != Censored {
		next.Incidence = causes.Of(int(chosen))
		next.Estimate = next.Incidence
	}
	return &next
}

// specific is the cohort with the other causes censored. Without a chosen cause it is c.
func (c *Cohort) specific() (*Cohort, error) {
	if c.Incidence == nil {
		return c, nil
	}
	curve, err := c.Incidence.Specific()
	return &Cohort{Estimate: curve, Curve: curve, Name: c.Name, rows: c.rows}, err
}

// specific is the snapshot with the other causes censored, for what needs only its cohorts. Without a chosen cause it is s.
func (s *Snapshot) specific(ctx context.Context) (*Snapshot, error) {
	if s.Cause == Censored {
		return s, nil
	}
	var failure error
	next := s.mapCohorts(func(c *Cohort) *Cohort {
		if failure = cmp.Or(failure, ctx.Err()); failure != nil || c == s.All && s.Groups != nil {
			return c
		}
		c, failure = c.specific()
		return c
	})
	next.Cause = Censored
	return next, failure
}

// Gray tests whether the groups, but for that of missing values, share the incidence of the chosen cause.
func (s *Snapshot) Gray(ctx context.Context) (estimator.GrayTest, error) {
	if s.Cause == Censored {
		return estimator.GrayTest{}, errors.New("the test of Gray is for one cause; choose it with --only-cause")
	}
	var curves []*estimator.CauseCurve
	for _, cohort := range s.compared() {
		curves = append(curves, cohort.Causes)
	}
	return estimator.Gray(ctx, curves, int(s.Cause))
}

// A causeEdit gives a row the cause from which it fails, in place of the one that it was read with.
type causeEdit struct {
	row   int
	cause Outcome
}

// causeAsRead is Censored for a censored unit.
func (s *Snapshot) causeAsRead(edits Edits, row int) Outcome {
	if row < s.Data.Len() {
		return Outcome(s.Data.Cause[row])
	}
	if added := edits.addition(row - s.Data.Len()); added.Failed {
		return max(Failed, added.Cause)
	}
	return Censored
}

// outcome is for data with causes. A row that was toggled to failed without one has the first.
func (s *Snapshot) outcome(edits Edits, row int) Outcome {
	if at, found := slices.BinarySearchFunc(edits.causes, row, func(e causeEdit, row int) int { return e.row - row }); found {
		return edits.causes[at].cause
	}
	switch read := s.causeAsRead(edits, row); {
	case !edits.Toggled(row):
		return read
	case read == Censored:
		return Failed
	}
	return Censored
}

// ToggleRows toggles ascending rows as one change. With causes, a unit that was read as failed
// gets its own back, and any other the one given; if that is 0 among several, the error is [ErrNoCause].
func (s *Snapshot) ToggleRows(history History, rows []int, cause Outcome) (History, error) {
	next := history.ToggleAll(rows)
	if len(rows) == 1 {
		next = history.Do(Change{Action: Toggle, Row: rows[0]})
	}
	if s.Data.Cause == nil || len(rows) == 0 {
		return next, nil
	}
	if len(s.Data.CauseNames) == 1 {
		cause = Failed
	}
	edits := &next.done.edits
	// Toggling has made this list anew, without these rows.
	causes := edits.causes
	for _, row := range rows {
		if !edits.Toggled(row) || s.causeAsRead(*edits, row) != Censored {
			continue
		}
		if cause == Censored {
			return history, ErrNoCause
		}
		causes = append(causes, causeEdit{row, cause})
	}
	slices.SortFunc(causes, func(a, b causeEdit) int { return a.row - b.row })
	edits.causes = causes
	return next, nil
}

// GiveCause is the change by which a row fails from a cause, whatever became of it before.
func (s *Snapshot) GiveCause(history History, row int, cause Outcome) History {
	edits := history.Edits()
	read := s.causeAsRead(edits, row)
	if edits.Toggled(row) != (read == Censored) {
		edits.toggled = edits.toggled.flip(row)
	}
	edits.causes = slices.DeleteFunc(slices.Clone(edits.causes), func(e causeEdit) bool { return e.row == row })
	if at, _ := slices.BinarySearchFunc(edits.causes, row, func(e causeEdit, row int) int { return e.row - row }); cause != read {
		edits.causes = slices.Insert(edits.causes, at, causeEdit{row, cause})
	}
	return History{done: &step{Change{Action: GiveCause, Row: row}, edits, history.done}}
}

// Recaused counts the rows that were given a cause which toggling them under the chosen one would not give.
func (s *Snapshot) Recaused() int {
	n := 0
	for _, e := range s.Edits.causes {
		if !s.Edits.Toggled(e.row) || e.cause != s.Cause && len(s.Data.CauseNames) > 1 {
			n++
		}
	}
	return n
}

// recausedRows lists the rows whose cause is edited in just one of two sets of edits, or differently in each.
func recausedRows(a, b []causeEdit) []int {
	var rows []int
	for len(a) > 0 || len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].row < b[0].row:
			rows, a = append(rows, a[0].row), a[1:]
		case len(a) == 0 || b[0].row < a[0].row:
			rows, b = append(rows, b[0].row), b[1:]
		default:
			if a[0] != b[0] {
				rows = append(rows, a[0].row)
			}
			a, b = a[1:], b[1:]
		}
	}
	return rows
}

// changed returns a cohort of an earlier snapshot with the outcomes that some rows have in s.
func (s *Snapshot) changed(c *Cohort, rows []int) (*Cohort, error) {
	if c.Causes == nil {
		return c.toggle(rows)
	}
	causes := c.Causes
	for _, row := range rows {
		if j, present := c.Index(row); present {
			causes = causes.Change(j, int(s.outcome(s.Edits, row)))
		}
	}
	if causes == c.Causes {
		return c, nil
	}
	return c.withCauses(causes, s.Cause), nil
}

func (s *Snapshot) splitCauses(c *Cohort) (*Cohort, error) {
	causes := s.Data.Cause
	if c.rows != nil {
		causes = make([]uint8, len(c.rows))
		for j, row := range c.rows {
			causes[j] = uint8(s.outcome(s.Edits, int(row)))
		}
	}
	split, err := c.Curve.SplitCauses(causes, len(s.Data.CauseNames))
	if err != nil {
		return nil, err
	}
	return c.withCauses(split, s.Cause), nil
}
