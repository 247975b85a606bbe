package units

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A measure is a value of the column to cut, with the weight of the units that have it.
type measure struct{ value, weight float64 }

// columnToCut is, of several columns of groups, the one with the most different numbers.
func columnToCut(columns []*profile.Column) *profile.Column {
	numbers := func(c *profile.Column) int {
		if c.Kind != profile.Numbers {
			return 0
		}
		return len(c.Values)
	}
	return slices.MaxFunc(columns, func(a, b *profile.Column) int { return numbers(a) - numbers(b) })
}

// cutFactor has a level for each stretch of the numbers in the i-th column of groups.
// A value equal to a cut goes below it.
func cutFactor(rows *scan.Rows, sinks []*Sink, i int) (factor, error) {
	parts := make([][]measure, len(sinks))
	for part, s := range sinks {
		var err error
		parts[part], err = s.measures(s.groupLabels(i))
		if err != nil {
			return factor{}, err
		}
	}
	isUnknown := func(m measure) bool { return m.weight == 0 || math.IsNaN(m.value) }
	known := slices.DeleteFunc(slices.Concat(parts...), isUnknown)
	cuts, err := cutsOf(rows.Given.Values[request.Cut], known)
	if err != nil {
		return factor{}, err
	}
	f := factor{levelOf: make([][]int, len(sinks))}
	for stretch := range len(cuts) + 1 {
		f.levels = append(f.levels, stretchName(cuts, stretch))
	}
	for part, measures := range parts {
		for _, m := range measures {
			level, _ := slices.BinarySearch(cuts, m.value)
			if math.IsNaN(m.value) {
				level = noLevel
			}
			f.levelOf[part] = append(f.levelOf[part], level)
		}
	}
	return f, nil
}

// measures has one for each entry of some labels. That of a missing value is NaN.
func (s *Sink) measures(labels *scan.Labels) ([]measure, error) {
	measures := make([]measure, len(labels.Entries))
	for unit := range s.size {
		weight := 1.0
		if s.weights != nil {
			weight = s.weights[unit]
		}
		measures[labels.Codes[s.rowOf(unit)]].weight += weight
	}
	commaIsDecimal := s.DecimalMark() == cell.Comma
	for code, e := range labels.Entries {
		value, mark := cell.Number([]byte(e.Value))
		switch {
		case e.Missing:
			value = math.NaN()
		case mark == cell.NotNumber && measures[code].weight > 0:
			return nil, fmt.Errorf("--cut needs numbers, and %s holds %s; drop --cut, or choose another --group",
				labels.Column.Label(), text.Quote(e.Value))
		case mark == cell.MaybeComma && !commaIsDecimal, mark == cell.MaybePoint && commaIsDecimal:
			value = math.Round(1000 * value)
		}
		measures[code].value = value
	}
	return measures, nil
}

func stretchName(cuts []float64, stretch int) string {
	switch stretch {
	case 0:
		return "up to " + Show(cuts[0])
	case len(cuts):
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
