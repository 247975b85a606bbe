package memory

import (
	"fmt"
	"math"
	"os"
	"runtime"

	"golang.org/x/sys/unix"
)

// room follows the limit on address space, as ulimit -v sets it.
func room() int64 {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) != nil || limit.Cur > math.MaxInt64 {
		return math.MaxInt64
	}
	var pages int64
	if status, err := os.ReadFile("/proc/self/statm"); err == nil {
		// Without the figure, only the limit itself is known.
		_, _ = fmt.Sscan(string(status), &pages)
	}
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	return max(0, int64(limit.Cur)-pages*int64(os.Getpagesize())+int64(heap.HeapIdle))
}
