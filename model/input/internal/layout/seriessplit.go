package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// divide makes series of a table's rows. split must do so by the columns of some roles. byOrder says that no
// columns have told the series apart, and that a new one begins wherever the ages start again.
func divide(r *reading.Reading, split func(roles ...request.Setting) [][]census) (all [][]census, byOrder bool) {
	all = split(request.Series)
	if r.Column(request.Group) != nil {
		grouped := split(request.Series, request.Group)
		// A group may also be a stage that one series passes through. Its rows then follow each other, and add up.
		if len(grouped) > len(all) && (firstRepeat(all) != nil || overlap(grouped) || balance(r, all).misfits != nil) {
			all = grouped
		}
	}
	repeats := firstRepeat(all) != nil
	// The files of a folder may each be a plate, counted on other days than the rest.
	mayBeFiles := r.Table.InParts && len(all) == 1
	// A plate that is named only in its first row leaves that row alone.
	hasScraps := slices.ContainsFunc(all, func(series []census) bool { return len(series) == 1 })
	if !repeats && !mayBeFiles && !hasScraps {
		return all, false
	}
	runs := risingRuns(slices.Concat(all...))
	if runs == nil || hasScraps && len(runs) >= len(all) && !repeats {
		return all, false
	}
	return runs, true
}

// risingRuns cuts rows where their ages start again. It is nil unless that gives several runs that look like series.
func risingRuns(rows []census) [][]census {
	slices.SortFunc(rows, func(a, b census) int { return a.place - b.place })
	var runs [][]census
	first := 0
	for i := range rows {
		if i+1 < len(rows) && rows[i+1].age > rows[i].age {
			continue
		}
		if i == first {
			return nil
		}
		runs = append(runs, rows[first:i+1])
		first = i + 1
	}
	if len(runs) < 2 || !overlap(runs) {
		return nil
	}
	return runs
}

// A seriesGrouping gathers censuses into series by a key.
type seriesGrouping struct {
	indexes map[string]int
	all     [][]census
}

func (g *seriesGrouping) add(key []string, c census) {
	if g.indexes == nil {
		g.indexes = map[string]int{}
	}
	joined := ""
	for _, value := range key {
		joined += plainSpelling(value) + "\x00"
	}
	index, known := g.indexes[joined]
	if !known {
		index = len(g.all)
		g.indexes[joined] = index
		g.all = append(g.all, nil)
	}
	g.all[index] = append(g.all[index], c)
}

func (g *seriesGrouping) sorted() [][]census {
	for _, series := range g.all {
		sortByAge(series)
	}
	return g.all
}

// firstRepeat returns two censuses of one series that have the same age, or nil.
func firstRepeat(all [][]census) []census {
	for _, series := range all {
		for i := 1; i < len(series); i++ {
			if series[i].age == series[i-1].age {
				return series[i-1 : i+1]
			}
		}
	}
	return nil
}

// plainSpelling is the same for 1 and 1.0, and for N2 and n2.
func plainSpelling(value string) string {
	number, err := strconv.ParseFloat(value, 64)
	if err != nil {
		return strings.ToLower(value)
	}
	return strconv.FormatFloat(number, 'g', -1, 64)
}
