package format

import (
	"errors"
	"io"
)

const (
	// The head has headRows rows, or for a wide table as many as make headCells, but at least leastHeadRows.
	headRows, leastHeadRows = 4000, 1000
	headCells               = 60_000
	// An excerpt ends after excerptRows rows or excerptBytes of text.
	excerptRows  = 100_000
	excerptBytes = 16 << 20
)

var errEnough = errors.New("enough rows")

// Next returns io.EOF after the last batch.
func (t *Table) Next() (Batch, error) {
	if t.served < len(t.held) {
		t.served++
		return t.held[t.served-1], nil
	}
	return t.read()
}

// Excerpt returns the leading rows as batches that can be visited again and
// again, and whether they are the whole table. Call it before Next, which still yields them.
func (t *Table) Excerpt() (batches []Batch, whole bool, err error) {
	rows, bytes := 0, 0
	for i := 0; rows < excerptRows && bytes < excerptBytes; i++ {
		batch, err := t.hold(i)
		if errors.Is(err, io.EOF) {
			return batches, true, nil
		}
		if err != nil {
			return nil, false, err
		}
		if text, isText := textOf(batch); isText {
			bytes += len(text.data)
		} else if set, isSet := batch.(setBatch); isSet {
			bytes += len(set.data)
		} else if batch.Size() > excerptRows {
			return append(batches, leading{batch, excerptRows}), false, nil
		}
		batches, rows = append(batches, batch), rows+batch.Size()
	}
	_, err = t.hold(len(batches))
	if errors.Is(err, io.EOF) {
		return batches, true, nil
	}
	return batches, false, err
}

// hold returns the batch with an index, which is at most that of the first unread one.
func (t *Table) hold(index int) (Batch, error) {
	if index < len(t.held) {
		return t.held[index], nil
	}
	batch, err := t.read()
	if err != nil {
		return nil, err
	}
	if text, isText := textOf(batch); isText {
		// Its buffer must outlive a visit.
		text.buffer = nil
	}
	t.held = append(t.held, batch)
	return batch, nil
}

// stream makes read the source of the batches, and fills Head from the first of
// them. read must go on returning io.EOF once it has. Comments do not count towards the head's size.
func (t *Table) stream(read func() (Batch, error)) error {
	t.read = read
	rows, cells := 0, 0
	keep := func(record *Record) error {
		row := Row{Line: record.Line, Hash: record.Hash, Cells: make([]string, len(record.Cells))}
		for i, cell := range record.Cells {
			row.Cells[i] = string(cell)
		}
		t.Head, cells = append(t.Head, row), cells+len(row.Cells)
		if !row.Hash {
			rows++
		}
		if rows == headRows || rows >= leastHeadRows && cells >= headCells {
			return errEnough
		}
		return nil
	}
	for i := 0; i == 0 || cells < headCells && i < excerptBytes/chunkBytes; i++ {
		batch, err := t.hold(i)
		if err == nil {
			err = batch.Each(nil, keep)
		}
		if errors.Is(err, errEnough) {
			return nil
		}
		if err != nil {
			t.HeadIsWhole = errors.Is(err, io.EOF)
			return unlessEnd(err)
		}
	}
	return nil
}

func unlessEnd(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// leading is the first rows of a batch.
type leading struct {
	batch Batch
	rows  int
}

func (l leading) Size() int { return l.rows }

func (l leading) Each(wanted []bool, visit func(*Record) error) error {
	rows := 0
	err := l.batch.Each(wanted, func(record *Record) error {
		if rows++; rows > l.rows {
			return errEnough
		}
		return visit(record)
	})
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}
