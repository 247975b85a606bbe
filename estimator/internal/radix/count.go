package radix

import (
	"slices"

	"github.com/kmscope/kmscope/estimator/internal/parallel"
)

// countedValues is the most whole numbers that are sorted by counting: the days of 179 years.
const countedValues = 1 << 16

// Count sorts as [Sort] does if all values are small whole numbers, such as days, and else returns nil.
// It gives each distinct value once, with the rank at which each starts and a last rank that closes the range.
func Count(values []float64, flags []bool) (distinct []float64, first []int32, tags []Tag) {
	n, parts := len(values), parallel.Parts(len(values))
	if n < countedValues/4 {
		return nil, nil, nil
	}
	next := make([]*[countedValues]int32, parts)
	parallel.Each(parts, func(part int) {
		counts := new([countedValues]int32)
		from, to := parallel.Bounds(n, parts, part)
		for _, value := range values[from:to] {
			if !(value >= 0 && value < countedValues) || float64(uint16(value)) != value {
				return
			}
			counts[uint16(value)]++
		}
		next[part] = counts
	})
	if slices.Contains(next, nil) {
		return nil, nil, nil
	}
	position := int32(0)
	for value := range countedValues {
		start := position
		for _, counts := range next {
			position, counts[value] = position+counts[value], position
		}
		if position > start {
			distinct, first = append(distinct, float64(value)), append(first, start)
		}
	}
	tags = make([]Tag, n)
	parallel.Each(parts, func(part int) {
		from, to := parallel.Bounds(n, parts, part)
		for i, slots := from, next[part]; i < to; i++ {
			slot := &slots[uint16(values[i])]
			tags[*slot] = tag(i, flags)
			*slot++
		}
	})
	return distinct, append(first, position), tags
}
