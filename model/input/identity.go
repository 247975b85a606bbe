package input

import (
	"sort"
	"strconv"

	"github.com/kmscope/kmscope/model/internal/text"
)

// partIdentity says where each unit of a part came from, in little memory.
type partIdentity struct {
	// anchors has an entry wherever rows or lines stop counting up with the units.
	anchors []anchor
	ids     idList
	// kept maps the final units to those first read; it is nil where they are the same.
	kept []int32
	// firstUnit and rowsBefore place the part in the file.
	firstUnit, rowsBefore int
}

type anchor struct{ unit, row, line int }

func (p *partIdentity) add(unit, row, line int) {
	if n := len(p.anchors); n > 0 {
		if last := p.anchors[n-1]; row-last.row == unit-last.unit && line-last.line == unit-last.unit {
			return
		}
	}
	p.anchors = append(p.anchors, anchor{unit, row, line})
}

func (p *partIdentity) locate(unit int) (row, line int) {
	a := p.anchors[sort.Search(len(p.anchors), func(i int) bool { return p.anchors[i].unit > unit })-1]
	return a.row + unit - a.unit, a.line + unit - a.unit
}

// identities gives every unit of a table its id.
type identities struct {
	parts     []partIdentity
	units     int
	hasColumn bool
}

func joinIdentities(parts []*part, hasColumn bool) identities {
	all, rows := identities{hasColumn: hasColumn}, 0
	for _, t := range parts {
		t.identity.firstUnit, t.identity.rowsBefore = all.units, rows
		if len(t.open) > 0 {
			all.parts = append(all.parts, t.identity)
		}
		all.units, rows = all.units+len(t.open), rows+t.rows
	}
	return all
}

// Len is the number of units.
func (all *identities) Len() int { return all.units }

// ID returns a unit's id, safe to show. Without an id column it is the number
// of the data row, from 1; a unit with an empty id is named like "row 7".
func (all *identities) ID(unit int) string {
	return text.Clean(string(all.appendID(nil, unit)))
}

func (all *identities) appendID(to []byte, unit int) []byte {
	p := &all.parts[sort.Search(len(all.parts), func(i int) bool { return all.parts[i].firstUnit > unit })-1]
	return all.appendLocal(to, p, unit-p.firstUnit)
}

func (all *identities) appendLocal(to []byte, p *partIdentity, i int) []byte {
	if p.kept != nil {
		i = int(p.kept[i])
	}
	if all.hasColumn {
		if with := p.ids.append(to, i); len(with) > len(to) {
			return with
		}
		to = append(to, "row "...)
	}
	row, _ := p.locate(i)
	return strconv.AppendInt(to, int64(p.rowsBefore+row), 10)
}

// EachID visits the ids in order until visit returns false. It is much faster
// than calling ID for each unit; id is valid only during the visit.
func (all *identities) EachID(visit func(unit int, id []byte) bool) {
	var id []byte
	unit := 0
	for i := range all.parts {
		p, end := &all.parts[i], all.units
		if i+1 < len(all.parts) {
			end = all.parts[i+1].firstUnit
		}
		for ; unit < end; unit++ {
			if id = all.appendLocal(id[:0], p, unit-p.firstUnit); !text.Plain(id) {
				id = append(id[:0], text.Clean(string(id))...)
			}
			if !visit(unit, id) {
				return
			}
		}
	}
}
