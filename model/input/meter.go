package input

import (
	"io"
	"sync"
)

// A meter reports progress and stops the reading when it is cancelled.
type meter struct {
	cancelled func() error
	reader    io.Reader
	progress  Progress
	// Reads at a place may come from several goroutines.
	mutex       sync.Mutex
	done, total int64
}

func (m *meter) Read(p []byte) (int, error) {
	return m.count(func() (int, error) { return m.reader.Read(p) })
}

// ReadAt is only for a reader that has it.
func (m *meter) ReadAt(p []byte, offset int64) (int, error) {
	return m.count(func() (int, error) { return m.reader.(io.ReaderAt).ReadAt(p, offset) })
}

func (m *meter) count(read func() (int, error)) (int, error) {
	if err := m.cancelled(); err != nil {
		return 0, err
	}
	n, err := read()
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.done += int64(n); m.total > 0 {
		m.done = min(m.done, m.total)
	}
	if m.progress != nil {
		m.progress(m.done, m.total)
	}
	return n, err
}
