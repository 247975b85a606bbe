package units

import (
	"slices"
	"sort"
	"strconv"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Identities gives every unit of a table its id.
type Identities struct {
	parts []partIdentity
	units int
	// Where a row gave several units, sources indexes columns for each unit.
	sources []uint16
	columns []string
}

type partIdentity struct {
	scan.Origin
	// rows maps the part's units to its rows; it is nil where they are the same.
	rows []int32
	// firstUnit and rowsBefore place the part in the file.
	firstUnit, rowsBefore int
}

func identify(sinks []*Sink, sources []*profile.Column) Identities {
	var all Identities
	rowsBefore, several := 0, false
	for _, s := range sinks {
		if s.size > 0 {
			all.parts = append(all.parts, partIdentity{s.Origin, s.rows, all.units, rowsBefore})
		}
		all.units, rowsBefore = all.units+s.size, rowsBefore+s.RowsSeen()
		several = several || sources != nil && len(slices.Compact(slices.Clone(s.rows))) < len(s.rows)
	}
	if several {
		for _, column := range sources {
			all.columns = append(all.columns, column.Reference)
		}
	}
	return all
}

// Len is the number of units.
func (all *Identities) Len() int { return all.units }

// ID returns a unit's id, safe to show. Without an id column it is the number
// of the data row, from 1; a unit with an empty id is named like "row 7". Where
// a row gave several units, the column follows, as in "7:dead".
func (all *Identities) ID(unit int) string {
	return text.Clean(string(all.appendID(nil, all.partOf(unit), unit)))
}

func (all *Identities) partOf(unit int) *partIdentity {
	return &all.parts[sort.Search(len(all.parts), func(i int) bool { return all.parts[i].firstUnit > unit })-1]
}

func (p *partIdentity) rowOf(unit int) int {
	if p.rows == nil {
		return unit - p.firstUnit
	}
	return int(p.rows[unit-p.firstUnit])
}

func (all *Identities) appendID(to []byte, p *partIdentity, unit int) []byte {
	row := p.rowOf(unit)
	if p.HasIDs() {
		to = p.AppendID(to, row)
	}
	if len(to) == 0 {
		if p.HasIDs() {
			to = append(to, "row "...)
		}
		seen, _ := p.Locate(row)
		to = strconv.AppendInt(to, int64(p.rowsBefore+seen), 10)
	}
	if all.sources != nil {
		to = append(append(to, ':'), all.columns[all.sources[unit]]...)
	}
	return to
}

// EachID visits the ids in order until visit returns false. It is much faster
// than calling ID for each unit; id is valid only during the visit.
func (all *Identities) EachID(visit func(unit int, id []byte) bool) {
	var id []byte
	unit := 0
	for i := range all.parts {
		p, end := &all.parts[i], all.units
		if i+1 < len(all.parts) {
			end = all.parts[i+1].firstUnit
		}
		for ; unit < end; unit++ {
			if id = all.appendID(id[:0], p, unit); !text.Plain(id) {
				id = append(id[:0], text.Clean(string(id))...)
			}
			if !visit(unit, id) {
				return
			}
		}
	}
}

// Origins say where the units came from. They are apart from Identities, whose methods are public.
type Origins struct{ all *Identities }

// OriginsOf returns those of some units.
func OriginsOf(all *Identities) Origins { return Origins{all} }

// Spot is where a unit's row stands. Units are in the order of their spots.
func (o Origins) Spot(unit int) scan.Spot {
	p := o.all.partOf(unit)
	return p.Spot(p.rowOf(unit))
}

// IDCell is a unit's cell of the id column, which there must be.
func (o Origins) IDCell(unit int) []byte {
	p := o.all.partOf(unit)
	return p.AppendID(nil, p.rowOf(unit))
}

// Starts has for each unit what tells it from other runs of its id; see [scan.Origin.Start].
func (o Origins) Starts() []float64 {
	starts := make([]float64, o.all.units)
	for unit := range starts {
		p := o.all.partOf(unit)
		starts[unit] = p.Start(p.rowOf(unit))
	}
	return starts
}
