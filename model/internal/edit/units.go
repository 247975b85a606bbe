package edit

import (
	"fmt"
	"iter"
	"math"
	"strconv"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input"
)

// Units are a data set under some edits, row by row. Added units follow the rows of the data.
type Units struct {
	Data  *input.Data
	Edits Edits
}

// Rows counts those that are left out too.
func (u Units) Rows() int { return u.Data.Len() + u.Edits.Added() }

// Has reports whether a row exists, and has not been left out.
func (u Units) Has(row int) bool {
	return row >= 0 && row < u.Rows() && !contains(u.Edits.omitted, row)
}

// IsAdded reports whether a row comes from an edit, and not from the data.
func (u Units) IsAdded(row int) bool { return row >= u.Data.Len() }

// Present yields the rows that it Has.
func (u Units) Present() iter.Seq[int] {
	return func(yield func(int) bool) {
		omitted := u.Edits.omitted
		for row := range u.Rows() {
			if len(omitted) > 0 && omitted[0] == row {
				omitted = omitted[1:]
			} else if !yield(row) {
				return
			}
		}
	}
}

func (u Units) addition(row int) Addition { return u.Edits.addition(row - u.Data.Len()) }

// Unit returns a row with its edits, before close ages are tied.
func (u Units) Unit(row int) estimator.Unit {
	if u.Edits.Toggled(row) {
		return flipped(u.asRead(row))
	}
	return u.asRead(row)
}

// flipped makes a failure in an interval censored at the interval's start.
func flipped(unit estimator.Unit) estimator.Unit {
	unit.Failed = !unit.Failed
	unit.Age = unit.IntactUntil
	return unit
}

func (u Units) asRead(row int) estimator.Unit {
	if u.IsAdded(row) {
		a := u.addition(row)
		return estimator.Unit{Age: a.Age, IntactUntil: a.Age, Entry: u.from(), Weight: 1, Failed: a.Failed}
	}
	d := u.Data
	unit := estimator.Unit{Age: d.Ages[row], IntactUntil: d.Ages[row], Weight: 1, Failed: d.Failed[row]}
	if d.Weights != nil {
		unit.Weight = d.Weights[row]
	}
	if d.Entries != nil {
		unit.Entry = d.Entries[row]
	}
	if d.Upper != nil && unit.Failed {
		unit.Age = d.Upper[row]
	}
	return unit
}

// from is the age that the curve is conditioned on, or 0.
func (u Units) from() float64 {
	// The reader has checked the option; an empty one gives 0.
	age, _ := strconv.ParseFloat(u.Data.Reading.Options.From, 64)
	return age
}

// CanAdd says why units cannot be added at an age, or returns nil.
func (u Units) CanAdd(age float64) error {
	if (u.Data.Entries != nil || u.Data.Reading.Options.From != "") && age <= u.from() {
		return fmt.Errorf("added units enter at age %v, so give a greater age", u.from())
	}
	return nil
}

// ID returns a row's id. Added units are new1, new2 and so on.
func (u Units) ID(row int) string {
	if u.IsAdded(row) {
		return "new" + strconv.Itoa(row-u.Data.Len()+1)
	}
	return u.Data.ID(row)
}

// Edited reports whether a row was toggled, added or given another cause.
func (u Units) Edited(row int) bool {
	return u.IsAdded(row) || u.Edits.Toggled(row) || u.Data.Cause != nil && u.Outcome(row) != u.outcomeAsRead(row)
}

// GroupOf returns a row's index in the data's GroupNames, and 0 where there are none.
func (u Units) GroupOf(row int) int {
	switch {
	case u.Data.Group == nil:
		return 0
	case u.IsAdded(row):
		// An addition that is redone may date from another grouping.
		return min(u.addition(row).Group, len(u.Data.GroupNames)-1)
	}
	return int(u.Data.Group[row])
}

// GroupCell is a row's group as a file holds it, which is empty for a missing value.
func (u Units) GroupCell(row int) string {
	if u.Data.Group == nil {
		return ""
	}
	if name := u.Data.GroupNames[u.GroupOf(row)]; name != input.MissingGroup {
		return name
	}
	return ""
}

// Sample returns some ascending rows, or for nil the data as read. upper is nil unless they are intervals.
func (u Units) Sample(rows []int32) (sample estimator.Sample, upper []float64) {
	d := u.Data
	if rows == nil {
		return d.Sample, d.Upper
	}
	if !u.Edits.None() {
		return u.editedSample(rows)
	}
	sample = estimator.Sample{
		Ages:    pick(d.Ages, rows),
		Failed:  pick(d.Failed, rows),
		Weights: pick(d.Weights, rows),
		Entries: pick(d.Entries, rows),
	}
	return sample, pick(d.Upper, rows)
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

func (u Units) editedSample(rows []int32) (sample estimator.Sample, upper []float64) {
	like := func(column []float64) []float64 {
		if column == nil {
			return nil
		}
		return make([]float64, len(rows))
	}
	sample = estimator.Sample{
		Ages:    make([]float64, len(rows)),
		Failed:  make([]bool, len(rows)),
		Weights: like(u.Data.Weights),
		Entries: like(u.Data.Entries),
	}
	upper = like(u.Data.Upper)
	toggled := u.Edits.ToggledRows()
	for j, row := range rows {
		// Both are in order, so no row needs a search.
		for len(toggled) > 0 && toggled[0] < int(row) {
			toggled = toggled[1:]
		}
		unit := u.asRead(int(row))
		if len(toggled) > 0 && toggled[0] == int(row) {
			unit = flipped(unit)
		}
		sample.Ages[j] = unit.IntactUntil
		sample.Failed[j] = unit.Failed
		if sample.Weights != nil {
			sample.Weights[j] = unit.Weight
		}
		if sample.Entries != nil {
			sample.Entries[j] = unit.Entry
		}
		if upper != nil && unit.Failed {
			upper[j] = unit.Age
		} else if upper != nil {
			upper[j] = math.Inf(1)
		}
	}
	return sample, upper
}
