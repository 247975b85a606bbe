package scan

import (
	"cmp"
	"slices"
	"sort"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// An Origin says where each row of a part came from, in little memory.
type Origin struct {
	// anchors has an entry wherever the file's rows or lines stop counting up with the part's.
	anchors  []anchor
	rowsSeen int
	idColumn *profile.Column
	ids      idList
	expected int
	// starts is nil unless an id may run again at another time of day.
	starts []float64
}

type anchor struct {
	row, slot  int32
	seen, line int
}

func (o *Origin) addPlace(row, line, slot int) {
	if n := len(o.anchors); n > 0 {
		last := &o.anchors[n-1]
		if since := row - int(last.row); o.rowsSeen-last.seen == since && line-last.line == since && slot == int(last.slot) {
			return
		}
	}
	o.anchors = append(o.anchors, anchor{int32(row), int32(slot), o.rowsSeen, line})
}

// RowsSeen counts the part's rows of data, also those that it did not keep.
func (o *Origin) RowsSeen() int { return o.rowsSeen }

// Locate returns a row's number among the rows seen, from 1, and its line in the file.
func (o *Origin) Locate(row int) (seen, line int) {
	a := o.anchorOf(row)
	return a.seen + row - int(a.row), a.line + row - int(a.row)
}

func (o *Origin) anchorOf(row int) *anchor {
	return &o.anchors[sort.Search(len(o.anchors), func(i int) bool { return int(o.anchors[i].row) > row })-1]
}

// Spot is where a row stands in the file.
func (o *Origin) Spot(row int) Spot {
	a := o.anchorOf(row)
	return Spot{a.line + row - int(a.row), int(a.slot)}
}

// Line is a row's line in the file.
func (o *Origin) Line(row int) int {
	_, line := o.Locate(row)
	return line
}

// HasIDs reports whether there is an id column.
func (o *Origin) HasIDs() bool { return o.idColumn != nil }

// AppendID appends a row's cell of the id column.
func (o *Origin) AppendID(to []byte, row int) []byte { return o.ids.append(to, row) }

// Numbered is the origin of rows that have only their numbers, from 1.
func Numbered() Origin { return Origin{anchors: []anchor{{seen: 1}}} }

// Start is the moment at which a row's run began, or 0 where its id alone tells the unit.
func (o *Origin) Start(row int) float64 {
	if o.starts == nil {
		return 0
	}
	return o.starts[row]
}

// keepStarts copies them, so that they keep no other column of their slab alive.
func (p *Part) keepStarts() {
	start := cmp.Or(p.Number(request.When), p.Number(request.Start))
	if start != nil && p.HasIDs() {
		p.starts = slices.Clone(start.Values)
	}
}
