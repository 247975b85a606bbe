// Package scan reads the columns of a reading from every row, in parallel, and
// then settles what only a whole column decides: its decimal mark, its unit,
// the order of its dates, its coding, and which rows belong to one unit.
package scan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/memory"
	"github.com/kmscope/kmscope/model/internal/parallel"
)

const poolRows = "pool equal rows into a count column and give --weight"

var errTooManyRows = fmt.Errorf("it has more than %d million rows, the limit; %s", tabular.MaxRows/1_000_000, poolRows)

// cost is about the most memory that some rows take on their way to a fitted curve.
func (p *Part) cost(rows int) int64 {
	// These bytes are a little above those measured at 12 million rows.
	const aUnit, aColumn, aTextID, aCount, aSeriesRow = 48, 24, 16, 64, 400
	aRow := aUnit + aColumn*(len(p.numbers)+len(p.labels)-len(p.Columns(request.Group))-1)
	if p.Column(request.Entry) != nil {
		aRow += aColumn
	}
	if p.HasCounts() {
		// Each count may be a unit.
		aRow += aCount * len(p.numbers)
	}
	if p.Cumulative || p.Column(request.Alive) != nil || p.Column(request.Total) != nil {
		aRow += aSeriesRow
	}
	if p.Column(request.Group) != nil {
		// Each unit is fitted twice: among all, and in its group.
		aRow += 3 * aRow / 5
	}
	if len(p.ids.text) > 0 {
		aRow += aTextID
	}
	return int64(rows)*int64(aRow) + int64(2*len(p.ids.text))
}

// checkSize counts a part towards the limits.
func (rows *Rows) checkSize(p *Part) error {
	switch {
	case rows.seen.Add(int64(p.rowsSeen)) > tabular.MaxRows:
		return errTooManyRows
	case rows.spent.Add(p.cost(p.size)) > memory.Room():
		return memory.Exceeded(poolRows)
	}
	return nil
}

// Rows holds a table's rows as typed columns, in parts that can be worked on in parallel.
type Rows struct {
	*reading.Reading
	request.Remarks
	Parts []*Part
	// Coding is nil without a status column.
	Coding *coding.Coding
	// DurationUnit names the unit that durations were given in, if there are any.
	DurationUnit string
	// DayNumbers says that the dates are plain numbers, from an origin that is not known.
	DayNumbers bool
	// Chained says that start and stop rows were joined into units.
	Chained bool
	Joined  Joining
	// NotUTF8 is a cell that had to be taken for Windows-1252, if there is one.
	NotUTF8 string

	// wanted marks the cells in use, and reach is how many a row needs to hold them.
	wanted []bool
	reach  int
	// mayHaveFooter says that the first column names the rows, so that "Total" in it is no unit.
	mayHaveFooter bool
	// dateTick is the seconds in 1 where dates are numbers, and 0 otherwise. They count from dateOrigin.
	dateTick, dateOrigin float64
	// order is that of the dates, once it is settled.
	order      cell.Order
	numberRoom slab[float64]
	codeRoom   slab[uint16]
	// seen and spent count rows and bytes towards their limits.
	seen, spent atomic.Int64
}

// Read scans the batches of next, which ends with io.EOF. Of several faults it returns the first in the file.
func Read(ctx context.Context, r *reading.Reading, next func() (format.Batch, error)) (*Rows, error) {
	rows := newRows(r)
	if err := rows.scanAll(ctx, next); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(rows.Parts, func(p *Part) bool { return p.size > 0 }) {
		return rows, nil
	}
	steps := []func() error{
		rows.checkEndpoint, rows.settleNumbers, rows.settleDates, rows.settlePresent, rows.joinCauseFlags,
		rows.settleStatus, rows.settleRepeats,
	}
	for _, settle := range steps {
		if err := settle(); err != nil {
			return nil, err
		}
	}
	rows.Each(func(_ int, p *Part) { p.releaseUndecided() })
	return rows, nil
}

func newRows(r *reading.Reading) *Rows {
	rows := &Rows{Reading: r, NotUTF8: r.Table.NotUTF8, wanted: make([]bool, r.Table.Width())}
	rows.findDateTick()
	first := r.Table.Columns[0]
	// Counts are often summed in a last row, whatever stands in the first column.
	rows.mayHaveFooter = r.Column(request.ID) == first || r.IsFree(first) && !first.Repeats() || r.HasCounts()
	for _, c := range r.Used() {
		rows.reach = max(rows.reach, c.Index+1)
		for _, start := range r.Table.Blocks {
			rows.wanted[start+c.Index] = true
		}
	}
	return rows
}

func (rows *Rows) scanAll(ctx context.Context, next func() (format.Batch, error)) error {
	stopped, stop := context.WithCancel(ctx)
	defer stop()
	var group parallel.Group
	group.SetLimit(2 * runtime.GOMAXPROCS(0))
	var readErr error
	for stopped.Err() == nil {
		var batch format.Batch
		if batch, readErr = next(); readErr != nil {
			break
		}
		p := rows.newPart()
		rows.Parts = append(rows.Parts, p)
		group.Go(func() error {
			p.err = p.scanBatch(ctx, batch)
			if p.err == nil {
				p.err = rows.checkSize(p)
			}
			if p.err != nil {
				stop()
			}
			return p.err
		})
	}
	// Each part keeps its own error, so that the first in the file wins.
	_ = group.Wait()
	if readErr != nil && !errors.Is(readErr, io.EOF) {
		return readErr
	}
	var multiline witness
	var first error
	for _, p := range rows.Parts {
		multiline.merge(p.multiline)
		first = cmp.Or(first, p.err)
	}
	if multiline.seen() {
		rows.Notef("a quoted cell in line %d runs over several lines; if its quotes are stray, rows are hidden in it", multiline.line)
	}
	return cmp.Or(first, ctx.Err())
}

// Each visits the parts in parallel.
func (rows *Rows) Each(do func(index int, p *Part)) {
	var group parallel.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for index, p := range rows.Parts {
		group.Go(func() error { do(index, p); return nil })
	}
	_ = group.Wait()
}
