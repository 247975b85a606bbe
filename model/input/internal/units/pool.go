package units

import (
	"cmp"
	"hash/maphash"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/scan"
)

// Labelled is a column with a cell for each unit.
type Labelled struct {
	Column *profile.Column
	Cells  []string
}

// A kind is all that tells pooled units apart.
type kind struct {
	age, upper, entry float64
	stratum           uint32
	group             uint16
	cause             uint8
	failed            bool
}

// pool merges the units that the scan could not know to be the same, such as those of the groups North and north.
// The units are then numbered from 1, in the order of their first rows.
func (u *Units) pool(rows *scan.Rows, sinks []*Sink) {
	u.Apart = cellsApart(rows, sinks)
	strata := crossCells(u.Apart, u.Len())
	kindOf := func(unit int) kind {
		return kind{
			age: u.Ages[unit], upper: at(u.Upper, unit), entry: at(u.Entries, unit), stratum: at(strata, unit),
			group: at(u.Group, unit), cause: at(u.Cause, unit), failed: u.Failed[unit],
		}
	}
	// A map of the kinds themselves takes three times the memory and the time.
	indexes := make(map[uint64]int32, u.Len())
	seed := maphash.MakeSeed()
	firsts := make([]int, 0, u.Len())
	weights := make([]float64, 0, u.Len())
	for unit := range u.Len() {
		k := kindOf(unit)
		hash := maphash.Comparable(seed, k)
		index, known := indexes[hash]
		if !known || kindOf(firsts[index]) != k {
			index = int32(len(firsts))
			indexes[hash] = index
			firsts = append(firsts, unit)
			weights = append(weights, 0)
		}
		weights[index] += cmp.Or(at(u.Weights, unit), 1)
	}
	u.keepOnly(firsts)
	u.Weights = nil
	if slices.ContainsFunc(weights, func(weight float64) bool { return weight != 1 }) {
		u.Weights = weights
	}
}

func (u *Units) keepOnly(units []int) {
	u.Ages = gather(u.Ages, units)
	u.Failed = gather(u.Failed, units)
	u.Upper = gather(u.Upper, units)
	u.Entries = gather(u.Entries, units)
	u.Group = gather(u.Group, units)
	u.Cause = gather(u.Cause, units)
	for i, column := range u.Apart {
		u.Apart[i].Cells = gather(column.Cells, units)
	}
	u.Identities = Identities{parts: []partIdentity{{Origin: scan.Numbered()}}, units: len(units)}
}

func cellsApart(rows *scan.Rows, sinks []*Sink) []Labelled {
	var all []Labelled
	for i, column := range rows.PoolBy {
		var cells []string
		for _, s := range sinks {
			for unit := range s.size {
				cells = append(cells, s.Apart[i].Entries[s.Apart[i].Codes[s.rowOf(unit)]].Value)
			}
		}
		all = append(all, Labelled{column, cells})
	}
	return all
}

// crossCells numbers the units alike where they have the same cells. It is nil without columns.
func crossCells(columns []Labelled, units int) []uint32 {
	if columns == nil {
		return nil
	}
	type pair struct {
		before uint32
		cell   string
	}
	crossed := make([]uint32, units)
	for _, column := range columns {
		numbers := map[pair]uint32{}
		for unit, cell := range column.Cells {
			both := pair{crossed[unit], cell}
			if _, known := numbers[both]; !known {
				numbers[both] = uint32(len(numbers))
			}
			crossed[unit] = numbers[both]
		}
	}
	return crossed
}

// at is zero in a column that the data has no use for.
func at[T value](values []T, unit int) (found T) {
	if values != nil {
		found = values[unit]
	}
	return found
}

// gather moves the values of some ascending units to the front.
func gather[T value](values []T, units []int) []T {
	if values == nil {
		return nil
	}
	for i, unit := range units {
		values[i] = values[unit]
	}
	return values[:len(units)]
}
