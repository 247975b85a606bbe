package format

// A partBatch is a part's own batch, with its lines counted on and the columns of its folders added.
type partBatch struct {
	Batch
	part *openPart
}

// textOf finds the delimited text that a batch is, if it is any.
func textOf(batch Batch) (*chunk, bool) {
	if wrapped, is := batch.(partBatch); is {
		batch = wrapped.Batch
	}
	text, isText := batch.(*chunk)
	return text, isText
}

func (b partBatch) Each(wanted []bool, visit func(*Record) error) error {
	if wanted != nil {
		wanted = wanted[:len(b.part.names)]
	}
	var values, cells [][]byte
	for _, value := range b.part.Values {
		values = append(values, []byte(value))
	}
	var whole Record
	var visitErr error
	err := b.Batch.Each(wanted, func(record *Record) error {
		if record.Line <= b.part.headerLine {
			return nil
		}
		whole = *record
		if whole.Line += b.part.offset; values != nil {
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

// ByColumn implements [Columnar].
func (b partBatch) ByColumn(width int, use func(Columns) bool) bool {
	columnar, can := b.Batch.(Columnar)
	return can && columnar.ByColumn(width-len(b.part.Values), func(own Columns) bool {
		return own.FirstLine() > b.part.headerLine && use(partColumns{own, b.part})
	})
}

type partColumns struct {
	Columns
	part *openPart
}

func (c partColumns) FirstLine() int { return c.part.offset + c.Columns.FirstLine() }

func (c partColumns) Stores(column int) Stored {
	if column >= len(c.part.names) {
		return OnlyText
	}
	return c.Columns.Stores(column)
}

func (c partColumns) Texts(column int, visit func(*Texts) bool) bool {
	key := column - len(c.part.names)
	if key < 0 {
		return c.Columns.Texts(column, visit)
	}
	same := Texts{Indexes: make([]int32, c.Rows())}
	same.reset()
	same.data = append(same.data, c.part.Values[key]...)
	same.endCell()
	return visit(&same)
}
