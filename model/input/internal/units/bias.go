package units

import (
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Leaving out rows is harmless only while they are like the rest. These checks
// catch the tables in which the rows left out are the censored ones, or the failed.

const (
	// Rows that lack a value are suspect if their share of failures is this far from the rest's.
	suspectGap = 0.2
	// A subgroup is expected to differ, so --where must go further.
	suspectSubgroupGap = 0.6
	// Either gap must also be this many standard errors.
	beyondChance = 2.5
)

func (u *Units) checkBias(rows *scan.Rows, sinks []*Sink) error {
	if u.LeftOut+u.PassedOver.Total() == 0 && rows.Column(request.Group) == nil {
		return nil
	}
	byGroup := make([]scan.Tally, max(1, len(u.GroupNames)))
	first := 0
	for _, s := range sinks {
		for unit := range s.size {
			group := 0
			if u.Group != nil {
				group = int(u.Group[first+unit])
			}
			byGroup[group].AddFate(coding.If(u.Failed[first+unit]), s.rowsOf(unit))
		}
		first += s.size
	}
	kept := sum(byGroup)
	if columns := rows.Columns(request.Group); columns != nil {
		u.checkGroups(rows, columns, byGroup)
	}
	if goesWithStatus(u.PassedOver, kept, suspectSubgroupGap) {
		rows.Warnf("--where goes with the status: it passes over %s. Unless that is intended, the curve is biased",
			describe(rows, u.PassedOver, kept))
	}
	for _, column := range rows.Shaping() {
		var lost scan.Tally
		for _, s := range sinks {
			lost = lost.Plus(s.lost[column])
		}
		if err := u.checkLost(rows, column, lost, kept); err != nil {
			return err
		}
	}
	return nil
}

func sum(tallies []scan.Tally) (all scan.Tally) {
	for _, t := range tallies {
		all = all.Plus(t)
	}
	return all
}

func (u *Units) checkLost(rows *scan.Rows, column *profile.Column, lost, kept scan.Tally) error {
	if !goesWithStatus(lost, kept, suspectGap) {
		return nil
	}
	u.DropsSurvivors = u.DropsSurvivors || lost.Censored > 0 && lost.Censored >= kept.Censored
	cause := fmt.Sprintf("the rows without a usable %s are left out, and they are %s",
		column.Label(), describe(rows, lost, kept))
	if !slices.Contains(rows.Columns(request.Time), column) {
		u.Biased = true
		rows.Warnf("%s. That biases the curve", cause)
		return nil
	}
	if !rows.Given.Has(request.Time) && (kept.Failed == 0 || kept.Censored == 0) {
		return &request.Doubt{
			Cause: cause, Cure: "give --time A,B if their age is in another column, or --time " + column.Quoted() + " to leave them out",
			About: request.Time, Answers: []request.Answer{{Request: rows.Request()}},
		}
	}
	u.Biased = true
	rows.Warnf("%s. That biases the curve; --time A,B takes the first age that is not missing", cause)
	return nil
}

// goesWithStatus reports whether the rows lost differ from those kept in their share of failures.
func goesWithStatus(lost, kept scan.Tally, suspect float64) bool {
	if lost.Total() < 2 || kept.Total() == 0 {
		return false
	}
	share := func(t scan.Tally) float64 { return float64(t.Failed) / float64(t.Total()) }
	gap, pooled := math.Abs(share(lost)-share(kept)), share(lost.Plus(kept))
	standardError := math.Sqrt(pooled * (1 - pooled) * (1/float64(lost.Total()) + 1/float64(kept.Total())))
	oneFateLost := lost.Failed == 0 || lost.Censored == 0
	switch {
	case kept.Failed == 0 && lost.Failed > 1, kept.Censored == 0 && lost.Censored > 1:
		return true
	case lost.Censored == 0 && lost.Failed >= kept.Failed && kept.Censored > 1,
		lost.Failed == 0 && lost.Censored >= kept.Censored && kept.Failed > 1:
		return true
	}
	return gap > beyondChance*standardError && (gap >= suspect || oneFateLost)
}

func describe(rows *scan.Rows, lost, kept scan.Tally) string {
	all := lost.Plus(kept)
	event := "failed"
	if rows.Coding != nil && rows.Coding.IsEnding() {
		event = "ended"
	}
	return fmt.Sprintf("%d of the %d %s and %d of the %d censored",
		lost.Failed, all.Failed, event, lost.Censored, all.Censored)
}

// checkGroups looks for a grouping that is known only once the unit has failed.
func (u *Units) checkGroups(rows *scan.Rows, columns []*profile.Column, byGroup []scan.Tally) {
	named, missing := byGroup, scan.Tally{}
	if last := len(byGroup) - 1; u.GroupNames[last] == MissingGroup {
		named, missing = byGroup[:last], byGroup[last]
	}
	withValue, all := sum(named), sum(byGroup)
	mixed := slices.ContainsFunc(byGroup, func(t scan.Tally) bool { return t.Failed > 0 && t.Censored > 0 })
	switch label := profile.Labels(columns); {
	case withValue.Failed > 0 && withValue.Censored == 0 && missing.Censored > 0:
		rows.Warnf("only failed units have a value in %s, so grouping by it is meaningless: every curve must end at 1. "+
			"To follow one cause, give --event %s --event-value VALUE --blank censored",
			label, columns[len(columns)-1].Quoted())
	case !mixed && all.Failed > 0 && all.Censored > 0 && all.Total() >= 2*len(byGroup):
		rows.Warnf("%s tells the failed from the censored. If it is known only afterwards, grouping by it is meaningless", label)
	case goesWithStatus(missing, withValue, suspectGap):
		rows.Warnf("%s is missing for %s, which biases the curves of %s",
			label, describe(rows, missing, withValue), text.List(u.GroupNames[:len(named)]))
	}
}
