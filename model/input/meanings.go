package input

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Meaning is what a value of the status column says of its units.
type Meaning int

// The meanings.
const (
	MeansFailed Meaning = iota
	MeansCensored
	MeansOtherCause
	MeansLeftOut
)

// A StatusValue is one of the different values of a status column. Its text is safe to show.
type StatusValue struct {
	// Value is empty for the cells without one. Label is its name in a file that has those, or its other spellings.
	Value, Label string
	Rows         int
	Meaning      Meaning
}

// Meanings say what each value of a status column means.
type Meanings struct {
	// Values start out with the likeliest meanings, for the user to change.
	Values []StatusValue

	options Options
	column  coding.Column
	// spellings has the further ones of some values.
	spellings map[string][]string
}

// ReadMeanings reads the whole source for the values of a column, which is to be the status of some options.
func ReadMeanings(ctx context.Context, source *Source, options Options, column string) (*Meanings, error) {
	var m *Meanings
	err := source.withSteadyTable(ctx, options, func(file *format.Table) error {
		m = &Meanings{options: options}
		table, err := profileOf(file, options.request())
		if err != nil {
			return err
		}
		bound, err := reading.Bind(table, options.request())
		if err != nil {
			return err
		}
		status, err := table.LookUp(column)
		if err != nil {
			return err
		}
		counts, err := scan.CountValues(ctx, table, file.Next, status)
		if err != nil {
			return err
		}
		m.list(status, counts)
		m.guess(guess.LikelierSense(guess.Candidate{Reading: bound}, status))
		return nil
	})
	if err != nil {
		return nil, err
	}
	return m, nil
}

func (m *Meanings) list(status *profile.Column, counts scan.ValueCounts) {
	m.spellings = counts.Spellings
	values := slices.SortedFunc(maps.Keys(counts.Rows), text.Compare)
	m.column = coding.Column{
		Label:     status.Label(),
		Reference: status.Reference,
		Values:    values,
		Labels:    status.Labels,
		FIsFailed: status.Name.SaysState(),
		Guessed:   true,
	}
	for _, value := range values {
		label := status.Labels[value]
		if label == "" && counts.Spellings[value] != nil {
			label = "or " + text.List(counts.Spellings[value])
		}
		m.Values = append(m.Values, StatusValue{Value: value, Label: label, Rows: counts.Rows[value]})
	}
	// These are the cells that --blank speaks of. It leaves out a mark such as NA beside a value for censored.
	blanks := counts.Empty
	if blanks == 0 && !slices.ContainsFunc(values, coding.SaysCensored) {
		blanks = counts.Marked
	}
	if blanks > 0 {
		m.Values = append(m.Values, StatusValue{Rows: blanks, Meaning: MeansLeftOut})
	}
}

func (m *Meanings) guess(sense coding.Sense) {
	column := m.column
	column.Sense = sense
	fates := coding.Likeliest(column)
	for i := range column.Values {
		m.Values[i].Meaning = meaningOf(fates[column.Values[i]])
	}
	blank := &m.Values[len(m.Values)-1]
	switch {
	case blank.Value != "":
	case m.with(MeansCensored) == nil:
		blank.Meaning = MeansCensored
	case m.with(MeansFailed) == nil:
		blank.Meaning = MeansFailed
	}
}

func meaningOf(fate coding.Fate) Meaning {
	switch {
	case fate.IsFailure():
		return MeansFailed
	case fate == coding.Censored:
		return MeansCensored
	}
	return MeansLeftOut
}

// with lists the values that have a meaning, but for the empty one.
func (m *Meanings) with(meaning Meaning) []string {
	var values []string
	for _, v := range m.Values {
		if v.Meaning == meaning && v.Value != "" {
			values = append(values, v.Value)
		}
	}
	return values
}

// Options returns those that give each value its meaning. Where one value is the failure among
// other causes, cause is its name; where several are, each is a cause of its own.
func (m *Meanings) Options() (options Options, cause string, err error) {
	o := m.options
	status := m.column.Reference
	for _, value := range m.with(MeansLeftOut) {
		for _, spelling := range append([]string{value}, m.spellings[value]...) {
			o.Where = append(slices.Clip(o.Where), status+"!="+spelling)
		}
	}
	blank := m.Values[len(m.Values)-1]
	if blank.Value == "" {
		o.Blank = blankWords[blank.Meaning]
	}
	failed := m.with(MeansFailed)
	others := m.with(MeansOtherCause)
	failures := slices.Concat(failed, others)
	hasCauses := others != nil || blank.Value == "" && blank.Meaning == MeansOtherCause
	blankFails := blank.Value == "" && blank.Meaning == MeansFailed
	hasComma := func(value string) bool { return strings.Contains(value, ",") }
	switch {
	case failed == nil && !blankFails:
		return o, "", errNoFailure
	case !hasCauses && m.isPlain(coding.MarksFailed):
		o.Event = status
	case !hasCauses && m.isPlain(coding.MarksCensored):
		o.Censor = status
	case failed == nil && !hasCauses && m.isPlainBesideBlanks():
		o.Event = status
	case failed == nil:
		return o, "", errors.New("a value here reads as a failure, so empty cells cannot be the only ones")
	case len(failures) > 1 && slices.ContainsFunc(failures, hasComma):
		return o, "", errors.New("a value with a comma can be a failure only on its own; leave the others out")
	case !hasCauses:
		o.Event = status
		o.EventValue = strings.Join(failed, ",")
	default:
		o.Cause = status
		o.EventValue = strings.Join(failures, ",")
	}
	if len(failed) == 1 && hasCauses && !blankFails {
		cause = cmp.Or(m.column.Labels[failed[0]], failed[0])
	}
	return o, cause, nil
}

var errNoFailure = errors.New("no value means failed; choose at least one")

var blankWords = map[Meaning]string{
	MeansFailed:     "failed",
	MeansCensored:   "censored",
	MeansOtherCause: "failed",
	MeansLeftOut:    "missing",
}

// isPlain reports whether --event, or for the other sense --censor, gives the values their meanings by itself.
func (m *Meanings) isPlain(sense coding.Sense) bool {
	column := m.column
	column.Sense = sense
	fates := coding.Plainly(column)
	differs := func(v StatusValue) bool { return v.Value != "" && meaningOf(fates[v.Value]) != v.Meaning }
	return fates != nil && m.with(MeansLeftOut) == nil && !slices.ContainsFunc(m.Values, differs)
}

// isPlainBesideBlanks reports whether --blank failed leaves every value censored.
func (m *Meanings) isPlainBesideBlanks() bool {
	readsAsFailure := func(value string) bool {
		return coding.MentionsFailure(value) || !math.IsNaN(coding.Code(value))
	}
	return !slices.ContainsFunc(m.with(MeansCensored), readsAsFailure)
}
