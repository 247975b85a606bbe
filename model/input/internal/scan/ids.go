package scan

import (
	"bytes"
	"cmp"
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
