package layout

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

var momentWords = profile.Words("ts time timestamp at when date datetime t")

func proposeEvents(c guess.Candidate) []guess.Candidate {
	isAskedFor := c.Given.Has(request.When, request.StartValue, request.CensorValue)
	isSpelledOut := c.Column(request.When) != nil && c.Column(request.ID) != nil && c.Column(request.Event) != nil &&
		c.Given.Has(request.StartValue) && c.Given.Has(request.EventValue)
	if isSpelledOut {
		return []guess.Candidate{c}
	}
	if !isAskedFor {
		// A start may as well be one of a table's statuses, so such a reading is only offered.
		c = c.AtMost(guess.Plausible, request.When, "it seems to have a line for each event").Costing(-farAhead)
	}
	all := guess.Each(guess.Each(guess.Each([]guess.Candidate{c}, withMoments), withSteps), withRunIDs)
	if !isAskedFor {
		all = slices.DeleteFunc(all, hasARowForEachUnit)
	}
	if len(all) == 0 && isAskedFor {
		const lack = "a line for each event takes --id, --when, --event, --start-value and --event-value"
		return []guess.Candidate{c.AtMost(guess.Unfit, request.When, lack)}
	}
	return all
}

// hasARowForEachUnit is true of a table in which started is a unit's state, and pairs up with an end by chance.
func hasARowForEachUnit(c guess.Candidate) bool {
	const nearlyAll, beyondChance = 0.9, 20
	id := c.Column(request.ID)
	isID := id.Name.Identifies() || id.Name.Has(guess.JobNouns)
	if (isID || c.Table.Rows >= beyondChance) && pairedShare(c, id) >= nearlyAll {
		return false
	}
	// In a log, the line of a start would have no age yet.
	return slices.ContainsFunc(guess.NamedAges(c), func(age *profile.Column) bool {
		for row, value := range c.Column(request.Event).Cells {
			if age.Numbers[row] > 0 && coding.IsListed(value, c.Given.Values[request.StartValue]) {
				return true
			}
		}
		return false
	})
}

// farAhead puts a log's own reading before any that takes each of its lines for a unit.
const farAhead = 10

func withMoments(c guess.Candidate) []guess.Candidate {
	if c.Column(request.When) != nil {
		return []guess.Candidate{c}
	}
	moments := c.Free(func(column *profile.Column) bool {
		isEpoch := column.Kind == profile.Numbers && column.Min >= profile.LeastEpochSeconds
		return (column.HoldsDates() || isEpoch && column.Name.Has(momentWords)) && column.ShareOfGaps() < 0.1
	})
	if len(moments) == 0 {
		return nil
	}
	return []guess.Candidate{c.With(request.When, moments[0])}
}

// withSteps finds the column that says what happened, and sorts its values by their words.
func withSteps(c guess.Candidate) []guess.Candidate {
	const mostKinds = 50
	columns := c.Columns(request.Event)
	if columns == nil {
		columns = c.Free(func(column *profile.Column) bool {
			return column.Kind == profile.Text && len(column.Values) <= mostKinds
		})
	}
	var all []guess.Candidate
	for _, column := range columns {
		next := c.With(request.Event, column)
		values := &next.Given.Values
		list := func(states ...coding.JobState) string {
			isNamed := func(value string) bool { return isListedIn(c.Given, value) }
			return strings.Join(slices.DeleteFunc(coding.InJobStates(column.Values, states...), isNamed), ",")
		}
		starts := cmp.Or(list(coding.Starting), c.Given.Values[request.StartValue])
		if starts == "" && slices.Contains(column.Values, "running") {
			starts = "running"
		}
		values[request.StartValue] = cmp.Or(values[request.StartValue], starts)
		values[request.EventValue] = cmp.Or(values[request.EventValue], list(coding.Succeeded, coding.Broke))
		if !c.Given.Has(request.EventValue) {
			values[request.CensorValue] = cmp.Or(values[request.CensorValue], list(coding.Stopped))
		}
		if next.Given.Has(request.StartValue) && next.Given.Has(request.EventValue) {
			all = append(all, next)
		}
	}
	return all
}

func isListedIn(given request.Request, value string) bool {
	lists := []request.Setting{request.StartValue, request.EventValue, request.CensorValue}
	return slices.ContainsFunc(lists, func(s request.Setting) bool { return coding.IsListed(value, given.Values[s]) })
}

// withRunIDs takes the column under which most starts are followed by an end.
func withRunIDs(c guess.Candidate) []guess.Candidate {
	if c.Given.Has(request.ID) && c.Column(request.ID) == nil {
		return nil
	}
	ids := c.Columns(request.ID)
	if !c.Given.Has(request.ID) {
		ids = slices.Concat(ids, c.Free(func(column *profile.Column) bool { return !column.HoldsDates() }))
	}
	var best *profile.Column
	most := 0.0
	for _, id := range ids {
		score := pairedShare(c, id)
		if id.Name.Identifies() {
			score *= 1.1
		}
		if score > most {
			best = id
			most = score
		}
	}
	switch {
	case c.Given.Has(request.ID) && (most > 0 || c.Given.Has(request.When)):
		return []guess.Candidate{c}
	case most < 0.5, repeatsItsStart(c, best):
		return nil
	}
	return []guess.Candidate{c.With(request.ID, best)}
}

// pairedShare is that of the starts that have their end, among the lines that fit or fail to under some ids.
func pairedShare(c guess.Candidate, id *profile.Column) float64 {
	// A log that has been rotated begins with the ends of earlier starts.
	const aLoneEnd = 0.1
	isStep := map[string]bool{}
	isStart := map[string]bool{}
	for _, value := range c.Column(request.Event).Values {
		isStep[value] = isListedIn(c.Given, value)
		isStart[value] = coding.IsListed(value, c.Given.Values[request.StartValue])
	}
	running := map[string]bool{}
	var paired, unpaired float64
	for _, row := range inOrderOfTime(c.Column(request.When)) {
		value := c.Column(request.Event).Cells[row]
		key := id.Cells[row]
		if key == "" || !isStep[value] {
			continue
		}
		begins := isStart[value]
		switch {
		case begins && running[key]:
			unpaired++
		case !begins && running[key]:
			paired++
		case !begins:
			unpaired += aLoneEnd
		}
		running[key] = begins
	}
	return paired / max(1, paired+unpaired)
}

func inOrderOfTime(when *profile.Column) []int {
	moments := when.Numbers
	if when.HoldsDates() {
		moments = when.Days()
	}
	rows := make([]int, len(moments))
	for row := range rows {
		rows[row] = row
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(moments[a], moments[b]) })
	return rows
}

// repeatsItsStart is true where every line of a job has the same date, which is then no moment of the line's.
func repeatsItsStart(c guess.Candidate, id *profile.Column) bool {
	return !c.Given.Has(request.When) && id.Determines(c.Column(request.When))
}
