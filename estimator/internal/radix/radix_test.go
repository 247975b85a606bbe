package radix

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortMatchesAStableComparisonSort(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	shapes := map[string]func() float64{
		"smooth":     source.ExpFloat64,
		"heavy ties": func() float64 { return float64(source.IntN(7)) },
		"any scale":  func() float64 { return math.Exp(600 * (source.Float64() - 0.5)) },
		"narrow":     func() float64 { return 1.7e9 + float64(source.IntN(5000))*float64(source.IntN(50)/49) },
		"zeros":      func() float64 { return math.Copysign(0, source.Float64()-0.5) },
	}
	for name, draw := range shapes {
		for _, n := range []int{0, 1, 33, 1000, 140_000} {
			values, flags, want := make([]float64, n), make([]bool, n), make([]int, n)
			for i := range n {
				values[i], flags[i], want[i] = draw(), source.IntN(2) == 0, i
			}
			slices.SortStableFunc(want, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
			sorted, tags := Sort(values, flags)
			for rank, i := range want {
				if sorted[rank] != values[i] || tags[rank].Index() != i || tags[rank].Flag() != flags[i] {
					t.Fatalf("%s, n=%d: rank %d holds item %d, want %d", name, n, rank, tags[rank].Index(), i)
				}
			}
		}
	}
}

func TestCountMatchesSortOrDeclines(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	values, flags := make([]float64, 140_000), make([]bool, 140_000)
	for i := range values {
		values[i], flags[i] = float64(source.IntN(3000)*source.IntN(22)), source.IntN(2) == 0
	}
	sorted, want := Sort(values, flags)
	distinct, first, tags := Count(values, flags)
	if !slices.Equal(tags, want) || !slices.Equal(distinct, slices.Compact(slices.Clone(sorted))) || int(first[len(distinct)]) != len(values) {
		t.Fatal("the orders differ")
	}
	for i, value := range distinct {
		if rank, _ := slices.BinarySearch(sorted, value); rank != int(first[i]) {
			t.Fatalf("%v starts at rank %d, not %d", value, rank, first[i])
		}
	}
	for _, values[len(values)-1] = range []float64{0.5, 65536} {
		if distinct, _, _ := Count(values, flags); distinct != nil {
			t.Errorf("%v was counted", values[len(values)-1])
		}
	}
}
