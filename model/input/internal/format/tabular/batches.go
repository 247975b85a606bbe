package tabular

import (
	"errors"
	"io"
)

const (
	// HeadRows is the size of the head, which ends sooner once it takes mostHeadBytes.
	HeadRows = 4000
	// LeastHeadRows is that for a wide table, whose head otherwise ends at headCells.
	LeastHeadRows = 1000
	headCells     = 60_000
	mostHeadBytes = 64 << 20
	// An excerpt ends after so many rows, bytes or batches. Each batch may keep an open part alive.
	excerptRows    = 100_000
	excerptBytes   = 16 << 20
	excerptBatches = 1000
)

// ErrEnough ends a visit early.
var ErrEnough = errors.New("enough rows")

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
	rows := 0
	bytes := 0
	for i := 0; rows < excerptRows && bytes < excerptBytes && i < excerptBatches; i++ {
		batch, err := t.Hold(i)
		if errors.Is(err, io.EOF) {
			return batches, true, nil
		}
		if err != nil {
			return nil, false, err
		}
		size := BytesOf(batch)
		bytes += size
		// A batch that holds its rows cannot be very large.
		if batch.Size() > max(excerptRows, size+1) {
			return append(batches, leading{batch, excerptRows}), false, nil
		}
		batches = append(batches, batch)
		rows += batch.Size()
	}
	_, err = t.Hold(len(batches))
	if errors.Is(err, io.EOF) {
		return batches, true, nil
	}
	return batches, false, err
}

// Hold returns the batch with an index, which is at most that of the first unread one.
func (t *Table) Hold(index int) (Batch, error) {
	if index < len(t.held) {
		return t.held[index], nil
	}
	batch, err := t.read()
	if err != nil {
		return nil, err
	}
	Keep(batch)
	t.held = append(t.held, batch)
	return batch, nil
}

// Serve makes read the source of the batches. read must go on returning io.EOF once it has.
func (t *Table) Serve(read func() (Batch, error)) { t.read = read }

// Stream serves the batches of read, and fills Head from the first of them. Comments do not count towards its size.
func (t *Table) Stream(read func() (Batch, error)) error {
	const stringBytes = 16
	t.Serve(read)
	rows := 0
	cells := 0
	size := 0
	keep := func(record *Record) error {
		if record.Broken != "" {
			return nil
		}
		row := Row{Line: record.Line, Hash: record.Hash, Cells: make([]string, len(record.Cells))}
		for i, cell := range record.Cells {
			row.Cells[i] = string(cell)
			size += stringBytes + len(cell)
		}
		t.Head = append(t.Head, row)
		cells += len(row.Cells)
		if !row.Hash {
			rows++
		}
		if rows == HeadRows || rows >= LeastHeadRows && cells >= headCells || size >= mostHeadBytes {
			return ErrEnough
		}
		return nil
	}
	held := 0
	for i := 0; i == 0 || cells < headCells && i < excerptBytes/ChunkBytes && held < mostHeadBytes; i++ {
		batch, err := t.Hold(i)
		if err == nil {
			held += BytesOf(batch)
			err = batch.Each(nil, keep)
		}
		if errors.Is(err, ErrEnough) {
			return nil
		}
		if err != nil {
			t.HeadIsWhole = errors.Is(err, io.EOF)
			return UnlessEnd(err)
		}
	}
	return nil
}

// UnlessEnd turns io.EOF into nil.
func UnlessEnd(err error) error {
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
		rows++
		if rows > l.rows {
			return ErrEnough
		}
		return visit(record)
	})
	if errors.Is(err, ErrEnough) {
		return nil
	}
	return err
}

// InTurn serves batches that are already in memory.
func InTurn[B Batch](batches []B) func() (Batch, error) {
	return func() (Batch, error) {
		if len(batches) == 0 {
			return nil, io.EOF
		}
		batch := batches[0]
		batches = batches[1:]
		return batch, nil
	}
}

// BytesOf is 0 for a batch that is not [Buffered].
func BytesOf(batch Batch) int {
	buffered, is := batch.(Buffered)
	if !is {
		return 0
	}
	return buffered.Bytes()
}

// Keep lets a batch be visited more than once.
func Keep(batch Batch) {
	buffered, is := batch.(Buffered)
	if is {
		buffered.Keep()
	}
}
