package units

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/text"
)

// MissingGroup is the name of the group of units whose group value is missing.
const MissingGroup = "(missing)"

// nameGroups lists the groups in order, and turns each part's own codes into indexes of that list.
func nameGroups(rows *scan.Rows, sinks []*Sink) ([]string, error) {
	column := rows.Column(request.Group)
	if column == nil {
		return nil, nil
	}
	if rows.Given.Has(request.Cut) {
		return cutGroups(rows, sinks)
	}
	sizes, anyMissing := labelSizes(rows, sinks)
	if len(sizes) > 4*scan.MaxGroups {
		return nil, scan.TooManyGroups(column)
	}
	nameOf := joinSpellings(rows, sizes)
	names := slices.Compact(slices.SortedFunc(maps.Values(nameOf), compareGroups))
	if len(names) > scan.MaxGroups {
		return nil, scan.TooManyGroups(column)
	}
	indexes := map[string]uint16{}
	for label, name := range nameOf {
		index, _ := slices.BinarySearchFunc(names, name, compareGroups)
		indexes[label] = uint16(index)
	}
	rows.Each(func(i int, p *scan.Part) {
		codes := make([]uint16, len(p.Group.Entries))
		for code, e := range p.Group.Entries {
			if codes[code] = indexes[norm.NFC.String(e.Value)]; e.Missing {
				codes[code] = uint16(len(names))
			}
		}
		for unit, code := range sinks[i].groups[:sinks[i].size] {
			sinks[i].groups[unit] = codes[code]
		}
	})
	if anyMissing {
		names = append(names, MissingGroup)
		noteMissingGroup(rows, column)
	}
	return names, nil
}

// labelSizes counts the units with each label. A label whose rows were all left out is not among them.
func labelSizes(rows *scan.Rows, sinks []*Sink) (sizes map[string]int, anyMissing bool) {
	sizes = map[string]int{}
	for _, s := range sinks {
		used := make([]int, len(s.Group.Entries))
		for _, code := range s.groups[:s.size] {
			used[code]++
		}
		for code, e := range s.Group.Entries {
			switch {
			case used[code] == 0:
			case e.Missing:
				anyMissing = true
			default:
				sizes[norm.NFC.String(e.Value)] += used[code]
				if e.NotUTF8 && rows.NotUTF8 == "" {
					rows.NotUTF8 = e.Value
				}
			}
		}
	}
	return sizes, anyMissing
}

// joinSpellings gives each label the name of its group.
func joinSpellings(rows *scan.Rows, sizes map[string]int) map[string]string {
	labels := slices.SortedFunc(maps.Keys(sizes), compareGroups)
	nameOf := map[string]string{}
	if !slices.ContainsFunc(labels, func(label string) bool { return math.IsInf(groupNumber(label), 1) }) {
		// Where all are numbers, 1 and 1.0 are one group.
		for i, label := range labels {
			if nameOf[label] = strings.TrimSuffix(label, ".0"); i > 0 && groupNumber(label) == groupNumber(labels[i-1]) {
				nameOf[label] = nameOf[labels[i-1]]
			}
		}
		return nameOf
	}
	spellings := map[string][]string{}
	for _, label := range labels {
		spellings[reading.Fold(label)] = append(spellings[reading.Fold(label)], label)
	}
	caseMatters := rows.Given.Has(request.ExactGroups) || reading.CaseMatters(labels)
	var joined, apart []string
	for _, label := range labels {
		same := spellings[reading.Fold(label)]
		switch nameOf[label] = label; {
		case len(same) == 1:
		case caseMatters || reading.IsShort(label):
			apart = append(apart, label)
		default:
			nameOf[label] = slices.MaxFunc(same, func(a, b string) int { return cmp.Or(sizes[a]-sizes[b], titleRank(a)-titleRank(b)) })
			joined = append(joined, label)
		}
	}
	column := rows.Column(request.Group).Label()
	if joined != nil {
		rows.Notef("%s: labels that differ only in letter case are one group (%s); --exact-groups keeps them apart", column, text.List(joined))
	}
	if apart != nil {
		rows.Warnf("%s: labels that differ only in letter case stay apart (%s)", column, text.List(apart))
	}
	return nameOf
}

// titleRank prefers North to north and NORTH.
func titleRank(label string) int {
	if label == strings.ToLower(label) || label == strings.ToUpper(label) {
		return 0
	}
	return 1
}

// groupNumber is infinite for text, and for a code too long to be exact as a number.
func groupNumber(value string) float64 {
	if x, err := strconv.ParseFloat(value, 64); err == nil && math.Abs(x) < 1e15 {
		return x
	}
	return math.Inf(1)
}

// compareGroups puts numbers first, by value.
func compareGroups(a, b string) int {
	return cmp.Or(cmp.Compare(groupNumber(a), groupNumber(b)), text.Compare(a, b))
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

func noteMissingGroup(rows *scan.Rows, column *profile.Column) {
	rows.Notef("units with no value in %s form the group %s, which the log-rank test leaves out", column.Label(), MissingGroup)
}
