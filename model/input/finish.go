package input

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/kmscope/kmscope/model/internal/text"
)

// finish turns open into the failure markers, and drops the units that have turned out unusable.
func (t *part) finish(fates map[string]fate) error {
	byCode := make([]fate, len(t.statuses.entries))
	for code, e := range t.statuses.entries {
		byCode[code] = fates[e.value]
	}
	if !t.anyOpen && t.start == absent && t.upper == absent && t.entry == absent && math.IsNaN(t.from) &&
		t.status != absent && !slices.Contains(byCode, unknownFate) {
		// The common case, in which check can find nothing.
		for i, code := range t.statuses.column {
			t.open[i] = byCode[code] == failedFate
		}
		return nil
	}
	kept := make([]int32, 0, len(t.open))
	for i, open := range t.open {
		f := fateIf(!open)
		if t.status != absent {
			f = byCode[t.statuses.column[i]]
		}
		if open && t.start != absent && f == censoredFate && !t.asOf.Valid() {
			_, line := t.identity.locate(i)
			return fmt.Errorf("%s is empty in %s %d, so that unit is still running; give the date of the data with --as-of YYYY-MM-DD", t.label(t.end), t.table.Place, line)
		}
		if trouble := t.check(i, f); trouble != nil {
			_, line := t.identity.locate(i)
			if err := t.leaveOut(line, trouble); err != nil {
				return err
			}
			continue
		}
		if t.entry != absent && t.entries.values[i] < t.from {
			t.entries.values[i] = t.from
		}
		t.open[i], kept = f == failedFate, append(kept, int32(i))
	}
	if len(kept) < len(t.open) {
		t.identity.kept = kept
		t.open, t.groups.column = pick(t.open, kept), pick(t.groups.column, kept)
		for _, n := range []*numbers{&t.ages, &t.uppers, &t.weights, &t.entries} {
			n.values = pick(n.values, kept)
		}
	}
	return nil
}

// tied matches the estimator's rule for ages that are the same.
const tied = 1 + 1e-10

func (t *part) check(i int, f fate) *problem {
	age, open := t.ages.values[i], t.open[i]
	show := func(x float64) string { return strconv.FormatFloat(x, 'g', 12, 64) }
	switch {
	case f == unknownFate:
		return t.faulty(t.status, text.Quote(t.statuses.entries[t.statuses.column[i]].value)+" is not a known status")
	case open && f == failedFate && t.start != absent:
		return &problem{reason: t.label(t.end) + " is missing"}
	case open && f == failedFate:
		return t.faulty(t.status, "it says failed, but the age is written "+show(age)+"+")
	case age < 0 && open:
		return t.faulty(t.start, "it is "+show(-age)+" days after --as-of")
	case age < 0:
		return t.faulty(t.end, "it is "+show(-age)+" days before "+t.label(t.start)+" (a year of two digits is taken to be from 1969 to 2068)")
	case t.upper != absent && t.uppers.values[i] < age:
		return t.faulty(t.upper, show(t.uppers.values[i])+" is below the lower end "+show(age))
	case t.entry != absent && age <= t.entries.values[i]*tied:
		return t.faulty(t.entry, "the entry at "+show(t.entries.values[i])+" is not before the exit at "+show(age))
	case age <= t.from*tied:
		return passedOver
	}
	return nil
}

func pick[T bool | uint16 | float64](values []T, kept []int32) []T {
	if len(values) == 0 {
		return nil
	}
	for to, from := range kept {
		values[to] = values[from]
	}
	return values[:len(kept)]
}
