package input

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

const maxGroups = 1000

func (p *plan) tooManyGroups() error {
	return fmt.Errorf("%s has more than %d different values, the limit for groups; choose a column of categories with --group", p.label(p.group), maxGroups)
}

func (p *plan) joinGroups(parts []*part, d *Data) error {
	if p.group == absent {
		return nil
	}
	for _, t := range parts {
		// Units dropped late may have taken their group with them.
		used := make([]bool, len(t.groups.entries))
		for _, code := range t.groups.column {
			used[code] = true
		}
		for code := range used {
			if !used[code] {
				t.groups.entries[code].keptAt = 0
			}
		}
	}
	found := takeCensus(parts, func(t *part) *dictionary { return &t.groups })
	if len(found.kept) > maxGroups {
		return p.tooManyGroups()
	}
	// Where all are numbers, 1 and 1.0 are one group.
	numeric := !slices.ContainsFunc(found.kept, func(value string) bool { return math.IsInf(groupNumber(value), 1) })
	values := slices.SortedFunc(slices.Values(found.kept), compareGroups)
	for i, value := range values {
		if !numeric {
			d.GroupNames = append(d.GroupNames, value)
		} else if i == 0 || groupNumber(value) != groupNumber(values[i-1]) {
			d.GroupNames = append(d.GroupNames, strings.TrimSuffix(value, ".0"))
		}
		found.index[value] = len(d.GroupNames) - 1
	}
	if found.missing {
		d.GroupNames = append(d.GroupNames, MissingGroup)
		p.notef("units with no value in %s form the group %s, which the log-rank test leaves out", p.label(p.group), MissingGroup)
	}
	eachPart(parts, func(_ int, t *part) {
		codes := make([]uint16, len(t.groups.entries))
		for code, e := range t.groups.entries {
			if codes[code] = uint16(found.index[e.value]); e.missing {
				codes[code] = uint16(len(d.GroupNames) - 1)
			}
		}
		for i, code := range t.groups.column {
			t.groups.column[i] = codes[code]
		}
	})
	d.Group = join(parts, func(t *part) []uint16 { return t.groups.column })
	return nil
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
