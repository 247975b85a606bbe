package scene

import (
	"context"

	"github.com/kmscope/kmscope/model"
)

// A sorting is a cohort's units in some order other than by age.
type sorting struct {
	cohort *model.Cohort
	units  []int32
	// figures holds each row's risk or effect on the test, in those two orders.
	figures []float64
}

// A sortKey has a zero for whatever its order does not depend on.
type sortKey struct {
	cohort *model.Cohort
	order  model.Order
	marked *Marked
	age    float64
	tested *model.Snapshot
	risks  Risks
}

func (s *Scene) sortKey() sortKey {
	key := sortKey{cohort: s.Cohort(), order: s.ListOrder(), marked: s.Marked}
	switch key.order {
	case ByRisk:
		key.risks = *s.list.risks
	case model.ByTest:
		key.tested = s.Snapshot
	case model.ByG, model.ByEffect:
		key.age = s.Cursor
	default:
		// A toggle makes a new cohort, but moves no id or age.
		if s.sortedUnits() != nil {
			key.cohort = s.list.cohort
		}
	}
	return key
}

func (s *Scene) wantSorting() {
	if s.ListsByAge() {
		s.list = list{}
		return
	}
	snapshot := s.Snapshot
	key := s.sortKey()
	if key.order == ByRisk && key.risks.Forecast == nil {
		return
	}
	Want(s, &s.Sorting, key, s.Pace(), func(ctx context.Context, _ func(float64)) (sorting, error) {
		return key.sort(ctx, snapshot)
	})
	if !s.Sorting.OK() {
		return
	}
	s.list.sorting = s.Sorting.Value
	if s.list.selectFirst {
		s.SelectAt(0)
	}
	s.list.selectFirst = false
}

func (key sortKey) sort(ctx context.Context, snapshot *model.Snapshot) (sorting, error) {
	sorted := sorting{cohort: key.cohort}
	var err error
	switch key.order {
	case ByRisk:
		forecast := key.risks.Forecast
		sorted.units, sorted.figures = forecast.Riskiest(forecast.Predictions[key.risks.Model])
	case model.ByTest:
		sorted.figures, err = snapshot.TestEffects(ctx)
		if err == nil {
			sorted.units = key.cohort.BySize(sorted.figures)
		}
	default:
		sorted.units, err = snapshot.Sort(ctx, key.cohort, key.order, key.age)
	}
	if err != nil {
		return sorting{}, err
	}
	sorted.units = key.marked.first(key.cohort, sorted.units)
	return sorted, nil
}
