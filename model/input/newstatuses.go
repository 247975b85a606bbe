package input

import (
	"fmt"
	"maps"
	"slices"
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

// warnOfNewStatuses finds values that count as censored only because they came after the events were named.
func (s *Source) warnOfNewStatuses(result *layout.Result) {
	c := result.Candidate
	namesEvents := c.Status() != nil && c.Given.Has(request.EventValue) && !c.Given.Has(request.When)
	if s.statuses == nil || !namesEvents {
		return
	}
	choice := statusChoice{c.Status().Reference, c.Given.Values[request.EventValue]}
	isPlain := func(value string) bool {
		return result.Fates[value] != coding.Censored || coding.LeavesUnfinished(value)
	}
	doubtful := slices.DeleteFunc(s.statuses.newValues(s, choice, result.Fates), isPlain)
	if len(doubtful) > 0 {
		result.Warnings = append(result.Warnings, fmt.Sprintf("%s now also holds %s, which counts as censored; "+
			"if it is an event, add it to --event-value", c.Status().Label(), text.List(doubtful)))
	}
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
