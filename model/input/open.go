package input

import (
	"context"
	"io"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/internal/text"
)

// blame puts the source's name before an error.
func (s *Source) blame(ctx context.Context, err error) error {
	if ctx.Err() != nil || err == nil {
		return ctx.Err()
	}
	return &sourceError{s.Name(), err}
}

// withSteadyTable is withTable for work that can be done again.
func (s *Source) withSteadyTable(ctx context.Context, options Options, use func(*format.Table) error) error {
	return s.steadily(func(steady *Source) error { return steady.withTable(ctx, options, nil, use) })
}

func (s *Source) withTable(
	ctx context.Context, options Options, progress Progress, use func(*format.Table) error,
) (err error) {
	defer func() { err = s.blame(ctx, err) }()
	metered := &meter{cancelled: ctx.Err, progress: progress}
	formatOptions := format.Options{Sheet: options.Sheet, Encoding: options.Encoding, Grows: s.log != nil}
	if parts, err := s.listFolder(); err != nil {
		return err
	} else if parts != nil {
		return parts.withTable(metered, formatOptions, use)
	}
	file, size, err := s.open()
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	metered.reader, metered.total = file, size
	if _, jumps := file.(io.ReaderAt); jumps {
		formatOptions.Whole = io.NewSectionReader(metered, 0, size)
	}
	table, err := format.Open(metered, formatOptions)
	if err != nil {
		return err
	}
	defer table.Close()
	err = use(table)
	if hasChanged(file) {
		return errChangedMeanwhile
	}
	return err
}

// A sourceError cleans its message, in which a library may have quoted the file.
type sourceError struct {
	name  string
	cause error
}

func (e *sourceError) Error() string { return e.name + ": " + text.Clean(e.cause.Error()) }
func (e *sourceError) Unwrap() error { return e.cause }
