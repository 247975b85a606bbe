// Package request declares the settings that say how to read a table, and the
// doubts that ask for more of them. Flags, help and the picker follow from [All].
package request

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
)

// None turns off the guess for a column.
const None = "none"

// A Setting is one reading flag. Those that name columns are the roles that a column can play.
type Setting int

// The settings, in the order of the help.
const (
	Time Setting = iota
	Start
	End
	When
	AsOf
	Cutoff
	OpenEnd
	DateOrder
	Lower
	Upper
	Event
	Censor
	EventValue
	StartValue
	CensorValue
	Blank
	Cause
	FailedCount
	CensoredCount
	Alive
	AgeColumns
	Total
	Cumulative
	Series
	GroupColumns
	Entry
	From
	ID
	Repeats
	Weight
	Group
	Cut
	Order
	ExactGroups
	Decimal
	Sheet
	Encoding
	SkipInvalid
	Pool
	TimeUnit
	FileUnit
	Count
)

// Content is what the column of a role holds, and so how it is scanned.
type Content int

// The contents. NoColumn marks a setting that is no role.
const (
	NoColumn Content = iota
	Ages
	Dates
	Counts
	Statuses
	Labels
	IDs
)

// A Spec declares a setting.
type Spec struct {
	// Label names the setting in a form. In Usage, the word in back quotes stands for the value.
	Flag, Label, Usage string
	Holds              Content
	// Several lets a role list columns with commas, and Optional lets it be None.
	Several, Optional bool
	// Words lists the values of a setting that takes no others. A Switch is "true" or empty.
	Words  []string
	Switch bool
}

