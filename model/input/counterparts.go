package input

import (
	"hash/maphash"
	"math"

	"github.com/kmscope/kmscope/model/input/internal/request"
)

// Gone is the counterpart of a unit that has none.
const Gone = -1

// Counterparts finds each unit of an earlier reading of the same source in this one. Units are matched by id,
// and by their start too where that has a time of day. Those that agree in both are matched in their order.
// Where row numbers stand for ids and may have shifted, only equal units match.
func (d *Data) Counterparts(earlier *Data) []int32 {
	seed := maphash.MakeSeed()
	keysOf := (*Data).idKeys
	if !d.sharesIDsWith(earlier) {
		keysOf = (*Data).valueKeys
	}
	before := keysOf(earlier, seed)
	after := keysOf(d, seed)
	found := make([]int32, len(before))
	same := 0
	for ; same < min(len(before), len(after)) && before[same] == after[same]; same++ {
		found[same] = int32(same)
	}
	// first has the first unit with each key that is still free, and next leads on to the others.
	first := make(map[uint64]int32, len(after)-same)
	next := make([]int32, len(after)-same)
	for unit := len(after) - 1; unit >= same; unit-- {
		following, known := first[after[unit]]
		if !known {
			following = Gone
		}
		next[unit-same] = following
		first[after[unit]] = int32(unit)
	}
	for unit := same; unit < len(before); unit++ {
		free, known := first[before[unit]]
		found[unit] = Gone
		if known && free != Gone {
			found[unit] = free
			first[before[unit]] = next[int(free)-same]
		}
	}
	return found
}

func (d *Data) sharesIDsWith(earlier *Data) bool {
	options := d.Reading.Options
	switch {
	case options.Pool:
		return false
	case options.ID != "" && options.ID != request.None:
		return true
	}
	return earlier.origin.extent != nil && earlier.origin.extent.standsAt(d.Reading.Source.path)
}

func (d *Data) idKeys(seed maphash.Seed) []uint64 {
	keys := make([]uint64, d.Len())
	starts := d.origins().Starts()
	d.EachID(func(unit int, id []byte) bool {
		keys[unit] = maphash.Bytes(seed, id) ^ math.Float64bits(starts[unit])
		return true
	})
	return keys
}

func (d *Data) valueKeys(seed maphash.Seed) []uint64 {
	type values struct {
		age, upper, entry float64
		failed            bool
		group, cause      string
	}
	keys := make([]uint64, d.Len())
	for unit := range keys {
		v := values{age: d.Ages[unit], failed: d.Failed[unit]}
		if d.Upper != nil {
			v.upper = d.Upper[unit]
		}
		if d.Entries != nil {
			v.entry = d.Entries[unit]
		}
		if d.Group != nil {
			v.group = d.GroupNames[d.Group[unit]]
		}
		if d.Cause != nil && v.failed {
			v.cause = d.CauseNames[d.Cause[unit]-1]
		}
		keys[unit] = maphash.Comparable(seed, v)
	}
	return keys
}
