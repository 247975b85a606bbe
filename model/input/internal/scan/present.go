package scan

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// settlePresent finds the moment that --as-of now or last stands for.
func (rows *Rows) settlePresent() error {
	dates := rows.DateColumns()
	switch {
	case dates == nil:
	case rows.Given.Present() == request.Latest:
		rows.Until = rows.latestDate()
	case rows.Given.Present() == request.Now:
		rows.Until = onClockOf(dates[0], time.Now())
	}
	return nil
}

// onClockOf gives a moment as a column would. Times without a zone are read as UTC, and were written in the local one.
func onClockOf(column *profile.Column, moment time.Time) float64 {
	seconds := float64(moment.UnixMilli()) / 1000
	isEpoch := column.Kind == profile.Numbers && !column.HoldsDates() && column.Min >= profile.LeastEpochSeconds
	if isEpoch || slices.ContainsFunc(column.Values, cell.HasZone) {
		return seconds
	}
	_, offset := moment.Zone()
	return seconds + float64(offset)
}

// PresentOf is the moment up to which a unit has been running. The clock that wrote its start may be a little ahead.
func (rows *Rows) PresentOf(start float64) float64 {
	const mostAhead = 5 * cell.Minute
	if start > rows.Until && start <= rows.Until+mostAhead && rows.Given.Present() == request.Now {
		return start
	}
	return rows.Until
}

// WarnOfOldLog is for a log that has been silent for longer than it was written, and for more than a day.
func (rows *Rows) WarnOfOldLog() {
	if rows.Given.Present() != request.Now || !rows.IsTimed() {
		return
	}
	latest := rows.latestDate()
	earliest := latest
	for _, seconds := range rows.DateColumns()[0].Seconds() {
		if seconds < earliest {
			earliest = seconds
		}
	}
	silence := rows.Until - latest
	if silence > max(cell.Day, latest-earliest) {
		rows.Warnf("the log ends %s ago, so running units are at least that old; give --as-of last",
			text.Count(int(silence/cell.Day), "day"))
	}
}

// latestDate is that of the whole table, so that --where does not move it.
func (rows *Rows) latestDate() float64 {
	latest := math.Inf(-1)
	for _, p := range rows.Parts {
		latest = max(latest, p.latestElsewhere[rows.order], p.latestDate())
	}
	return latest
}

func (p *Part) latestDate() float64 {
	latest := math.Inf(-1)
	for _, n := range p.numbers {
		if !n.holdsDates() {
			continue
		}
		for _, seconds := range n.Values {
			if seconds > latest {
				latest = seconds
			}
		}
	}
	return latest
}

// passOverDates keeps the latest of a row that --where drops.
func (p *Part) passOverDates() {
	if p.Given.Present() != request.Latest {
		return
	}
	for _, n := range p.numbers {
		value := p.cell(n.Column)
		if !n.holdsDates() || len(value) == 0 {
			continue
		}
		for order, seconds := range p.parseDate(n, value) {
			if seconds > p.latestElsewhere[order] && seconds <= neverAfter && !n.isNever(seconds) {
				p.latestElsewhere[order] = seconds
			}
		}
	}
}

// AskPresent is the doubt of a unit that still runs, where nothing says until when.
func (rows *Rows) AskPresent(cause string) *request.Doubt {
	doubt := &request.Doubt{
		Cause: cause,
		Cure:  "give the date of the data with --as-of YYYY-MM-DD, or last for its latest moment, or now",
		About: request.AsOf,
	}
	latest := strings.TrimSuffix(time.Unix(int64(rows.latestDate()), 0).UTC().Format(time.DateTime), " 00:00:00")
	doubt.Answers = []request.Answer{
		rows.Answer(request.AsOf, request.Latest, "as of the last date, "+latest),
	}
	if rows.Table.Grows {
		doubt.Answers = slices.Insert(doubt.Answers, 0, rows.Answer(request.AsOf, request.Now, "as of now"))
	}
	return doubt
}