// All declares every setting.
var All = [Count]Spec{
	Time: {
		Flag: "time", Label: "Age", Holds: Ages, Several: true,
		Usage: "the age `COL`; of several, the first not missing",
	},
	Start: {Flag: "start", Label: "Start", Usage: "the start date `COL`, for an age in days", Holds: Dates},
	End:   {Flag: "end", Label: "End", Usage: "the end date `COL`, or FAILED,LAST_SEEN", Holds: Dates, Several: true},
	When:  {Flag: "when", Label: "When", Usage: "the date `COL` of a log with a line for each event", Holds: Dates},
	AsOf:  {Flag: "as-of", Label: "As of", Usage: "the `DATE` that running units have reached, or now or last"},
	Cutoff: {
		Flag: "cutoff", Label: "Cut-off", Usage: "as --as-of, but nothing after this `DATE` counts",
	},
	OpenEnd: {Flag: "open-end", Label: "Running if", Usage: "the `WORDS` among the end dates that mean still running"},
	DateOrder: {
		Flag: "date-order", Label: "Date order", Words: []string{"dmy", "mdy", "ymd"},
		Usage: "the `ORDER` of 01-02-24: dmy, mdy or ymd",
	},
	Lower: {Flag: "lower", Label: "Lower", Usage: "the `COL` with the last age seen intact", Holds: Ages},
	Upper: {Flag: "upper", Label: "Upper", Usage: "the `COL` with the first age seen failed", Holds: Ages},
	Event: {
		Flag: "event", Label: "Status", Holds: Statuses, Optional: true,
		Usage: "the status `COL`, 1 or true = failed; none if all failed",
	},
	Censor:     {Flag: "censor", Label: "Status", Usage: "the status `COL`, 0 or false = failed", Holds: Statuses},
	EventValue: {Flag: "event-value", Label: "Failed if", Usage: "the status `VALUES` that mean failed"},
	StartValue: {Flag: "start-value", Label: "Starts if", Usage: "with --when, the status `VALUES` that start a unit"},
	CensorValue: {
		Flag: "censor-value", Label: "Censored if", Usage: "with --when, the status `VALUES` that censor it",
	},
	Blank: {
		Flag: "blank", Label: "Empty status", Usage: "the `MEANING` of an empty status: censored, failed or missing",
		Words: []string{"censored", "failed", "missing"},
	},
	Cause: {
		Flag: "cause", Label: "Cause", Holds: Labels, Several: true, Optional: true,
		Usage: "the `COL` that names each failure's cause, or a 0/1 column for each",
	},
	FailedCount: {
		Flag: "failed-count", Label: "Failed", Holds: Counts, Several: true,
		Usage: "the `COLS` with how many failed at that age",
	},
	CensoredCount: {
		Flag: "censored-count", Label: "Censored", Holds: Counts, Several: true,
		Usage: "the `COLS` with how many were censored then",
	},
	Alive: {
		Flag: "alive", Label: "Alive", Holds: Counts, Optional: true,
		Usage: "the `COL` with how many are still alive at that age",
	},
	AgeColumns: {
		Flag: "age-columns", Label: "Ages", Holds: Counts, Several: true,
		Usage: "the columns `FIRST..LAST` that count the failures at the age in each name",
	},
	Total: {
		Flag: "total", Label: "Total", Holds: Counts, Optional: true,
		Usage: "the `COL` with how many there were at the start",
	},
	Cumulative: {Flag: "cumulative", Label: "Totals so far", Usage: "the counts are running totals", Switch: true},
	Series: {
		Flag: "series", Label: "Series", Holds: Labels, Several: true,
		Usage: "the `COLS` that tell the plates, vials or other series of counts apart",
	},
	GroupColumns: {
		Flag: "group-columns", Label: "Statuses", Holds: Statuses, Several: true,
		Usage: "`COLS` that each hold the statuses of one group",
	},
	Entry: {
		Flag: "entry", Label: "Entry age", Holds: Ages, Optional: true,
		Usage: "the `COL` with the age at which observation began",
	},
	From: {Flag: "from", Label: "From age", Usage: "condition on survival past this `AGE`"},
	ID:   {Flag: "id", Label: "Id", Usage: "the id `COL`; none for row numbers", Holds: IDs, Optional: true},
	Repeats: {
		Flag: "repeats", Label: "Same id", Usage: "the `RULE` for rows of one id: merge, keep, or last for the oldest",
		Words: []string{Merge, Keep, Last},
	},
	Weight: {
		Flag: "weight", Label: "Quantity", Holds: Counts, Optional: true,
		Usage: "the `COL` with the number of units a row; or none",
	},
	Group: {
		Flag: "group", Label: "Group", Holds: Labels, Several: true,
		Usage: "the `COL` that names the groups; several cross",
	},
	Cut:   {Flag: "cut", Label: "Cut groups", Usage: "`CUTS` for a numeric --group: median, quartiles or A,B,..."},
	Order: {Flag: "order", Label: "Group order", Usage: "put these `GROUPS` first, in this order"},
	ExactGroups: {
		Flag: "exact-groups", Label: "Exact groups", Switch: true,
		Usage: "keep labels apart such as North and north, or 2.1 and 2.10",
	},
	Decimal: {
		Flag: "decimal", Label: "Decimal mark", Words: []string{"point", "comma"},
		Usage: "the decimal `MARK`: point or comma",
	},
	Sheet: {Flag: "sheet", Label: "Sheet", Usage: "the `NAME` of the sheet or table, where a file has several"},
	Encoding: {
		Flag: "encoding", Label: "Encoding",
		Usage: "the text's encoding `NAME`, such as latin2 or shift_jis",
	},
	SkipInvalid: {
		Flag: "skip-invalid", Label: "Skip bad rows", Switch: true,
		Usage: "leave out rows with unreadable values",
	},
	Pool: {
		Flag: "pool", Label: "Pool rows", Switch: true,
		Usage: "keep only a count of equal rows, for more rows than memory",
	},
	TimeUnit: {
		Flag: "time-unit", Label: "Show ages in", Words: cell.TimeUnits,
		Usage: "print and type every age in this `UNIT`, seconds to years",
	},
	FileUnit: {
		Flag: "file-unit", Label: "File's unit", Words: cell.TimeUnits,
		Usage: "the `UNIT` of the file's ages, if it does not say",
	},
}

