package input

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/internal/text"
)

const maxRows = 200_000_000

// Progress is told how many bytes have been read. total is 0 where it is unknown.
type Progress func(done, total int64)

// Read reads every unit of a source. progress may be nil. An error starts with
// the source's name, and says the cause and the cure.
func Read(ctx context.Context, source *Source, options Options, progress Progress) (*Data, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	var data *Data
	err := source.withTable(ctx, options.Sheet, progress, func(table *format.Table) error {
		if len(table.Sheets) > 1 && options.Sheet == "" {
			return fmt.Errorf("several sheets hold data (%s); choose one with --sheet NAME", text.Clean(text.List(table.Sheets)))
		}
		p, err := newPlan(table, options)
		if err != nil {
			return err
		}
		parts, err := p.scanAll(ctx)
		if err == nil {
			data, err = p.assemble(parts)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	data.Reading.Source = source
	return data, nil
}

func (s *Source) withTable(ctx context.Context, sheet string, progress Progress, use func(*format.Table) error) (err error) {
	defer func() {
		if ctx.Err() != nil {
			err = ctx.Err()
		} else if err != nil {
			err = &sourceError{s.Name(), err}
		}
	}()
	file, size, err := s.open()
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	table, err := format.Open(&meter{cancelled: ctx.Err, reader: file, total: size, progress: progress}, format.Options{Sheet: sheet})
	if err != nil {
		return err
	}
	defer table.Close()
	return use(table)
}

// A sourceError cleans its message, in which a library may have quoted the file.
type sourceError struct {
	name  string
	cause error
}

func (e *sourceError) Error() string { return e.name + ": " + text.Clean(e.cause.Error()) }
func (e *sourceError) Unwrap() error { return e.cause }

// A meter reports progress and stops the reading when it is cancelled.
type meter struct {
	cancelled   func() error
	reader      io.Reader
	done, total int64
	progress    Progress
}

func (m *meter) Read(p []byte) (int, error) {
	if err := m.cancelled(); err != nil {
		return 0, err
	}
	n, err := m.reader.Read(p)
	if m.done += int64(n); m.progress != nil {
		m.progress(m.done, m.total)
	}
	return n, err
}

// scanAll parses the batches in parallel, and returns the fault that comes first in the file.
func (p *plan) scanAll(ctx context.Context) ([]*part, error) {
	var parts []*part
	var rows atomic.Int64
	group, stopped := errgroup.WithContext(ctx)
	group.SetLimit(2 * runtime.GOMAXPROCS(0))
	var readErr error
	for stopped.Err() == nil {
		var batch format.Batch
		if batch, readErr = p.table.Next(); readErr != nil {
			break
		}
		next := p.newPart(batch.Size())
		parts = append(parts, next)
		group.Go(func() error {
			next.err = batch.Each(p.wanted, func(record *format.Record) error {
				if next.rows&0xffff == 0xffff && ctx.Err() != nil {
					return ctx.Err()
				}
				if next.rows > maxRows {
					return errTooManyRows
				}
				return next.scan(record)
			})
			if next.trim(); next.err == nil && rows.Add(int64(next.rows)) > maxRows {
				next.err = errTooManyRows
			}
			return next.err
		})
	}
	// Each part keeps its own error, so that the first in the file wins.
	_ = group.Wait()
	if readErr != nil && !errors.Is(readErr, io.EOF) {
		return nil, readErr
	}
	for _, part := range parts {
		if part.err != nil {
			return nil, part.err
		}
	}
	return parts, ctx.Err()
}

var errTooManyRows = fmt.Errorf("it has more than %d million rows, the limit; pool equal rows into a count column and give --weight", maxRows/1_000_000)
