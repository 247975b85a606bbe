// Package setting lets an analysis or a view declare the settings that it honours. The notes on those
// that have no effect follow from that, and so does each command's help.
//
// It is shared by kmscope's own packages. Other programs should not need it.
package setting

import (
	"cmp"
	"slices"

	"github.com/kmscope/kmscope/model/internal/text"
)

// A Flag names a setting as it is typed.
type Flag string

// The settings that commands and views share.
const (
	OnlyCause Flag = "--only-cause"
	Order     Flag = "--order"
	ConfLevel Flag = "--conf-level"
	ConfType  Flag = "--conf-type"
	Horizon   Flag = "--horizon"
	Impute    Flag = "--impute"
	Bootstrap Flag = "--bootstrap"
	Seed      Flag = "--seed"
	Resample  Flag = "--resample"
	Test      Flag = "--test"
	Strata    Flag = "--strata"
	Reference Flag = "--reference"
	Running   Flag = "--running"
	BLife     Flag = "--b-life"
	ByCause   Flag = "--by-cause"
	AllModels Flag = "--all-models"
)

// A Use says that a setting is honoured, in any State for which no function of Unless has an answer.
// An answer completes "does not apply to", as "intervals" does.
//
// A flag has a Use for each thing that it does, and is idle only if none is in effect. In a life table, --conf-level
// sets the usual limits, unless the data has intervals, and also the bootstrap's, unless there is no bootstrap.
type Use[State any] struct {
	Flag   Flag
	Unless []func(State) string
}

// Idle returns notes on the given settings that no use honours. name is that of whatever declares the uses.
func Idle[State any](given []Flag, uses []Use[State], state State, name string) []string {
	var reasons []string
	flags := map[string][]string{}
	for _, flag := range given {
		reason := whyIdle(flag, uses, state, name)
		if reason == "" || slices.Contains(flags[reason], string(flag)) {
			continue
		}
		if flags[reason] == nil {
			reasons = append(reasons, reason)
		}
		flags[reason] = append(flags[reason], string(flag))
	}
	var notes []string
	for _, reason := range reasons {
		notes = append(notes, subjectAndVerb(flags[reason])+" not apply to "+reason)
	}
	return notes
}

// whyIdle is empty if any use of a flag is in effect, and otherwise gives the reason of the first.
func whyIdle[State any](flag Flag, uses []Use[State], state State, name string) string {
	first := ""
	for _, use := range uses {
		if use.Flag != flag {
			continue
		}
		reason := use.obstacle(state)
		if reason == "" {
			return ""
		}
		first = cmp.Or(first, reason)
	}
	return cmp.Or(first, name)
}

// obstacle is the first answer of Unless, or empty.
func (u Use[State]) obstacle(state State) string {
	for _, unless := range u.Unless {
		if answer := unless(state); answer != "" {
			return answer
		}
	}
	return ""
}

func subjectAndVerb(flags []string) string {
	if len(flags) == 1 {
		return flags[0] + " does"
	}
	return text.And(flags) + " do"
}
