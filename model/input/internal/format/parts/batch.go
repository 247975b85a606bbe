package parts

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// A partBatch is a part's own batch, with its lines counted on and the columns of its folders added.
type partBatch struct {
	tabular.Batch
	part *openPart
	// held is the memory of its part that it keeps alive.
	held int
}

func (b partBatch) Bytes() int { return tabular.BytesOf(b.Batch) + b.held }

func (b partBatch) Keep() { tabular.Keep(b.Batch) }

func (b partBatch) Each(wanted []bool, visit func(*tabular.Record) error) error {
	part := b.part
	if wanted != nil {
		wanted = wanted[:len(part.Names)]
	}
	var values, cells [][]byte
	for _, value := range part.Values {
		values = append(values, []byte(value))
	}
	var whole tabular.Record
	var visitErr error
	err := b.Batch.Each(wanted, func(record *tabular.Record) error {
		isDecoration := record.Broken == "" && part.IsDecoration != nil && part.IsDecoration(record.Cells)
		if record.Line <= part.Line || isDecoration {
			return nil
		}
		whole = *record
		if record.Hash && part.IsComment != nil {
			whole.Hash = part.IsComment(string(record.Cells[0]))
		}
		whole.Line += part.offset
		if values != nil {
			cells = part.withValues(append(cells[:0], record.Cells...), values)
			whole.Cells = cells
		}
		visitErr = visit(&whole)
		return visitErr
	})
	if err != nil && visitErr == nil {
		return part.blame(err)
	}
	return err
}

// withValues puts the values of the folders in their own columns, however long the row is.
func (p *openPart) withValues(cells, values [][]byte) [][]byte {
	for p.ragged && len(cells) < len(p.Names) {
		cells = append(cells, nil)
	}
	if len(cells) < len(p.Names) {
		// A line of text that is too short must stay so, to be noticed.
		return cells
	}
	return slices.Insert(cells, len(p.Names), values...)
}

// ByColumn implements [tabular.Columnar].
func (b partBatch) ByColumn(width int, use func(tabular.Columns) bool) bool {
	columnar, can := b.Batch.(tabular.Columnar)
	return can && columnar.ByColumn(width-len(b.part.Values), func(own tabular.Columns) bool {
		return own.FirstLine() > b.part.Line && use(partColumns{own, b.part})
	})
}

type partColumns struct {
	tabular.Columns
	part *openPart
}

func (c partColumns) FirstLine() int { return c.part.offset + c.Columns.FirstLine() }

func (c partColumns) Stores(column int) tabular.Stored {
	if column >= len(c.part.Names) {
		return tabular.OnlyText
	}
	return c.Columns.Stores(column)
}

func (c partColumns) Texts(column int, visit func(*tabular.Texts) bool) bool {
	key := column - len(c.part.Names)
	if key < 0 {
		return c.Columns.Texts(column, visit)
	}
	same := tabular.Texts{Indexes: make([]int32, c.Rows())}
	same.Reset()
	same.Add([]byte(c.part.Values[key]))
	return visit(&same)
}
