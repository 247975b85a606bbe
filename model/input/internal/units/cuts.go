package units

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A measure is a value of the column to cut, with the weight of the units that have it.
type measure struct{ value, weight float64 }

// cutGroups is nameGroups for a column of numbers. A value equal to a cut goes below it, and a stretch without units is no group.
func cutGroups(rows *scan.Rows, sinks []*Sink) ([]string, error) {
	column, parts := rows.Column(request.Group), make([][]measure, len(sinks))
	for i, s := range sinks {
		parts[i] = make([]measure, len(s.Group.Entries))
		for unit, code := range s.groups[:s.size] {
			if s.weights == nil {
				parts[i][code].weight++
			} else {
				parts[i][code].weight += s.weights[unit]
			}
		}
		for code, e := range s.Group.Entries {
			value, mark := cell.Number([]byte(e.Value))
			if mark == cell.MaybeComma && rows.DecimalMark() != cell.Comma || mark == cell.MaybePoint && rows.DecimalMark() == cell.Comma {
				value = math.Round(1000 * value)
			}
			if parts[i][code].value = value; e.Missing {
				parts[i][code].value = math.NaN()
			} else if mark == cell.NotNumber && parts[i][code].weight > 0 {
				return nil, fmt.Errorf("--cut needs numbers, and %s holds %s; drop --cut, or choose another --group", column.Label(), text.Quote(e.Value))
			}
		}
	}
	all := slices.DeleteFunc(slices.Concat(parts...), func(m measure) bool { return m.weight == 0 })
	known := slices.DeleteFunc(slices.Clone(all), func(m measure) bool { return math.IsNaN(m.value) })
	cuts, err := cutsOf(rows.Given.Values[request.Cut], known)
	if err != nil {
		return nil, err
	}
	// The stretch after the last is that of the missing values.
	stretchOf := func(value float64) int {
		if math.IsNaN(value) {
			return len(cuts) + 1
		}
		at, _ := slices.BinarySearch(cuts, value)
		return at
	}
	used, indexes := make([]bool, len(cuts)+2), make([]uint16, len(cuts)+2)
	for _, m := range all {
		used[stretchOf(m.value)] = true
	}
	var names []string
	for stretch := range used {
		if indexes[stretch] = uint16(len(names)); used[stretch] {
			names = append(names, stretchName(cuts, stretch))
		}
	}
	for i, s := range sinks {
		for unit, code := range s.groups[:s.size] {
			s.groups[unit] = indexes[stretchOf(parts[i][code].value)]
		}
	}
	if len(known) < len(all) {
		noteMissingGroup(rows, column)
	}
	return names, nil
}

func stretchName(cuts []float64, stretch int) string {
	switch {
	case stretch > len(cuts):
		return MissingGroup
	case stretch == 0:
		return "up to " + Show(cuts[0])
	case stretch == len(cuts):
		return "over " + Show(cuts[stretch-1])
	}
	return "over " + Show(cuts[stretch-1]) + " to " + Show(cuts[stretch])
}

// cutsOf returns at least one cut, in order.
func cutsOf(given string, measures []measure) ([]float64, error) {
	var cuts []float64
	if shares, named := map[string][]float64{"median": {0.5}, "quartiles": {0.25, 0.5, 0.75}}[strings.ToLower(given)]; named {
		slices.SortFunc(measures, func(a, b measure) int { return cmp.Compare(a.value, b.value) })
		for _, share := range shares {
			cuts = append(cuts, quantile(measures, share))
		}
		return slices.Compact(cuts), nil
	}
	for item := range strings.SplitSeq(given, ",") {
		cut, err := strconv.ParseFloat(strings.TrimSpace(item), 64)
		if err != nil || math.IsNaN(cut) || len(cuts) == scan.MaxGroups-1 {
			return nil, &request.Doubt{Cause: "--cut is " + text.Quote(given), Cure: "give median, quartiles, or a few numbers such as 55,70", About: request.Cut}
		}
		cuts = append(cuts, cut)
	}
	slices.Sort(cuts)
	return slices.Compact(cuts), nil
}

// quantile is R's default, for sorted values that each stand for so many units.
func quantile(sorted []measure, share float64) float64 {
	total := 0.0
	for _, m := range sorted {
		total += m.weight
	}
	ranked := func(rank float64) (value float64) {
		for _, m := range sorted {
			if value, rank = m.value, rank-m.weight; rank < 0 {
				break
			}
		}
		return value
	}
	rank, fraction := math.Modf(max(0, total-1) * share)
	return ranked(rank) + fraction*(ranked(rank+1)-ranked(rank))
}
