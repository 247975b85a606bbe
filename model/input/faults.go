package input

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// checkFaults refuses a reading that needs a column which the file cannot give, and returns notes on the other such.
func checkFaults(file *format.Table, r *reading.Reading) (notes []string, err error) {
	const mostNotes = 5
	if err := faultAmong(file, r.Table, r.Used()); err != nil {
		return nil, err
	}
	for _, fault := range file.Faults {
		switch {
		case fault.Line <= r.Table.HeaderLine:
		case fault.Blank && lacksStatus(r):
			fault.Cure += ", or give --event none if that column is not the status"
			return nil, faultError(fault)
		case fault.Column >= 0 && len(notes) < mostNotes:
			notes = append(notes, fault.Cause+"; that column is not used")
		}
	}
	return notes, nil
}

// faultAmong returns the first fault in some columns, once all rows have been read.
func faultAmong(file *format.Table, table *profile.Table, columns []*profile.Column) error {
	for _, fault := range file.Faults {
		hasFault := func(c *profile.Column) bool { return slices.Contains(table.Blocks, fault.Column-c.Index) }
		if fault.Line > table.HeaderLine && slices.ContainsFunc(columns, hasFault) {
			return faultError(fault)
		}
	}
	return nil
}

// lacksStatus is true of a guess that has found nothing to tell failures from survivors.
func lacksStatus(r *reading.Reading) bool {
	for _, role := range []request.Setting{
		request.Event, request.Censor, request.Cause, request.End, request.Upper, request.GroupColumns,
		request.Alive, request.Total,
	} {
		if r.Column(role) != nil || r.Given.Has(role) {
			return false
		}
	}
	return r.Column(request.FailedCount) == nil || r.Column(request.CensoredCount) == nil
}

type faultError format.Fault

func (f faultError) Error() string { return f.Cause + "; " + f.Cure }

// withBlankColumn adds to an error that a column has no values, which may be why no reading was found.
func withBlankColumn(err error, file *format.Table) error {
	at := slices.IndexFunc(file.Faults, func(fault format.Fault) bool { return fault.Blank })
	if at < 0 || errors.As(err, new(faultError)) {
		return err
	}
	fault := file.Faults[at]
	question, isQuestion := errors.AsType[*Question](err)
	if !isQuestion {
		return fmt.Errorf("%w. Also, %w", err, faultError(fault))
	}
	question.Cause += " (" + text.Clean(fault.Cause) + ")"
	return err
}
