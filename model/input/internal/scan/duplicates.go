package scan

import (
	"hash/maphash"
	"math"
	"math/bits"

	"github.com/kmscope/kmscope/model/input/internal/cell"
)

// A place is a row of a part.
type place struct {
	part *Part
	row  int
}

func (at place) id() string { return string(at.part.AppendID(nil, at.row)) }

func (rows *Rows) eachID(visit func(at place, id []byte)) {
	var id []byte
	for _, p := range rows.Parts {
		for row := range p.size {
			id = p.AppendID(id[:0], row)
			if len(id) > 0 && !p.isSkipped(row) {
				visit(place{p, row}, id)
			}
		}
	}
}

// idsAscend is the quick proof that no id repeats.
func (rows *Rows) idsAscend() bool {
	var last []byte
	for _, p := range rows.Parts {
		if p.size == 0 {
			continue
		}
		if p.ids.unordered || last != nil && !precedes(last, p.AppendID(nil, 0)) {
			return false
		}
		last = p.AppendID([]byte{}, p.size-1)
	}
	return true
}

// serialsDiffer is the quick proof for serials in no order: a bit for each number.
func (rows *Rows) serialsDiffer() bool {
	const mostBitsAnID = 64
	least, greatest, total := uint64(math.MaxUint64), uint64(0), 0
	for _, p := range rows.Parts {
		if p.size > 0 && p.ids.form == asText {
			return false
		}
		for i := range p.size {
			least, greatest = min(least, p.ids.number(i)), max(greatest, p.ids.number(i))
		}
		total += p.size
	}
	if greatest-least > uint64(mostBitsAnID*total) {
		return false
	}
	// A prefix ends in no digit, unless the number is as long as can be, so equal ids have equal numbers.
	seen := make([]uint64, (greatest-least)/64+1)
	for _, p := range rows.Parts {
		if prefix := p.ids.prefix; prefix != "" && prefix[len(prefix)-1]-'0' <= 9 {
			return false
		}
		for i := range p.size {
			at := p.ids.number(i) - least
			if seen[at/64]&(1<<(at%64)) != 0 {
				return false
			}
			seen[at/64] |= 1 << (at % 64)
		}
	}
	return true
}

// sharedIDs lists the rows of each id that has several, in the file's order.
// It may stop once it has about enough of them, and then says so.
func (rows *Rows) sharedIDs(enough int) (shared [][]place, all bool) {
	seed := maphash.MakeSeed()
	repeated, all := rows.repeatedHashes(seed, enough)
	if len(repeated) == 0 {
		return nil, true
	}
	indexes := map[string]int{}
	rows.eachID(func(at place, id []byte) {
		if !repeated[maphash.Bytes(seed, id)|1] {
			return
		}
		index, known := indexes[string(id)]
		if !known {
			if cell.Missing(id) {
				return
			}
			index, indexes[string(id)], shared = len(shared), len(shared), append(shared, nil)
		}
		shared[index] = append(shared[index], at)
	})
	return shared, all
}

// repeatedHashes deals the hashes into buckets that fit the cache, which is several times faster than one map.
func (rows *Rows) repeatedHashes(seed maphash.Seed, enough int) (repeated map[uint64]bool, all bool) {
	total := rows.size()
	shift := 64 - bits.Len(uint(total>>15))
	buckets := make([][]uint64, 1<<(64-shift))
	for i := range buckets {
		buckets[i] = make([]uint64, 0, total/len(buckets)*21/20)
	}
	rows.eachID(func(_ place, id []byte) {
		// 0 marks a free slot.
		hash := maphash.Bytes(seed, id) | 1
		buckets[hash>>shift] = append(buckets[hash>>shift], hash)
	})
	repeated = map[uint64]bool{}
	var table []uint64
	for _, bucket := range buckets {
		if len(repeated) > enough {
			return repeated, false
		}
		table = append(table[:0], make([]uint64, 2<<bits.Len(uint(len(bucket))))...)
		for _, hash := range bucket {
			slot := int(hash>>1) & (len(table) - 1)
			for table[slot] != 0 && table[slot] != hash {
				slot = (slot + 1) & (len(table) - 1)
			}
			if table[slot] == hash {
				repeated[hash] = true
			}
			table[slot] = hash
		}
	}
	return repeated, true
}
