package model

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/edit"
)

// ParseAge reads an age that a user has typed.
func ParseAge(typed string) (float64, error) {
	age, err := strconv.ParseFloat(strings.TrimSpace(typed), 64)
	if err != nil || !(age >= 0) || math.IsInf(age, 1) {
		return 0, fmt.Errorf("%q is not an age; give a number from 0, such as 12.5", typed)
	}
	return age, nil
}

// ParseAge reads an age such as 12.5, 2y or 1y 6mo, and gives it in the data's unit.
// Where ages are shown as 3m 48s, it also takes 5m.
func (s *Snapshot) ParseAge(typed string) (float64, error) {
	number, endsInM := strings.CutSuffix(strings.TrimSpace(typed), "m")
	_, err := strconv.ParseFloat(number, 64)
	if endsInM && err == nil && s.All.AgeFormat().IsClock() {
		typed = number + "min"
	}
	return input.ParseAge(typed, s.Data.Reading.Unit)
}

// InUnit gives the data under a history's edits in another unit of time, without reading it again. fileUnit may be
// empty where it is known, and an empty timeUnit is the file's. Each new age is the old one times factor.
func (s *Snapshot) InUnit(
	ctx context.Context, fileUnit, timeUnit string, history History,
) (next *Snapshot, nextHistory History, factor float64, err error) {
	data, convert, err := s.Data.InUnit(fileUnit, timeUnit)
	if err != nil {
		return nil, history, 0, err
	}
	original, err := s.fitted(ctx, data)
	if err != nil {
		return nil, history, 0, err
	}
	nextHistory = edit.ConvertAges(history, convert)
	next, err = original.With(ctx, nextHistory.Edits())
	if err != nil {
		return nil, history, 0, err
	}
	return next, nextHistory, convert(1), nil
}
