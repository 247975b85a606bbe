// Package layout holds the ways in which a table can describe units. Each is one
// file, which says how to recognise the layout and how its rows become units.
package layout

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Layout is one way in which a table can describe units.
type Layout struct {
	// Name is for a form.
	Name string
	// Needs are the settings that make a reading of this layout, and Takes those that it may have besides the Shared.
	Needs, Takes []request.Setting
	// propose returns the readings that the table supports. It depends on the profile alone.
	propose func(guess.Candidate) []guess.Candidate
	// describe says where the age comes from.
	describe func(*guess.Candidate) string
	recipe   func(*scan.Rows) units.Recipe
}

// All lists the layouts. Of two readings that are as likely, the earlier is offered first.
var All = []*Layout{
	&ages, &dates, &startStop, &intervals, &tallies, &numbersAlive, &ageColumns, &groupColumns, &events,
}

// Shared are the settings that every layout takes.
var Shared = []request.Setting{
	request.ID, request.Repeats, request.Weight, request.Group, request.Cut, request.Order, request.ExactGroups,
	request.Decimal, request.Sheet, request.Encoding, request.SkipInvalid, request.Pool,
	request.TimeUnit, request.FileUnit,
}

// harmless settings get only a note from a layout that has no use for them.
var harmless = []request.Setting{request.DateOrder, request.AsOf, request.OpenEnd, request.Blank}

var statusSettings = []request.Setting{request.Event, request.Censor, request.EventValue, request.Blank, request.Cause}

// Has reports whether the layout has a use for a setting.
func (l *Layout) Has(s request.Setting) bool {
	return slices.Contains(l.Needs, s) || slices.Contains(l.Takes, s) || slices.Contains(Shared, s)
}

// refused lists the settings of a request that the layout cannot take.
func (l *Layout) refused(given request.Request) []request.Setting {
	var refused []request.Setting
	for s := range request.Count {
		declined := given.Values[s] == request.None && request.All[s].Optional
		lacksNeeded := declined && s != request.Event && slices.Contains(l.Needs, s)
		isForeign := given.Has(s) && !declined && !l.Has(s) && !slices.Contains(harmless, s)
		if lacksNeeded || isForeign {
			refused = append(refused, s)
		}
	}
	return refused
}

// Check returns an error if no layout takes all the settings of a request.
func Check(given request.Request) error {
	if slices.ContainsFunc(All, func(l *Layout) bool { return l.refused(given) == nil }) {
		return nil
	}
	for first := range request.Count {
		for second := first + 1; second < request.Count; second++ {
			var pair request.Request
			pair.Values[first], pair.Values[second] = given.Values[first], given.Values[second]
			if !slices.ContainsFunc(All, func(l *Layout) bool { return l.refused(pair) == nil }) {
				return fmt.Errorf("%s and %s belong to different layouts; drop one of them",
					first.Flag(), second.Flag())
			}
		}
	}
	return fmt.Errorf("no layout takes all of %s; drop one of them", strings.Join(given.Flags(), " "))
}

// A Candidate is a whole reading in one layout.
type Candidate struct {
	guess.Candidate
	Layout *Layout
}

// Candidates lists every reading of a table that agrees with the settings given, the likeliest first.
func Candidates(given guess.Candidate) []Candidate {
	if only, found := edited(given); found {
		return []Candidate{only}
	}
	var all []Candidate
	given = guess.NamedID(given)
	results := guess.Results(given.Table)
	for _, l := range All {
		if l.refused(given.Given) != nil {
			continue
		}
		for _, c := range guess.Each(l.propose(given), guess.Repeats) {
			all = append(all, Candidate{results.Judge(guess.Vet(guess.Endpoint(c))), l})
		}
	}
	slices.SortStableFunc(all, func(a, b Candidate) int { return guess.Compare(a.Candidate, b.Candidate) })
	return all
}

// A Result is what a reading makes of a table.
type Result struct {
	*units.Units
	request.Remarks
	Candidate *Candidate
	// AgeName labels the age axis, and Description says the whole reading in words.
	AgeName, Description string
	// Flipped exchanges failed and censored. It is nil where that has no meaning.
	Flipped *request.Request
	Clock   Clock
	Joined  scan.Joining
	// Ending says that the event is the end of a job, and not a failure.
	Ending bool
	// Fates has that of each value of the status, and is nil without one.
	Fates map[string]coding.Fate
}

