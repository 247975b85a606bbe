package model

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/kmscope/kmscope/estimator"
)

// fit estimates all units and each group. Of several faults it returns that of the first cohort.
func (s *Snapshot) fit(ctx context.Context) error {
	var all []int32
	if !s.Edits.None() {
		all = make([]int32, 0, s.rows())
		for row := range s.present() {
			all = append(all, int32(row))
		}
	}
	names, rows := append([]string{AllUnits}, s.Data.GroupNames...), append([][]int32{all}, s.rowsByGroup()...)
	cohorts, faults := make([]*Cohort, len(names)), make([]error, len(names))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, name := range names {
		group.Go(func() error {
			if i > 0 && len(rows[i]) == 0 {
				faults[i] = fmt.Errorf("the group %s would have no units left", name)
			} else {
				cohorts[i], faults[i] = s.fitCohort(ctx, name, rows[i])
			}
			return nil
		})
	}
	_ = group.Wait()
	if s.All = cohorts[0]; len(cohorts) > 1 {
		s.Groups = cohorts[1:]
	}
	return cmp.Or(faults...)
}

func (s *Snapshot) rowsByGroup() [][]int32 {
	sizes := make([]int, len(s.Data.GroupNames))
	for _, g := range s.Data.Group {
		sizes[g]++
	}
	groups := make([][]int32, len(sizes))
	for g, size := range sizes {
		groups[g] = make([]int32, 0, size)
	}
	if s.sameUnits(Edits{}) {
		for row, g := range s.Data.Group {
			groups[g] = append(groups[g], int32(row))
		}
	} else if len(groups) > 0 {
		for row := range s.present() {
			g := s.GroupOf(row)
			groups[g] = append(groups[g], int32(row))
		}
	}
	return groups
}

// fitCohort takes nil rows to be the data as read.
func (s *Snapshot) fitCohort(ctx context.Context, name string, rows []int32) (*Cohort, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	d := s.Data
	units := sample{d.Sample, d.Upper, s.riskSetsOnly}
	switch {
	case rows == nil:
	case s.Edits.None():
		units.Sample = estimator.Sample{Ages: pick(d.Ages, rows), Failed: pick(d.Failed, rows), Weights: pick(d.Weights, rows), Entries: pick(d.Entries, rows)}
		units.upper = pick(d.Upper, rows)
	default:
		units.Sample, units.upper = s.gather(rows)
	}
	c := &Cohort{Name: name, rows: rows}
	if err := kindOf(d).fit(ctx, c, units); err != nil {
		return nil, explain(name, err)
	}
	if d.Cause != nil {
		return s.splitCauses(c)
	}
	return c, nil
}

// pick returns nil for a column that is nil.
func pick[T bool | float64](column []T, rows []int32) []T {
	if column == nil {
		return nil
	}
	picked := make([]T, len(rows))
	for j, row := range rows {
		picked[j] = column[row]
	}
	return picked
}

func explain(cohort string, err error) error {
	if errors.Is(err, estimator.ErrNoUnits) {
		return errors.New("a curve needs at least one unit")
	}
	extinct, ok := errors.AsType[*estimator.ExtinctError](err)
	if !ok {
		return err
	}
	where := ""
	if cohort != AllUnits {
		where = "in group " + cohort + ", "
	}
	return fmt.Errorf("%s%w and they cannot count; condition on survival to that age with --from %s",
		where, err, strconv.FormatFloat(extinct.Age, 'f', -1, 64))
}

func (s *Snapshot) gather(rows []int32) (sample estimator.Sample, upper []float64) {
	n := len(rows)
	like := func(column []float64) []float64 {
		if column == nil {
			return nil
		}
		return make([]float64, n)
	}
	sample = estimator.Sample{Ages: make([]float64, n), Failed: make([]bool, n), Weights: like(s.Data.Weights), Entries: like(s.Data.Entries)}
	upper = like(s.Data.Upper)
	toggled := s.Edits.toggled.rows()
	for j, row := range rows {
		// Both are in order, so no row needs a search.
		for len(toggled) > 0 && toggled[0] < int(row) {
			toggled = toggled[1:]
		}
		u := s.unitIf(int(row), len(toggled) > 0 && toggled[0] == int(row))
		sample.Ages[j], sample.Failed[j] = u.IntactUntil, u.Failed
		if sample.Weights != nil {
			sample.Weights[j] = u.Weight
		}
		if sample.Entries != nil {
			sample.Entries[j] = u.Entry
		}
		if upper != nil {
			if upper[j] = u.Age; !u.Failed {
				upper[j] = math.Inf(1)
			}
		}
	}
	return sample, upper
}
