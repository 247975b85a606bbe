package choose

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// byEvidence orders readings by what their values show, as well as their names.
func byEvidence(contenders []layout.Candidate) []layout.Candidate {
	weighed := slices.Clone(contenders)
	supports := make([]float64, len(weighed))
	most := math.Inf(-1)
	for i, c := range weighed {
		supports[i] = guess.Support(c.Candidate)
		if supports[i] > most {
			most = supports[i]
		}
	}
	for i, support := range supports {
		// A reading of which the values say nothing keeps its place beside the best.
		if !math.IsNaN(support) {
			weighed[i].Cost += most - support
		}
		// A plain reading is not the likelier for passing over a column that its rival explains.
		weighed[i].Level = min(weighed[i].Level, guess.Plausible)
		if hasNamedRoles(&weighed[i]) {
			weighed[i].Level = guess.Plausible
		}
	}
	slices.SortStableFunc(weighed, func(a, b layout.Candidate) int { return guess.Compare(a.Candidate, b.Candidate) })
	return weighed
}

// hasNamedRoles is true of a named age with a named status, even where they may be of different endpoints.
func hasNamedRoles(c *layout.Candidate) bool {
	return c.Level == guess.Possible && !c.AgeInDoubt && c.Status() != nil && c.Status().Name.IsStatus()
}

// A Ranking lists every column for one role, the likeliest first. Some reading has each of the first Likely.
// Among statuses, nil stands for none.
type Ranking struct {
	Columns []*profile.Column
	Likely  int
}

// RankTimes orders the columns by how likely each is to be the age, or the date at which it starts.
func RankTimes(table *profile.Table) Ranking {
	inReading := func(c *layout.Candidate) []*profile.Column {
		return slices.Concat(c.Columns(request.Time), c.Columns(request.Start))
	}
	return rank(table, request.Request{}, inReading, timeCost)
}

func timeCost(column *profile.Column) float64 {
	const ofDates, ofCodes, ofText = 5, 20, 40
	switch {
	case column.HoldsDates():
		return ofDates
	case !column.IsLength():
		return ofText
	case column.IsMarker(), column.IsSerial(), column.Name.Identifies():
		return ofCodes
	}
	return guess.DurationCost(column)
}

// RankStatuses orders them by how likely each is to say what happened, at the age that a request may name.
func RankStatuses(table *profile.Table, given request.Request) Ranking {
	var aged request.Request
	for _, role := range []request.Setting{request.Time, request.Start, request.End, request.AsOf, request.Cutoff} {
		aged.Values[role] = given.Values[role]
	}
	inReading := func(c *layout.Candidate) []*profile.Column {
		if c.HasCounts() || c.Column(request.GroupColumns) != nil {
			return nil
		}
		return []*profile.Column{c.Status()}
	}
	ranking := rank(table, aged, inReading, guess.StatusCost)
	// Whoever has got here has passed over the offers, so "none" comes after the likely columns.
	at := slices.Index(ranking.Columns, nil)
	if at < 0 {
		ranking.Columns = slices.Insert(ranking.Columns, ranking.Likely, nil)
		return ranking
	}
	ranking.Columns = slices.Delete(ranking.Columns, at, at+1)
	ranking.Columns = slices.Insert(ranking.Columns, ranking.Likely-1, nil)
	return ranking
}

// rank puts first the columns that readings have, in the order of those readings, and then the rest by their cost.
func rank(
	table *profile.Table, given request.Request,
	inReading func(*layout.Candidate) []*profile.Column, cost func(*profile.Column) float64,
) Ranking {
	// A request that is wrong has no readings, and leaves the order to the costs.
	_, contenders, _ := Contenders(table, given)
	var likely []*profile.Column
	ranked := byEvidence(contenders)
	for _, c := range ranked {
		for _, column := range inReading(&c) {
			if c.Level > guess.Unfit && c.Cost <= ranked[0].Cost+farBehind && !slices.Contains(likely, column) {
				likely = append(likely, column)
			}
		}
	}
	rest := table.Where(func(column *profile.Column) bool { return !slices.Contains(likely, column) })
	costs := map[*profile.Column]float64{}
	for _, column := range rest {
		costs[column] = cost(column)
	}
	slices.SortStableFunc(rest, func(a, b *profile.Column) int { return cmp.Compare(costs[a], costs[b]) })
	return Ranking{Columns: append(likely, rest...), Likely: len(likely)}
}

// aboutRoles lists the doubts that a choice of the age and the status could settle.
var aboutRoles = []request.Setting{
	request.Time, request.Start, request.End, request.Lower, request.Event, request.Censor, request.EventValue,
	request.FailedCount, request.Alive, request.AgeColumns, request.GroupColumns, request.AboutTable,
}

// WithCandidates adds the likeliest columns for each role to a question that is about them.
func (ch *Chooser) WithCandidates(err error, given request.Request) error {
	const most = 5
	q, isQuestion := errors.AsType[*Question](err)
	if !isQuestion || !slices.Contains(aboutRoles, q.About) {
		return err
	}
	q.IsAboutRoles = true
	if q.About == request.AboutTable {
		return err
	}
	times := RankTimes(ch.Table)
	for i, column := range times.Columns[:min(most, len(times.Columns))] {
		if column.IsLength() && (i < times.Likely || !column.IsMarker() && !column.IsSerial()) {
			q.Times = append(q.Times, column)
		}
	}
	statuses := RankStatuses(ch.Table, given)
	for i, column := range statuses.Columns {
		if column == nil || len(q.Statuses) >= most {
			continue
		}
		if i < statuses.Likely || column.IsMarker() || column.IsCategory() {
			q.Statuses = append(q.Statuses, column)
		}
	}
	return err
}
