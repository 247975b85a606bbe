package layout

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// startStop has the age at which a row's observation began as well as that at
// which it ended. Rows of one id that adjoin are joined by the scan.
var startStop = Layout{
	Name:    "entry and exit ages",
	Needs:   []request.Setting{request.Entry, request.Time},
	Takes:   ages.Takes,
	propose: proposeStartStop,
	describe: func(c *guess.Candidate) string {
		return "observed from age " + c.Column(request.Entry).Label() + " to " + either(c.Columns(request.Time))
	},
	recipe: agesRecipe,
}

var (
	exitWords = profile.Words("stop tstop exit out")
	// An "end" is as often a point in time, with the age its distance from the start.
	vagueExitWords = profile.Words("end tend to finish until")
	firstTimes     = profile.Words("time time1 t1")
	secondTimes    = profile.Words("time2 t2")
	ageWord        = profile.Words("age")
)

// Larger numbers than this are seconds since 1970.
const largestEntry = 1e8

// isWrittenEntry is true of the entry column of the data that kmscope writes.
func isWrittenEntry(c *profile.Column) bool { return c.Name.String() == "entryage" && c.IsLength() }

func proposeStartStop(c guess.Candidate) []guess.Candidate {
	var all []guess.Candidate
	if c.Column(request.Entry) != nil {
		all = exits(c)
	} else {
		entries := c.Free(func(column *profile.Column) bool {
			return column.IsLength() && column.Max < largestEntry && !column.Name.Identifies()
		})
		for _, entry := range entries[:min(len(entries), mostEntries)] {
			all = append(all, spellsFrom(c, entry)...)
		}
	}
	return guess.Each(guess.Each(all, statusesOfAges), guess.Weights)
}

const mostEntries = 60

// exits proposes the age at exit, once the entry is taken.
func exits(c guess.Candidate) []guess.Candidate {
	if c.Column(request.Time) != nil {
		return []guess.Candidate{c}
	}
	entry := c.Column(request.Entry)
	var all, byAge []guess.Candidate
	for _, exit := range c.Free((*profile.Column).IsLength) {
		switch next := c.With(request.Time, exit); {
		case !guess.IsEntryName(entry.Name) && !c.Given.Has(request.Entry) && !entry.Name.Is(firstTimes):
		case entry.Name.Has(ageWord) && exit.Name.String() == "age":
			// This may still be the patient's age, beside an exit under another name.
			byAge = append(byAge, next)
		case exit.Name.Has(exitWords), exit.Name.Is(secondTimes),
			entry.Name.String() == "t0" && exit.Name.String() == "t1":
			all = append(all, next)
		case isVagueExit(exit.Name) && c.Given.Has(request.Entry):
			all = append(all, next)
		case isVagueExit(exit.Name):
			doubt := entry.Label() + " and " + exit.Label() + " could be ages or points in time"
			all = append(all, next.AtMost(guess.Plausible, request.Entry, doubt))
		}
	}
	if all != nil {
		return all
	}
	return append(byAge, guess.Ages(c)...)
}

// isVagueExit is true of a name that says no more than that something ended.
func isVagueExit(n profile.Name) bool {
	return n.Has(vagueExitWords) && n.Without(vagueExitWords).Topic() == ""
}

