package input

import (
	"context"
	"errors"
	"fmt"

	"github.com/kmscope/kmscope/model/internal/text"
)

// A Record is a unit's own row of the source. All its text is safe to show.
type Record struct {
	// Place is where the row stands, such as "line 7".
	Place string
	Cells []Cell
}

// A Cell is one value of a Record.
type Cell struct{ Column, Value string }

// Record reads the source again, as far as a unit's row. Where the rows of an id were
// merged, it is the one that stands for them, with its gaps filled from the others.
func (d *Data) Record(ctx context.Context, unit int) (Record, error) {
	if unit < 0 || unit >= d.Len() {
		return Record{}, errors.New("this unit is not from the file, so it has no row there")
	}
	var record Record
	err := d.reread(ctx, nil, func(p *pass) error {
		return p.eachRow(ctx, span{unit, unit + 1}, p.Table.Columns, func(row *sourceRow) error {
			if !row.own {
				return nil
			}
			record.Place = p.file.Locate(fmt.Sprintf("%s %d", p.Table.Place, row.line))
			for _, column := range p.Table.Columns {
				record.Cells = append(record.Cells, Cell{column.Label(), text.Clean(string(column.Shown(row.cells.Of(column))))})
			}
			return errEnough
		})
	})
	if err != nil {
		return Record{}, err
	}
	return record, nil
}
