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
