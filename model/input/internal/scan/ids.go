package scan

import (
	"bytes"
	"cmp"
	"math"
	"strconv"
)

// An idForm is a way to store ids. A list moves on to the next when an id does not fit its own.
type idForm uint8

const (
	// counting ids are serials whose numbers count up, and take no space.
	counting idForm = iota
	// numbered ids are serials in any order.
	numbered
	asText
)

// A serial is the pattern of ids such as SN0042: a prefix, and a number padded with zeros to some digits.
type serial struct {
	prefix string
	digits int
}

// An idList stores the ids of a part.
type idList struct {
	form  idForm
	count int
	serial
	// first is the first number, and numbers holds each one's distance from base.
	first, base uint64
	numbers     []uint32
	// text holds the ids end to end.
	text []byte
	ends []uint32
	// unordered is set when an id does not follow the one before; ordered ids cannot repeat.
	unordered bool
}

// mostDigits fit in a uint64.
const mostDigits = 18

func serialOf(id []byte) serial {
	start := len(id)
	for start > 0 && len(id)-start < mostDigits && id[start-1]-'0' <= 9 {
		start--
	}
	s := serial{prefix: string(id[:start]), digits: 1}
	if start < len(id) && id[start] == '0' {
		s.digits = len(id) - start
	}
	return s
}

// numberOf accepts only the spelling that printing the number gives back.
func (s *serial) numberOf(id []byte) (number uint64, ok bool) {
	digits := len(id) - len(s.prefix)
	if digits < s.digits || digits > mostDigits || string(id[:len(s.prefix)]) != s.prefix || digits > s.digits && id[len(s.prefix)] == '0' {
		return 0, false
	}
	for _, b := range id[len(s.prefix):] {
		if b-'0' > 9 {
			return 0, false
		}
		number = number*10 + uint64(b-'0')
	}
	return number, true
}

func (s *serial) append(to []byte, number uint64) []byte {
	var buffer [mostDigits]byte
	digits := strconv.AppendUint(buffer[:0], number, 10)
	to = append(to, s.prefix...)
	for range s.digits - len(digits) {
		to = append(to, '0')
	}
	return append(to, digits...)
}

func (l *idList) add(id []byte, expected int) {
	if l.count == 0 {
		l.serial = serialOf(id)
		l.first, _ = l.numberOf(id)
		l.base = l.first - min(l.first, math.MaxInt32)
	}
	if l.form != asText {
		if number, ok := l.numberOf(id); ok && l.addNumber(number, expected) {
			return
		}
		l.spellOut(expected, len(id))
	}
	if !l.unordered && l.count > 0 {
		l.unordered = !precedes(l.text[l.ends[l.count-1]:], id)
	}
	l.text = append(l.text, id...)
	l.ends = append(l.ends, uint32(len(l.text)))
	l.count++
}

// addNumber reports false if the number is too far from the others.
func (l *idList) addNumber(number uint64, expected int) bool {
	if l.form == counting && number == l.first+uint64(l.count) {
		l.count++
		return true
	}
	if number-l.base > math.MaxUint32 {
		return false
	}
	if l.form == counting {
		l.form, l.numbers = numbered, make([]uint32, 0, expected)
		for i := range uint64(l.count) {
			l.numbers = append(l.numbers, uint32(l.first+i-l.base))
		}
	}
	l.unordered = l.unordered || uint32(number-l.base) <= l.numbers[l.count-1]
	l.numbers = append(l.numbers, uint32(number-l.base))
	l.count++
	return true
}

func (l *idList) spellOut(expected, width int) {
	text, ends := make([]byte, 0, expected*width*9/8), make([]uint32, 1, expected+1)
	for i := range l.count {
		text = l.append(text, i)
		ends = append(ends, uint32(len(text)))
	}
	l.form, l.text, l.ends, l.numbers = asText, text, ends, nil
}

func precedes(a, b []byte) bool { return cmp.Or(cmp.Compare(len(a), len(b)), bytes.Compare(a, b)) < 0 }

func (l *idList) number(i int) uint64 {
	if l.form == counting {
		return l.first + uint64(i)
	}
	return l.base + uint64(l.numbers[i])
}

func (l *idList) append(to []byte, i int) []byte {
	if l.form == asText {
		return append(to, l.text[l.ends[i]:l.ends[i+1]]...)
	}
	return l.serial.append(to, l.number(i))
}
