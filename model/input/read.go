// Package input turns a user's file into units. It guesses where one reading is
// sensible and says so in the [Reading]; where two are, it returns a [Question].
package input

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/choose"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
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
	earlier := source.log.take()
	if earlier.leadsTo(source, options.request()) {
		data, err := earlier.readOn(ctx, source, options.request())
		return data, source.blame(ctx, err)
	}
	var data *Data
	err := source.steadily(func(steady *Source) error {
		stamp := steady.stamp()
		return steady.withTable(ctx, options, progress, func(file *format.Table) (err error) {
			data, err = steady.readTable(ctx, file, options, stamp)
			return err
		})
	})
	if err != nil {
		return nil, err
	}
	if data.Reading.Source != source {
		data.Reading.warn("it is still being written, and these are its rows so far; the explorer's --follow keeps up")
	}
	if source.log == nil && source.extent != nil && source.extent.isShortOfItsFile() {
		data.Reading.warn("its last line has no line end yet, so it is not read")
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

// A choice is the reading that was taken, with all that the steps after the scan need.
type choice struct {
	layout.Candidate
	chooser  *choose.Chooser
	file     *format.Table
	warnings []string
	origin   provenance
}

// readTable takes the steps that follow the format: profile, choice, scan. stamp is the file before it was opened.
func (s *Source) readTable(ctx context.Context, file *format.Table, options Options, stamp fs.FileInfo) (*Data, error) {
	if len(file.Sheets) > 1 && options.Sheet == "" {
		return nil, askSheet(file.Sheets)
	}
	given := withKnownColumns(options, file).request()
	chooser, err := chooserOf(file, given, s.ageUnit)
	if err != nil {
		return nil, withBlankColumn(err, file)
	}
	c := &choice{chooser: chooser, file: file, origin: provenance{given: given, table: chooser.Table, stamp: stamp}}
	candidate, warnings, err := chooser.Choose(ctx, given)
	if err != nil {
		return nil, c.explain(ctx, err)
	}
	c.Candidate = *candidate
	c.warnings = warnings
	if options.Pool && s.spool != nil && s.log == nil {
		s.spool.keepBriefly()
	}
	rows, err := c.Scan(ctx, file.Next)
	if err != nil {
		return nil, c.fail(ctx, err)
	}
	if !s.canGoOn(file) {
		return c.finish(ctx, rows, s)
	}
	data, err := c.finish(ctx, rows.Copy(c.Reading), s)
	if err == nil {
		asked := data.Reading.Options.request()
		s.log.put(&scanned{chosen: c, rows: rows, asked: asked, lines: file.Lines, extent: s.extent})
	}
	return data, err
}

// finish makes the data of scanned rows.
func (c *choice) finish(ctx context.Context, rows *scan.Scan, source *Source) (*Data, error) {
	result, err := c.Finish(rows)
	if err == nil {
		_, _, err = result.Clock.Settle(c.origin.given)
	}
	unfit, faultErr := checkFaults(c.file, &c.Reading)
	if err != nil || faultErr != nil {
		return nil, c.fail(ctx, err)
	}
	widened := source.meetNewStatuses(result)
	result.Warnings = slices.Concat(result.Warnings, c.warnings)
	result.Notes = slices.Concat(result.Notes, unfit)
	data := dataOf(result, c.file, source)
	data.Reading.Widened = widened
	if c.Given.Has(request.Pool) {
		// An id that was guessed has not been read.
		data.Reading.changeOptions(func(o *Options) { o.ID = c.Given.Values[request.ID] })
	}
	data.origin = c.origin
	data.origin.joined = result.Joined
	data.origin.extent = source.extent
	if source.extent == nil {
		data.origin.extent = extentOf(source.path, c.origin.stamp)
	}
	return data, data.applyUnits(c.origin.given, result.Clock)
}

// fail puts a fault of the file before an error, which it may have caused, and turns a doubt into a question.
func (c *choice) fail(ctx context.Context, err error) error {
	if _, faultErr := checkFaults(c.file, &c.Reading); faultErr != nil {
		return withBlankColumn(faultErr, c.file)
	}
	return c.explain(ctx, c.chooser.Ask(ctx, err))
}

func (c *choice) explain(ctx context.Context, err error) error {
	return withBlankColumn(publicError(ctx, c.chooser.WithCandidates(err, c.origin.given)), c.file)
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
