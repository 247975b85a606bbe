package model

import (
	"fmt"
	"iter"
	"strconv"

	"github.com/kmscope/kmscope/estimator"
)

func (s *Snapshot) rows() int { return s.Data.Len() + s.Edits.Added() }

// present yields the rows that have not been left out.
func (s *Snapshot) present() iter.Seq[int] {
	return func(yield func(int) bool) {
		omitted := s.Edits.omitted
		for row := range s.rows() {
			if len(omitted) > 0 && omitted[0] == row {
				omitted = omitted[1:]
			} else if !yield(row) {
				return
			}
		}
	}
}

// addition returns the edit that added a row beyond the data.
func (s *Snapshot) addition(row int) Addition { return s.Edits.addition(row - s.Data.Len()) }

// unit returns a row with its edits, before close ages are tied.
func (s *Snapshot) unit(row int) estimator.Unit { return s.unitIf(row, s.Edits.Toggled(row)) }

func (s *Snapshot) unitIf(row int, toggled bool) estimator.Unit {
	d, u := s.Data, estimator.Unit{Weight: 1}
	if row >= d.Len() {
		a := s.addition(row)
		u.Age, u.IntactUntil, u.Failed, u.Entry = a.Age, a.Age, a.Failed, s.from()
	} else {
		u.Age, u.IntactUntil, u.Failed = d.Ages[row], d.Ages[row], d.Failed[row]
		if d.Weights != nil {
			u.Weight = d.Weights[row]
		}
		if d.Entries != nil {
			u.Entry = d.Entries[row]
		}
		if d.Upper != nil && u.Failed {
			u.Age = d.Upper[row]
		}
	}
	if toggled {
		u.Failed, u.Age = !u.Failed, u.IntactUntil
	}
	return u
}

// from is the age that the curve is conditioned on, or 0.
func (s *Snapshot) from() float64 {
	// The reader has checked the option; an empty one gives 0.
	age, _ := strconv.ParseFloat(s.Data.Reading.Options.From, 64)
	return age
}

// CanAdd says why units cannot be added at an age, or returns nil.
func (s *Snapshot) CanAdd(age float64) error {
	if (s.Data.Entries != nil || s.Data.Reading.Options.From != "") && age <= s.from() {
		return fmt.Errorf("added units enter at age %v, so give a greater age", s.from())
	}
	return nil
}

// ID returns a row's id. Added units are new1, new2 and so on.
func (s *Snapshot) ID(row int) string {
	if row >= s.Data.Len() {
		return "new" + strconv.Itoa(row-s.Data.Len()+1)
	}
	return s.Data.ID(row)
}

// Edited reports whether a row was toggled, added or given another cause.
func (s *Snapshot) Edited(row int) bool {
	return row >= s.Data.Len() || s.Edits.Toggled(row) || s.Data.Cause != nil && s.outcome(s.Edits, row) != s.causeAsRead(s.Edits, row)
}

// GroupOf returns a row's index in Groups, and 0 where there are none.
func (s *Snapshot) GroupOf(row int) int {
	switch {
	case s.Data.Group == nil:
		return 0
	case row >= s.Data.Len():
		// An addition that is redone may date from another grouping.
		return min(s.addition(row).Group, len(s.Data.GroupNames)-1)
	}
	return int(s.Data.Group[row])
}
