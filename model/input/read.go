// Package input turns a user's file into units. It guesses where one reading is
// sensible and says so in the [Reading]; where two are, it returns a [Question].
package input

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/choose"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Progress is told how many bytes have been read. total is 0 where it is unknown.
type Progress func(done, total int64)

// Read reads every unit of a source. progress may be nil. An error starts with the source's
// name, and says the cause and the cure. It wraps a [*Question] where other options would do.
func Read(ctx context.Context, source *Source, options Options, progress Progress) (*Data, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	options = options.orElse(source.defaults)
	var data *Data
	stamp := source.stamp()
	err := source.withTable(ctx, options, progress, func(file *format.Table) error {
		if len(file.Sheets) > 1 && options.Sheet == "" {
			return askSheet(file.Sheets)
		}
		given := withKnownColumns(options, file).request()
		result, err := readTable(ctx, file, given, source.ageUnit)
		if err != nil {
			return withBlankColumn(publicError(ctx, err), file)
		}
		data = dataOf(result, file, source)
		data.origin = provenance{given, stamp, result.Joined}
		return data.applyUnits(options.request(), result.Clock)
	})
	if err != nil {
		return nil, err
	}
	return data, nil
}

// withKnownColumns spares the guess where the format says what its columns are, and no flag says otherwise.
func withKnownColumns(options Options, file *format.Table) Options {
	if file.GroupColumns == 0 || cmp.Or(options.Event, options.Censor, options.Group, options.FailedCount, options.CensoredCount) != "" {
		return options
	}
	var positions []string
	for i := range file.GroupColumns {
		// The zero keeps a position from being taken for a group that is named by a number.
		positions = append(positions, "0"+strconv.Itoa(i+2))
	}
	options.Time, options.GroupColumns = cmp.Or(options.Time, "01"), cmp.Or(options.GroupColumns, strings.Join(positions, ","))
	return options
}

// readTable takes the steps that follow the format: profile, choice, scan.
func readTable(ctx context.Context, file *format.Table, given request.Request, ageUnit string) (*layout.Result, error) {
	chooser, err := chooserOf(file, given, ageUnit)
	if err != nil {
		return nil, err
	}
	chosen, warnings, err := chooser.Choose(ctx, given)
	if err != nil {
		return nil, chooser.WithCandidates(err, given)
	}
	result, err := chosen.Read(ctx, file.Next)
	unfit, faultErr := checkFaults(file, &chosen.Reading)
	if faultErr != nil {
		return nil, faultErr
	}
	if err == nil {
		_, _, err = result.Clock.Settle(given)
	}
	if err != nil {
		return nil, chooser.WithCandidates(chooser.Ask(ctx, err), given)
	}
	result.Warnings = slices.Concat(result.Warnings, warnings)
	result.Notes = slices.Concat(result.Notes, unfit)
	return result, nil
}

func chooserOf(file *format.Table, given request.Request, ageUnit string) (*choose.Chooser, error) {
	table, err := profileOf(file, given)
	if err != nil {
		return nil, err
	}
	table.AgeUnit = ageUnit
	chooser := &choose.Chooser{Table: table}
	chooser.Excerpt, chooser.Whole, err = file.Excerpt()
	return chooser, err
}

func profileOf(file *format.Table, given request.Request) (*profile.Table, error) {
	table, err := profile.Of(file, reading.NamedColumns(given))
	if err == nil && table.Rows == 0 && table.Whole {
		return nil, profile.ErrNoRows
	}
	return table, err
}

func askSheet(sheets []string) error {
	return &Question{
		Cause: fmt.Sprintf("several sheets hold data (%s)", text.Clean(text.List(sheets))),
		Cure:  "choose one with --sheet NAME", Flag: request.All[request.Sheet].Flag,
	}
}

func (s *Source) withTable(ctx context.Context, options Options, progress Progress, use func(*format.Table) error) (err error) {
	defer func() {
		if ctx.Err() != nil {
			err = ctx.Err()
		} else if err != nil {
			err = &sourceError{s.Name(), err}
		}
	}()
	metered := &meter{cancelled: ctx.Err, progress: progress}
	formatOptions := format.Options{Sheet: options.Sheet, Encoding: options.Encoding}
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
	if steady, isFile := file.(steadyFile); isFile && steady.changed() {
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
