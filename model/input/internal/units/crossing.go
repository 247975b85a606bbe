package units

import (
	"cmp"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/label"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A combination holds a level of each factor.
type combination []int

// noGroup numbers the units that lack a value in some factor.
const noGroup = math.MaxUint16

// cross numbers the combinations that occur, and gives each unit its number.
func cross(rows *scan.Rows, sinks []*Sink, factors []factor) (groups []combination, anyMissing bool, err error) {
	groups = []combination{nil}
	for i, f := range factors {
		var finer []combination
		// numbers holds, for each group so far and each level, the number of their combination once it has been met.
		numbers := slices.Repeat([]uint16{noGroup}, len(groups)*len(f.levels))
		for part, s := range sinks {
			codes := s.groupLabels(i).Codes
			for unit, group := range s.groups[:s.size] {
				level := f.levelOf[part][codes[s.rowOf(unit)]]
				if group == noGroup || level == noLevel {
					s.groups[unit] = noGroup
					anyMissing = true
					continue
				}
				number := &numbers[int(group)*len(f.levels)+level]
				if *number == noGroup {
					if len(finer) == scan.MaxGroups {
						return nil, false, scan.TooManyGroups(rows.Columns(request.Group)[:i+1]...)
					}
					*number = uint16(len(finer))
					finer = append(finer, append(slices.Clone(groups[group]), level))
				}
				s.groups[unit] = *number
			}
		}
		groups = finer
	}
	return groups, anyMissing, nil
}

// arrange names the groups, and lists them with those of --order first. places says where each has gone.
func arrange(groups []combination, factors []factor, order string) (names []string, places []uint16, err error) {
	own := make([]string, len(groups))
	for g, levels := range groups {
		labels := make([]string, len(levels))
		for i, level := range levels {
			labels[i] = factors[i].levels[level]
		}
		own[g] = label.Crossed(labels)
	}
	lists := [][]string{own}
	for _, f := range factors {
		lists = append(lists, f.levels)
	}
	ranks, err := rankByOrder(order, lists)
	if err != nil {
		return nil, nil, err
	}
	groupRanks := ranks[0]
	levelRanks := ranks[1:]
	sorted := make([]int, len(groups))
	for g := range sorted {
		sorted[g] = g
	}
	slices.SortFunc(sorted, func(a, b int) int {
		by := cmp.Compare(groupRanks[a], groupRanks[b])
		for i := range factors {
			first, second := groups[a][i], groups[b][i]
			by = cmp.Or(by, cmp.Compare(levelRanks[i][first], levelRanks[i][second]), cmp.Compare(first, second))
		}
		return by
	})
	places = make([]uint16, len(groups))
	for place, g := range sorted {
		names = append(names, own[g])
		places[g] = uint16(place)
	}
	return names, places, nil
}

// rankByOrder gives each name of some lists its place in --order. Those that it does not name share the last.
// The first list is of the groups; for crossed ones, the others let it name the labels of a column.
func rankByOrder(order string, lists [][]string) ([][]int, error) {
	const unnamed = math.MaxInt
	ranks := make([][]int, len(lists))
	for i, names := range lists {
		ranks[i] = slices.Repeat([]int{unnamed}, len(names))
	}
	if order == "" {
		return ranks, nil
	}
	if len(lists[0]) == 0 {
		return nil, &request.Doubt{
			Cause: "no unit has a group to --order",
			Cure:  "choose another --group",
			About: request.Group,
		}
	}
	for rank, typed := range text.SplitNames(order, slices.Concat(lists...)) {
		found := false
		for i, names := range lists {
			if at := label.Find(names, typed); at >= 0 {
				ranks[i][at] = min(ranks[i][at], rank)
				found = true
			}
		}
		if !found {
			return nil, &request.Doubt{
				Cause: "--order names " + text.Quote(typed) + ", which is no group",
				Cure:  "list some of " + text.Choices(slices.SortedFunc(slices.Values(lists[0]), label.Compare)),
				About: request.Order,
			}
		}
	}
	return ranks, nil
}

// orderSources applies --order to groups that are columns of their own.
func (u *Units) orderSources(order string) error {
	groups := make([]combination, len(u.GroupNames))
	for g := range groups {
		groups[g] = combination{g}
	}
	names, places, err := arrange(groups, []factor{{levels: u.GroupNames}}, order)
	if err != nil {
		return err
	}
	u.GroupNames = names
	renumber(u.Group, places)
	return nil
}
