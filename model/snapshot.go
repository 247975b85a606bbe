package model

import (
	"context"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/compare"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/tabulate"
)

// A Snapshot is a data set under some edits and [Choices], fitted. It never changes, so
// background work may hold one while the user goes on editing.
type Snapshot struct {
	Data  *input.Data
	Edits Edits
	All   *Cohort
	// Groups follows Data.GroupNames, and is nil without a group column.
	Groups []*Cohort
	// Original is the snapshot without edits.
	Original *Snapshot
	// Cause is the one that has been chosen, or 0.
	Cause Outcome
	// Test says how groups are compared.
	Test Test

	strata       *compare.Strata
	reference    string
	running      *cohort.Running
	riskSetsOnly bool
}

// The next four methods are a snapshot as the packages under internal see it, each with more than the one before.

func (s *Snapshot) units() edit.Units { return edit.Units{Data: s.Data, Edits: s.Edits} }

func (s *Snapshot) set() cohort.Set {
	return cohort.Set{Units: s.units(), All: s.All, Groups: s.Groups, Cause: s.Cause, RiskSetsOnly: s.riskSetsOnly}
}

func (s *Snapshot) plan() compare.Plan {
	return compare.Plan{Set: s.set(), Test: s.Test, Strata: s.strata}
}

func (s *Snapshot) subject(a Analysis) tabulate.Subject {
	return tabulate.Subject{Plan: s.plan(), Reference: s.reference, Running: s.running, Analysis: a}
}

// hold takes other cohorts, into a snapshot that nobody has seen yet.
func (s *Snapshot) hold(set cohort.Set) {
	s.Data = set.Data
	s.Edits = set.Edits
	s.All = set.All
	s.Groups = set.Groups
	s.Cause = set.Cause
}

// fitted returns a snapshot with the choices of s, of some data without edits.
func (s *Snapshot) fitted(ctx context.Context, data *input.Data) (*Snapshot, error) {
	set, err := cohort.Set{Units: edit.Units{Data: data}, Cause: s.Cause, RiskSetsOnly: s.riskSetsOnly}.Fitted(ctx)
	if err != nil {
		return nil, err
	}
	next := *s
	next.hold(set)
	next.Original = &next
	return &next, nil
}

// With returns the same data under other edits. A few toggles reuse the fit; many,
// or adding units or leaving them out, make a new one.
func (s *Snapshot) With(ctx context.Context, edits Edits) (*Snapshot, error) {
	if edits.None() {
		return s.Original, nil
	}
	set, err := s.set().With(ctx, edits, s.Original.set())
	if err != nil {
		return nil, err
	}
	next := *s
	next.hold(set)
	return &next, nil
}

// Small reports whether work that touches every unit takes less time than a frame.
//
// Deprecated: it serves the explorer's pacing, and its limit may change.
func (s *Snapshot) Small() bool { return s.set().Small() }

// Quick reports whether With takes less time than a frame.
//
// Deprecated: it serves the explorer's pacing, and its limits may change.
func (s *Snapshot) Quick(edits Edits) bool {
	return edits.None() || s.set().Quick(edits, s.Original.set())
}

// ID returns a row's id. Added units are new1, new2 and so on.
func (s *Snapshot) ID(row int) string { return s.units().ID(row) }

// GroupOf returns a row's index in Groups, and 0 where there are none.
func (s *Snapshot) GroupOf(row int) int { return s.units().GroupOf(row) }

// CauseName is empty for a censored unit, and for data without causes.
func (s *Snapshot) CauseName(cause Outcome) string { return s.units().CauseName(cause) }

// Caveats says what is not computed for this kind of data, or is empty.
//
// Deprecated: each result has its own caveats, and a [Table] has them as Notes.
func (s *Snapshot) Caveats() string { return cohort.Caveat(s.All) }
