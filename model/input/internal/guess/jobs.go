package guess

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

var (
	// JobNouns name the things that a log times.
	JobNouns     = profile.Words("job task run request req build pipeline query session trace span")
	stateNames   = profile.Words("status state phase conclusion result outcome")
	latencyWords = profile.Words("took latency elapsed duration service response request")
	finishWords  = profile.Words("finish finished completed completion")
)

// JobID is the column that names each job, where the reading has no id yet. It is nil for none.
func JobID(c Candidate) *profile.Column {
	if c.Column(request.ID) != nil || c.Given.Has(request.ID) {
		return nil
	}
	ids := c.Free(func(column *profile.Column) bool {
		name := column.Name
		isNamed := name.Has(JobNouns) && name.Identifies() || JobNouns[strings.TrimSuffix(name.String(), "id")]
		// A job may have a row while it runs and one when it has ended, but a kind of job has many.
		return isNamed && column.Gaps() == 0 && 3*len(column.Values) >= column.Filled
	})
	if len(ids) == 0 {
		return nil
	}
	return slices.MaxFunc(ids, func(a, b *profile.Column) int { return len(a.Values) - len(b.Values) })
}

// jobState is the column that says most about how jobs have ended, or nil. GitHub's status says only completed,
// and its conclusion tells success from cancelled.
func jobState(c Candidate) *profile.Column {
	isOtherStatus := func(column *profile.Column) bool {
		return column.Name.IsStatus() && holdsStatus(column) && !holdsJobStates(column)
	}
	states := c.Free(func(column *profile.Column) bool {
		return mayBeJobState(c, column) && countJobStates(column) > 1
	})
	if states == nil || c.Given.Has(request.EventValue) || c.Free(isOtherStatus) != nil {
		return nil
	}
	best := slices.MaxFunc(states, func(a, b *profile.Column) int { return countJobStates(a) - countJobStates(b) })
	described := coding.Column{Values: best.Values, IsTimed: true, IsBrief: c.UsualSeconds() < cell.Day}
	if !described.IsJobLog() {
		return nil
	}
	return best
}

func mayBeJobState(c Candidate, column *profile.Column) bool {
	return column.Name.Has(stateNames) && holdsJobStates(column) && c.IsTimed() && !agesTellFates(c)
}

// agesTellFates is true of ages such as 12+, and of a date of failure.
func agesTellFates(c Candidate) bool {
	tells := func(column *profile.Column) bool { return column.Plus || column.Name.Has(FailureWords) }
	return slices.ContainsFunc(slices.Concat(c.Columns(request.Time), c.Columns(request.End)), tells)
}

func holdsJobStates(c *profile.Column) bool {
	isState := func(value string) bool { return coding.JobStateOf(value) != coding.NotOfJobs }
	return c.Kind == profile.Text && c.All(isState) && len(coding.InJobStates(c.Values, coding.Succeeded)) > 0
}

func countJobStates(c *profile.Column) int {
	states := map[coding.JobState]bool{}
	for _, value := range c.Values {
		states[coding.JobStateOf(value)] = true
	}
	return len(states)
}

// TimesJobs is true where the ages alone show that units end and do not fail: they read like took=250ms,
// or run for less than a day to a date named like finished_at.
func TimesJobs(c *reading.Reading) bool {
	if age := c.Column(request.Time); age != nil {
		isLatency := age.Name.Has(latencyWords) && !age.Name.Has(FailureWords)
		return isLatency && age.Kind == profile.Durations && !age.TimeOfDay && c.UsualSeconds() < cell.Minute
	}
	end := c.Column(request.End)
	return end != nil && end.Name.Has(finishWords) && c.IsTimed() && c.UsualSeconds() < cell.Day
}
