package input

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A statusHistory has the values that a status held when its events were named. All states of a source share one.
type statusHistory struct {
	mutex sync.Mutex
	first map[statusChoice]firstStatuses
}

type statusChoice struct{ column, eventValues string }

type firstStatuses struct {
	state *Source
	fates map[string]coding.Fate
}

func newStatusHistory() *statusHistory {
	return &statusHistory{first: map[statusChoice]firstStatuses{}}
}

// meetNewStatuses looks at the values that came after the events were named. It warns of those that count as
// censored for that reason alone. It returns the [Reading.Widened].
func (s *Source) meetNewStatuses(result *layout.Result) *Options {
	c := result.Candidate
	if s.statuses == nil || c.Status() == nil || !c.Given.Has(request.EventValue) {
		return nil
	}
	choice := statusChoice{c.Status().Reference, c.Given.Values[request.EventValue]}
	fresh := s.statuses.newValues(s, choice, result.Fates)
	isPlain := func(value string) bool {
		return result.Fates[value] != coding.Censored || coding.LeavesUnfinished(value)
	}
	doubtful := slices.DeleteFunc(slices.Clone(fresh), isPlain)
	if len(doubtful) > 0 && !c.Given.Has(request.When) {
		result.Warnings = append(result.Warnings, fmt.Sprintf("%s now also holds %s, which counts as censored; "+
			"if it is an event, add it to --event-value", c.Status().Label(), text.List(doubtful)))
	}
	wider := widened(result, fresh)
	if wider != nil {
		s.statuses.inherit(choice, statusChoice{choice.column, wider.EventValue})
	}
	return wider
}

// widened is nil unless every end of a job has been an event so far, and some new values need naming.
func widened(result *layout.Result, fresh []string) *Options {
	if !result.Ending {
		return nil
	}
	asked := result.Candidate.Request()
	wider := asked
	add := func(setting request.Setting, value string) {
		wider.Values[setting] = strings.TrimPrefix(wider.Values[setting]+","+value, ",")
	}
	for _, value := range slices.Sorted(maps.Keys(result.Fates)) {
		fate := result.Fates[value]
		state := coding.JobStateOf(value)
		isUnnamedEnd := state.IsEnd() && !fate.IsFailure()
		// A comma would make two values of one in a flag.
		isNew := slices.Contains(fresh, value) && !strings.Contains(value, ",")
		if isUnnamedEnd && !isNew {
			// The user has seen this way of ending, and did not name it.
			return nil
		}
		if isUnnamedEnd {
			add(request.EventValue, value)
		}
		if isNew && state == coding.Stopped && fate == coding.Unknown {
			add(request.CensorValue, value)
		}
	}
	if wider.Values == asked.Values {
		return nil
	}
	return new(optionsOf(wider))
}

// newValues lists those that no reading of the first state had.
func (h *statusHistory) newValues(state *Source, choice statusChoice, fates map[string]coding.Fate) []string {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	first, known := h.first[choice]
	if !known {
		first = firstStatuses{state, map[string]coding.Fate{}}
		h.first[choice] = first
	}
	if first.state == state {
		maps.Copy(first.fates, fates)
	}
	wasSeen := func(value string) bool {
		_, seen := first.fates[value]
		return seen
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(fates)), wasSeen)
}

// inherit keeps the values new that a widened choice has not named either.
func (h *statusHistory) inherit(from, to statusChoice) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if _, known := h.first[to]; !known {
		h.first[to] = h.first[from]
	}
}
