// Package radix sorts non-negative numbers by their bits, which order as the numbers do.
package radix

import (
	"math"
	"math/bits"
	"sync"

	"github.com/kmscope/kmscope/estimator/internal/parallel"
)

const (
	// The first pass cuts the data into buckets small enough for the processor's cache.
	firstPassBits = 16
	innerPassBits = 12
	insertionSize = 32
)

// A Tag is an item's index before sorting, with a flag that travels beside it
// so that the caller need not look the flag up out of order.
type Tag uint32

// Index is the item's position in the unsorted slice.
func (t Tag) Index() int { return int(t >> 1) }

// Flag is the item's flag.
func (t Tag) Flag() bool { return t&1 == 1 }

// Count is 1 if the flag is set, and else 0.
func (t Tag) Count() int { return int(t & 1) }

func tag(index int, flags []bool) Tag {
	var flag Tag
	if flags != nil && flags[index] {
		flag = 1
	}
	return Tag(index)<<1 | flag
}

// key drops the sign bit, so that -0 sorts as 0.
func key(value float64) uint64 { return math.Float64bits(value) &^ (1 << 63) }

// Sort returns the magnitudes of values in ascending order, with their tags.
// It is stable and leaves its arguments alone. flags may be nil.
func Sort(values []float64, flags []bool) ([]float64, []Tag) {
	n := len(values)
	sorted, tags := make([]float64, n), make([]Tag, n)
	if parallel.Parts(n) == 1 {
		for i, value := range values {
			sorted[i], tags[i] = math.Abs(value), tag(i, flags)
		}
		new(scratch).sort(sorted, tags)
		return sorted, tags
	}
	ends := scatter(values, flags, sorted, tags)
	pool := sync.Pool{New: func() any { return new(scratch) }}
	parallel.Each(len(ends), func(bucket int) {
		from := 0
		if bucket > 0 {
			from = ends[bucket-1]
		}
		if to := ends[bucket]; to-from > 1 {
			s := pool.Get().(*scratch)
			s.sort(sorted[from:to], tags[from:to])
			pool.Put(s)
		}
	})
	return sorted, tags
}

// scatter copies values into buckets by their leading bits and returns where each bucket ends.
func scatter(values []float64, flags []bool, sorted []float64, tags []Tag) []int {
	n, parts := len(values), parallel.Parts(len(values))
	low, shift := digit(values, firstPassBits)
	next := make([][]int, parts)
	parallel.Each(parts, func(part int) {
		counts := make([]int, 1<<firstPassBits)
		from, to := parallel.Bounds(n, parts, part)
		for _, value := range values[from:to] {
			counts[(key(value)-low)>>shift]++
		}
		next[part] = counts
	})
	position := 0
	for bucket := range 1 << firstPassBits {
		for _, counts := range next {
			position, counts[bucket] = position+counts[bucket], position
		}
	}
	parallel.Each(parts, func(part int) {
		slots := next[part]
		from, to := parallel.Bounds(n, parts, part)
		for i := from; i < to; i++ {
			k := key(values[i])
			slot := &slots[(k-low)>>shift]
			sorted[*slot], tags[*slot] = math.Float64frombits(k), tag(i, flags)
			*slot++
		}
	})
	return next[parts-1]
}

// digit finds the offset and shift that spread values over at most 2^width buckets.
func digit(values []float64, width int) (low uint64, shift uint) {
	low, high := uint64(math.MaxUint64), uint64(0)
	for _, value := range values {
		low, high = min(low, key(value)), max(high, key(value))
	}
	return low, uint(max(0, bits.Len64(high-low)-width))
}

type scratch struct {
	values []float64
	tags   []Tag
	// counts is a stack, with a frame for each level of recursion.
	counts []int32
}

func (s *scratch) sort(values []float64, tags []Tag) {
	n := len(values)
	if n <= insertionSize {
		insertionSort(values, tags)
		return
	}
	if ascending(values) {
		return
	}
	width := min(innerPassBits, bits.Len(uint(n)))
	low, shift := digit(values, width)
	frame := len(s.counts)
	s.counts = append(s.counts, make([]int32, 1<<width)...)
	slots := s.counts[frame:]
	for _, value := range values {
		slots[(key(value)-low)>>shift]++
	}
	var position int32
	for bucket, count := range slots {
		slots[bucket], position = position, position+count
	}
	s.values, s.tags = append(s.values[:0], values...), append(s.tags[:0], tags...)
	for i, value := range s.values {
		slot := &slots[(key(value)-low)>>shift]
		values[*slot], tags[*slot] = value, s.tags[i]
		*slot++
	}
	var from int32
	for _, to := range slots {
		if to-from > 1 {
			s.sort(values[from:to], tags[from:to])
		}
		from = to
	}
	s.counts = s.counts[:frame]
}

func ascending(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if values[i] < values[i-1] {
			return false
		}
	}
	return true
}

func insertionSort(values []float64, tags []Tag) {
	for i := 1; i < len(values); i++ {
		value, t, j := values[i], tags[i], i
		for ; j > 0 && values[j-1] > value; j-- {
			values[j], tags[j] = values[j-1], tags[j-1]
		}
		values[j], tags[j] = value, t
	}
}
