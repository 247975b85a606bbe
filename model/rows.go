package model

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/text"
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
func (s *Snapshot) addition(row int) Addition {
	row -= s.Data.Len()
	for _, a := range s.Edits.added {
		if row -= a.Count; row < 0 {
			return a
		}
	}
	return Addition{}
}

// unit returns a row with its edits, before close ages are tied.
func (s *Snapshot) unit(row int) estimator.Unit {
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
	if s.Edits.Toggled(row) {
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

// Edited reports whether a row was toggled or added.
func (s *Snapshot) Edited(row int) bool { return row >= s.Data.Len() || s.Edits.Toggled(row) }

// GroupOf returns a row's index in Cohorts.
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

// eachID visits every row, left out or not, until visit returns false or ctx is done.
func (s *Snapshot) eachID(ctx context.Context, visit func(row int, id []byte) bool) error {
	going := true
	s.Data.EachID(func(row int, id []byte) bool {
		going = visit(row, id) && (row&0xffff != 0 || ctx.Err() == nil)
		return going
	})
	for row := s.Data.Len(); going && row < s.rows(); row++ {
		going = visit(row, []byte(s.ID(row)))
	}
	return ctx.Err()
}

// Rows returns the rows that have each id, in the order of ids. An unknown id is an error.
func (s *Snapshot) Rows(ctx context.Context, ids []string) ([][]int, error) {
	if len(ids) == 0 {
		return nil, nil
	}
	found := map[string][]int{}
	for _, id := range ids {
		found[text.Clean(id)] = nil
	}
	err := s.eachID(ctx, func(row int, id []byte) bool {
		if rows, wanted := found[string(id)]; wanted {
			found[string(id)] = append(rows, row)
		}
		return true
	})
	rows := make([][]int, len(ids))
	for i, id := range ids {
		if rows[i] = found[text.Clean(id)]; rows[i] == nil && err == nil {
			err = fmt.Errorf("no unit has the id %s; ids here look like %s", text.Quote(id), text.Quote(s.ID(0)))
		}
	}
	return rows, err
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
			return nil, history, fmt.Errorf("%d units have the id %s; give --id none and name one by its row number", len(rows), text.Quote(ids[i]))
		}
		history = history.Do(Change{Action: Toggle, Row: rows[0]})
	}
	toggled, err := s.With(ctx, history.Edits())
	return toggled, history, err
}

// Find returns the first of a cohort's rows after the given one, wrapping round,
// whose id is query in any letter case, or failing that contains it.
func (s *Snapshot) Find(ctx context.Context, cohort *Cohort, query string, after int) (row int, err error) {
	query = strings.ToLower(text.Clean(query))
	const unmatched = 4
	best, bestRank := 0, unmatched
	err = s.eachID(ctx, func(row int, id []byte) bool {
		lower := strings.ToLower(string(id))
		if !strings.Contains(lower, query) {
			return true
		}
		rank := 0
		if lower != query {
			rank += 2
		}
		if row <= after {
			rank++
		}
		if _, present := cohort.Index(row); present && rank < bestRank {
			best, bestRank = row, rank
		}
		return bestRank > 0
	})
	if err == nil && bestRank == unmatched {
		err = fmt.Errorf("no id contains %s", text.Quote(query))
	}
	return best, err
}

// An Order is a way to list a cohort's units.
type Order int

// ByG and ByEffect put the greatest first.
const (
	ByAge Order = iota
	ByID
	ByG
	ByEffect
)

// Sort lists a cohort's units by their index in it. It returns nil for ByAge,
// the order that the estimate has. age matters to ByG and ByEffect.
func (s *Snapshot) Sort(ctx context.Context, cohort *Cohort, order Order, age float64) ([]int32, error) {
	switch order {
	case ByID:
		return s.sortByID(ctx, cohort)
	case ByG:
		return cohort.ByG(age), nil
	case ByEffect:
		if cohort.Curve == nil {
			return nil, notForIntervals("sorting by toggle effect")
		}
		return cohort.Curve.ByToggleEffect(age), nil
	default:
		return nil, nil
	}
}

func (s *Snapshot) sortByID(ctx context.Context, cohort *Cohort) ([]int32, error) {
	var all strings.Builder
	starts := make([]int, 1, s.rows()+1)
	err := s.eachID(ctx, func(_ int, id []byte) bool {
		all.Write(id)
		starts = append(starts, all.Len())
		return true
	})
	if err != nil {
		return nil, err
	}
	id := func(j int32) string {
		row := cohort.Row(int(j))
		return all.String()[starts[row]:starts[row+1]]
	}
	units := make([]int32, cohort.Len())
	for j := range units {
		units[j] = int32(j)
	}
	comparisons := 0
	slices.SortFunc(units, func(a, b int32) int {
		if comparisons++; comparisons&0xffff == 0 {
			err = ctx.Err()
		}
		if err != nil {
			// With every pair equal, the sort ends at once.
			return 0
		}
		return text.Compare(id(a), id(b))
	})
	return units, err
}
