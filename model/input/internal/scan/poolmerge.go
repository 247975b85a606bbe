package scan

import (
	"cmp"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// A merger moves rows from a scanned part into a part of the pool, whose index it has.
type merger struct {
	from, into *Part
	index      int
	// codes has, for each column of labels, the pool's code for each of the part's.
	codes [][]uint16
	// tags has, for each column of numbers, what is known of each row besides its value. It is nil for nothing.
	tags [][]tag
}

// A tag is what a key needs to know of a cell besides its value. Dates have tags of their own; see fillSpans.
type tag uint8

// These tag an age or a weight.
const (
	// styleBits hold a duration's style.
	styleBits  tag = 0b111
	hasPlus    tag = 1 << 3
	maybePoint tag = 1 << 4
	maybeComma tag = 1 << 5
	// A weight is summed, so its value is no part of a key. These say why one cannot be.
	isMissing tag = 1 << 6
	isZero    tag = 1 << 7
	isInvalid     = isMissing | isZero
)

var doubtTags = map[cell.Mark]tag{cell.MaybePoint: maybePoint, cell.MaybeComma: maybeComma}

// pooledName tells a missing value from a label that reads the same.
func (e Entry) pooledName() string {
	if e.Missing {
		return "\x00" + e.Value
	}
	return e.Value
}

func (m *merger) learnLabels() {
	for i, l := range m.from.labels {
		codes := make([]uint16, len(l.Entries))
		for code, e := range l.Entries {
			codes[code] = m.into.labels[i].takeEntry(e)
		}
		m.codes = append(m.codes, codes)
	}
}

// takeEntry adds up the entries of one value, and returns its code.
func (l *Labels) takeEntry(e Entry) uint16 {
	code, known := l.codes[e.pooledName()]
	if !known {
		if l.codes == nil {
			l.codes = map[string]uint16{}
		}
		l.codes[e.pooledName()] = uint16(len(l.Entries))
		l.Entries = append(l.Entries, e)
		return uint16(len(l.Entries) - 1)
	}
	own := &l.Entries[code]
	own.rows += e.rows
	own.passedOver += e.passedOver
	own.firstLine = cmp.Or(own.firstLine, e.firstLine)
	return code
}

func (m *merger) learnTags() {
	for _, n := range m.from.numbers {
		m.tags = append(m.tags, n.tags())
	}
}

func (n *Numbers) tags() []tag {
	var tags []tag
	set := func(row int, t tag) {
		if tags == nil {
			tags = make([]tag, len(n.Values))
		}
		tags[row] |= t
	}
	for style, rows := range n.durations {
		for _, row := range rows {
			set(int(row), tag(style))
		}
	}
	for mark, t := range doubtTags {
		for _, row := range n.doubtful[mark] {
			set(int(row), t)
		}
	}
	for row, plus := range n.plus {
		if plus {
			set(row, hasPlus)
		}
	}
	if n.role != request.Weight {
		return tags
	}
	for row, weight := range n.Values {
		switch {
		case weight > 0:
		case weight == 0:
			set(row, isZero)
		case n.IsMissing(row):
			set(row, isMissing)
		default:
			set(row, isInvalid)
		}
	}
	return tags
}

// keep makes a row one of the pool's.
func (m *merger) keep(row int) pooledRow {
	into := m.into
	if into.size == cap(into.times) {
		into.doubleRoom()
	}
	for i, n := range into.numbers {
		var t tag
		if m.tags[i] != nil {
			t = m.tags[i][row]
		}
		n.appendRow(m.from.numbers[i], row, t)
	}
	for i, l := range into.labels {
		l.Codes = append(l.Codes, m.codes[i][m.from.labels[i].Codes[row]])
	}
	into.anchors = append(into.anchors, anchor{row: int32(into.size), line: m.from.Line(row)})
	into.times = append(into.times, 1)
	into.size++
	return pooledRow{int32(m.index), int32(into.size - 1)}
}

// doubleRoom leaves less garbage behind than append, which grows a long slice by a quarter.
func (p *Part) doubleRoom() {
	for _, n := range p.numbers {
		n.Values = slices.Grow(n.Values, p.size)
	}
	for _, l := range p.labels {
		l.Codes = slices.Grow(l.Codes, p.size)
	}
	p.anchors = slices.Grow(p.anchors, p.size)
	p.times = slices.Grow(p.times, p.size)
}

// appendRow takes a value of another part, with all that is still to be settled about it.
func (n *Numbers) appendRow(from *Numbers, row int, t tag) {
	own := len(n.Values)
	n.Values = append(n.Values, from.Values[row])
	if from.Values[row] == invalid {
		n.takeFault(from, row)
	}
	if from.monthFirst != nil {
		n.takeOtherDate(from, row)
	}
	if t == 0 {
		return
	}
	if style := t & styleBits; style != 0 {
		n.durations[style] = append(n.durations[style], int32(own))
	}
	for mark, doubt := range doubtTags {
		if t&doubt != 0 {
			n.doubtful[mark] = append(n.doubtful[mark], int32(own))
		}
	}
	if t&hasPlus != 0 {
		n.setPlus(own)
	}
}

// takeFault and takeOtherDate are for the last row.
func (n *Numbers) takeFault(from *Numbers, row int) {
	f, found := from.faultIn(row)
	if found {
		f.row = len(n.Values) - 1
		n.faults = append(n.faults, f)
	}
}

func (n *Numbers) takeOtherDate(from *Numbers, row int) {
	at, found := slices.BinarySearchFunc(from.monthFirst, row, func(d otherDate, row int) int { return d.row - row })
	if found {
		n.monthFirst = append(n.monthFirst, otherDate{len(n.Values) - 1, from.monthFirst[at].seconds})
	}
}
