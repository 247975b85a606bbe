package model

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/compare"
	"github.com/kmscope/kmscope/model/internal/label"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Choices are the settings that a snapshot can change without a new fit. They last through its edits.
type Choices struct {
	// Cause names the one cause of several to estimate.
	Cause string
	// Test and Reference, a group's name, say how groups are compared.
	Test      Test
	Reference string
	// Running holds conditions for the censored units that are still in use. Without any, all are.
	Running []string
}

// Choices returns those in effect.
func (s *Snapshot) Choices() Choices {
	c := Choices{Cause: s.CauseName(s.Cause), Test: s.Test, Reference: s.reference}
	if s.running != nil {
		c.Running = slices.Clone(s.running.Conditions)
	}
	return c
}

// Choose returns the snapshot with other choices. New strata and conditions are read from the source.
func (s *Snapshot) Choose(ctx context.Context, c Choices) (*Snapshot, error) {
	var err error
	cause := Censored
	if c.Cause != "" {
		cause, err = s.CauseNamed(c.Cause)
		if err != nil {
			return nil, fmt.Errorf("--only-cause: %w", err)
		}
	}
	if _, err := s.GroupNamed(c.Reference); err != nil {
		return nil, err
	}
	strata, err := s.strataFor(ctx, c.Test)
	if err != nil {
		return nil, err
	}
	running, err := s.runningUnder(ctx, c.Running)
	if err != nil {
		return nil, fmt.Errorf("--running: %w", err)
	}
	if c.Test == s.Test && c.Reference == s.reference && running == s.running {
		return s.Only(cause), nil
	}
	return s.Only(cause).changed(func(next *Snapshot) {
		next.Test = c.Test
		next.strata = strata
		next.reference = c.Reference
		next.running = running
	}), nil
}

// changed returns a copy with some change, whose Original has it too.
func (s *Snapshot) changed(change func(*Snapshot)) *Snapshot {
	next := *s
	change(&next)
	if s.Original == s {
		next.Original = &next
	} else {
		next.Original = s.Original.changed(change)
	}
	return &next
}

func (s *Snapshot) strataFor(ctx context.Context, test Test) (*compare.Strata, error) {
	if err := compare.CheckTest(test); err != nil {
		return nil, err
	}
	switch test.Strata {
	case "":
		return nil, nil
	case s.Test.Strata:
		return s.strata, nil
	}
	strata, err := compare.ReadStrata(ctx, s.Data, test.Strata)
	if err != nil {
		return nil, fmt.Errorf("--strata: %w", err)
	}
	return strata, nil
}

func (s *Snapshot) runningUnder(ctx context.Context, conditions []string) (*cohort.Running, error) {
	switch {
	case len(conditions) == 0:
		return nil, nil
	case s.running != nil && slices.Equal(conditions, s.running.Conditions):
		return s.running, nil
	}
	// Rows that are left out count too, since an undo may bring them back.
	rows, warnings, err := s.Data.MatchingWithWarnings(ctx, conditions, nil)
	if err != nil {
		return nil, err
	}
	return &cohort.Running{Conditions: slices.Clone(conditions), Rows: rows, Warnings: warnings}, nil
}

// Only returns the snapshot in which each cohort's estimate is one cause's incidence, or for 0 that of any cause.
func (s *Snapshot) Only(cause Outcome) *Snapshot {
	if cause == s.Cause || s.Data.Cause == nil {
		return s
	}
	return s.changed(func(next *Snapshot) { next.hold(next.set().Only(cause)) })
}

// Under returns the snapshot with another way to compare its groups.
//
// Deprecated: use [Snapshot.Choose].
func (s *Snapshot) Under(ctx context.Context, test Test) (*Snapshot, error) {
	choices := s.Choices()
	choices.Test = test
	return s.Choose(ctx, choices)
}

var errNoCauses = errors.New("the data has no causes; name their column with --cause")

// CauseNamed finds a cause by its name.
func (s *Snapshot) CauseNamed(name string) (Outcome, error) {
	names := s.Data.CauseNames
	if names == nil {
		return Censored, errNoCauses
	}
	at := label.Find(names, name)
	if at < 0 {
		known := strings.Join(names, ", ")
		return Censored, fmt.Errorf("no unit failed from %s; the causes are %s", text.Quote(name), known)
	}
	return Failed + Outcome(at), nil
}

// GroupNamed returns the index of a compared group, and for an empty name 0.
func (s *Snapshot) GroupNamed(name string) (int, error) { return s.plan().GroupNamed(name) }
