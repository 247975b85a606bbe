package model

import (
	"context"
	"fmt"

	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Edits is the net effect of a user's changes. The zero value changes nothing.
// Toggled, ToggledRows, Omitted and Added say what it holds.
type Edits = edit.Edits

// A History is a log of changes with a place in it. Do, ToggleAll, Undo and Redo return a new History,
// and Edits gives the state at its place. The zero value is empty.
type History = edit.History

// A Change is one step that can be undone: an Action, with its Row or its Addition.
type Change = edit.Change

// An Addition is a Count of new units with one Age, status, Group and Cause.
type Addition = edit.Addition

// An Action is a kind of change.
type Action = edit.Action

// The actions. Only History.ToggleAll can make a ToggleMany, and only [Snapshot.GiveCause] a GiveCause.
const (
	Toggle     = edit.Toggle
	Omit       = edit.Omit
	Add        = edit.Add
	Reset      = edit.Reset
	ToggleMany = edit.ToggleMany
	GiveCause  = edit.GiveCause
)

// An Outcome is how a unit's observation ended. Each way of failing has its own value, from Failed on.
type Outcome = edit.Outcome

// The outcomes of data with one way of failing.
const (
	Censored = edit.Censored
	Failed   = edit.Failed
)

// ErrNoCause is the error of failing a censored unit where there are several causes, and none is chosen.
var ErrNoCause = edit.ErrNoCause

// Edited reports whether a row was toggled, added or given another cause.
func (s *Snapshot) Edited(row int) bool { return s.units().Edited(row) }

// CanAdd says why units cannot be added at an age, or returns nil.
func (s *Snapshot) CanAdd(age float64) error { return s.units().CanAdd(age) }

// ToggleRows toggles ascending rows as one change, and passes over those that the history lacks. With causes,
// a unit that was read as failed gets its own back, and any other the one given; if that is 0 among several,
// the error is [ErrNoCause].
func (s *Snapshot) ToggleRows(history History, rows []int, cause Outcome) (History, error) {
	return edit.ToggleRows(s.Data, history, rows, cause)
}

// ToggleIDs toggles units in turn, and returns the result with the history that undoes it.
func (s *Snapshot) ToggleIDs(ctx context.Context, ids []string) (*Snapshot, History, error) {
	var history History
	found, err := s.Rows(ctx, ids)
	if err != nil {
		return nil, history, err
	}
	for i, rows := range found {
		if len(rows) > 1 {
			return nil, history, fmt.Errorf("%d units have the id %s; name one of them as in %s",
				len(rows), text.Quote(ids[i]), text.Quote(ids[i]+"#1"))
		}
		history, err = s.ToggleRows(history, rows, s.Cause)
		if err != nil {
			return nil, history, err
		}
	}
	toggled, err := s.With(ctx, history.Edits())
	return toggled, history, err
}

// ToggleWhere toggles the rows that [Snapshot.Matching] finds, as one more change of a history.
// No conditions are no change.
func (s *Snapshot) ToggleWhere(ctx context.Context, history History, conditions []string) (*Snapshot, History, error) {
	next := history
	if len(conditions) > 0 {
		var err error
		next, _, err = s.toggleWhere(ctx, history, conditions)
		if err != nil {
			return nil, history, err
		}
	}
	toggled, err := s.With(ctx, next.Edits())
	if err != nil {
		return nil, history, err
	}
	return toggled, next, nil
}

// toggleWhere makes the change without fitting it. Its warnings are on labels that resemble those of the conditions.
func (s *Snapshot) toggleWhere(ctx context.Context, history History, conditions []string) (History, []string, error) {
	rows, warnings, err := s.matching(ctx, history.Edits(), conditions, nil)
	if err != nil {
		return history, nil, err
	}
	next, err := s.ToggleRows(history, rows, s.Cause)
	return next, warnings, err
}

// GiveCause is the change by which a row fails from a cause, whatever became of it before.
// For a row that the history lacks, it is no change.
func (s *Snapshot) GiveCause(history History, row int, cause Outcome) History {
	return edit.FailFrom(s.Data, history, row, cause)
}

// Recaused counts the rows that were given a cause which toggling them under the chosen one would not give.
func (s *Snapshot) Recaused() int { return s.units().Recaused(s.Cause) }

// A Match says what has become of the units of one reading in a later reading of the same source.
// Row and Rows find them, and History takes their edits along.
type Match = edit.Match

// Match matches the units of an earlier snapshot to these, as [input.Data.Counterparts] does.
func (s *Snapshot) Match(earlier *Snapshot) Match { return edit.NewMatch(earlier.Data, s.Data) }
