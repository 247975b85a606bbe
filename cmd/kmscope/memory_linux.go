package main

import (
	"os"
	"runtime"

	"golang.org/x/sys/unix"
)

const (
	// hugePagesFrom is the size of input at which page faults start to matter.
	hugePagesFrom  = 16 << 20
	hugeHeapBytes  = 1 << 30
	youngHeapBytes = 16 << 20
)

// preferHugePages saves a third of the time to read a large input, which
// otherwise goes on faults of 4 KB pages. Go has no setting for it, so this
// marks a stretch of heap that is never touched and hands it back for reuse.
func preferHugePages(path string) {
	if info, err := os.Stat(path); path != "-" && (err != nil || info.Size() < hugePagesFrom) {
		return
	}
	// Under a limit on address space, or strict accounting, Go would die where this call only fails.
	probe, err := unix.Mmap(-1, 0, 2*hugeHeapBytes-1, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil || unix.Munmap(probe) != nil {
		return
	}
	// Go clears a block that overlaps used pages, which would touch all of it. A
	// spacer as large as the heap so far takes those pages first.
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.HeapSys > youngHeapBytes {
		return
	}
	spacer := make([]byte, youngHeapBytes)
	// The advice is only advice: without it everything still works.
	_ = unix.Madvise(make([]byte, hugeHeapBytes), unix.MADV_HUGEPAGE)
	runtime.KeepAlive(spacer)
	runtime.GC()
}
