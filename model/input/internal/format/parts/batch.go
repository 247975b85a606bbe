package parts

import "github.com/kmscope/kmscope/model/input/internal/format/tabular"

// A partBatch is a part's own batch, with its lines counted on and the columns of its folders added.
type partBatch struct {
	tabular.Batch
	part *openPart
}

func (b partBatch) Bytes() int { return tabular.BytesOf(b.Batch) }

func (b partBatch) Keep() { tabular.Keep(b.Batch) }

func (b partBatch) Each(wanted []bool, visit func(*tabular.Record) error) error {
	if wanted != nil {
		wanted = wanted[:len(b.part.names)]
	}
	var values, cells [][]byte
	for _, value := range b.part.Values {
		values = append(values, []byte(value))
	}
	var whole tabular.Record
	var visitErr error
	err := b.Batch.Each(wanted, func(record *tabular.Record) error {
		if record.Line <= b.part.headerLine {
			return nil
		}
		whole = *record
		whole.Line += b.part.offset
		if values != nil {
			cells = append(append(cells[:0], record.Cells...), values...)
			whole.Cells = cells
		}
		visitErr = visit(&whole)
		return visitErr
	})
	if err != nil && visitErr == nil {
		return b.part.blame(err)
	}
	return err
}

// ByColumn implements [tabular.Columnar].
func (b partBatch) ByColumn(width int, use func(tabular.Columns) bool) bool {
	columnar, can := b.Batch.(tabular.Columnar)
	return can && columnar.ByColumn(width-len(b.part.Values), func(own tabular.Columns) bool {
		return own.FirstLine() > b.part.headerLine && use(partColumns{own, b.part})
	})
}

type partColumns struct {
	tabular.Columns
	part *openPart
}

func (c partColumns) FirstLine() int { return c.part.offset + c.Columns.FirstLine() }

func (c partColumns) Stores(column int) tabular.Stored {
	if column >= len(c.part.names) {
		return tabular.OnlyText
	}
	return c.Columns.Stores(column)
}

func (c partColumns) Texts(column int, visit func(*tabular.Texts) bool) bool {
	key := column - len(c.part.names)
	if key < 0 {
		return c.Columns.Texts(column, visit)
	}
	same := tabular.Texts{Indexes: make([]int32, c.Rows())}
	same.Reset()
	same.Add([]byte(c.part.Values[key]))
	return visit(&same)
}
