package model

import (
	"context"
	"slices"

	"github.com/kmscope/kmscope/model/input"
)

// ParseAge reads an age such as 12.5, 2y or 1y 6mo, and gives it in the data's unit.
func (s *Snapshot) ParseAge(typed string) (float64, error) {
	return input.ParseAge(typed, s.Data.Reading.Unit)
}

// InUnit gives the data under a history's edits in another unit of time, without reading it again. fileUnit may be
// empty where it is known, and an empty timeUnit is the file's. Each new age is the old one times factor.
func (s *Snapshot) InUnit(ctx context.Context, fileUnit, timeUnit string, history History) (next *Snapshot, nextHistory History, factor float64, err error) {
	data, convert, err := s.Data.InUnit(fileUnit, timeUnit)
	if err != nil {
		return nil, history, 0, err
	}
	original := &Snapshot{Data: data, Cause: s.Cause, Test: s.Test, strata: s.strata, riskSetsOnly: s.riskSetsOnly}
	original.Original = original
	if err := original.fit(ctx); err != nil {
		return nil, history, 0, err
	}
	nextHistory = History{history.done.converted(convert), history.undone.converted(convert)}
	if next, err = original.With(ctx, nextHistory.Edits()); err != nil {
		return nil, history, 0, err
	}
	return next, nextHistory, convert(1), nil
}

// converted copies the steps with other ages for their added units.
func (s *step) converted(convert func(float64) float64) *step {
	top, _ := s.above(func(*step) bool { return false })
	for s := top; s != nil; s = s.below {
		s.change.Addition.Age = convert(s.change.Addition.Age)
		s.edits.added = slices.Clone(s.edits.added)
		for i, a := range s.edits.added {
			s.edits.added[i].Age = convert(a.Age)
		}
	}
	return top
}
