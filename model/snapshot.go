// Package model holds a data set with its edits, and what the explorer and the
// batch commands both say about it.
//
// A row is a unit's index in the data as read; units added by edits follow on.
package model

import (
	"context"
	"fmt"
	"runtime"
	"slices"

	"github.com/kmscope/kmscope/model/input"
)

// Up to this size a whole Kaplan-Meier fit takes less time than a frame.
const quickUnits = 20_000

// So many toggles take less time than a frame. Each costs about as much as fitting unitsAToggle units anew.
const quickToggles, unitsAToggle = 256, 1000

const largeUnits = 1 << 20

// A Snapshot is a data set under some edits, fitted. It never changes, so
// background work may hold one while the user goes on editing.
type Snapshot struct {
	Data  *input.Data
	Edits Edits
	All   *Cohort
	// Groups follows Data.GroupNames, and is nil without a group column.
	Groups []*Cohort
	// Original is the snapshot without edits.
	Original *Snapshot
	// Cause is the one that [Snapshot.Only] has chosen, or 0.
	Cause Outcome
	// Test is what [Snapshot.Under] has chosen.
	Test   Test
	strata *input.Column

	riskSetsOnly bool
}

// Open reads a source and fits it, without edits. progress may be nil.
func Open(ctx context.Context, source *input.Source, options input.Options, progress input.Progress) (*Snapshot, error) {
	return (&Snapshot{}).open(ctx, source, options, progress)
}

// OpenRiskSets is Open for tests that need only the numbers at risk. It also takes
// data in which S reaches 0 before some units enter, whose parts are then undefined.
func OpenRiskSets(ctx context.Context, source *input.Source, options input.Options, progress input.Progress) (*Snapshot, error) {
	return (&Snapshot{riskSetsOnly: true}).open(ctx, source, options, progress)
}

func (s *Snapshot) open(ctx context.Context, source *input.Source, options input.Options, progress input.Progress) (*Snapshot, error) {
	data, err := input.Read(ctx, source, options, progress)
	if err != nil {
		return nil, err
	}
	if data.Len() >= largeUnits {
		// The fit can then reuse the reader's memory, which is quicker than touching new pages.
		runtime.GC()
	}
	s.Data, s.Original = data, s
	if err := s.fit(ctx); err != nil {
		return nil, fmt.Errorf("%s: %w", source.Name(), err)
	}
	return s, nil
}

// cohorts returns the groups, or All where there are none.
func (s *Snapshot) cohorts() []*Cohort {
	if s.Groups == nil {
		return []*Cohort{s.All}
	}
	return s.Groups
}

// Small reports whether work that touches every unit takes less time than a frame.
//
// Deprecated: it serves the explorer's pacing, and its limit may change.
func (s *Snapshot) Small() bool { return s.All.Len() <= quickUnits }

// sameUnits reports whether other edits differ from the snapshot's by toggles alone.
func (s *Snapshot) sameUnits(edits Edits) bool {
	return slices.Equal(s.Edits.omitted, edits.omitted) && slices.Equal(s.Edits.added, edits.added)
}

// base returns a fit that differs from edits by at most so many toggles and nothing else, with their rows; or nil.
func (s *Snapshot) base(edits Edits, most int) (base *Snapshot, rows []int) {
	for _, candidate := range []*Snapshot{s, s.Original} {
		have, want := candidate.Edits.toggled, edits.toggled
		if !s.All.kind().togglesInPlace || !candidate.sameUnits(edits) || max(have.count-want.count, want.count-have.count) > most {
			continue
		}
		if rows := append(have.differing(want), recausedRows(candidate.Edits.causes, edits.causes)...); len(rows) <= most {
			return candidate, rows
		}
	}
	return nil, nil
}

// Quick reports whether With takes less time than a frame.
//
// Deprecated: it serves the explorer's pacing, and its limits may change.
func (s *Snapshot) Quick(edits Edits) bool {
	k := s.All.kind()
	if edits.None() || s.Data.Len()+edits.Added() <= k.quickUnits {
		return true
	}
	base, _ := s.base(edits, quickToggles)
	return k.togglesAtOnce && base != nil
}

// With returns the same data under other edits. A few toggles reuse the fit; many,
// or adding units or leaving them out, make a new one.
func (s *Snapshot) With(ctx context.Context, edits Edits) (*Snapshot, error) {
	if edits.None() {
		return s.Original, nil
	}
	next := &Snapshot{Data: s.Data, Edits: edits, Original: s.Original, Cause: s.Cause, Test: s.Test, strata: s.strata, riskSetsOnly: s.riskSetsOnly}
	base, rows := s.base(edits, max(quickToggles, s.Data.Len()/unitsAToggle))
	if base == nil {
		if err := next.fit(ctx); err != nil {
			return nil, err
		}
		if s.sameUnits(edits) {
			next.shareRows(s)
		}
		return next, nil
	}
	cohorts := append([]*Cohort{base.All}, base.Groups...)
	for i, cohort := range cohorts {
		var err error
		if cohorts[i], err = next.changed(cohort, rows); err != nil {
			return nil, explain(cohort.Name, err)
		}
	}
	if next.All = cohorts[0]; base.Groups != nil {
		next.Groups = cohorts[1:]
	}
	return next, nil
}

// shareRows lets the cohorts count as the same units as those of another snapshot, which they are.
func (s *Snapshot) shareRows(other *Snapshot) {
	s.All.rows = other.All.rows
	for g, cohort := range s.Groups {
		cohort.rows = other.Groups[g].rows
	}
}
