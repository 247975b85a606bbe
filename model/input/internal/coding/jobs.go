package coding

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/request"
)

// A JobState is what a value of a job's status says.
type JobState uint8

// The states. A job that succeeded or broke has run to its end. One that was stopped would have run longer.
const (
	NotOfJobs JobState = iota
	Waiting
	Starting
	Running
	Succeeded
	Broke
	Stopped
)

var jobWords = map[JobState]map[string]bool{
	Starting: set("start started starting begin began launch launched spawned"),
	Waiting:  set("pending queued waiting created manual scheduled requested preparing requeued"),
	Running:  set("running inprogress progress active processing retrying suspended completing"),
	Succeeded: set(`success succeeded successful ok done complete completed finish finished passed neutral
		end ended exited`),
	Broke: set("failed failure fail error errored crash crashed oom outofmemory oomkilled"),
	Stopped: set(`cancelled canceled cancel timeout timedout aborted abort killed stopped terminated interrupted
		preempted evicted deadline deadlineexceeded expired skipped stale actionrequired nodefail`),
}

// JobStateOf also knows a state among other words, as in "job finished" and Slurm's "CANCELLED by 1001".
func JobStateOf(value string) JobState {
	words := wordsOf(value)
	if slices.Contains(words, "not") || slices.Contains(words, "no") {
		return NotOfJobs
	}
	whole := jobStateOfWord(strings.Join(words, ""))
	if whole != NotOfJobs {
		return whole
	}
	// "Finished with error" broke, and "failed: timeout" was stopped.
	state := NotOfJobs
	for _, word := range words {
		state = max(state, jobStateOfWord(word))
	}
	return state
}

func jobStateOfWord(word string) JobState {
	for state, words := range jobWords {
		if words[word] {
			return state
		}
	}
	return NotOfJobs
}

// InJobStates lists the values that say one of some states.
func InJobStates(values []string, states ...JobState) []string {
	isOther := func(value string) bool { return !slices.Contains(states, JobStateOf(value)) }
	return slices.DeleteFunc(spellings(values), isOther)
}

// areOfJobs is true of statuses among which some job has succeeded. Beside dead or alive, completed is a patient.
func areOfJobs(values []string) bool {
	isOfOthers := func(value string) bool { return IsWord(value) && JobStateOf(value) == NotOfJobs }
	return len(InJobStates(values, Succeeded)) > 0 && !slices.ContainsFunc(values, isOfOthers)
}

// IsJobLog is the one test for the status of jobs. It wants more than the words, since a part that is ok has survived.
func (c Column) IsJobLog() bool {
	isOther := func(value string) bool { return value != "" && JobStateOf(value) == NotOfJobs }
	anyStopped := len(InJobStates(c.Values, Stopped)) > 0
	anyUnfinished := anyStopped || len(InJobStates(c.Values, Waiting, Starting, Running)) > 0
	isTimedAsJobs := c.IsTimed && (c.IsBrief || anyUnfinished)
	// Between two plain dates, it is a contract that is completed or terminated.
	isWordedAsJobs := anyStopped && !slices.ContainsFunc(c.Values, isOther) && !c.HasDates
	return areOfJobs(c.Values) && (isTimedAsJobs || isWordedAsJobs)
}

// jobAnswers offers first that any job which ran to its end has had the event.
func (d *decision) jobAnswers() []request.Answer {
	r := d.request.With(request.Censor, "").With(request.Event, d.Reference)
	ended := InJobStates(d.values, Succeeded, Broke)
	broke := InJobStates(d.values, Broke)
	anyEnd := r.With(request.EventValue, strings.Join(ended, ","))
	answers := []request.Answer{{Request: anyEnd}}
	if len(broke) == 0 {
		broke = InJobStates(d.values, Stopped)
	}
	if len(broke) > 0 {
		answers = append(answers, request.Answer{Request: r.With(request.EventValue, strings.Join(broke, ","))})
	}
	if len(ended) > 1 && !r.Has(request.Cause) {
		answers = append(answers, request.Answer{Request: AsCauses(anyEnd, d.Reference)})
	}
	return answers
}

// IsEnding reports whether a success counts as the event, which is then no failure but an end.
func (c Coding) IsEnding() bool {
	events := slices.Concat(c.valuesWith(Failed), c.named)
	return areOfJobs(slices.Concat(c.values, c.named)) && len(InJobStates(events, Succeeded)) > 0
}

// LeavesUnfinished is true of the status of a job that has not run to its end.
func LeavesUnfinished(value string) bool {
	state := JobStateOf(value)
	return state != NotOfJobs && !state.IsEnd() || SaysCensored(value)
}

// IsEnd is true of a job that has run to its end, well or badly.
func (s JobState) IsEnd() bool { return s == Succeeded || s == Broke }

// HasNotRun is true of the status of a job that has not started, and perhaps never will.
func HasNotRun(value string) bool { return JobStateOf(value) == Waiting || Word(value) == "skipped" }
