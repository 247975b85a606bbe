package model

import (
	"context"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

// An Order is a way to list a cohort's units.
type Order int

// ByG and ByEffect put the greatest first.
const (
	ByAge Order = iota
	ByID
	ByG
	ByEffect
	// ByTest is by the size of [Snapshot.TestEffects].
	ByTest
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
		if err := cohort.Declines(ToggleEffects); err != nil {
			return nil, err
		}
		if cohort.Incidence != nil {
			return cohort.Incidence.ByToggleEffect(age), nil
		}
		return cohort.Curve.ByToggleEffect(age), nil
	case ByTest:
		effects, err := s.TestEffects(ctx)
		if err != nil {
			return nil, err
		}
		return cohort.BySize(effects), nil
	default:
		return nil, nil
	}
}

func (s *Snapshot) sortByID(ctx context.Context, cohort *Cohort) ([]int32, error) {
	var all strings.Builder
	starts := make([]int, 1, s.units().Rows()+1)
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
