package scan

import (
	"cmp"
	"hash/maphash"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A log may write a job's row once while it runs, and again when it has ended.

// withStart lists the rows of an id that have the same start, for each of its starts.
func withStart(places []place) [][]place {
	var runs [][]place
	places = slices.Clone(places)
	byStart := func(a, b place) int { return cmp.Compare(a.age(request.Start), b.age(request.Start)) }
	slices.SortStableFunc(places, byStart)
	for len(places) > 0 {
		count := 1
		for count < len(places) && places[count].age(request.Start) == places[0].age(request.Start) {
			count++
		}
		runs = append(runs, places[:count])
		places = places[count:]
	}
	return runs
}

func (at place) isRunning() bool {
	hasEnd := func(n *Numbers) bool { return n.role == request.End && !n.IsMissing(at.row) }
	return !slices.ContainsFunc(at.part.numbers, hasEnd) && !at.fate().IsFailure()
}

// mayHaveUpdates goes by the columns alone.
func (rows *Rows) mayHaveUpdates() bool {
	hasColumns := rows.Column(request.ID) != nil && rows.Column(request.Start) != nil && rows.Status() != nil
	return hasColumns && !rows.Given.Has(request.Repeats) && rows.IsTimed()
}

// areUpdates is true if some run has several rows, and none has more than one that says how it ended.
func (rows *Rows) areUpdates(shared [][]place) bool {
	if !rows.mayUpdate {
		return false
	}
	anyUpdate := false
	for _, places := range shared {
		for _, run := range withStart(places) {
			anyUpdate = anyUpdate || len(run) > 1
			if len(slices.DeleteFunc(run, place.isRunning)) > 1 {
				return false
			}
		}
	}
	return anyUpdate
}

// keepLatest keeps the row of each run that says how it ended, or else its last.
func (rows *Rows) keepLatest(shared [][]place) {
	outdated := 0
	for _, places := range shared {
		for _, run := range withStart(places) {
			latest := run[len(run)-1]
			if ended := slices.IndexFunc(run, func(at place) bool { return !at.isRunning() }); ended >= 0 {
				latest = run[ended]
			}
			for _, other := range run {
				if other != latest {
					latest.absorb(other)
					outdated++
				}
			}
		}
	}
	rows.Joined = OldestKept
	rows.Notef("rows with the same %s and start are one unit, and %s of it still running gave way to later ones; "+
		"--repeats keep counts every row", rows.Column(request.ID).Label(), text.Count(outdated, "row"))
}

// An endedRun has the hash of its id, and its start in either order of day and month.
type endedRun struct {
	id    uint64
	start cell.Date
}

var idSeed = maphash.MakeSeed()

// passOverEnd remembers that a row which --where drops has ended a run.
func (p *Part) passOverEnd() {
	if !p.mayUpdate || p.Pooled {
		return
	}
	var start cell.Date
	hasEnded := false
	for _, n := range p.numbers {
		switch n.role {
		case request.Start:
			start = p.parseDate(n, p.cell(n.Column))
		case request.End:
			end := p.parseDate(n, p.cell(n.Column))
			hasEnded = hasEnded || end.Valid() && !n.isNever(end[cell.DayFirst]) && !n.isNever(end[cell.MonthFirst])
		}
	}
	if hasEnded {
		p.endedElsewhere = append(p.endedElsewhere, endedRun{maphash.Bytes(idSeed, p.cell(p.idColumn)), start})
	}
}

// dropOvertaken passes over those runs' earlier rows too, which would otherwise seem to run on.
func (rows *Rows) dropOvertaken() error {
	if !slices.ContainsFunc(rows.Parts, func(p *Part) bool { return p.endedElsewhere != nil }) {
		return nil
	}
	type run struct {
		id    uint64
		start float64
	}
	running := map[run][]place{}
	rows.eachID(func(at place, id []byte) {
		if at.isRunning() {
			key := run{maphash.Bytes(idSeed, id), at.age(request.Start)}
			running[key] = append(running[key], at)
		}
	})
	for _, p := range rows.Parts {
		for _, ended := range p.endedElsewhere {
			key := run{ended.id, ended.start[rows.order]}
			for _, at := range running[key] {
				at.part.setState(at.row, skipped)
				at.part.Filtered++
			}
			delete(running, key)
		}
	}
	return nil
}