// Try turns the batches of next into units, and pools none.
func (c *Candidate) Try(ctx context.Context, next func() (format.Batch, error)) (*Result, error) {
	scanned := scan.New(c.Reading, false)
	if err := scanned.Add(ctx, next); err != nil {
		return nil, err
	}
	return c.Finish(scanned)
}

// Scan reads the batches of next as the flags ask. More may be added before Finish.
func (c *Candidate) Scan(ctx context.Context, next func() (format.Batch, error)) (*scan.Scan, error) {
	pooled := c.Given.Has(request.Pool)
	if pooled && c.Layout == &events {
		return nil, request.ErrPooledEvents
	}
	scanned := scan.New(c.Reading, pooled)
	return scanned, scanned.Add(ctx, next)
}

// Finish turns scanned rows into units.
func (c *Candidate) Finish(scanned *scan.Scan) (*Result, error) {
	rows, err := scanned.Settle()
	if err != nil {
		return nil, err
	}
	clock := clockOf(rows)
	rows.From = clock.fromInFileUnit(c.Given)
	made, err := units.Assemble(rows, c.Layout.recipe(rows))
	if err != nil {
		return nil, err
	}
	if rows.NotUTF8 != "" && !c.Given.Has(request.Encoding) {
		rows.Notef("the text is not UTF-8, so %s was read as Windows-1252; --encoding NAME settles it",
			text.Quote(rows.NotUTF8))
	}
	c.noteIdleSettings(rows)
	if made.AnyOpen {
		rows.WarnOfOldLog()
	}
	result := &Result{
		Units:       made,
		Remarks:     rows.Remarks,
		Candidate:   c,
		Clock:       clock,
		Joined:      rows.Joined,
		Ending:      rows.Coding == nil && guess.TimesJobs(rows.Reading),
		AgeName:     ageName(rows),
		Description: c.describe(made.Coding),
	}
	result.Notes = slices.Concat(c.Table.Notes, c.Notes, result.Notes, guess.NoteOnCauses(c.Candidate))
	if rows.Coding != nil {
		result.Ending = rows.Coding.IsEnding()
		result.Fates = rows.Coding.Fates()
	}
	if rows.Coding != nil && made.Cause == nil && c.Layout != &events {
		if flipped, flips := rows.Coding.Flipped(c.Request()); flips {
			result.Flipped = &flipped
		}
	}
	return result, nil
}

func (c *Candidate) noteIdleSettings(rows *scan.Rows) {
	// A condition may compare dates in any column.
	hasDates := slices.ContainsFunc(c.Table.Columns, (*profile.Column).HoldsDates)
	for _, s := range harmless {
		if c.Given.Has(s) && !c.Layout.Has(s) && (s != request.DateOrder || !hasDates) {
			rows.Notef("%s does not apply to a table with %s", s.Flag(), c.Layout.Name)
		}
	}
}

func ageName(rows *scan.Rows) string {
	times := rows.Columns(request.Time)
	switch {
	case rows.DurationUnit != "":
		return rows.DurationUnit
	case rows.DateColumns() != nil && !rows.DayNumbers:
		return "days"
	case rows.Column(request.AgeColumns) != nil:
		return cmp.Or(clockOf(rows).Unit, "age")
	case len(times) == 1 && times[0].Header != "":
		return times[0].Header
	}
	return cmp.Or(editedIntervalName(rows), "age")
}

func (c *Candidate) describe(coding string) string {
	parts := []string{c.Layout.describe(&c.Candidate), coding}
	switch causes := c.Columns(request.Cause); {
	case len(causes) > 1:
		parts[1] = "competing causes: " + profile.Labels(causes)
	case causes != nil:
		parts[1] = "competing causes; " + coding
	case c.Column(request.Lower) != nil && c.Status() == nil:
		// The ends say it all.
		parts = parts[:1]
	}
	if weight := c.Column(request.Weight); weight != nil {
		parts = append(parts, weight.Label()+" units a row")
	} else if c.Declined(request.Weight) {
		parts = append(parts, "one unit a row")
	}
	return strings.Join(parts, "; ")
}

// either names the columns of a role in a description.
func either(columns []*profile.Column) string {
	labels := make([]string, len(columns))
	for i, column := range columns {
		labels[i] = column.Label()
	}
	return strings.Join(labels, " or else ")
}

// isAnonymous is true of a table with no named age, and so few columns of
// numbers that a pattern between two of them is more than chance.
func isAnonymous(c guess.Candidate) bool {
	const fewMeasures = 5
	return len(guess.NamedAges(c)) == 0 && len(guess.Measures(c)) <= fewMeasures
}
