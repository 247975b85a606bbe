package scan

import "sync"

// A slab hands out room that is let go all at once. Scattered among the ids, which
// stay, the same room would be left in pieces too small for the fit to use again.
type slab[T uint16 | float64] struct {
	mutex sync.Mutex
	free  []T
	given int
	// returned holds the room that was borrowed, and is free again.
	returned [][]T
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

// borrow is take for room that comes back soon.
func (s *slab[T]) borrow(n int) []T {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for len(s.returned) > 0 {
		last := len(s.returned) - 1
		room := s.returned[last]
		s.returned = s.returned[:last]
		if cap(room) >= n {
			return room[:0]
		}
	}
	// The next batch may be a little longer.
	return make([]T, 0, n+n/8)
}

func (s *slab[T]) giveBack(room []T) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.returned = append(s.returned, room)
}