// spellsFrom proposes the readings with one column as the entry.
func spellsFrom(c guess.Candidate, entry *profile.Column) []guess.Candidate {
	c = c.With(request.Entry, entry)
	if chained, found := chainedSpells(c); found {
		return []guess.Candidate{chained}
	}
	stop := survPartner(c, entry, "start", "stop")
	if stop != nil && c.Column(request.Time) == nil && profile.Compare(entry.Numbers, stop.Numbers).Ascends() {
		return []guess.Candidate{withSurvStatus(c.With(request.Time, stop)).Costing(-1)}
	}
	named := guess.IsEntryName(entry.Name) || entry.Name.Is(firstTimes)
	if !named && !couldBeUnnamedEntry(c.With(request.Entry), entry) {
		return nil
	}
	var all []guess.Candidate
	for _, next := range exits(c) {
		exit := next.Column(request.Time)
		order := profile.Compare(entry.Numbers, exit.Numbers)
		isPair := areEntryAndExit(entry.Name, exit.Name)
		switch doubt := entry.Label() + " may be the age at which observation began"; {
		case isWrittenEntry(entry) && (order.Ascends() || c.Table.IsWrittenByKmscope()):
			all = append(all, next)
		case !order.Ascends(), 2*order.Equal > order.Rows():
		case entry.Name.Is(firstTimes) && (!exit.Name.Is(secondTimes) || guess.HasSecondStatus(c)):
			// With a status each, time1 and time2 are the ages of two endpoints.
		case !named && (order.Above+order.Equal > 0 || entry.Name.Has(ageWord) != exit.Name.Has(ageWord)):
		case !named:
			all = append(all, next.AtMost(guess.Possible, request.Time, doubt).Costing(1))
		case entry.HoldsYears():
			all = append(all, next.AtMost(guess.Possible, request.Entry, doubt).Costing(1))
		case isPair && (entry.Max > 0 || len(guess.NamedAges(c)) == 0):
			all = append(all, next.Costing(-0.5))
		case entry.Name.Has(profile.Words("baseline in")):
			// Alone, such an age describes the patient.
		case order.Above == 0 || !entry.Name.Has(ageWord):
			all = append(all, next.AtMost(guess.Plausible, request.Entry, doubt).Costing(-1))
		}
	}
	return all
}

// couldBeUnnamedEntry is true of a measure that starts from 0, in a small table with no named age.
func couldBeUnnamedEntry(c guess.Candidate, entry *profile.Column) bool {
	if !isAnonymous(c) || entry.Min > 0 {
		return false
	}
	return slices.Contains(guess.Measures(c), entry)
}

func areEntryAndExit(entry, exit profile.Name) bool {
	bothAges := entry.Has(ageWord) && exit.Has(ageWord)
	return exit.Has(exitWords) || exit.Has(vagueExitWords) || bothAges || entry.String() == "t0"
}

// chainedSpells finds an id and an exit such that each row begins where that id's row before ended.
// No name is needed to tell that.
func chainedSpells(c guess.Candidate) (guess.Candidate, bool) {
	entry, exits := c.Column(request.Entry), c.Columns(request.Time)
	ids := guess.RepeatingIDs(c)
	if len(ids) == 0 {
		return c, false
	}
	if exits == nil {
		exits = c.Free((*profile.Column).IsLength)
	}
	for _, id := range ids {
		at := slices.IndexFunc(exits, func(exit *profile.Column) bool { return adjoin(id, entry, exit) })
		if at >= 0 {
			return c.With(request.ID, id).With(request.Time, exits[at]), true
		}
	}
	return c, false
}

// adjoin reports whether most rows of an id, but for its first, begin where another of them ends.
func adjoin(id, entry, exit *profile.Column) bool {
	adjoining, later := 0, 0
	for _, rows := range id.SharedRows() {
		later += len(rows) - 1
		for i, row := range rows {
			begin := entry.Numbers[row]
			isRepeat := slices.ContainsFunc(rows[:i], func(other int) bool { return entry.Numbers[other] == begin })
			follows := func(other int) bool { return exit.Numbers[other] == begin && entry.Numbers[other] < begin }
			if !isRepeat && begin < exit.Numbers[row] && slices.ContainsFunc(rows, follows) {
				adjoining++
			}
		}
	}
	// One pair of rows could adjoin by chance.
	enough := adjoining > 1 || adjoining == 1 && guess.IsEntryName(entry.Name)
	return enough && 2*adjoining > later && profile.Compare(entry.Numbers, exit.Numbers).Ascends()
}
