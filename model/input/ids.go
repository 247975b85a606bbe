package input

import (
	"bytes"
	"cmp"
	"hash/maphash"
	"math/bits"
	"strconv"
)

// An idList stores the ids of a part. Whole numbers that count up take no space.
type idList struct {
	first uint64
	count int
	// text holds the ids end to end once they have stopped counting up.
	text []byte
	ends []uint32
	// unordered is set when an id does not follow the one before; ordered ids cannot repeat.
	unordered bool
}

func (l *idList) add(id []byte, expected int) {
	if l.ends == nil {
		if number, ok := plainNumber(id); ok && (l.count == 0 || number == l.first+uint64(l.count)) {
			l.first = number - uint64(l.count)
			l.count++
			return
		}
		l.text, l.ends = make([]byte, 0, expected*(len(id)+1)), make([]uint32, 1, expected+1)
		for i := range uint64(l.count) {
			l.text = strconv.AppendUint(l.text, l.first+i, 10)
			l.ends = append(l.ends, uint32(len(l.text)))
		}
	}
	if !l.unordered && l.count > 0 {
		l.unordered = !precedes(l.text[l.ends[l.count-1]:], id)
	}
	l.text = append(l.text, id...)
	l.ends = append(l.ends, uint32(len(l.text)))
	l.count++
}

// plainNumber accepts only the spelling that printing the number gives back.
func plainNumber(id []byte) (number uint64, ok bool) {
	if len(id) == 0 || len(id) > 18 || id[0] == '0' && len(id) > 1 {
		return 0, false
	}
	for _, b := range id {
		if b-'0' > 9 {
			return 0, false
		}
		number = number*10 + uint64(b-'0')
	}
	return number, true
}

func precedes(a, b []byte) bool { return cmp.Or(cmp.Compare(len(a), len(b)), bytes.Compare(a, b)) < 0 }

func (l *idList) append(to []byte, i int) []byte {
	if l.ends == nil {
		return strconv.AppendUint(to, l.first+uint64(i), 10)
	}
	return append(to, l.text[l.ends[i]:l.ends[i+1]]...)
}

func (all *identities) ordered() bool {
	var last []byte
	for i := range all.parts {
		ids := &all.parts[i].ids
		if ids.unordered || i > 0 && !precedes(last, ids.append(nil, 0)) {
			return false
		}
		last = ids.append(last[:0], ids.count-1)
	}
	return true
}

// repeatedID finds an id that two units share. Hashes are dealt into buckets
// that fit the cache, which is several times faster than one map.
func (all *identities) repeatedID() (string, bool) {
	if !all.hasColumn || all.ordered() {
		return "", false
	}
	seed, shift := maphash.MakeSeed(), 64-bits.Len(uint(all.units>>15))
	buckets := make([][]uint64, 1<<(64-shift))
	for i := range buckets {
		buckets[i] = make([]uint64, 0, all.units/len(buckets)*21/20)
	}
	all.EachID(func(_ int, id []byte) bool {
		hash := maphash.Bytes(seed, id) | 1
		buckets[hash>>shift] = append(buckets[hash>>shift], hash)
		return true
	})
	repeated, found := map[uint64]bool{}, ""
	var table []uint64
	for _, bucket := range buckets {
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
		if len(repeated) > 1000 {
			break
		}
	}
	if len(repeated) > 0 {
		all.EachID(func(_ int, id []byte) bool {
			if repeated[maphash.Bytes(seed, id)|1] {
				found = string(id)
			}
			return found == ""
		})
	}
	return found, found != ""
}
