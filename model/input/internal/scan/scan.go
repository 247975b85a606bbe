// Package scan reads the columns of a reading from every row, in parallel, and
// then settles what only a whole column decides: its decimal mark, its unit,
// the order of its dates, its coding, and which rows belong to one unit.
package scan

import (
	"cmp"
	"context"
	"runtime"
	"sync/atomic"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/parallel"
)

// Rows holds a table's rows as typed columns, in parts that can be worked on in parallel.
type Rows struct {
	*reading.Reading
	request.Remarks
	Parts []*Part
	// Coding is nil without a status column.
	Coding *coding.Coding
	// OfJobs says that its values are the states of jobs, and OnAClock that their ages are timed by one.
	OfJobs, OnAClock bool
	// DurationUnit names the unit that durations were given in, if there are any.
	DurationUnit string
	// DayNumbers says that the dates are plain numbers, from an origin that is not known.
	DayNumbers bool
	// Chained says that start and stop rows were joined into units.
	Chained bool
	Joined  Joining
	// Pooled says that no ids are read, and that a row may stand for several; see [Part.Times].
	Pooled bool
	// NotUTF8 is a cell that had to be taken for Windows-1252, if there is one.
	NotUTF8 string

	// pool is nil unless equal rows are being merged as they come.
	pool *pool
	// multiline is the first row with a line end in a cell.
	multiline witness
	// wanted marks the cells in use, and reach is how many a row needs to hold them.
	wanted []bool
	reach  int
	// mayHaveFooter says that the first column names the rows, so that "Total" in it is no unit.
	mayHaveFooter bool
	// stepIDs is nil unless some rows are steps of jobs.
	stepIDs *profile.Column
	// openEnds are the dates among the values of --open-end.
	openEnds []float64
	// mayUpdate says that a job's row may be followed by a later one of the same run.
	mayUpdate bool
	// dateTick is the seconds in 1 where dates are numbers, and 0 otherwise. They count from dateOrigin.
	dateTick, dateOrigin float64
	// order is that of the dates, once it is settled.
	order      cell.Order
	numberRoom slab[float64]
	codeRoom   slab[uint16]
	// seen and spent count rows and bytes towards their limits.
	seen, spent atomic.Int64
}

// A Scan gathers the rows of a table as they come, and leaves open all that takes a whole column.
type Scan struct{ rows *Rows }

// New has no rows yet. A pooled scan keeps equal rows once, with their number, and reads no ids.
func New(r reading.Reading, pooled bool) *Scan {
	rows := newRows(&r)
	rows.Pooled = pooled
	// Rows of counts take their meaning from their neighbours, and are few.
	if pooled && !r.HasCounts() {
		rows.pool = newPool(rows.newPart())
	}
	return &Scan{rows}
}

// Add scans the batches of next, which ends with io.EOF. Of several faults it returns the first in the file.
// After an error the scan is of no use.
func (s *Scan) Add(ctx context.Context, next func() (format.Batch, error)) error {
	stopped, stop := context.WithCancel(ctx)
	defer stop()
	var group parallel.Group
	group.SetLimit(s.rows.partsAtOnce())
	var readErr, partErr error
	// Parts are scanned side by side, and kept in turn.
	var kept chan struct{}
	for stopped.Err() == nil {
		var batch format.Batch
		batch, readErr = next()
		if readErr != nil {
			break
		}
		before := kept
		own := make(chan struct{})
		kept = own
		group.Go(func() error {
			defer close(own)
			p := s.rows.newPart()
			err := p.scanBatch(ctx, batch)
			if before != nil {
				<-before
			}
			if partErr == nil && err == nil {
				err = s.rows.keep(p)
			}
			partErr = cmp.Or(partErr, err)
			if partErr != nil {
				stop()
			}
			return nil
		})
	}
	_ = group.Wait()
	return cmp.Or(tabular.UnlessEnd(readErr), partErr, ctx.Err())
}

func (rows *Rows) partsAtOnce() int {
	// More would only wait for their turn at the pool, and take memory.
	const mostPooled = 12
	if rows.pool != nil {
		return min(runtime.GOMAXPROCS(0)+1, mostPooled)
	}
	return 2 * runtime.GOMAXPROCS(0)
}

func (rows *Rows) keep(p *Part) error {
	rows.multiline.merge(p.multiline)
	if rows.pool != nil {
		return rows.pool.absorb(rows, p)
	}
	rows.Parts = append(rows.Parts, p)
	return rows.checkSize(p)
}

// Settle ends the scan.
func (s *Scan) Settle() (*Rows, error) {
	rows := s.rows
	if rows.pool != nil {
		rows.pool.writeCounts(rows.Parts)
		rows.pool = nil
	}
	if rows.multiline.seen() {
		rows.Notef("a quoted cell in line %d runs over several lines; if its quotes are stray, rows are hidden in it",
			rows.multiline.line)
	}
	err := rows.noteSteps()
	if err != nil || rows.size() == 0 {
		return rows, err
	}
	steps := []func() error{rows.checkEndpoint, rows.settleNumbers, rows.settleDates, rows.settlePresent}
	if rows.hasRuns() {
		steps = append(steps, rows.settleRuns)
	} else {
		steps = append(steps, rows.joinCauseFlags, rows.settleStatus, rows.dropOvertaken, rows.settleRepeats)
	}
	for _, settle := range steps {
		if err := settle(); err != nil {
			return nil, err
		}
	}
	rows.Each(func(_ int, p *Part) { p.releaseUndecided() })
	if rows.hasRuns() || rows.IsTimed() {
		rows.Each(func(_ int, p *Part) { p.keepStarts() })
	}
	return rows, nil
}

func (rows *Rows) size() int {
	size := 0
	for _, p := range rows.Parts {
		size += p.size
	}
	return size
}

// hasRuns is true of a log with a line for each event.
func (rows *Rows) hasRuns() bool { return rows.Column(request.When) != nil }

func newRows(r *reading.Reading) *Rows {
	rows := &Rows{Reading: r, NotUTF8: r.Table.NotUTF8, wanted: make([]bool, r.Table.Width())}
	rows.findDateTick()
	rows.openEnds = rows.openEndDates()
	rows.mayUpdate = rows.mayHaveUpdates()
	first := r.Table.Columns[0]
	// Counts are often summed in a last row, whatever stands in the first column.
	rows.mayHaveFooter = r.Column(request.ID) == first || r.IsFree(first) && !first.Repeats() || r.HasCounts()
	rows.stepIDs = rows.findStepIDs()
	used := r.Used()
	if rows.stepIDs != nil {
		used = append(used, rows.stepIDs)
	}
	for _, c := range used {
		rows.reach = max(rows.reach, c.Index+1)
		for _, start := range r.Table.Blocks {
			rows.wanted[start+c.Index] = true
		}
	}
	return rows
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
