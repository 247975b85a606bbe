// Package input turns a user's file into units. It guesses where one reading is
// sensible and says so in the [Reading]; where two are, it returns an error that
// names the flags that settle it.
package input

import (
	"errors"
	"fmt"
	"slices"
)

// None turns off the guess for the Event, ID, Weight or Entry column.
const None = "none"

// Options say how to read a table; whatever is empty is guessed. Each holds the
// text of the command-line flag of the same name. A column is a name in any
// letter case, or a position from 1.
type Options struct {
	// Time and EventValue may list several items with commas.
	Time, Event, Censor, EventValue string
	ID, Weight, Group               string
	Start, End, AsOf, DateOrder     string
	Entry, From, Lower, Upper       string
	Sheet, Decimal, Blank           string
	Where                           []string
	SkipInvalid                     bool
}

// Flags returns the command-line arguments that stand for o.
func (o Options) Flags() []string {
	var flags []string
	for _, flag := range [][2]string{
		{"sheet", o.Sheet}, {"time", o.Time}, {"start", o.Start}, {"end", o.End}, {"as-of", o.AsOf}, {"date-order", o.DateOrder},
		{"lower", o.Lower}, {"upper", o.Upper}, {"event", o.Event}, {"censor", o.Censor}, {"event-value", o.EventValue}, {"blank", o.Blank},
		{"entry", o.Entry}, {"from", o.From}, {"id", o.ID}, {"weight", o.Weight}, {"group", o.Group}, {"decimal", o.Decimal},
	} {
		if flag[1] != "" {
			flags = append(flags, "--"+flag[0], flag[1])
		}
	}
	for _, where := range o.Where {
		flags = append(flags, "--where", where)
	}
	if o.SkipInvalid {
		flags = append(flags, "--skip-invalid")
	}
	return flags
}

// Validate finds what is wrong with the options whatever the table.
func (o Options) Validate() error {
	dates, intervals := o.Start+o.End != "", o.Lower+o.Upper != ""
	switch {
	case o.Event != "" && o.Censor != "":
		return errors.New("--event and --censor both name the status column; give one of them")
	case (o.Start == "") != (o.End == ""):
		return errors.New("--start and --end go together; give both")
	case (o.Lower == "") != (o.Upper == ""):
		return errors.New("--lower and --upper go together; give both")
	case dates && o.Time != "":
		return errors.New("--time and --start with --end both give the age; give one of them")
	case intervals && o.Time+o.Start+o.Event+o.Censor+o.EventValue != "":
		return errors.New("--lower and --upper give both age and status; drop --time, --start, --event and --censor")
	case intervals && o.Entry+o.From != "":
		return errors.New("delayed entry (--entry, --from) is not defined here for intervals; drop it, or --lower and --upper")
	case !slices.Contains([]string{"", "censored", "missing"}, o.Blank):
		return fmt.Errorf("--blank is censored or missing, not %q", o.Blank)
	case !slices.Contains([]string{"", "dmy", "mdy", "ymd"}, o.DateOrder):
		return fmt.Errorf("--date-order is dmy, mdy or ymd, not %q", o.DateOrder)
	case !slices.Contains([]string{"", "point", "comma"}, o.Decimal):
		return fmt.Errorf("--decimal is point or comma, not %q", o.Decimal)
	}
	return nil
}
