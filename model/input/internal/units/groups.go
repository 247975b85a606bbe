package units

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/label"
)

// MissingGroup is the name of the group of units whose group value is missing.
const MissingGroup = "(missing)"

// A factor is one column of groups: its levels in order, and the level of each code of each part.
type factor struct {
	levels []string
	// levelOf holds noLevel for a missing value.
	levelOf [][]int
}

const noLevel = -1

// nameGroups lists the groups in order, and gives each unit its index in that list.
func nameGroups(rows *scan.Rows, sinks []*Sink) ([]string, error) {
	columns := rows.Columns(request.Group)
	if columns == nil {
		return nil, nil
	}
	factors := make([]factor, len(columns))
	for i, column := range columns {
		read := labelledFactor
		if rows.Given.Has(request.Cut) && column == columnToCut(columns) {
			read = cutFactor
		}
		var err error
		factors[i], err = read(rows, sinks, i)
		if err != nil {
			return nil, err
		}
	}
	groups, anyMissing, err := cross(rows, sinks, factors)
	if err != nil {
		return nil, err
	}
	names, places, err := arrange(groups, factors, rows.Given.Values[request.Order])
	if err != nil {
		return nil, err
	}
	// The units without a value have the number after the last group's, and keep it.
	places = append(places, uint16(len(names)))
	rows.Each(func(i int, _ *scan.Part) { renumber(sinks[i].groups[:sinks[i].size], places) })
	if anyMissing {
		names = append(names, MissingGroup)
		rows.Notef("units with no value in %s form the group %s, which the log-rank test leaves out",
			profile.Labels(columns), MissingGroup)
	}
	return names, nil
}

// renumber moves each unit's group to its place. The last place is also that of noGroup.
func renumber(groups, places []uint16) {
	last := len(places) - 1
	for unit, group := range groups {
		groups[unit] = places[min(int(group), last)]
	}
}

// groupLabels returns a part's cells of the i-th column of groups.
func (s *Sink) groupLabels(i int) *scan.Labels { return s.Labels(request.Group)[i] }

// labelledFactor has a level for each label of the i-th column of groups, but for those whose rows were all left out.
func labelledFactor(rows *scan.Rows, sinks []*Sink, i int) (factor, error) {
	column := rows.Columns(request.Group)[i]
	sizes := map[string]int{}
	for _, s := range sinks {
		labels := s.groupLabels(i)
		used := make([]int, len(labels.Entries))
		for unit := range s.size {
			used[labels.Codes[s.rowOf(unit)]] += s.rowsOf(unit)
		}
		for code, e := range labels.Entries {
			if used[code] == 0 || e.Missing {
				continue
			}
			sizes[e.Value] += used[code]
			if e.NotUTF8 && rows.NotUTF8 == "" {
				rows.NotUTF8 = e.Value
			}
		}
	}
	if len(sizes) > 4*scan.MaxGroups {
		return factor{}, scan.TooManyGroups(column)
	}
	levels := joinLabels(rows, column, sizes, "group")
	f := factor{levels: levels.Names, levelOf: make([][]int, len(sinks))}
	for part, s := range sinks {
		for _, e := range s.groupLabels(i).Entries {
			level, known := levels.Index[e.Value]
			if e.Missing || !known {
				level = noLevel
			}
			f.levelOf[part] = append(f.levelOf[part], level)
		}
	}
	return f, nil
}

// joinLabels also remarks on the similar labels that it joins, or keeps apart.
func joinLabels(rows *scan.Rows, column *profile.Column, sizes map[string]int, noun string) label.Levels {
	levels := label.Join(sizes, rows.Given.Has(request.ExactGroups))
	if joined := levels.Joined(noun); joined != "" {
		rows.Notef("%s: %s", column.Label(), joined)
	}
	if apart := levels.Apart(); apart != "" {
		rows.Warnf("%s: %s", column.Label(), apart)
	}
	return levels
}

// groupBySource makes a group of each column that has units, in the columns' order. Columns of one name are one group.
func groupBySource(sources []uint16, columns []*profile.Column) (groups []uint16, names []string) {
	indexes := make([]uint16, len(columns))
	for source, column := range columns {
		if !slices.Contains(sources, uint16(source)) {
			continue
		}
		if !slices.Contains(names, column.Label()) {
			names = append(names, column.Label())
		}
		indexes[source] = uint16(slices.Index(names, column.Label()))
	}
	groups = make([]uint16, len(sources))
	for unit, source := range sources {
		groups[unit] = indexes[source]
	}
	return groups, names
}
