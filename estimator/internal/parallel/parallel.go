// Package parallel spreads a loop over the machine's cores.
package parallel

import (
	"runtime"
	"sync/atomic"
)

// Each calls do(i) for every i below n, in no particular order, and waits.
func Each(n int, do func(i int)) {
	workers := min(n, runtime.GOMAXPROCS(0))
	if workers <= 1 {
		for i := range n {
			do(i)
		}
		return
	}
	var next atomic.Int64
	var group Group
	for range workers {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				do(i)
			}
		})
	}
	group.Wait()
}

// Parts is the number of pieces worth cutting n cheap items into.
func Parts(n int) int {
	return max(1, min(n>>16, runtime.GOMAXPROCS(0)))
}

// Bounds returns the half-open range of one of the equal parts of n items.
func Bounds(n, parts, part int) (from, to int) {
	return n * part / parts, n * (part + 1) / parts
}
