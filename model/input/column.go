package input

import (
	"cmp"
	"context"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/units"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A column with more different values than this is unlikely to repeat the further ones.
const mostShared = 1 << 16

// A Column holds each unit's cell of one column of the source.
type Column struct {
	name string
	// Value k is text[ends[k]:ends[k+1]], and codes holds k for each unit.
	text  []byte
	ends  []int
	codes []uint32
}

// Name is the column's name, safe to show.
func (c *Column) Name() string { return c.name }

// Value returns a unit's cell, safe to show. It is empty for a unit that is not from the source.
func (c *Column) Value(row int) string {
	if row < 0 || row >= len(c.codes) {
		return ""
	}
	code := c.codes[row]
	return text.Clean(string(c.text[c.ends[code]:c.ends[code+1]]))
}

// Column reads the source again for a column, named as in [Options]. progress may be nil.
func (d *Data) Column(ctx context.Context, name string, progress Progress) (*Column, error) {
	columns, err := d.Columns(ctx, []string{name}, progress)
	if err != nil {
		return nil, err
	}
	return columns[0], nil
}

// Columns is Column for several, in one reading.
func (d *Data) Columns(ctx context.Context, names []string, progress Progress) ([]*Column, error) {
	if d.Reading.Options.Pool {
		return d.pooledColumns(names)
	}
	var columns []*Column
	err := d.reread(ctx, progress, func(p *pass) error {
		var sources []*profile.Column
		var shared []map[string]uint32
		for _, name := range names {
			source, err := p.Table.LookUp(name)
			if err != nil {
				return err
			}
			sources = append(sources, source)
			shared = append(shared, map[string]uint32{})
			columns = append(columns, &Column{name: source.Label(), ends: []int{0}, codes: make([]uint32, d.Len())})
		}
		err := p.eachRow(ctx, d.everyUnit(), sources, func(row *sourceRow) error {
			for i, c := range columns {
				for unit := row.from; row.own && unit < row.to; unit++ {
					c.codes[unit] = c.code(sources[i].Shown(row.cells.Of(sources[i])), shared[i])
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
		return faultAmong(p.file, p.Table, sources)
	})
	if err != nil {
		return nil, err
	}
	for _, c := range columns {
		// This gives back the room that growing left over.
		c.text = slices.Clone(c.text)
		c.ends = slices.Clone(c.ends)
	}
	return columns, nil
}

// pooledColumns has only those that the units were kept apart by.
func (d *Data) pooledColumns(names []string) ([]*Column, error) {
	var columns []*Column
	for _, name := range names {
		source, err := d.origin.table.LookUp(name)
		at := slices.IndexFunc(d.apart, func(kept units.Labelled) bool { return kept.Column == source })
		if err != nil || at < 0 {
			return nil, &sourceError{d.Reading.Source.Name(), cmp.Or(err, d.checkSource())}
		}
		c := &Column{name: source.Label(), ends: []int{0}}
		shared := map[string]uint32{}
		for _, value := range d.apart[at].Cells {
			c.codes = append(c.codes, c.code(source.Shown([]byte(value)), shared))
		}
		columns = append(columns, c)
	}
	return columns, nil
}

func (c *Column) code(value []byte, shared map[string]uint32) uint32 {
	code, known := shared[string(value)]
	if known {
		return code
	}
	code, c.text = uint32(len(c.ends)-1), append(c.text, value...)
	if c.ends = append(c.ends, len(c.text)); len(shared) < mostShared {
		shared[string(value)] = code
	}
	return code
}

// IsMissing reports whether a cell is empty, or a mark such as NA.
func IsMissing(value string) bool { return cell.Missing([]byte(value)) }
