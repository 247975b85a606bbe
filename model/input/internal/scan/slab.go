package scan

import "sync"

// A slab hands out room that is let go all at once. Scattered among the ids, which
// stay, the same room would be left in pieces too small for the fit to use again.
type slab[T uint16 | float64] struct {
	mutex sync.Mutex
	free  []T
	given int
}

func (s *slab[T]) take(n int) []T {
	const largest = 2 << 20
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.free) < n {
		s.free = make([]T, max(n, min(s.given, largest)/max(1, n)*n))
	}
	room := s.free[:0:n]
	s.free, s.given = s.free[n:], s.given+n
	return room
}