// The words of Repeats, and the value of a switch that is on.
const (
	Merge = "merge"
	Keep  = "keep"
	Last  = "last"
	On    = "true"
)

// Now and Latest may stand for the date of AsOf. Latest is the last moment in the table.
const (
	Now    = "now"
	Latest = "last"
)

// Present is Now or Latest if the observation ends then, and otherwise empty.
func (r *Request) Present() string {
	word := strings.ToLower(r.Values[AsOf])
	if word == Now || word == Latest {
		return word
	}
	return ""
}

// Flag returns the setting as it is typed, such as "--time".
func (s Setting) Flag() string { return "--" + All[s].Flag }

// A Request holds the text of each setting; whatever is empty is guessed.
type Request struct {
	Values [Count]string
	Where  []string
	// PoolBy lists further columns whose values keep rows apart under Pool.
	PoolBy string
}

// Has reports whether any of some settings is given.
func (r *Request) Has(settings ...Setting) bool {
	return slices.ContainsFunc(settings, func(s Setting) bool { return r.Values[s] != "" })
}

// IsSpelledOut is true of a request that settles both the age and the status. It is obeyed, whatever else is plausible.
func (r *Request) IsSpelledOut() bool {
	return r.Has(Start, When, Lower, AgeColumns) ||
		r.Has(Time) && r.Has(Event, Censor, Cause, FailedCount, Alive, GroupColumns)
}

// With returns the request with one setting changed.
func (r Request) With(s Setting, value string) Request {
	r.Values[s] = value
	return r
}

// Flags returns the command-line arguments that stand for the request.
func (r Request) Flags() []string {
	var flags []string
	for s := range Count {
		switch value := r.Values[s]; {
		case value == "":
		case All[s].Switch:
			flags = append(flags, s.Flag())
		default:
			flags = append(flags, s.Flag(), value)
		}
	}
	for _, condition := range r.Where {
		flags = append(flags, "--where", condition)
	}
	return flags
}

// ErrPooledEvents is the error of pooling a log with a line for each event.
var ErrPooledEvents = errors.New("a line for each event needs ids, and --pool reads none; drop --pool")

// Validate finds what is wrong with the request whatever the table.
func (r Request) Validate() error {
	for s := range Count {
		if (s == TimeUnit || s == FileUnit) && cell.UnitNamed(r.Values[s]) != "" {
			continue
		}
		if words := All[s].Words; words != nil && r.Has(s) && !slices.Contains(words, r.Values[s]) {
			last := len(words) - 1
			choices := strings.Join(words[:last], ", ") + " or " + words[last]
			return fmt.Errorf("%s is %s, not %q", s.Flag(), choices, r.Values[s])
		}
	}
	switch {
	case r.Has(Cut) && !r.Has(Group):
		return errors.New("--cut divides the numbers of a column; name it with --group")
	case r.Has(Pool) && r.Has(Repeats) && r.Values[Repeats] != Keep:
		return errors.New("--repeats needs ids, and --pool reads none; drop one of them")
	case r.Has(Pool) && r.Has(When):
		return ErrPooledEvents
	case r.Has(Start) != r.Has(End):
		return errors.New("--start and --end go together; give both")
	case r.Has(Lower) != r.Has(Upper):
		return errors.New("--lower and --upper go together; give both")
	}
	return r.CheckRivals()
}

// CheckRivals finds two settings that do the same job.
func (r Request) CheckRivals() error {
	switch {
	case r.Has(Event) && r.Has(Censor):
		return errors.New("--event and --censor both name the status column; give one of them")
	case r.Has(AsOf) && r.Has(Cutoff):
		return errors.New("--as-of and --cutoff both end the observation; give one of them")
	}
	return nil
}
