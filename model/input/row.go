package input

import (
	"math"

	"github.com/kmscope/kmscope/model/input/internal/cell"
)

func (t *part) read(u *unit) *problem {
	// The status comes first because rows that are passed over still show the coding.
	roomy := true
	if t.status != absent {
		u.status, roomy = t.statuses.code(t.cell(t.status))
	}
	for i := range t.filters {
		f := &t.filters[i]
		if keep, readable := f.keeps(t.cell(f.column)); !readable {
			return t.unusable(f.column, "cannot be compared by --where (dates may need --date-order)")
		} else if !keep {
			return passedOver
		}
	}
	if trouble := t.readAge(u); trouble != nil {
		if t.status != absent && roomy && !trouble.invalid {
			t.statuses.entries[u.status].ageless++
		}
		return trouble
	}
	if t.status != absent && (!roomy || t.statuses.entries[u.status].missing) {
		if len(t.cell(t.status)) == 0 {
			t.blanks++
		}
		return t.unusable(t.status, "is one of too many different values for a status")
	}
	if t.weight != absent {
		if trouble := t.number(t.weight, t.cell(t.weight), &t.weights, &u.weight); trouble != nil {
			return trouble
		}
		if u.weight.value == 0 {
			return &problem{reason: t.label(t.weight) + " is 0"}
		}
	}
	if t.entry != absent {
		return t.number(t.entry, t.cell(t.entry), &t.entries, &u.entry)
	}
	return nil
}

func (t *part) readAge(u *unit) *problem {
	switch {
	case t.start != absent:
		return t.readDates(u)
	case t.lower != absent:
		return t.readInterval(u)
	}
	var trouble *problem
	for _, column := range t.times {
		value := t.cell(column)
		if u.open = len(value) > 1 && value[len(value)-1] == '+'; u.open {
			value = cell.Trim(value[:len(value)-1])
		}
		if trouble = t.number(column, value, &t.ages, &u.age); trouble == nil || trouble.invalid {
			break
		}
	}
	return trouble
}

func (t *part) readInterval(u *unit) *problem {
	lower := t.number(t.lower, t.cell(t.lower), &t.ages, &u.age)
	if lower != nil && lower.invalid {
		return lower
	}
	upper := t.number(t.upper, t.cell(t.upper), &t.uppers, &u.upper)
	if upper == nil {
		return nil
	}
	if upper.invalid && !math.IsInf(u.upper.value, 1) {
		return upper
	}
	u.open, u.upper = true, number{value: math.Inf(1)}
	return lower
}

// number reads a finite number from 0, and notes its spelling as evidence.
func (t *part) number(column int, value []byte, evidence *numbers, into *number) *problem {
	into.value, into.mark = cell.Number(value)
	switch {
	case into.mark == cell.NotNumber:
		return t.unusable(column, "is not a number")
	case into.value < 0:
		return t.unusable(column, "is negative")
	case into.value > math.MaxFloat64:
		return t.unusable(column, "is infinite")
	}
	evidence.witnesses[into.mark].record(t.line, value)
	return nil
}
